import type { Position } from '../geo/position';
import type { Method } from '../model/scenario';
import { METHOD_NAMES } from '../model/words';
import { findRoute, isExact, withChanges, withoutTimeout } from '../planning/find-route';
import type { LinkLimits } from '../planning/problem';
import type { GridMeasure } from '../planning/published/grid-measure';
import { limitsOf, problemOf } from '../planning/stops';
import { tradeoffPoints } from '../planning/tradeoff';
import { type Job, missionFor } from '../verdict/job';
import { judge, type Verdict } from '../verdict/judge';
import { asSettings, type LimitSettings } from './no-route';
import { openJob, type ScenarioRequest } from './open-job';
import { type Drawing, drawingOf } from './report/drawing';
import type { EmittingContext } from './workspace';

export interface RouteFigures {
  lengthM: number;
  durationS: number;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  /** The link limits, zones and obstacles. The vehicle's own limits are left out. */
  withinLimits: boolean;
  waypoints: Position[];
}

export interface ComparisonRow {
  method: Method;
  name: string;
  /** As the vehicle flies it. Null when the method finds no route. */
  route: RouteFigures | null;
  /** The same route as exact lines at constant speed. Null also when that is how it is flown. */
  asLines: RouteFigures | null;
  grid: GridMeasure | null;
  drawing: Drawing | null;
}

export interface TradeoffRow {
  varies: 'outage' | 'share';
  /** Null for no limit. */
  limitM: number | null;
  limitRatio: number | null;
  settings: LimitSettings;
  route: RouteFigures | null;
}

/** The quickest first, since rows are shown as they come. */
const COMPARED: Method[] = ['shortest', 'detour', 'best', 'cod-cor'];
const TABLE_ORDER: Method[] = ['shortest', 'detour', 'cod-cor', 'best'];

function figuresOf({ trajectory, link, zones }: Verdict): RouteFigures {
  return {
    lengthM: trajectory.track.lengthM,
    durationS: trajectory.cruiseS,
    maxOutageM: link.maxOutageM,
    maxOutageS: link.maxOutageS,
    outageRatio: link.share,
    withinLimits: link.keepsOutage && link.keepsShare && !link.hitsObstacle && zones.violated.length === 0,
    waypoints: trajectory.mission.points.map(({ lat, lon }) => ({ lat, lon })),
  };
}

function rowOf(job: Job, method: Method): ComparisonRow {
  const named = { method, name: METHOD_NAMES[method] };
  const found = findRoute([job], method);
  if (!('waypoints' in found)) return { ...named, route: null, asLines: null, grid: null, drawing: null };
  const mission = missionFor(job, found.waypoints);
  const verdict = judge(job, mission);
  const [exact] = withChanges([job], () => ({ vehicle: null, windMps: 0, lateralMarginM: 0, zoneMarginM: 0 }));
  return {
    ...named,
    route: figuresOf(verdict),
    asLines: isExact([job]) ? null : figuresOf(judge(exact, mission)),
    grid: found.grid,
    drawing: drawingOf(job, verdict.trajectory.track, verdict.link.outages),
  };
}

/** The rows of the paper's table, and one for the default planner. */
export async function compare(
  context: EmittingContext<ComparisonRow>,
  request: ScenarioRequest,
): Promise<ComparisonRow[]> {
  const job = await openJob(context, request);
  const rows = COMPARED.map((method) => {
    const row = rowOf(job, method);
    context.emit?.(row);
    return row;
  });
  return rows.sort((a, b) => TABLE_ORDER.indexOf(a.method) - TABLE_ORDER.indexOf(b.method));
}

export async function tradeoff(
  context: EmittingContext<TradeoffRow>,
  request: ScenarioRequest,
): Promise<TradeoffRow[]> {
  const opened = await openJob(context, request);
  const { scenario, task } = opened;
  // The timeout would cap the curve just where the operator wants to see what a longer one buys.
  const [job] = withoutTimeout([{ ...opened, task: { ...task, report: () => undefined } }]);
  const { link } = judge(job, missionFor(job, problemOf([job]).stops));
  const maxOutageM = scenario.maxOutage?.unit === 's' ? link.maxOutageS * scenario.speedMps : link.maxOutageM;
  const find = (limits: LinkLimits): RouteFigures | null => {
    const [eased] = withChanges([job], () => asSettings(scenario, limits));
    const found = findRoute([eased], 'best');
    return 'waypoints' in found ? figuresOf(judge(eased, missionFor(eased, found.waypoints))) : null;
  };
  const rows: TradeoffRow[] = [];
  const points = tradeoffPoints(
    { limits: limitsOf(scenario), loosest: { maxOutageM, maxShare: link.share }, find },
    task,
  );
  for (const { axis, limits, route } of points) {
    const row: TradeoffRow = {
      varies: axis === 'maxOutageM' ? 'outage' : 'share',
      limitM: limits.maxOutageM === Infinity ? null : limits.maxOutageM,
      limitRatio: axis === 'maxShare' || limits.maxShare < 1 ? limits.maxShare : null,
      settings: asSettings(scenario, limits),
      route,
    };
    rows.push(row);
    context.emit?.(row);
  }
  return rows.sort((a, b) => a.varies.localeCompare(b.varies));
}
