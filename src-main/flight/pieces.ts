// A flight is a chain of timed pieces. They are told from the waypoint or the leg that they belong to, so the verdict can
// lay them on the earth and the planner on a plane, and both then have the same flight.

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
  /** What wings are told to fly. */
  airspeedMps?: number;
}

/** Metres from a waypoint. */
export interface Offset {
  east: number;
  north: number;
  up: number;
}

/** The way round a waypoint, as chords of equal time. */
export interface Curve {
  seconds: number;
  /** How much of the leg before, and of the leg after, it takes the place of. */
  beforeM: number;
  afterM: number;
  steps: number;
  offsetAt(step: number): Offset;
  /** On wings: how much further than on a line the aircraft may be from the chord that ends at a step. */
  strayAt?(step: number): number;
  /** How much of the leg after it must be free of the next curve, and by how much an approach lacks room. */
  needsM?: number;
  lacksM?: number;
}

/** A time from the start of a piece, with the share of its way that is flown by then. */
export type Mark = [seconds: number, share: number];

/** The part of a leg that lies between its curves. Distances are from the start of the leg. */
export interface Line {
  seconds: number;
  fromM: number;
  toM: number;
  /** By how much the leg is too short for wings to settle on it. */
  lacksM?: number;
  timeAt(distanceM: number): number;
  /** Between two marks, the speed is as good as even. */
  marks(): Mark[];
}

/** A hold, or an even climb or descent, on the spot. */
export interface Spot {
  seconds: number;
  riseM: number;
  /** Set when it ends on the ground, or in the last slow metres above it. */
  isOnGround: boolean;
}

const AT_THE_WAYPOINT: Offset = { east: 0, north: 0, up: 0 };

/** The aircraft comes to the waypoint itself. */
export const NO_CURVE: Curve = { seconds: 0, beforeM: 0, afterM: 0, steps: 0, offsetAt: () => AT_THE_WAYPOINT };

/** The cosine of the angle through which the aircraft turns from one run to the next. */
export function turnCosine(before: Run, after: Run): number {
  const level = before.levelM * after.levelM * Math.cos(after.leaves - before.arrives);
  return (level + before.riseM * after.riseM) / (before.lengthM * after.lengthM);
}
