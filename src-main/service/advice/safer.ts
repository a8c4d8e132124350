import { USUAL_CONFIDENCE_PERCENT } from '../../model/defaults';
import type { RoutePoint } from '../../model/mission';
import { sureness } from '../../model/words';
import { chanceOn, planConfident } from '../../planning/quickest/confident';
import { spaceOf } from '../../planning/quickest/space';
import { flyIn, missionFor, withChanges } from '../../verdict/job';
import { openJob, type ScenarioRequest } from '../open-job';
import type { Context } from '../workspace';

export interface SaferRequest extends ScenarioRequest {
  /** The fragile route that is on screen. */
  planned: RoutePoint[];
}

export interface SaferRoute {
  /** Its cost and its gain, such as "3% longer, 94% sure". */
  label: string;
  confidencePercent: number;
  waypoints: RoutePoint[];
}

/** A route must be this much surer to be worth offering. */
const LEAST_GAIN = 0.1;

/** A route with the usual confidence, or failing that the surest. Null when none is much surer than the one in hand. */
export async function safer(context: Context, { planned, ...request }: SaferRequest): Promise<SaferRoute | null> {
  const job = await openJob(context, request);
  const jobs = withChanges([job], () => ({ confidencePercent: USUAL_CONFIDENCE_PERCENT }));
  const found = planConfident(spaceOf(jobs), USUAL_CONFIDENCE_PERCENT / 100, [planned]);
  if (!found) return null;
  const { waypoints } = found;
  const chance = chanceOn(jobs, waypoints);
  const confidencePercent = Math.min(USUAL_CONFIDENCE_PERCENT, Math.floor(100 * chance));
  if (confidencePercent < USUAL_CONFIDENCE_PERCENT && chance < chanceOn(jobs, planned) + LEAST_GAIN) return null;
  const [before, after] = [planned, waypoints].map((route) => flyIn(job, missionFor(job, route)).cruiseS);
  const longer = Math.round(100 * (after / before - 1));
  return {
    label: `${longer > 0 ? `${longer}% longer` : 'no longer'}, ${sureness(chance)}`,
    confidencePercent,
    waypoints,
  };
}
