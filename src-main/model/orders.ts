import { between } from '../base/numbers';
import type { Position } from '../geo/position';
import type { PlannedPoint } from './mission';

export interface Spot extends Position {
  heightM: number;
}

/** What a point of a route settles for itself, and for the leg that leaves it. */
type Orders = Pick<
  PlannedPoint,
  'altitudeM' | 'speedMps' | 'holdS' | 'delivery' | 'stopId' | 'routeIndex' | 'lands' | 'hovers' | 'circles'
>;

export type Stated = Position & Orders;
export type Placed = Spot & Orders;

/** A point that is added to a leg shares its climb, keeps its speed, and is no stop. */
export function ordersBetween(from: Orders, to: Orders, share: number): Orders {
  return { altitudeM: between(from.altitudeM, to.altitudeM, share), speedMps: from.speedMps, holdS: 0 };
}
