import path from 'node:path';
import { Refusal } from '../../base/refusal';
import { blaming } from '../blame';
import { endingOf, readBytes } from '../files';
import { parseJson } from '../json';
import { parseKmlBytes } from '../kml';
import { VECTOR_ENDINGS } from '../maps/endings';
import { decodeText } from '../text';
import { descendants, textAt, type XmlElement } from '../xml';
import { fromArcGis } from './arcgis';
import { readEd269 } from './ed269';
import { OPEN_LINE } from './feature';
import { isFenceList, isWaypointFile, readFenceList } from './fence-list';
import { readGeoJsonZones } from './geojson-zones';
import { readKmlZones } from './kml-zones';
import { isOpenAir, readOpenAir } from './openair';
import { readFenceFile, readPolygonFile } from './polygon-file';
import { readQgcFence } from './qgc-fence';
import { checkZoneCount, type ReadZones, type Rule } from './zone-reader';

const JSON_ENDINGS = ['.geojson', '.json', '.plan'];
const KML_ENDINGS = ['.kml', '.kmz'];
/** A file with one of these endings can be nothing but zones. */
export const ZONE_ONLY_ENDINGS = ['.poly', '.fen', '.air', '.openair'];
export const ZONE_ENDINGS = [
  ...JSON_ENDINGS,
  ...KML_ENDINGS,
  ...ZONE_ONLY_ENDINGS,
  '.txt',
  '.waypoints',
  ...VECTOR_ENDINGS,
  '.zip',
];
/** How much of a file `isZoneText` should see. OpenAir files open with pages of comments. */
export const ZONE_OPENING_BYTES = 65_536;
const MOST_ZONE_MB = 64;

/** Whether the first bytes of a .txt or .waypoints file are those of OpenAir or a fence list, and not of a mission. */
export function isZoneText(opening: Uint8Array): boolean {
  const text = decodeText(opening);
  return isWaypointFile(text) ? isFenceList(text) : isOpenAir(text);
}

function readText(text: string, file: string, rule: Rule): ReadZones {
  if (text.trim() === '') throw new Refusal('bad-input', 'It is empty.');
  const ending = endingOf(file);
  if (JSON_ENDINGS.includes(ending) || /^\s*[[{]/.test(text)) {
    const json = parseJson(text);
    // Counted first, because checking the form of a huge list takes seconds.
    const features = Array.isArray(json) ? json : (json as { features?: unknown } | null)?.features;
    if (Array.isArray(features)) checkZoneCount(features.length);
    // A ring that may be a hole or a part is whichever leaves less room to fly.
    const asGeoJson = (): unknown => fromArcGis(json, rule === 'keep-in' ? 'hole' : 'part') ?? json;
    return readQgcFence(json) ?? readEd269(json, rule) ?? readGeoJsonZones(asGeoJson(), rule);
  }
  if (isWaypointFile(text)) return readFenceList(text);
  if (ending === '.poly') return readPolygonFile(text, path.parse(file).name, rule);
  if (ending === '.fen') return readFenceFile(text, path.parse(file).name);
  if (/^[ \t]*A[CN][ \t]/im.test(text)) return readOpenAir(text, rule);
  throw new Refusal(
    'bad-input',
    'It is not GeoJSON, OpenAir or a fence list. A list of corners needs the ending .poly, or .fen for a fence.',
  );
}

/**
 * `rule` is what the file's areas are for. A fence that states its own rule keeps it. The result may hold no zones,
 * as for a plan without a fence.
 */
export function readZones(file: string, rule: Rule = 'no-fly'): ReadZones {
  return blaming(file, () => {
    const bytes = readBytes(file, MOST_ZONE_MB);
    return KML_ENDINGS.includes(endingOf(file)) ? readKmlZones(bytes, rule) : readText(decodeText(bytes), file, rule);
  });
}

/**
 * Whether a KML or GeoJSON file holds zones, and not a route. A route that returns to its start is a closed line too,
 * but it carries the heights at which it is flown.
 */
export function isZoneDrawing(file: string): boolean {
  const bytes = readBytes(file, MOST_ZONE_MB);
  if (!KML_ENDINGS.includes(endingOf(file))) {
    if (decodeText(bytes).includes('"heightsAboveTakeOffM"')) return false;
    const { zones, unread } = readZones(file);
    return zones.length > 0 || !unread.some(({ reason }) => reason.startsWith(OPEN_LINE));
  }
  const roots = blaming(file, () => parseKmlBytes(bytes));
  const all = (name: string): XmlElement[] => roots.flatMap((root) => descendants(root, name));
  if (all('missionConfig').length > 0) return false;
  if (all('Polygon').length > 0) return true;
  const isFlown = all('LineString').some((line) => /^(absolute|relativeToGround)$/.test(textAt(line, 'altitudeMode')));
  return !isFlown && readZones(file).zones.length > 0;
}
