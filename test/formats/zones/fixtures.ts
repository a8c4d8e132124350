import { readGeoJsonZones } from '../../../src-main/formats/zones/geojson-zones';
import type { Rule } from '../../../src-main/formats/zones/zone-reader';
import { type Shape, shapeContains } from '../../../src-main/geo/shape';

/** At the equator, from the WGS84 radii of 6,335,439 m along the meridian and 6,378,137 m across it. */
const METRES_PER_DEGREE = { north: 110_574.276, east: 111_319.491 };

/** The place so many metres east and north of 0° N, 10° E. */
const place = (east: number, north: number) => ({
  lat: north / METRES_PER_DEGREE.north,
  lon: 10 + east / METRES_PER_DEGREE.east,
});
export const tuple = (east: number, north: number) => [place(east, north).lon, place(east, north).lat];
export const SQUARE = [tuple(0, 0), tuple(1000, 0), tuple(1000, 1000), tuple(0, 1000), tuple(0, 0)];
export const AREA = { type: 'Polygon', coordinates: [SQUARE] };
export const POINT = { type: 'Point', coordinates: tuple(0, 0) };

export const feature = (geometry: unknown, properties: object = {}) => ({ type: 'Feature', properties, geometry });
export const readOne = (geometry: unknown, properties: object = {}, rule: Rule = 'no-fly') =>
  readGeoJsonZones(feature(geometry, properties), rule);
export const holds = (shape: Shape | null, east: number, north: number) => shapeContains(shape!, place(east, north));
