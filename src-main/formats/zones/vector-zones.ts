import { Refusal } from '../../base/refusal';
import { blamingLater } from '../blame';
import { endingOf } from '../files';
import { filesUnder } from '../maps/collections';
import { POLYGON_ENDINGS, VECTOR_ENDINGS } from '../maps/endings';
import { readZones } from '.';
import { readGeoJsonZones } from './geojson-zones';
import { checkZoneCount, type ReadZones, type Rule } from './zone-reader';

/** Every layer of a file of shapes, by way of GeoJSON in degrees. */
async function readVectorZones(file: string, rule?: Rule): Promise<ReadZones> {
  const { layers } = await (await import('../gdal/vector')).openVectors(file);
  if (layers.some(({ system }) => system === '')) {
    const advice = 'Put its .prj beside it, or save it again with a coordinate system.';
    throw new Refusal('bad-input', `It does not say which coordinate system its shapes are in. ${advice}`);
  }
  checkZoneCount(layers.reduce((total, { featureCount }) => total + featureCount, 0));
  const features = layers.flatMap((layer) => layer.read(true).features);
  return readGeoJsonZones({ type: 'FeatureCollection', features }, rule);
}

async function readZippedZones(zip: string, rule?: Rule): Promise<ReadZones> {
  const files = filesUnder(zip).filter((file) => [...POLYGON_ENDINGS, '.kml', '.kmz'].includes(endingOf(file)));
  const all: ReadZones = { zones: [], unread: [], notes: [] };
  for (const file of files) {
    const { zones, unread, notes } = await readAnyZones(file, rule);
    all.zones.push(...zones);
    all.unread.push(...unread);
    all.notes.push(...notes);
    checkZoneCount(all.zones.length);
  }
  return all;
}

/** As `readZones`, and also from the files that need GDAL, and from a ZIP archive of them. */
export async function readAnyZones(file: string, rule?: Rule): Promise<ReadZones> {
  if (VECTOR_ENDINGS.includes(endingOf(file))) return blamingLater(file, () => readVectorZones(file, rule));
  if (endingOf(file) === '.zip') return blamingLater(file, () => readZippedZones(file, rule));
  return readZones(file, rule);
}
