import { rounded } from '../base/numbers';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { RoutePoint } from '../model/mission';
import { sureness } from '../model/words';
import { chanceOn, planRoute } from '../planning';
import { flyIn, type Job, missionFor, withChanges } from '../verdict/job';
import { judgeAsMapped } from '../verdict/judge';
import { openJob, type ScenarioRequest } from './open-job';
import type { Context } from './workspace';

export interface SaferRequest extends ScenarioRequest {
  /** The fragile route that is on screen. */
  planned: RoutePoint[];
}

export interface SaferRoute {
  /** Its cost and its gain, such as "3% longer, 94% sure". */
  label: string;
  /** The confidence to keep to from then on. Null when the route falls short of the usual one, and so stays fragile. */
  confidencePercent: number | null;
  waypoints: RoutePoint[];
}

/** A route must be this much surer to be worth offering. */
const LEAST_GAIN = 0.1;

/** Where no route is much surer, one that meets no hole on the maps as they are is still the safer. */
function withoutOutage(job: Job, planned: readonly RoutePoint[]): RoutePoint[] | null {
  if (judgeAsMapped(job, missionFor(job, planned)).link.outages.length === 0) return null;
  const found = planRoute(withChanges([job], () => ({ maxOutage: { unit: 's', value: 0 } })));
  return found.kind === 'route' ? found.waypoints : null;
}

/** A route with the usual confidence, or failing that the surest. Null when none is safer than the one in hand. */
export async function safer(context: Context, { planned, ...request }: SaferRequest): Promise<SaferRoute | null> {
  const job = await openJob(context, request);
  const sure = planRoute(withChanges([job], () => ({ confidencePercent: USUAL_CONFIDENCE_PERCENT })));
  const isMuchSurer = sure.kind === 'confidence' && sure.chance >= chanceOn([job], planned) + LEAST_GAIN;
  const surer = sure.kind === 'route' ? sure.waypoints : isMuchSurer ? sure.surest : null;
  const waypoints = surer ?? withoutOutage(job, planned);
  if (!waypoints) return null;
  const chance = chanceOn([job], waypoints);
  const [before, after] = [planned, waypoints].map((route) => flyIn(job, missionFor(job, route)).cruiseS);
  const longer = rounded(100 * (after / before - 1), 0, 'up');
  return {
    label: `${longer > 0 ? `${longer}% longer` : 'as quick'}, ${surer ? sureness(chance) : 'no outage'}`,
    confidencePercent: 100 * chance >= USUAL_CONFIDENCE_PERCENT ? USUAL_CONFIDENCE_PERCENT : null,
    waypoints,
  };
}
