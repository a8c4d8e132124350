import { Refusal } from '../../base/refusal';
import type { PlannedMission, Waypoint } from '../../model/mission';
import { coordinatesOf, parseKmlBytes } from '../kml';
import { markup, xmlDocument } from '../markup';
import { descendants, textAt, type XmlElement } from '../xml';
import { checkIsPlainLine } from './carrying';
import { degrees, type MissionFormat, type WriteOptions } from './mission-format';
import { checkKmlCount } from './point-count';
import { joinedLines, onlyFirstOf, plainMission, type ReadMission, readPoint } from './read-mission';

/** KML cannot say "above take-off". With level ground assumed, "above the ground" means the same. */
function write(mission: PlannedMission, { name }: WriteOptions): string {
  checkIsPlainLine(mission, 'KML');
  const { points, homeAboveSeaM } = mission;
  const tuples = points.map(
    ({ lat, lon, height }) => `${degrees(lon)},${degrees(lat)},${(height.metres + (homeAboveSeaM ?? 0)).toFixed(2)}`,
  );
  return xmlDocument(markup`<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>${name}</name>
<Placemark>
<name>${name}</name>
<description>A preview from Linkway. Do not fly it: ground stations ignore what its heights are measured from.</description>
<Style><LineStyle><color>ffd86b1f</color><width>3</width></LineStyle></Style>
<LineString>
<altitudeMode>${homeAboveSeaM === null ? 'relativeToGround' : 'absolute'}</altitudeMode>
<coordinates>
${tuples}
</coordinates>
</LineString>
</Placemark>
</Document>
</kml>`);
}

export function readKmlRoute(roots: XmlElement[]): ReadMission {
  if (roots.some((root) => descendants(root, 'missionConfig').length > 0)) {
    throw new Refusal(
      'bad-input',
      'It is only the template of a DJI mission. Open the .kmz, or the waylines.wpml in it.',
    );
  }
  const [lines, pins] = ['LineString', 'Point'].map((name) => roots.flatMap((root) => descendants(root, name)));
  if (lines.length + pins.length === 0) throw new Refusal('bad-input', 'It holds no line, so it is not a route.');
  const pointsOf = (part: XmlElement): Waypoint[] => {
    const mode = textAt(part, 'altitudeMode');
    const above = mode === 'absolute' ? 'sea' : mode === 'relativeToGround' ? 'ground' : null;
    return coordinatesOf(part).map(({ altitude: metres, ...position }, index) =>
      readPoint(position, `Point ${index + 1}`, {
        height: above && Number.isFinite(metres) ? { metres, above } : null,
      }),
    );
  };
  if (lines.length === 0)
    return plainMission(pins.flatMap(pointsOf), [
      'It has no line. Its placemarks are taken as waypoints, in the order of the file.',
    ]);
  const joined = joinedLines(lines.map(pointsOf));
  return onlyFirstOf(plainMission(joined[0] ?? []), joined.length, 'lines');
}

export const kmlRoute: MissionFormat = {
  write,
  read(bytes) {
    checkKmlCount(bytes);
    return readKmlRoute(parseKmlBytes(bytes));
  },
  cautions: () => ['KML is for viewing. Do not fly it: ground stations ignore what its heights are measured from.'],
};
