import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { RoutePoint } from '../model/mission';
import {
  chanceOn,
  isFlyable,
  keepsLostLinkLimits,
  type Planned,
  planRoute,
  type Unplanned,
  withoutLostLinkLimits,
} from '../planning';
import { isErrorKnown, type Job, withChanges } from '../verdict/job';

/** A smaller gain in the chance may be no more than the luck of the draws. */
const LEAST_GAIN = 0.02;

export function isSure(chance: number): boolean {
  return 100 * chance >= USUAL_CONFIDENCE_PERCENT;
}

/** Whether there is a choice between a sure route and a quick one. A confidence that is set as a limit leaves none. */
export function hasChoice(job: Job): boolean {
  return job.scenario.confidencePercent === null && isErrorKnown(job);
}

export function withUsualConfidence(jobs: readonly Job[]): Job[] {
  return withChanges(jobs, () => ({ confidencePercent: USUAL_CONFIDENCE_PERCENT }));
}

/** What a plan for the usual confidence has to offer. Null when it is no surer than `chance`. */
export function surerIn(jobs: readonly Job[], found: Planned | Unplanned, chance: number): Planned | null {
  if (found.kind === 'route') return found;
  const isSurer = found.kind === 'confidence' && chanceOn(jobs, found.surest) >= chance + LEAST_GAIN;
  return isSurer ? { kind: 'route', waypoints: found.surest, isFollowed: false } : null;
}

/**
 * A route with the usual confidence, or the surest when that is out of reach. Null when it is no surer than the one in hand,
 * which then stands: aiming for a sure route never loses a route.
 */
export function surerThan(
  jobs: readonly Job[],
  inHand: readonly RoutePoint[],
  previous?: readonly RoutePoint[] | null,
): Planned | null {
  const chance = chanceOn(jobs, inHand);
  // A route that trips the timeout on the maps as they are is only given when there is no other.
  if (isSure(chance) || !isFlyable(withoutLostLinkLimits(jobs), inHand)) return null;
  const surer = surerIn(jobs, planRoute(withUsualConfidence(jobs), { previous }), chance);
  // Where neither keeps the limits on a lost link, the advice on those is better given for the sure one.
  return surer && (keepsLostLinkLimits(jobs, surer.waypoints) || !keepsLostLinkLimits(jobs, inHand)) ? surer : null;
}
