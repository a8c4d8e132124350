import { type LostLinkAdvice, lostLinkAdvice } from '../advice/lost-link';
import { explainNoRoute, type NoRoute, NOT_BY_THIS_METHOD } from '../advice/no-route';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import { isInRange } from '../model/fields';
import type { Mission, RoutePoint } from '../model/mission';
import { joinsStops } from '../model/route';
import type { Scenario } from '../model/scenario';
import { timeoutNeededFor } from '../model/vehicle';
import {
  chanceOn,
  findRoute,
  type GridMeasure,
  isFlyable,
  planPublished,
  stopsOf,
  straightLength,
  withoutTimeout,
} from '../planning';
import { type Picture, pictureOf } from '../report/drawing';
import { fenceSummaryOf } from '../report/fence-report';
import { lostLinkSummary } from '../report/lost-link-words';
import { reportOn, type RouteReport } from '../report/route-report';
import { type Standing, standingOf } from '../report/standing';
import { warningsOn } from '../report/warnings';
import { type Job, missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { earlyNoRoute, type EarlyResult, earlyRoute } from './early-result';
import { editedRouteOf } from './edited-route';
import { jobsFor } from './file-vehicle';
import { type OpenJob, openJob, type ScenarioRequest } from './open-job';
import { requirePublishable } from './published';
import { hasChoice, surerThan } from './sure-route';
import type { EmittingContext } from './workspace';

export interface PlanRequest extends ScenarioRequest {
  /** A route to keep, from a project or the trade-off, if it still joins the stops within the limits. */
  keep: RoutePoint[] | null;
  /** Set when the operator has just picked that route, which then stands even if it trips the link-loss timeout. */
  isPicked?: boolean;
  /** The last result's anchor, if only the stops have moved since. The route then follows them quickly. */
  anchor?: RoutePoint[] | null;
  /** Whether to work out what only a window shows. */
  draw: boolean;
  /** The missions that the route is for. It is planned as the aircraft that take those files fly. */
  files?: string[];
}

export interface Quality {
  straightM: number;
  /** No flight through the stops is shorter. */
  lowerBoundM: number;
  /** How much longer than the straight line the route is, as a share of that line. */
  detour: number;
}

export interface RouteResult {
  kind: 'route';
  route: RouteReport;
  standing: Standing;
  /** The turning points, before any are added for terrain or long legs. Null for a mission made elsewhere. */
  planned: RoutePoint[] | null;
  /** What the next plan can start from, if only a stop moves. */
  anchor: RoutePoint[] | null;
  quality: Quality | null;
  grid: GridMeasure | null;
  /** The link-loss timeout that would do, if the vehicle's is too short. */
  neededTimeoutS: number | null;
  /** What happens on a lost link, in a sentence or two. */
  lostLinkSummary: string;
  /** The corridor and its fence, in a sentence. Null unless a fence is asked for. */
  fenceSummary: string | null;
  /** What would make it keep its limits on a lost link, when it does not. */
  advice: LostLinkAdvice;
  /** Set when this route takes the place of a stored or an edited one, and says why. */
  replacement: string | null;
  warnings: string[];
  picture: Picture | null;
}

export type PlanResult = RouteResult | (NoRoute & { kind: 'no-route' });

const REPLACED = 'The stored route does not keep its limits as the aircraft flies it, so it was planned again.';
const MADE_SURER = `The stored route is under ${USUAL_CONFIDENCE_PERCENT}% sure, so a surer one was planned.`;
const OUT_OF_REACH = `No route was found that is ${USUAL_CONFIDENCE_PERCENT}% sure within these limits, so this is the surest.`;
const EDIT_REPLACED =
  'The route that was edited by hand does not join this start, these via points and this goal, so a new one was planned.';

function resultFor(job: OpenJob, missionUnder: (job: Job) => Mission, draw: boolean): RouteResult {
  const verdict = judge(job, missionUnder(job));
  const route = reportOn(job, verdict);
  const timeoutS = timeoutNeededFor(verdict.link.silenceS, job.scenario.reconnectS);
  const tripsTimeout = route.checklist.some(({ id, status }) => id === 'timeout' && status === 'broken');
  const canBeRaised =
    !verdict.trajectory.mission.leavesOnLinkLoss && !verdict.link.isStranded && isInRange('timeoutS', timeoutS);
  return {
    kind: 'route',
    route,
    standing: standingOf(job.scenario, route),
    neededTimeoutS: tripsTimeout && canBeRaised ? timeoutS : null,
    lostLinkSummary: lostLinkSummary(route.lostLink, job.lengths),
    fenceSummary: fenceSummaryOf(job, verdict),
    advice: lostLinkAdvice(job, verdict, missionUnder),
    planned: null,
    anchor: null,
    quality: null,
    grid: null,
    replacement: null,
    warnings: warningsOn(job, verdict, route),
    picture: draw ? pictureOf(job, verdict, route) : null,
  };
}

/** No autopilot turns a wing further before a waypoint than it steers ahead. */
function turnsEarlyM({ vehicle, windMps }: Scenario): number {
  if (!vehicle?.wing) return vehicle?.motion?.cornerM ?? 0;
  return (vehicle.wing.periodS * (vehicle.wing.mostAirspeedMps + windMps)) / Math.PI;
}

function resultOn(job: OpenJob, waypoints: RoutePoint[], draw: boolean): RouteResult {
  const result = resultFor(job, (under) => missionFor(under, waypoints), draw);
  const stops = stopsOf(job);
  const straightM = straightLength(stops.map(({ position }) => position));
  // No flight is shorter than the straight way, less what it cuts off at each stop.
  const cutM = 2 * turnsEarlyM(job.scenario) * (stops.length - 2);
  const quality = {
    straightM,
    lowerBoundM: Math.max(0, straightM - cutM),
    detour: Math.max(0, result.route.lengthM / straightM - 1),
  };
  return { ...result, planned: waypoints, quality };
}

function keepsLimits(jobs: readonly OpenJob[], route: readonly RoutePoint[], isPicked = false): boolean {
  const { confidencePercent } = jobs[0].scenario;
  if (!isFlyable(isPicked ? withoutTimeout(jobs) : jobs, route)) return false;
  return confidencePercent === null || 100 * chanceOn(jobs, route) >= confidencePercent;
}

/** The stored route or the quickest, and then a surer one if that is preferred. */
function planBest({ emit }: EmittingContext<EarlyResult>, jobs: readonly OpenJob[], request: PlanRequest): PlanResult {
  const [job] = jobs;
  const { keep, isPicked, anchor: previous = null } = request;
  const stored = keep && joinsStops(keep, stopsOf(job)) ? keep : null;
  const kept = stored && keepsLimits(jobs, stored, isPicked) ? stored : null;
  const onRoute = emit && ((route: RoutePoint[]): void => emit(earlyRoute(job, route)));
  const first = kept
    ? ({ kind: 'route', waypoints: kept, isFollowed: false } as const)
    : findRoute(jobs, { previous, onRoute });
  if (first.kind !== 'route') {
    emit?.(earlyNoRoute(job, first));
    return { kind: 'no-route', ...explainNoRoute(jobs, first) };
  }

  const makesSure = job.scenario.prefersSure && hasChoice(job) && !(kept && isPicked);
  // Showing it first keeps a drag live: the next step cancels the search, and only the last one sees it through.
  if (makesSure) onRoute?.(first.waypoints);
  const surer = makesSure ? surerThan(jobs, first.waypoints, previous) : null;
  const { waypoints, isFollowed } = surer ?? first;
  const result = resultOn(job, waypoints, request.draw);
  return {
    ...result,
    // A route that only follows is no anchor, or many small moves would add up to a poor route.
    anchor: isFollowed ? previous : waypoints,
    replacement: kept ? surer && MADE_SURER : stored && REPLACED,
    warnings: [...(makesSure && result.route.isFragile ? [OUT_OF_REACH] : []), ...result.warnings],
  };
}

/** Plans a scenario, or judges the mission or the edited route that it holds. */
export async function plan(context: EmittingContext<EarlyResult>, request: PlanRequest): Promise<PlanResult> {
  const jobs = jobsFor(await openJob(context, request), request.files ?? []);
  const [job] = jobs;
  const { checked, method } = job.scenario;
  if (checked) return resultFor(job, () => checked, request.draw);

  const edited = editedRouteOf(job);
  if (edited) return resultOn(job, edited, request.draw);

  const replacedEdit = job.scenario.edited ? EDIT_REPLACED : null;
  if (method !== 'best') {
    requirePublishable(job.scenario);
    const published = planPublished(jobs, method);
    if (!published) return { kind: 'no-route', ...NOT_BY_THIS_METHOD };
    return { ...resultOn(job, published.waypoints, request.draw), grid: published.grid, replacement: replacedEdit };
  }

  const best = planBest(context, jobs, request);
  return best.kind === 'route' && replacedEdit ? { ...best, replacement: replacedEdit } : best;
}
