import * as z from 'zod';
import { isSamePlace, type Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';

const SMALLEST_RADIUS_M = 0.01;
export const LARGEST_RADIUS_M = 1e6;

/** A position as JSON has it. A third number, the height, is ignored. */
export const point = z.array(z.number()).min(2);

export function lonLat([lon, lat]: readonly number[]): Position {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) throw new Error(`${lon}, ${lat} is not a longitude and latitude`);
  return { lat, lon };
}

/** Drops repeated corners, the closing one among them. */
export function corners(ring: readonly Position[]): Position[] {
  return ring.filter((corner, index) => !isSamePlace(corner, ring.at(index - 1) as Position));
}

export function polygon(rings: readonly (readonly Position[])[]): Shape {
  const open = rings.map(corners);
  if (open.length === 0 || open.some((ring) => ring.length < 3))
    throw new Error('it has an outline of fewer than three corners');
  return { kind: 'polygon', rings: open };
}

export const isRadius = (metres: number): boolean => metres >= SMALLEST_RADIUS_M && metres <= LARGEST_RADIUS_M;

export function circle(centre: Position, radiusM: number): Shape {
  if (!isRadius(radiusM)) throw new Error('its radius is not between 0 and 1000 km');
  return { kind: 'circle', centre, radiusM };
}
