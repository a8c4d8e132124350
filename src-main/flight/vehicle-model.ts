import type { Bend } from '../geo/north-east-frame';
import type { Position } from '../geo/position';
import type { Course, Curve, Line, Run, Spot } from './pieces';

/**
 * How one kind of vehicle flies. It answers with timed pieces, or with null for what it cannot fly. A curve depends only
 * on its two legs, and a line only on its two curves, so the planner can move a waypoint without flying everything again.
 */
export interface VehicleModel {
  /** False for exact lines. They model no real aircraft, so their take-off and landing are not judged for the link. */
  isAircraft: boolean;
  /** How far the real path may lie from the modelled one. */
  errorM: number;
  /** Set on wings: the same aircraft as a multicopter. */
  rotors?: VehicleModel;
  run(course: Course, speedMps: number): Run;
  /** From arming on the ground to the top of the climb. */
  depart(heightM: number): Spot[] | null;
  /** Wings fly a hold as a part of the turn, by circling. */
  turn(before: Run, after: Run, circledS?: number): Curve | null;
  /** Only wings have these: the way from a take-off onto the first leg, and from the last leg to a landing. */
  leave?(run: Run): Curve;
  approach?(run: Run): Curve;
  cruise(run: Run, entry: Curve, exit: Curve): Line | null;
  hold(seconds: number): Spot[] | null;
  /** From arriving `heightM` overhead to standing on ground that is `groundM` above the take-off point. */
  arrive(heightM: number, groundM: number): Spot[] | null;
  /** The places between which a leg is as good as straight, if the autopilot does not fly the geodesic. */
  bendsOn?(home: Position, from: Position, to: Position): Bend[];
  /** How much faster than in still air the battery drains on a run, or in a hover. */
  drain(run: Run | null): number;
}

/** An autopilot takes up a higher speed only some seconds after the waypoint. A stop there is no quicker than that. */
export function comesToRest(holdS: number, arrivingMps: number, leavingMps: number): boolean {
  return holdS > 0 || leavingMps > arrivingMps;
}
