import { roundTo } from '../base/numbers';

/** WGS84 degrees. */
export interface Position {
  lat: number;
  lon: number;
}

/** `east` exceeds 180 when the box crosses the antimeridian. */
export interface Bounds {
  south: number;
  west: number;
  north: number;
  east: number;
}

/** Mission files carry this many decimals, about a millimetre. */
export const WRITTEN_DECIMALS = 8;

/** The same meridian, counted so that it lies within half a turn of `reference`. */
export function longitudeNear(lon: number, reference: number): number {
  return lon - 360 * Math.round((lon - reference) / 360);
}

export function asWritten({ lat, lon }: Position): Position {
  return { lat: roundTo(lat, WRITTEN_DECIMALS), lon: roundTo(longitudeNear(lon, 0), WRITTEN_DECIMALS) };
}

export function describePosition({ lat, lon }: Position): string {
  return `${lat.toFixed(5)}, ${longitudeNear(lon, 0).toFixed(5)}`;
}

export function isSamePlace(a: Position, b: Position): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}
