import * as z from 'zod';
import { crsByCode, projectorFor } from '../../geo/crs';
import type { Position } from '../../geo/position';
import type { Zone } from '../../model/zone';
import { validated } from '../json';
import {
  checkRestriction,
  circle,
  collect,
  heightLimit,
  lonLat,
  noFly,
  NotAZone,
  noteTimes,
  point,
  polygon,
  type ReadZones,
} from './zone-reader';

type Place = (coordinates: readonly number[]) => Position;

const rings = z.array(z.array(point));
const height = z.number().nullish();
const geometrySchema = z.object({
  type: z.string(),
  coordinates: z.unknown().optional(),
  geometries: z.array(z.unknown()).optional(),
  // The next two are what ED-318 adds to GeoJSON.
  extent: z.object({ radius: z.number() }).optional(),
  layer: z.looseObject({ lower: height, upper: height, uom: z.string().default('m') }).optional(),
});
const featureSchema = z.looseObject({ properties: z.record(z.string(), z.unknown()).nullish() });

function zonesOf(geometry: unknown, name: string, radius: unknown, place: Place, found: ReadZones): Zone[] {
  if (!geometry) throw new NotAZone('it has no geometry');
  const { type, coordinates, geometries = [], extent, layer } = geometrySchema.parse(geometry);
  const heights = layer && {
    floor: heightLimit(layer.lower, layer.uom, layer.lowerReference),
    ceiling: heightLimit(layer.upper, layer.uom, layer.upperReference),
  };
  const area = (outlines: number[][][]): Zone => noFly(name, polygon(outlines.map((ring) => ring.map(place))), heights);
  if (type === 'Polygon') return [area(rings.parse(coordinates))];
  if (type === 'MultiPolygon') return z.array(rings).parse(coordinates).map(area);
  const radiusM = extent?.radius ?? radius ?? undefined;
  if (type === 'Point' && typeof radiusM === 'number')
    return [noFly(name, circle(place(point.parse(coordinates)), radiusM), heights)];
  if (/^(Multi)?(Point|LineString)$/.test(type) && radiusM === undefined) throw new NotAZone(`a ${type} has no area`);
  if (type !== 'GeometryCollection')
    throw new Error(`"${type.slice(0, 30)}" is not a polygon, or a point with a radius as a number`);
  for (const part of geometries) collect(found, name, () => zonesOf(part, name, radius, place, found));
  return [];
}

/** GeoJSON from before 2016 may name a projected system. */
function placeFor(crsName: string | undefined): Place {
  if (crsName === undefined || /(CRS84|\b4326)$/.test(crsName)) return lonLat;
  const projector = projectorFor(crsByCode(Number(/\d+$/.exec(crsName)?.[0])));
  return ([x, y]) => lonLat(projector.inverse(x, y));
}

/** ED-318 gives a name as a list of translations. */
function nameOf(properties: Record<string, unknown>): string | undefined {
  const translated = z.array(z.object({ text: z.string() })).safeParse(properties.name).data?.[0]?.text;
  return [translated, properties.name, properties.Name, properties.NAME, properties.identifier].find(
    (name) => typeof name === 'string',
  );
}

/** Plain GeoJSON and ED-318. */
export function readGeoJsonZones(json: unknown): ReadZones {
  const schema = z.looseObject({
    type: z.string(),
    features: z.array(featureSchema).optional(),
    crs: z.object({ properties: z.object({ name: z.string() }) }).nullish(),
  });
  const root = validated(schema, json, 'GeoJSON, ED-269, ED-318 or a QGroundControl plan');
  const place = placeFor(root.crs?.properties.name);
  const found: ReadZones = { zones: [], notes: [] };
  const features = root.features ?? [
    validated(featureSchema, root.type === 'Feature' ? root : { geometry: root }, 'GeoJSON'),
  ];
  features.forEach((feature, index) => {
    const properties = feature.properties ?? {};
    const name = nameOf(properties) ?? `Zone ${index + 1}`;
    collect(found, name, () => {
      checkRestriction(properties.type);
      if (Array.isArray(properties.limitedApplicability) && properties.limitedApplicability.length > 0)
        noteTimes(found, name);
      return zonesOf(feature.geometry, name, properties.radius, place, found);
    });
  });
  return found;
}
