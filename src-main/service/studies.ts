import type { LimitSettings } from '../advice/eased-limits';
import { rounded } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { isStack } from '../coverage/stack';
import type { PlannedMission, RoutePoint } from '../model/mission';
import type { Method, Scenario } from '../model/scenario';
import { distance, METHOD_NAMES } from '../model/words';
import {
  findRoute,
  type GridMeasure,
  limitsOf,
  type LinkLimits,
  type PlanOptions,
  planPublished,
  stopsOf,
  tradeoffPoints,
  withoutTimeout,
} from '../planning';
import { type Drawing, drawingOf } from '../report/drawing';
import { altitudesOf, atHeight, isErrorKnown, type Job, missionFor, quiet, withChanges } from '../verdict/job';
import { judge, judgeAsMapped, type Verdict } from '../verdict/judge';
import { openJob, type ScenarioRequest } from './open-job';
import { requirePublishable } from './published';
import type { EmittingContext } from './workspace';

export interface RouteFigures {
  lengthM: number;
  durationS: number;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  chance: number | null;
  /** The link limits, those on a lost link, zones and obstacles. The vehicle's own limits are left out. */
  withinLimits: boolean;
  waypoints: RoutePoint[];
}

export interface ComparisonRow {
  method: Method;
  name: string;
  /** Set for the best level flight at one height of a stack. */
  heightM: number | null;
  /** As the vehicle flies it. Null when the method finds no route. */
  route: RouteFigures | null;
  /** The same route as exact lines at constant speed. Null also when that is how it is flown. */
  asLines: RouteFigures | null;
  grid: GridMeasure | null;
  drawing: Drawing | null;
}

export interface TradeoffRow {
  varies: 'outage' | 'share' | 'chance';
  /** Null for no limit. */
  limitM: number | null;
  limitRatio: number | null;
  settings: LimitSettings & Pick<Scenario, 'confidencePercent'>;
  route: RouteFigures | null;
}

/** The quickest first, since rows are shown as they come. */
const COMPARED: Method[] = ['shortest', 'detour', 'best', 'cod-cor'];
const TABLE_ORDER: Method[] = ['shortest', 'detour', 'cod-cor', 'best'];
const CURVES: TradeoffRow['varies'][] = ['outage', 'share', 'chance'];
const CONFIDENCES = [null, 50, 70, 80, 90, 95, 98];

function figuresOf(
  { levels }: Job,
  { trajectory, link, zones, lostLink, chance }: Verdict,
  { points }: PlannedMission,
): RouteFigures {
  return {
    lengthM: trajectory.track.lengthM,
    durationS: trajectory.cruiseS,
    maxOutageM: link.maxOutageM,
    maxOutageS: link.maxOutageS,
    outageRatio: link.share,
    chance: chance?.holds ?? null,
    withinLimits:
      link.keepsOutage && link.keepsShare && !link.hitsObstacle && zones.violated.length === 0 && lostLink.keepsLimits,
    waypoints: points.map(({ lat, lon, altitudeM, stopId }) => ({
      lat,
      lon,
      ...(isStack(levels) && { altitudeM }),
      ...(stopId !== undefined && { stopId }),
    })),
  };
}

function isAsLines({ scenario: { vehicle, windMps, lateralMarginM } }: Job): boolean {
  return !vehicle?.motion && windMps === 0 && lateralMarginM === 0;
}

function rowOf(job: Job, method: Method, heightM: number | null): ComparisonRow {
  const named = {
    method,
    heightM,
    name: heightM === null ? METHOD_NAMES[method] : `Level at ${distance(heightM, job.lengths)}`,
  };
  const found = foundOrNull(heightM === null ? job : atHeight(job, heightM), method);
  if (!found) return { ...named, route: null, asLines: null, grid: null, drawing: null };
  const mission = missionFor(job, found.waypoints);
  const verdict = judge(job, mission);
  const [exact] = withChanges([job], () => ({ vehicle: null, windMps: 0, lateralMarginM: 0, zoneMarginM: 0 }));
  return {
    ...named,
    route: figuresOf(job, verdict, mission),
    asLines: isAsLines(job) ? null : figuresOf(job, judgeAsMapped(exact, mission), mission),
    grid: found.grid,
    drawing: drawingOf(job, verdict.trajectory.track, verdict.link.outages),
  };
}

/** At one height of a stack, a stop may lie in a zone or an obstacle that is no bar at the others. */
function foundOrNull(
  job: Job,
  method: Method,
  options?: PlanOptions,
): { waypoints: RoutePoint[]; grid: GridMeasure | null } | null {
  try {
    if (method !== 'best') return planPublished([job], method);
    const found = findRoute([job], options);
    return found.kind === 'route' ? { waypoints: found.waypoints, grid: null } : null;
  } catch (error) {
    if (isStack(job.levels) && error instanceof Refusal && error.code === 'in-obstacle') return null;
    throw error;
  }
}

/** The rows of the paper's table, and one for the default planner. Through a stack, each height alone takes the paper's place. */
export async function compare(
  context: EmittingContext<ComparisonRow>,
  request: ScenarioRequest,
): Promise<ComparisonRow[]> {
  const job = await openJob(context, request);
  const heightsM = altitudesOf(job);
  const emitted = (method: Method, heightM: number | null = null): ComparisonRow => {
    const row = rowOf(job, method, heightM);
    context.emit?.(row);
    return row;
  };
  if (heightsM.length > 1) return [...heightsM.map((heightM) => emitted('best', heightM)), emitted('best')];
  requirePublishable(job.scenario);
  return COMPARED.map((method) => emitted(method)).sort(
    (a, b) => TABLE_ORDER.indexOf(a.method) - TABLE_ORDER.indexOf(b.method),
  );
}

function figuresUnder(job: Job, settings: Partial<Scenario>, options?: PlanOptions): RouteFigures | null {
  const [changed] = withChanges([job], () => settings);
  const found = foundOrNull(changed, 'best', options);
  const mission = found && missionFor(changed, found.waypoints);
  return mission && figuresOf(changed, judge(changed, mission), mission);
}

/** Limits as the operator would type them: in their unit, and rounded up as a verdict spells them, so that they still hold. */
function asSettings(scenario: Scenario, limits: LinkLimits): LimitSettings {
  const present = limitsOf(scenario);
  const unit = scenario.maxOutage?.unit ?? 'm';
  const value = unit === 's' ? rounded(limits.maxOutageM / scenario.speedMps, 1, 'up') : limits.maxOutageM;
  const sharePercent = rounded(100 * limits.maxShare, limits.maxShare < 0.01 ? 2 : 1, 'up');
  return {
    maxOutage: limits.maxOutageM === present.maxOutageM ? scenario.maxOutage : { unit, value },
    sharePercent: limits.maxShare === present.maxShare ? scenario.sharePercent : sharePercent,
  };
}

function* limitRows(job: Job, task: Task): Generator<TradeoffRow> {
  const { scenario } = job;
  const [lowestM] = altitudesOf(job);
  const { link } = judgeAsMapped(
    job,
    missionFor(
      job,
      stopsOf(job).map(({ id, position, altitudeM }) => ({ ...position, stopId: id, altitudeM: altitudeM ?? lowestM })),
    ),
  );
  const maxOutageM = scenario.maxOutage?.unit === 's' ? link.maxOutageS * scenario.speedMps : link.maxOutageM;
  const settingsAt = (limits: LinkLimits): TradeoffRow['settings'] => ({
    ...asSettings(scenario, limits),
    confidencePercent: null,
  });
  const find = (limits: LinkLimits): RouteFigures | null => figuresUnder(job, settingsAt(limits), { effort: 'first' });
  for (const { axis, limits, route } of tradeoffPoints(
    { limits: limitsOf(scenario), loosest: { maxOutageM, maxShare: link.share }, find },
    task,
  )) {
    const settings = settingsAt(limits);
    const { maxOutageM: limitM, maxShare } = limitsOf({ ...scenario, ...settings });
    yield {
      varies: axis === 'maxOutageM' ? 'outage' : 'share',
      limitM: limitM === Infinity ? null : limitM,
      limitRatio: axis === 'maxShare' || maxShare < 1 ? maxShare : null,
      settings,
      route,
    };
  }
}

/** From the route with no confidence asked for, up to the first confidence that is out of reach. */
function* chanceRows(job: Job, task: Task): Generator<TradeoffRow> {
  const { maxOutage, sharePercent } = job.scenario;
  const { maxOutageM, maxShare } = limitsOf(job.scenario);
  const limits = { limitM: maxOutageM === Infinity ? null : maxOutageM, limitRatio: maxShare < 1 ? maxShare : null };
  let reached = 0;
  for (const confidencePercent of CONFIDENCES) {
    if (confidencePercent !== null && confidencePercent <= 100 * reached) continue;
    task.report({ stage: 'Working out the cost of confidence', fraction: null });
    const settings = { maxOutage, sharePercent, confidencePercent };
    const route = figuresUnder(job, settings);
    if (!route) return;
    reached = route.chance ?? 1;
    yield { varies: 'chance', ...limits, settings, route };
  }
}

/** Length against each link limit on the maps as they are, and against the chance where their error is known. */
export async function tradeoff(
  context: EmittingContext<TradeoffRow>,
  request: ScenarioRequest,
): Promise<TradeoffRow[]> {
  const [job] = quiet([await openJob(context, request)]);
  // The timeout would cap the curves just where the operator wants to see what a longer one buys.
  const curves = [
    limitRows(withoutTimeout([job])[0], context.task),
    isErrorKnown(job) ? chanceRows(job, context.task) : [],
  ];
  const rows: TradeoffRow[] = [];
  for (const curve of curves) {
    for (const row of curve) {
      rows.push(row);
      context.emit?.(row);
    }
  }
  return rows.sort((a, b) => CURVES.indexOf(a.varies) - CURVES.indexOf(b.varies));
}
