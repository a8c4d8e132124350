import { smallest } from '../../base/numbers';
import { distanceBetween } from '../../geo/geodesic';
import { endOf, stopsAhead } from '../../model/route';
import type { Scenario } from '../../model/scenario';
import { withEnd } from '../../model/stop-edits';
import { distance, speed } from '../../model/words';
import { isInHole, nearestCoveredPlace } from '../../planning/covered-place';
import { findRoute, isFound } from '../../planning/find-route';
import { isFlyable } from '../../planning/quickest/fitting';
import { type Job, outageSecondsOf, quiet, withChanges } from '../../verdict/job';

/** One change that an operator can make when there is no route. */
export interface Fix {
  kind: 'start' | 'goal' | 'speed' | 'limits' | 'confidence';
  /** As a button says it. */
  label: string;
  changes: Partial<Scenario>;
}

/** With no vehicle, no speed beyond this is offered. */
const FASTEST_MPS = 20;
/** A crossing is not all flown at full speed, so a little more than the ratio of the times is tried, and then more. */
const SPEED_SLACKS = [1.03, 1.25];
/** How far below the surest route's chance a confidence is offered, in points. A search may not find that route again. */
const CONFIDENCE_SLACKS = [1, 5, 12];
/** No confidence below this is worth asking for. */
const LEAST_CONFIDENCE_PERCENT = 50;

function works(jobs: readonly Job[], changes: Partial<Scenario>): boolean {
  const changed = withChanges(quiet(jobs), () => changes);
  const found = findRoute(changed, 'best');
  return isFound(found) && isFlyable(changed, found.waypoints);
}

/** The ends of the route that lie in a hole. An aircraft in the air is where it is. */
export function endsInHoles(job: Job): ('start' | 'goal')[] {
  const { scenario } = job;
  return (['start', 'goal'] as const).filter((end) => {
    const place = stopsAhead(scenario).find(({ role }) => role === end)?.position;
    return place && !(end === 'start' && scenario.inFlight) && isInHole(job, place);
  });
}

export function moveFix(job: Job, end: 'start' | 'goal'): Fix | null {
  const from = endOf(job.scenario, end);
  const to = from && nearestCoveredPlace(job, from);
  if (!from || !to) return null;
  const label = `Move the ${end} ${distance(distanceBetween(from, to), job.lengths)} to the nearest covered place`;
  return { kind: end, label, changes: { stops: withEnd(job.scenario.stops, end, to) } };
}

/** The least speed found at which the outages are short enough. `neededS` is the longest of them at the present one. */
export function speedFix(jobs: readonly Job[], neededS: number): Fix | null {
  const [{ scenario, speeds }] = jobs;
  const topMps = smallest(
    jobs.map(({ scenario: { vehicle, windMps } }) =>
      vehicle?.motion ? Math.min(vehicle.motion.topSpeedMps, vehicle.motion.topAirspeedMps - windMps) : FASTEST_MPS,
    ),
  );
  const exactMps = (scenario.speedMps * neededS) / outageSecondsOf(scenario);
  if (scenario.maxOutage?.unit !== 's' || !(exactMps > scenario.speedMps && exactMps <= topMps)) return null;
  const triedMps = new Set(SPEED_SLACKS.map((slack) => Math.min(topMps, Math.ceil(2 * slack * exactMps) / 2)));
  const speedMps = [...triedMps].find((each) => works(jobs, { speedMps: each }));
  return speedMps ? { kind: 'speed', label: `Fly at ${speed(speedMps, speeds, 'up')}`, changes: { speedMps } } : null;
}

/** The highest confidence that planning is seen to reach, given the chance of the surest route. */
export function reachableConfidence(
  jobs: readonly Job[],
  chance: number,
  leastPercent = LEAST_CONFIDENCE_PERCENT,
): number | null {
  const percents = CONFIDENCE_SLACKS.map((slack) => Math.floor(100 * chance) - slack).filter(
    (each) => each >= leastPercent,
  );
  return percents.find((confidencePercent) => works(jobs, { confidencePercent })) ?? null;
}
