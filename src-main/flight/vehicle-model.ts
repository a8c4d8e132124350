import type { Bend } from '../geo/north-east-frame';
import type { Position } from '../geo/position';
import type { Pace } from './pace';

/** The straight line between two waypoints. Bearings are in radians. */
export interface Course {
  levelM: number;
  riseM: number;
  leaves: number;
  arrives: number;
}

/** A course with the limits that hold along it. Lengths and speeds are along the slope. */
export interface Run extends Course {
  lengthM: number;
  speedMps: number;
  acceleration: number;
}

/**
 * How a waypoint is rounded. The motions along its two legs overlap and add, so at each even step in time the aircraft
 * is `shortM` before the waypoint along the first leg, and `pastM` beyond it along the second.
 */
export interface Corner {
  seconds: number;
  shortM: number[];
  pastM: number[];
}

/** The aircraft comes to the waypoint itself. */
export const NO_CORNER: Corner = { seconds: 0, shortM: [0], pastM: [0] };
/** Twelve chords follow a corner of 2 m to about 2 cm. */
export const CORNER_STEPS = 12;

/**
 * How one kind of vehicle flies. A corner depends only on its two legs, and a leg's pace only on its two corners, so
 * the planner can move one waypoint without flying the whole mission again.
 */
export interface VehicleModel {
  /** How far the real path may lie from the modelled one. */
  errorM: number;
  /** What a hold takes beyond its set time. */
  settlingS: number;
  run(course: Course, speedMps: number): Run;
  corner(before: Run, after: Run): Corner;
  /** Over the whole leg, its share of both corners included. */
  pace(run: Run, entry: Corner, exit: Corner): Pace;
  /** From arming on the ground to the top of the climb. */
  takeOffSeconds(heightM: number): number;
  /** How much of a landing is flown slowly, on ground that is `groundM` above the take-off point. */
  slowLandingM(groundM: number): number;
  /** From arriving overhead to standing on that ground. */
  landingSeconds(heightM: number, groundM: number): number;
  /** The places between which a leg is as good as straight, if the autopilot does not fly the geodesic. */
  bendsOn?(home: Position, from: Position, to: Position): Bend[];
  /** How much faster than in still air the battery drains on a run, or in a hover. */
  drain(run: Run | null): number;
}

/** The cosine of the angle through which the aircraft turns from one run to the next. */
export function turnCosine(before: Run, after: Run): number {
  const level = before.levelM * after.levelM * Math.cos(after.leaves - before.arrives);
  return (level + before.riseM * after.riseM) / (before.lengthM * after.lengthM);
}
