import { kml } from '@tmcw/togeojson';
import { Refusal } from '../../base/refusal';
import { type Crs, crsByCode, WGS84 } from '../../geo/crs';
import { crsFromWkt } from '../../geo/wkt';
import { damaged, decoding } from '../damage';
import { endingOf } from '../files';
import { openVectors } from '../gdal/vector';
import { parseJson } from '../json';
import { coordinatesOf, findAll, openKml } from '../kml';
import { readText } from '../text';
import { fromArcGis } from '../zones/arcgis';

/** The polygons of one feature, each a list of rings of x, y, x, y and so on. */
export interface Feature {
  polygons: Float64Array[][];
  attributes: Record<string, string>;
}

export interface PolygonLayer {
  name: string;
  /** Null when the file names no system, or leaves that to its .prj. */
  crs(): Promise<Crs | null>;
  read(): Feature[];
}

type Json = Record<string, unknown>;

const MOST_GEOJSON_MB = 200;
/** What says how a KML shape is drawn, and nothing of its signal. Its fill colour may. */
const KML_STYLING = /^(stroke|fill-opacity|icon|label|styleHash|styleMapHash|visibility|open|description|@)/;

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw damaged('a list of shapes or coordinates is missing');
}

function ringOf(points: unknown): Float64Array {
  const corners = listOf(points);
  const ring = new Float64Array(2 * corners.length);
  corners.forEach((corner, index) => {
    const [x, y] = listOf(corner);
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw damaged('a corner of a polygon is not two numbers');
    ring[2 * index] = x as number;
    ring[2 * index + 1] = y as number;
  });
  return ring;
}

/** Points and lines, such as the masts, have no area and so no coverage. */
function polygonsOf(geometry: unknown): Float64Array[][] {
  if (!isObject(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'Polygon') return [listOf(coordinates).map(ringOf)];
  if (type === 'MultiPolygon') return listOf(coordinates).map((rings) => listOf(rings).map(ringOf));
  if (type === 'GeometryCollection') return listOf(geometries).flatMap(polygonsOf);
  if (/^(Multi)?(Point|LineString)$/.test(String(type))) return [];
  throw damaged(`"${String(type).slice(0, 30)}" is not a kind of shape`);
}

function featuresOf(json: unknown): Feature[] {
  if (!isObject(json) || typeof json.type !== 'string' || json.type === 'Topology') {
    throw new Refusal('bad-input', 'It is JSON, but not GeoJSON. Export the polygons as GeoJSON.');
  }
  const features = json.type === 'FeatureCollection' ? listOf(json.features) : [json];
  return features.filter(isObject).flatMap((feature) => {
    const polygons = polygonsOf('geometry' in feature ? feature.geometry : feature);
    const attributes = Object.entries(isObject(feature.properties) ? feature.properties : {})
      .filter(([, value]) => value !== null && !isObject(value))
      .map(([name, value]) => [name, String(value).trim()]);
    return polygons.length > 0 ? { polygons, attributes: Object.fromEntries(attributes) } : [];
  });
}

function geoJsonLayer(file: string): PolygonLayer {
  const written = parseJson(readText(file, MOST_GEOJSON_MB));
  const json = fromArcGis(written, 'hole') ?? written;
  // GeoJSON from before 2016 may name a projected system.
  const named = (json as { crs?: { properties?: { name?: unknown } } } | null)?.crs?.properties?.name;
  const isDegrees = named === undefined || /CRS:?84$/.test(String(named));
  return {
    name: '',
    crs: async () => (isDegrees ? WGS84 : crsByCode(Number(/\d+$/.exec(String(named))?.[0]))),
    read: () => featuresOf(json),
  };
}

/** GDAL's own KML reader drops the attributes, so this one format is converted by another library. */
function kmlLayer(file: string): PolygonLayer {
  const documents = openKml(file);
  const read = (): Feature[] => {
    // The library skips a corner that it cannot read, which would change the shape unseen.
    const rings = findAll(documents, 'LinearRing');
    for (const ring of rings) {
      const corners = coordinatesOf(ring).map(({ lon, lat }) => `${lon},${lat}`);
      for (const element of Array.from(ring.getElementsByTagName('coordinates')))
        element.textContent = corners.join(' ');
    }
    const features = documents.flatMap(({ root }) => featuresOf(decoding(() => kml(root as unknown as Document))));
    if (features.flatMap(({ polygons }) => polygons.flat()).length < rings.length) {
      throw damaged('one of its polygons is incomplete');
    }
    return features.map(({ polygons, attributes }) => ({
      polygons,
      attributes: Object.fromEntries(Object.entries(attributes).filter(([name]) => !KML_STYLING.test(name))),
    }));
  };
  return { name: '', crs: async () => WGS84, read };
}

export async function openPolygonLayers(file: string): Promise<{ layers: PolygonLayer[]; files: string[] }> {
  const ending = endingOf(file);
  if (ending.endsWith('json')) return { layers: [geoJsonLayer(file)], files: [file] };
  if (ending.startsWith('.km')) return { layers: [kmlLayer(file)], files: [file] };
  const { layers, files } = await openVectors(file);
  return {
    files,
    layers: layers
      .filter(({ mayHoldAreas }) => mayHoldAreas)
      .map(({ name, system, read }) => ({
        name,
        crs: async () => (system && ending !== '.shp' ? crsFromWkt(system) : null),
        read: () => featuresOf(read(false)),
      })),
  };
}
