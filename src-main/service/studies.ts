import type { Position } from '../geo/position';
import type { Method } from '../model/scenario';
import { METHOD_NAMES } from '../model/words';
import type { FlownRoute } from '../planning/measure/flown-measure';
import type { GridMeasure } from '../planning/published/grid-measure';
import { tradeoffPoints } from '../planning/tradeoff';
import { asSettings, type LimitSettings } from './no-route';
import { drawFlown, findRoute } from './plan';
import type { Drawing } from './report/drawing';
import { openSetting, type ScenarioRequest } from './setting';
import { problemOf } from './stops';
import type { EmittingContext } from './workspace';

export interface RouteFigures {
  lengthM: number;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  withinLimits: boolean;
  waypoints: Position[];
}

export interface ComparisonRow {
  method: Method;
  name: string;
  /** Null when the method finds no route. */
  route: RouteFigures | null;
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

function figuresOf(
  { lengthM, maxOutageM, outageRatio, withinLimits, waypoints }: FlownRoute,
  speedMps: number,
): RouteFigures {
  return { lengthM, maxOutageM, maxOutageS: maxOutageM / speedMps, outageRatio, withinLimits, waypoints };
}

/** The rows of the paper's table, and one for the default planner. */
export async function compare(
  context: EmittingContext<ComparisonRow>,
  request: ScenarioRequest,
): Promise<ComparisonRow[]> {
  const setting = await openSetting(context, request);
  const problem = problemOf(setting);
  const rows = COMPARED.map((method) => {
    const row: ComparisonRow = { method, name: METHOD_NAMES[method], route: null, grid: null, drawing: null };
    const found = findRoute(setting, problem, method);
    if (typeof found !== 'function') {
      const drawing = drawFlown(setting, found.flown, problem.limits.maxOutageM);
      Object.assign(row, { route: figuresOf(found.flown, request.scenario.speedMps), grid: found.grid, drawing });
    }
    context.emit?.(row);
    return row;
  });
  return rows.sort((a, b) => TABLE_ORDER.indexOf(a.method) - TABLE_ORDER.indexOf(b.method));
}

export async function tradeoff(
  context: EmittingContext<TradeoffRow>,
  request: ScenarioRequest,
): Promise<TradeoffRow[]> {
  const { scenario } = request;
  const rows: TradeoffRow[] = [];
  for (const { axis, limits, route } of tradeoffPoints(problemOf(await openSetting(context, request)), context.task)) {
    const row: TradeoffRow = {
      varies: axis === 'maxOutageM' ? 'outage' : 'share',
      limitM: limits.maxOutageM === Infinity ? null : limits.maxOutageM,
      limitRatio: axis === 'maxShare' || limits.maxShare < 1 ? limits.maxShare : null,
      settings: asSettings(scenario, limits),
      route: route && figuresOf(route, scenario.speedMps),
    };
    rows.push(row);
    context.emit?.(row);
  }
  return rows.sort((a, b) => a.varies.localeCompare(b.varies));
}
