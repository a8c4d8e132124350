import { Refusal } from '../../base/refusal';
import { blaming } from '../blame';
import { endingOf, readBytes } from '../files';
import { parseJson } from '../json';
import { parseKmlBytes } from '../kml';
import { decodeText } from '../text';
import { readEd269 } from './ed269';
import { readGeoJsonZones } from './geojson-zones';
import { readKmlZones } from './kml-zones';
import { readQgcFence } from './qgc-fence';
import type { ReadZones } from './zone-reader';

export const ZONE_ENDINGS = ['.geojson', '.json', '.kml', '.kmz', '.plan'];
const MOST_ZONES = 20_000;
const MOST_ZONE_MB = 64;

/** The result may hold no zones, as for a plan without a fence. */
export function readZones(file: string): ReadZones {
  return blaming(file, () => {
    const bytes = readBytes(file, MOST_ZONE_MB);
    const readJson = (json: unknown): ReadZones => readQgcFence(json) ?? readEd269(json) ?? readGeoJsonZones(json);
    const found = endingOf(file).startsWith('.km')
      ? readKmlZones(parseKmlBytes(bytes))
      : readJson(parseJson(decodeText(bytes)));
    if (found.zones.length > MOST_ZONES)
      throw new Refusal('too-large', `It holds over ${MOST_ZONES} zones. Cut it down to the flight area.`);
    return found;
  });
}
