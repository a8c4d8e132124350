import { clamp } from '../base/numbers';
import { RADIANS } from '../base/units';
import type { Point } from './plane';
import type { Position } from './position';

/** A square of the Web Mercator tiling that street maps use. `x` may run past the antimeridian. */
export interface TileAddress {
  x: number;
  y: number;
  zoom: number;
}

export const TILE_PIXELS = 256;
const MERCATOR_LIMIT = 85.0511;
const EQUATOR_M = 40_075_017;

/** Where a position lies in the whole tiling at a zoom, in pixels. */
export function worldPixel({ lat, lon }: Position, zoom: number): Point {
  const northing = Math.asinh(Math.tan(clamp(lat, -MERCATOR_LIMIT, MERCATOR_LIMIT) * RADIANS)) / Math.PI;
  const size = TILE_PIXELS * 2 ** zoom;
  return { x: ((lon + 180) / 360) * size, y: ((1 - northing) / 2) * size };
}

export function pixelMetres(lat: number, zoom: number): number {
  return (EQUATOR_M * Math.cos(lat * RADIANS)) / (TILE_PIXELS * 2 ** zoom);
}

export function pixelPosition({ x, y, zoom }: TileAddress, column: number, row: number): Position {
  const east = (x + column / TILE_PIXELS) / 2 ** zoom;
  const south = (y + row / TILE_PIXELS) / 2 ** zoom;
  return { lat: Math.atan(Math.sinh(Math.PI * (1 - 2 * south))) / RADIANS, lon: east * 360 - 180 };
}
