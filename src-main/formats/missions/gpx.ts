import { Refusal } from '../../base/refusal';
import type { PlannedMission } from '../../model/mission';
import { markup, xmlDocument } from '../markup';
import { fieldNumber } from '../text';
import { descendants, numberAt, parseXml } from '../xml';
import { checkIsPlainLine } from './carrying';
import { degrees, type MissionFormat, type WriteOptions } from './mission-format';
import { countedText, POINT_MARKS } from './point-count';
import { onlyFirstOf, plainMission, type ReadMission, readPoint } from './read-mission';

/** Readers take `ele` as above sea level, so it is left out unless that is known. */
function write(mission: PlannedMission, { name }: WriteOptions): string {
  checkIsPlainLine(mission, 'GPX');
  const { points, homeAboveSeaM } = mission;
  const routePoints = points.map(({ lat, lon, height }) => {
    const elevation = homeAboveSeaM === null ? null : markup`<ele>${(homeAboveSeaM + height.metres).toFixed(2)}</ele>`;
    return markup`<rtept lat="${degrees(lat)}" lon="${degrees(lon)}">${elevation}</rtept>`;
  });
  return xmlDocument(markup`<gpx version="1.1" creator="Linkway" xmlns="http://www.topografix.com/GPX/1/1">
<rte>
<name>${name}</name>
${routePoints}
</rte>
</gpx>`);
}

function read(bytes: Uint8Array): ReadMission {
  const root = parseXml(countedText(bytes, POINT_MARKS.gpxPoints));
  const lines = [
    ...descendants(root, 'rte').map((route) => descendants(route, 'rtept')),
    ...descendants(root, 'trk').map((track) => descendants(track, 'trkpt')),
  ].filter((line) => line.length > 0);
  if (root.localName !== 'gpx') throw new Refusal('bad-input', 'It is not a GPX file.');
  const mission = plainMission(
    (lines[0] ?? descendants(root, 'wpt')).map((element, index) => {
      const [lat, lon] = ['lat', 'lon'].map((name) => fieldNumber(element.getAttribute(name) ?? ''));
      const metres = numberAt(element, 'ele');
      return readPoint({ lat, lon }, `Point ${index + 1}`, {
        height: Number.isFinite(metres) ? { metres, above: 'sea' } : null,
      });
    }),
  );
  return onlyFirstOf(mission, lines.length, 'routes or tracks');
}

function cautions({ homeAboveSeaM }: PlannedMission): string[] {
  return homeAboveSeaM === null
    ? ['The GPX file has no heights, because without terrain those above sea level are not known.']
    : [];
}

export const gpx: MissionFormat = { write, read, cautions };
