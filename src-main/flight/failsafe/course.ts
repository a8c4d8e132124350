// A failsafe's flight is told on a plane about the place where it lands, on which every line to that place is straight.
// Heights are above sea level, or above the take-off point where there is no terrain.
import { between } from '../../base/numbers';
import type { Point } from '../../geo/plane';
import type { Range } from '../../model/terrain';
import { rhumbBowM } from '../../model/wing-legs';

/** How an aircraft flies as its failsafe acts. It may stand for all the moments of a part of the route at once. */
export interface Turning extends Point {
  /** How far from that place it may be. */
  strayM: number;
  heights: Range;
  /** Over the ground, in radians from the plane's north, and how far from that it may head. */
  course: number;
  courseDoubt: number;
  speeds: Range;
  /** Its rates of climb. */
  rises: Range;
  /** Set while a VTOL is on its rotors. */
  hovers: boolean;
}

/** The place at the middle of the plane. */
export interface Destination {
  lat: number;
  groundM: number;
  /** The least height of the flight there. */
  levelM: number;
}

/** A place on that flight. Between two marks, everything changes evenly. */
export interface Mark extends Point, Range {
  /** From when the failsafe acts. */
  timeS: number;
  strayM: number;
  /** Set when the aircraft comes here straight up or down, and so may be on the ground. */
  isColumn?: boolean;
}

export interface Course {
  marks: Mark[];
  /** The flight time in a cruise that would use as much of the battery. */
  batteryS: number;
  /** False when it circles there until it is told otherwise. */
  lands: boolean;
}

/** How one kind of vehicle flies its failsafe. */
export interface FailsafeModel {
  /** The furthest that its stop or its turn takes it from where the failsafe acts. */
  reachM: number;
  /** There are two when it may turn either way. The likelier comes first. */
  coursesFrom(turning: Turning, destination: Destination): Course[];
  /** With no room for a stop or a turn, for a planner that does not know which way the aircraft will head. */
  directFrom(turning: Turning, destination: Destination): Course;
}

/** The shares of a line between which its bow is taken to be at its widest. */
export const BOWED = { low: 0.25, high: 0.75 };

/** The place and the stray at a share of the line from a mark to the destination. No autopilot holds quite the geodesic. */
export function onLine(
  from: Point & { strayM: number },
  share: number,
  { lat }: Destination,
): Point & { strayM: number } {
  const bowM = rhumbBowM(Math.hypot(from.x, from.y), lat) * Math.min(1, Math.min(share, 1 - share) / BOWED.low);
  return { x: between(from.x, 0, share), y: between(from.y, 0, share), strayM: between(from.strayM, 0, share) + bowM };
}

export function markBetween(from: Mark, to: Mark, share: number): Mark {
  return {
    x: between(from.x, to.x, share),
    y: between(from.y, to.y, share),
    low: between(from.low, to.low, share),
    high: between(from.high, to.high, share),
    timeS: between(from.timeS, to.timeS, share),
    strayM: between(from.strayM, to.strayM, share),
    isColumn: to.isColumn,
  };
}
