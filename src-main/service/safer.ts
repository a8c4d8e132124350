import { changesFor, limitsToBeSure } from '../advice/eased-limits';
import { isAbsurd, limitsLabel, settingLabel } from '../advice/limit-words';
import { rounded } from '../base/numbers';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { RoutePoint } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { duration, sureness } from '../model/words';
import { chanceOn, keepsLostLinkLimits, planRoute } from '../planning';
import { flyIn, type Job, missionFor, withChanges } from '../verdict/job';
import { openJob, type ScenarioRequest } from './open-job';
import { hasChoice, isSure, surerThan } from './sure-route';
import type { Context } from './workspace';

export interface SaferRequest extends ScenarioRequest {
  /** The route that is on screen. */
  planned: RoutePoint[];
}

/** Another route, with the settings under which planning gives it. */
export interface Choice {
  /** `limits` eases them until a route is sure. */
  kind: 'limits' | 'safer' | 'quicker';
  /** As a button says it, with its cost and its gain. */
  label: string;
  changes: Partial<Scenario>;
  waypoints: RoutePoint[];
}

export interface Choices {
  /** The best first. */
  choices: Choice[];
  /** Why there is no way to a sure route among them, when the one on screen is not. */
  note: string | null;
}

/** A route that saves less is not worth a risk. */
const LEAST_SAVING_S = 1;

const secondsOf = (job: Job, route: readonly RoutePoint[]): number => flyIn(job, missionFor(job, route)).cruiseS;

function quickestOn(job: Job): RoutePoint[] | null {
  const found = planRoute([job]);
  return found.kind === 'route' && keepsLostLinkLimits([job], found.waypoints) ? found.waypoints : null;
}

/** What a plan gives when it prefers a sure route. */
function surestOn(job: Job): RoutePoint[] | null {
  const quickest = quickestOn(job);
  return quickest && (surerThan([job], quickest)?.waypoints ?? quickest);
}

function quickerChoice(job: Job, planned: readonly RoutePoint[], chance: number): Choice[] {
  const waypoints = quickestOn(job);
  if (!waypoints) return [];
  const savedS = secondsOf(job, planned) - secondsOf(job, waypoints);
  const itsChance = chanceOn([job], waypoints);
  if (savedS < LEAST_SAVING_S || isSure(itsChance) || itsChance >= chance) return [];
  const label = `Quicker, but riskier: saves ${duration(savedS, 'down')}, ${sureness(itsChance)}`;
  return [{ kind: 'quicker', label, changes: { prefersSure: false }, waypoints }];
}

function saferChoice(job: Job, planned: readonly RoutePoint[]): Choice | null {
  const { waypoints } = surerThan([job], planned) ?? {};
  if (!waypoints) return null;
  const extraS = rounded(secondsOf(job, waypoints) - secondsOf(job, planned), 0, 'up');
  const cost = extraS > 0 ? `${duration(extraS, 'up')} longer` : 'as quick';
  const label = `Take a safer route: ${cost}, ${sureness(chanceOn([job], waypoints))}`;
  return { kind: 'safer', label, changes: { prefersSure: true, method: 'best' }, waypoints };
}

/** The least easing of the limits under which a plan is seen to be sure. */
function limitsChoice(job: Job, planned: readonly RoutePoint[]): Choices {
  const { scenario, lengths } = job;
  const outOfReach = `No route was found that is ${USUAL_CONFIDENCE_PERCENT}% sure.`;
  for (const limits of limitsToBeSure(job, planned)) {
    if (isAbsurd(scenario, limits)) {
      const needed = limitsLabel(scenario, limits, lengths);
      return { choices: [], note: `${outOfReach} It would take ${needed}. Try other points, or another map.` };
    }
    const changes = { ...changesFor(scenario, limits), prefersSure: true };
    const [eased] = withChanges([job], () => changes);
    const waypoints = surestOn(eased);
    const chance = waypoints ? chanceOn([eased], waypoints) : 0;
    if (!waypoints || !isSure(chance)) continue;
    const label = `${settingLabel(scenario, limits, lengths)}: ${sureness(chance)}`;
    return { choices: [{ kind: 'limits', label, changes, waypoints }], note: null };
  }
  return { choices: [], note: `${outOfReach} Try other points, or another map.` };
}

/** What the operator could fly in place of the route on screen: a surer one, or a quicker one. */
export async function safer(context: Context, { planned, ...request }: SaferRequest): Promise<Choices> {
  const job = await openJob(context, request);
  const none = { choices: [], note: null };
  if (!hasChoice(job)) return none;
  const { prefersSure, method, edited } = job.scenario;
  const isPlanners = method === 'best' && !edited;
  const isSurest = prefersSure && isPlanners;
  const chance = chanceOn([job], planned);
  const quicker = isSurest ? quickerChoice(job, planned, chance) : [];
  if (isSure(chance)) return { ...none, choices: quicker };

  const surer = isSurest ? null : saferChoice(job, planned);
  if (surer) return { ...none, choices: [surer] };
  if (!isPlanners) return { ...none, note: 'No safer route was found within these limits.' };
  const { choices, note } = limitsChoice(job, planned);
  return { choices: [...choices, ...quicker], note };
}
