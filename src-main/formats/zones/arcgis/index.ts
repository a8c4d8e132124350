import * as z from 'zod';
import { messageOf, Refusal } from '../../../base/refusal';
import { type Crs, findCrs } from '../../../geo/crs';
import { crsFromWkt } from '../../../geo/wkt';
import { validated } from '../../json';
import { type Placing, placingIn } from '../placing';
import { geoJsonOf, geometrySchema, type Nested } from './geometry';

type Json = Record<string, unknown>;

export interface Converted {
  type: 'FeatureCollection';
  features: object[];
  /** Whether the server sent only its first page. */
  exceededTransferLimit: boolean;
}

/** A query of a layer or of a service, an answer to "identify", and a feature collection hold features under these. */
const HOLDERS = ['layers', 'featureCollection', 'featureSet', 'features', 'results'];
const MARKS = ['geometryType', 'spatialReference', 'attributes', 'rings', 'curveRings', 'paths', 'curvePaths'];
const DEEPEST = 5;
/** Esri's own numbers for Web Mercator. */
const EPSG_CODES: Record<number, number | undefined> = { 102100: 3857, 102113: 3857, 900913: 3857 };
const QUERY_AGAIN = 'Query the layer again with outSR=4326.';

const code = z.coerce.number().nullish();
const referenceSchema = z.object({
  wkid: code,
  latestWkid: code,
  wkt: z.string().nullish(),
  wkt2: z.string().nullish(),
});
const errorSchema = z.object({ error: z.object({ code: z.number(), message: z.string() }) });

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

function membersOf(node: Json): Json[] | null {
  const held = Array.isArray(node) ? node : HOLDERS.map((key) => node[key]).find(isObject);
  return held ? [held].flat().filter(isObject) : null;
}

function isArcGis(node: Json, depth: number): boolean {
  // GeoJSON names its type, whatever else a server has added to it.
  if (/^(Feature|FeatureCollection)$/.test(String(node.type)) || 'coordinates' in node) return false;
  if ([node, node.geometry].some((each) => isObject(each) && MARKS.some((mark) => mark in each))) return true;
  return depth < DEEPEST && (membersOf(node) ?? []).some((member) => isArcGis(member, depth + 1));
}

function crsOf(reference: unknown): Crs {
  const { wkid, latestWkid, wkt, wkt2 } = validated(referenceSchema, reference ?? {}, 'ArcGIS JSON');
  const codes = [latestWkid, wkid].filter((each) => typeof each === 'number');
  const text = wkt || wkt2;
  const crs = codes.map((each) => findCrs(EPSG_CODES[each] ?? each)).find(Boolean) ?? (text && crsFromWkt(text));
  if (crs && crs.accuracyM !== null) return crs;
  const name = crs ? `"${crs.name}"` : codes.at(0);
  const found = name
    ? `Linkway cannot place its spatial reference ${name} reliably.`
    : 'It names no spatial reference.';
  throw new Refusal('bad-input', `${found} ${QUERY_AGAIN}`);
}

function featureOf(node: Json, placingFor: (geometry: Json) => Placing, nested: Nested, number: number): object {
  const { attributes, geometry = attributes ? null : node } = node;
  const feature = { type: 'Feature', properties: isObject(attributes) ? attributes : {} };
  if (!isObject(geometry)) return { ...feature, geometry: null };
  try {
    const stated = validated(geometrySchema, geometry, 'an ArcGIS geometry');
    return { ...feature, geometry: geoJsonOf(stated, placingFor(geometry), nested) };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('bad-input', `Its feature number ${number} cannot be read: ${messageOf(error)}.`);
  }
}

/** The features of an ArcGIS server's own JSON, as GeoJSON in degrees. Null when the JSON is something else. */
export function fromArcGis(json: unknown, nested: Nested): Converted | null {
  const failure = errorSchema.safeParse(json).data?.error.message.slice(0, 200);
  if (failure !== undefined)
    throw new Refusal('bad-input', `It is a server's error message, "${failure}". Download the layer again.`);
  if (!isObject(json) || !isArcGis(json, 0)) return null;

  const converted: Converted = { type: 'FeatureCollection', features: [], exceededTransferLimit: false };
  const placings = new Map<string, Placing>();
  const placingOf = (reference: unknown): Placing => {
    const key = JSON.stringify(reference ?? null);
    if (!placings.has(key)) placings.set(key, placingIn(crsOf(reference)));
    return placings.get(key) as Placing;
  };
  const visit = (node: Json, inherited: unknown, depth: number): void => {
    if (node.transform) {
      const advice = 'Query the layer again without quantizationParameters.';
      throw new Refusal('bad-input', `Its corners were rounded to the pixels of a screen. ${advice}`);
    }
    const reference = node.spatialReference ?? inherited;
    const members = depth < DEEPEST ? membersOf(node) : null;
    converted.exceededTransferLimit ||= node.exceededTransferLimit === true;
    for (const member of members ?? []) visit(member, reference, depth + 1);
    if (members) return;
    const placingFor = (geometry: Json): Placing => placingOf(geometry.spatialReference ?? reference);
    converted.features.push(featureOf(node, placingFor, nested, converted.features.length + 1));
  };
  visit(json, null, 0);
  return converted;
}
