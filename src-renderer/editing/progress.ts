// How far along its route an aircraft has come, told from where it is.
import { pairs, smallest } from '../../src-main/base/numbers';
import { distanceFromLeg } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import type { RoutePoint } from '../../src-main/model/mission';
import { pointOnLeg, stopAfter } from './turns';

/** Where the way to one stop comes nearest to a place. */
export interface Approach {
  nextStopId: string;
  awayM: number;
  /** The route's altitude there, if its points have their own. */
  altitudeM?: number;
}

/** Two ways that are this nearly as far from a place are one line, flown twice. */
const SAME_LINE_M = 1;
/** A click on a map, or an aircraft, may be this far from where it is meant to be. */
const DOUBT_M = 50;

/** One for each stop after the first, in the order of the flight. */
export function approachesTo(route: readonly RoutePoint[], place: Position): Approach[] {
  const nearest = new Map<string, Approach>();
  pairs(route).forEach(([from, to], index) => {
    const nextStopId = stopAfter(route, index);
    const awayM = distanceFromLeg(place, from, to);
    if (awayM < (nearest.get(nextStopId)?.awayM ?? Infinity))
      nearest.set(nextStopId, { nextStopId, awayM, altitudeM: pointOnLeg(from, to, place).altitudeM });
  });
  return [...nearest.values()];
}

/**
 * The way that the aircraft is most likely on, and whether it could as well be on another. Among equals it is the
 * earliest, so that no stop is skipped on a guess.
 */
export function likeliestOf(approaches: readonly Approach[]): Approach & { isInDoubt: boolean } {
  const leastM = smallest(approaches.map(({ awayM }) => awayM));
  const within = (metres: number): Approach[] => approaches.filter(({ awayM }) => awayM <= leastM + metres);
  return { ...within(SAME_LINE_M)[0], isInDoubt: within(DOUBT_M).length > 1 };
}
