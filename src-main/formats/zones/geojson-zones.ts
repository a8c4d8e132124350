import * as z from 'zod';
import { crsByCode, WGS84 } from '../../geo/crs';
import type { Position } from '../../geo/position';
import { validated } from '../json';
import { readFeature } from './feature';
import type { StatedHeights } from './heights';
import { areasOf, lineThrough, type Part } from './parts';
import { type Placing, placingIn } from './placing';
import { nameOf, Properties } from './properties';
import { circle, point } from './shapes';
import { type ReadZones, type Rule, ZoneList } from './zone-reader';

const LONGEST_TYPE = 30;

const line = z.array(point);
const rings = z.array(line);
const geometrySchema = z.object({
  type: z.string(),
  coordinates: z.unknown().optional(),
  geometries: z.array(z.unknown()).optional(),
  // The next two are what ED-318 adds to GeoJSON.
  extent: z.object({ radius: z.number() }).nullish(),
  layer: z.looseObject({}).nullish(),
  radius: z.unknown().optional(),
});
const featureSchema = z.looseObject({ properties: z.record(z.string(), z.unknown()).nullish() });
const rootSchema = z.looseObject({
  type: z.string(),
  features: z.array(featureSchema).optional(),
  crs: z.object({ properties: z.object({ name: z.string() }) }).nullish(),
});

/** An ED-318 layer. Many other files have a `layer` that only names where the feature is drawn. */
function heightsOf(layer: unknown): StatedHeights | undefined {
  if (typeof layer !== 'object' || layer === null || !('lower' in layer || 'upper' in layer)) return undefined;
  const { lower, upper, lowerReference, upperReference, uom } = layer as Record<string, unknown>;
  return {
    lower: { value: lower, unit: uom ?? 'm', reference: lowerReference },
    upper: { value: upper, unit: uom ?? 'm', reference: upperReference },
  };
}

function simpleParts({ type, coordinates, extent, radius }: z.infer<typeof geometrySchema>, placing: Placing): Part[] {
  const place = placing.point;
  const placed = (outlines: number[][][]): Position[][] => outlines.map(placing.line);
  const path = (positions: number[][]): Part => lineThrough(placing.line(positions));
  const spot = (position: number[]): Part =>
    extent
      ? { kind: 'area', shape: circle(place(position), extent.radius) }
      : { kind: 'point', position: place(position) };
  if (Array.isArray(coordinates) && coordinates.length === 0) return [];
  if (type === 'Polygon') return areasOf([placed(rings.parse(coordinates))]);
  if (type === 'MultiPolygon') return areasOf(z.array(rings).parse(coordinates).map(placed));
  if (type === 'LineString') return [path(line.parse(coordinates))];
  if (type === 'MultiLineString') return rings.parse(coordinates).map(path);
  if (type === 'MultiPoint') return line.parse(coordinates).map(spot);
  // Some drawing tools keep a circle's radius, in metres, in its geometry.
  if ((type === 'Point' || type === 'Circle') && typeof radius === 'number')
    return [{ kind: 'area', shape: circle(place(point.parse(coordinates)), radius) }];
  if (type === 'Point') return [spot(point.parse(coordinates))];
  const listed = rings.safeParse(coordinates).data?.flat() ?? line.safeParse(coordinates).data ?? [];
  return [
    {
      kind: 'other',
      reason: `its geometry is of the unknown kind "${type.slice(0, LONGEST_TYPE)}"`,
      positions: listed.map(place),
    },
  ];
}

/** A collection's layer holds for each member that has none of its own. */
function partsOf(json: unknown, placing: Placing, inherited: StatedHeights | undefined): Part[] {
  if (!json) return [];
  const geometry = geometrySchema.parse(json);
  const heights = heightsOf(geometry.layer) ?? inherited;
  if (geometry.type === 'GeometryCollection')
    return (geometry.geometries ?? []).flatMap((member) => partsOf(member, placing, heights));
  return simpleParts(geometry, placing).map((part) => ({ ...part, heights }));
}

/** GeoJSON from before 2016 may name a projected system. */
function placingFor(crsName: string | undefined): Placing {
  const isDegrees = crsName === undefined || crsName.endsWith('CRS84');
  return placingIn(isDegrees ? WGS84 : crsByCode(Number(/\d+$/.exec(crsName)?.[0])));
}

/** ArcGIS and WFS servers answer a large query with its first page, and say so beside the features. */
function isFirstPage(root: z.infer<typeof rootSchema>): boolean {
  const flags = [root, root.properties].map((holder) => new Properties({ ...(holder as object) }));
  const matched = Number(root.numberMatched ?? root.totalFeatures);
  const returned = Number(root.numberReturned ?? root.features?.length);
  return flags.some((each) => each.get(/^exceededtransferlimit$/) === true) || matched > returned;
}

/** Plain GeoJSON and ED-318. */
export function readGeoJsonZones(json: unknown, rule: Rule = 'no-fly'): ReadZones {
  const root = validated(rootSchema, json, 'GeoJSON, ArcGIS JSON, ED-269, ED-318 or a QGroundControl plan');
  const placing = placingFor(root.crs?.properties.name);
  const list = new ZoneList(rule);
  const features = root.features ?? [
    validated(featureSchema, root.type === 'Feature' ? root : { geometry: root }, 'GeoJSON'),
  ];
  features.forEach((feature, index) => {
    const properties = new Properties(feature.properties ?? {});
    const heights = heightsOf(feature.layer) ?? heightsOf(feature.properties?.layer) ?? heightsOf(root.layer);
    list.read(nameOf(properties) || `Zone ${index + 1}`, (finding) =>
      readFeature(properties, () => partsOf(feature.geometry, placing, heights), finding),
    );
  });
  if (isFirstPage(root))
    list.read('The rest of the download', (finding) => finding.unread('the server sent only some of its zones', null));
  return list.result();
}
