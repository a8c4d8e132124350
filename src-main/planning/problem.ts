import type { CellGrid } from '../coverage/cell-grid';
import type { Position } from '../geo/position';
import type { Fence } from '../model/zone';

export interface LinkLimits {
  /** The longest single outage (COD). Infinity when there is no limit. */
  maxOutageM: number;
  /** The share of the route without link (COR), from 0 to 1. At 1 there is no limit. */
  maxShare: number;
}

/** What a route is measured against. */
export interface Conditions {
  cells: CellGrid;
  limits: LinkLimits;
  /** A line counts as over a hole while it is this near one. It is under half a cell, and none for exact lines. */
  reachM?: number;
  /** The covered distance that ends an outage, if longer than the default of one cell. */
  reconnectM: number;
  /** The outage that the aircraft is already in at the start. */
  priorOutageM: number;
  fences: readonly Fence[];
  /** The distance to keep from every fence. */
  fenceMarginM: number;
}

export interface Problem extends Conditions {
  /** The start, any via points, and the goal. */
  stops: readonly Position[];
  shortestLegM: number;
  /** The length that a waypoint must save to stay, where an aircraft loses time at each. */
  waypointM?: number;
  /** Whether the vehicle can hold a mission made of these waypoints. */
  fitsVehicle(waypoints: readonly Position[]): boolean;
}
