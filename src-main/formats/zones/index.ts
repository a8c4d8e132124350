import { blaming } from '../blame';
import { endingOf, readBytes } from '../files';
import { parseJson } from '../json';
import { decodeText } from '../text';
import { readEd269 } from './ed269';
import { readGeoJsonZones } from './geojson-zones';
import { readKmlZones } from './kml-zones';
import { readQgcFence } from './qgc-fence';
import type { ReadZones, Rule } from './zone-reader';

export const ZONE_ENDINGS = ['.geojson', '.json', '.kml', '.kmz', '.plan'];
const MOST_ZONE_MB = 64;

/** The result may hold no zones, as for a plan without a fence. */
export function readZones(file: string, rule: Rule = 'no-fly'): ReadZones {
  return blaming(file, () => {
    const bytes = readBytes(file, MOST_ZONE_MB);
    const readJson = (json: unknown): ReadZones =>
      readQgcFence(json) ?? readEd269(json, rule) ?? readGeoJsonZones(json, rule);
    return endingOf(file).startsWith('.km') ? readKmlZones(bytes, rule) : readJson(parseJson(decodeText(bytes)));
  });
}
