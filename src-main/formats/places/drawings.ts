// Places in the formats that map tools save. Each may also hold lines and areas, which are named and left out.
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import type { Position } from '../../geo/position';
import { parseJson, validated } from '../json';
import { coordinatesOf, parseKmlBytes } from '../kml';
import { decodeText, fieldNumber } from '../text';
import { descendants, parseXml, textAt, type XmlElement } from '../xml';
import { isZip, openZip } from '../zip';
import { isIdTitle, nameIndex } from './columns';
import { checkMarkCount, checkPlaceCount, PlaceList, positionOf, type ReadPlaces } from './place-list';

const notAPoint = (): Refusal => new Refusal('bad-input', 'It is not a point.');

function nameAmong(entries: readonly [string, unknown][]): string {
  const filled = entries.filter(([, value]) => ['string', 'number'].includes(typeof value) && value !== '');
  const titles = filled.map(([title]) => title);
  const named = nameIndex(titles);
  return String(filled[named >= 0 ? named : titles.findIndex(isIdTitle)]?.[1] ?? '');
}

/** The text of a KML file, or of each document in a KMZ. */
export function kmlTexts(bytes: Uint8Array): string[] {
  const zip = isZip(bytes) ? openZip(bytes) : null;
  const names = zip?.names.filter((name) => /\.(kml|wpml)$/i.test(name)) ?? [];
  return zip ? names.map((name) => decodeText(zip.read(name) as Uint8Array)) : [decodeText(bytes)];
}

function placemarkName(placemark: XmlElement): string {
  const data = [...descendants(placemark, 'SimpleData'), ...descendants(placemark, 'Data')];
  const entryOf = (each: XmlElement): [string, string] => [
    each.getAttribute('name') ?? '',
    textAt(each, 'value') || textAt(each),
  ];
  return textAt(placemark, 'name') || nameAmong(data.map(entryOf));
}

export function readKmlPlaces(bytes: Uint8Array): ReadPlaces {
  checkMarkCount(kmlTexts(bytes).join(), /<(\w+:)?Placemark\b/g);
  const roots = parseKmlBytes(bytes);
  const all = (name: string): XmlElement[] => roots.flatMap((root) => descendants(root, name));
  const list = new PlaceList();
  all('Placemark').forEach((placemark, index) =>
    list.add(`Placemark ${index + 1}`, placemarkName(placemark), () => {
      const points = descendants(placemark, 'Point').map(coordinatesOf);
      if (points.length === 0 || points.some(({ length }) => length !== 1)) throw notAPoint();
      return points.flat();
    }),
  );
  for (const link of all('NetworkLink')) {
    // The other documents of a KMZ are read with it.
    if (roots.length > 1 && !/^https?:/i.test(textAt(link, 'Link', 'href'))) continue;
    list.add('A link to another file', textAt(link, 'name'), () => {
      throw new Refusal('bad-input', 'Save the places themselves, and not a link to them.');
    });
  }
  return list.finish();
}

export function readGpxPlaces(text: string): ReadPlaces {
  checkMarkCount(text, /<(\w+:)?wpt\b/g);
  const root = parseXml(text);
  if (root.localName !== 'gpx') throw new Refusal('bad-input', 'It is not a GPX file.');
  const list = new PlaceList();
  descendants(root, 'wpt').forEach((point, index) => {
    const [lat, lon] = ['lat', 'lon'].map((name) => fieldNumber(point.getAttribute(name) ?? ''));
    list.add(`Waypoint ${index + 1}`, textAt(point, 'name') || textAt(point, 'desc'), () => [positionOf(lat, lon)]);
  });
  for (const line of [...descendants(root, 'rte'), ...descendants(root, 'trk')]) {
    list.add(line.localName === 'rte' ? 'A route' : 'A track', textAt(line, 'name'), () => {
      throw notAPoint();
    });
  }
  return list.finish();
}

const geometrySchema = z.object({
  type: z.string(),
  coordinates: z.array(z.unknown()).catch([]),
  geometries: z.array(z.unknown()).catch([]),
});
const featureSchema = z
  .object({
    id: z.unknown().optional(),
    geometry: z.unknown().optional(),
    properties: z.record(z.string(), z.unknown()).catch({}),
  })
  .catch({ properties: {} });
const rootSchema = z.union([
  z.array(z.unknown()).transform((features) => ({ features, crs: null })),
  z.object({ type: z.string(), features: z.array(z.unknown()).optional(), crs: z.unknown().optional() }),
]);

function pointsOf(geometry: unknown): Position[] {
  const { type, coordinates = [], geometries = [] } = geometrySchema.safeParse(geometry).data ?? {};
  const pairs = type === 'Point' ? [coordinates] : type === 'MultiPoint' ? coordinates : [];
  const angle = (value: unknown): unknown => (typeof value === 'string' ? fieldNumber(value) : value);
  const points = [
    ...pairs.map((pair) => (Array.isArray(pair) ? positionOf(angle(pair[1]), angle(pair[0])) : positionOf(null, null))),
    ...geometries.flatMap(pointsOf),
  ];
  if (points.length === 0) throw notAPoint();
  return points;
}

export function readGeoJsonPlaces(text: string): ReadPlaces {
  checkMarkCount(text, /"Feature"/g);
  const json = parseJson(text);
  const { features = [json], crs } = validated(rootSchema, json, 'GeoJSON');
  checkPlaceCount(features.length);
  if (crs && !/CRS84|4326|4979|4258|4269/.test(JSON.stringify(crs)))
    throw new Refusal(
      'unsupported',
      'Its positions are not in degrees of WGS 84. Save it again in that system (EPSG:4326).',
    );
  const list = new PlaceList();
  features.forEach((feature, index) => {
    const { id, geometry = feature, properties } = featureSchema.parse(feature);
    list.add(`Feature ${index + 1}`, nameAmong([...Object.entries(properties), ['id', id]]), () => pointsOf(geometry));
  });
  return list.finish();
}
