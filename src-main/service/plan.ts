import type { Position } from '../geo/position';
import { isInRange } from '../model/fields';
import type { Method } from '../model/scenario';
import { timeoutNeededFor } from '../model/vehicle';
import { METHOD_NAMES } from '../model/words';
import { straightLength } from '../planning/area/search-area';
import { planBest } from '../planning/best';
import { type FlownRoute, measureFlown } from '../planning/measure/flown-measure';
import type { Problem } from '../planning/problem';
import type { GridMeasure } from '../planning/published/grid-measure';
import { planPublished } from '../planning/published/published';
import { explainNoRoute, type NoRoute } from './no-route';
import { type Drawing, drawingOf } from './report/drawing';
import { type Flight, flightOf, foreignFlight } from './report/flight';
import { measureFlight } from './report/measured-flight';
import { type Profile, profileOf } from './report/profile';
import { reportOn, type RouteReport } from './report/route-report';
import { openSetting, type ScenarioRequest, type Setting } from './setting';
import { followsStops, missionFor, problemOf } from './stops';
import type { EmittingContext } from './workspace';

export interface PlanRequest extends ScenarioRequest {
  /** A route to keep, from a project or the trade-off, if it still joins the stops within the limits. */
  keep: Position[] | null;
  /** Whether to work out what only a window shows. */
  draw: boolean;
}

export interface Quality {
  straightM: number;
  /** No route within the limits that turns at cell centres, in steps of 32 directions, is shorter. */
  lowerBoundM: number | null;
  /** How much longer than the straight line the route is, as a share of that line. */
  detour: number;
}

export interface RouteResult {
  kind: 'route';
  route: RouteReport;
  /** The turning points, before any are added for terrain or long legs. Null for a mission made elsewhere. */
  planned: Position[] | null;
  quality: Quality | null;
  grid: GridMeasure | null;
  /** The link-loss timeout that would do, if the vehicle's is too short. */
  neededTimeoutS: number | null;
  warnings: string[];
  picture: (Drawing & { profile: Profile }) | null;
}

export type PlanResult = RouteResult | (NoRoute & { kind: 'no-route' });

/** A valid route that may still be improved on. */
export interface EarlyRoute extends Drawing {
  lengthM: number;
}

interface Found {
  flown: FlownRoute;
  lowerBoundM: number | null;
  grid: GridMeasure | null;
}

function resultFor(setting: Setting, flight: Flight, draw: boolean): RouteResult {
  const measured = measureFlight(setting, flight);
  const offMap = flight.points.filter((point) => !setting.signal.grid.contains(point)).length;
  const { notes = [], extras = [] } = setting.scenario.checked ?? {};
  const route = reportOn(setting, measured);
  const timeoutS = timeoutNeededFor(route.maxOutageS, setting.scenario.reconnectS);
  const tripsTimeout = route.checklist.some(({ id, status }) => id === 'timeout' && status === 'broken');
  return {
    kind: 'route',
    route,
    neededTimeoutS: tripsTimeout && isInRange('timeoutS', timeoutS) ? timeoutS : null,
    planned: null,
    quality: null,
    grid: null,
    warnings: [
      ...setting.warnings,
      ...(offMap > 0
        ? [`${offMap} of its ${flight.points.length} waypoints are off the map, where there is never a link.`]
        : []),
      ...notes,
      ...extras.map((extra) => `Replanning would lose ${extra}.`),
    ],
    picture: draw
      ? { ...drawingOf(setting, flight.points, measured.link.outages), profile: profileOf(setting, measured) }
      : null,
  };
}

export function drawFlown(setting: Setting, { waypoints, outages }: FlownRoute, maxOutageM: number): Drawing {
  return drawingOf(
    setting,
    waypoints,
    outages.map((outage) => ({ ...outage, breaksLimit: outage.lengthM > maxOutageM })),
  );
}

/** Runs one method. A failure is explained only on request, since that takes further searches. */
export function findRoute(
  setting: Setting,
  problem: Problem,
  method: Method,
  emit?: (route: EarlyRoute) => void,
): Found | (() => NoRoute) {
  if (method === 'best') {
    const onEarlyRoute =
      emit && ((route: FlownRoute): void => emit({ ...drawFlown(setting, route, Infinity), lengthM: route.lengthM }));
    const best = planBest(problem, setting.task, onEarlyRoute);
    return best.route
      ? { flown: best.route, lowerBoundM: best.lowerBoundM, grid: null }
      : () => explainNoRoute(setting, best.explain());
  }
  const published = planPublished(problem, method, setting.scenario.diagonalCost, setting.task);
  if (published) return { flown: published.flown, lowerBoundM: null, grid: published.grid };
  const message = `The method "${METHOD_NAMES[method]}" finds no route. Use "${METHOD_NAMES.best}", which finds one or says which limit to ease.`;
  return () => ({ message, fault: 'method', suggestion: null, gaps: [], drawing: null });
}

function keptRoute(setting: Setting, problem: Problem, keep: Position[] | null): Found | null {
  if (!keep || setting.scenario.method !== 'best' || !followsStops(keep, problem.stops)) return null;
  const flown = measureFlown(problem, keep, setting.task);
  return flown.withinLimits ? { flown, lowerBoundM: null, grid: null } : null;
}

/** Plans a scenario, or checks the mission that it holds. */
export async function plan(context: EmittingContext<EarlyRoute>, request: PlanRequest): Promise<PlanResult> {
  const setting = await openSetting(context, request);
  const { checked, method } = request.scenario;
  if (checked) return resultFor(setting, foreignFlight(checked), request.draw);

  const problem = problemOf(setting);
  const found = keptRoute(setting, problem, request.keep) ?? findRoute(setting, problem, method, context.emit);
  if (typeof found === 'function') return { kind: 'no-route', ...found() };
  const { flown, lowerBoundM, grid } = found;
  const result = resultFor(setting, flightOf(missionFor(setting, flown.waypoints)), request.draw);
  const straightM = straightLength(problem.stops);
  const detour = Math.max(0, result.route.lengthM / straightM - 1);
  return { ...result, planned: flown.waypoints, quality: { straightM, lowerBoundM, detour }, grid };
}
