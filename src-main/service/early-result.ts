import { inTheWayOf } from '../advice/gaps';
import type { NoRoute } from '../advice/no-route';
import type { RoutePoint } from '../model/mission';
import type { Unplanned } from '../planning';
import { type Drawing, drawingOf } from '../report/drawing';
import { type Job, missionFor, withChanges } from '../verdict/job';
import { judgeAsMapped } from '../verdict/judge';

/** A route to show while the search goes on. */
export interface EarlyRoute extends Drawing {
  kind: 'route';
  lengthM: number;
}

/** That there is no route, said before the slow search for limits that work. `gaps` is empty until one is known. */
export interface EarlyNoRoute extends Pick<NoRoute, 'gaps' | 'drawing'> {
  kind: 'no-route';
  /** The width of the gap that every way must cross, which is known long before its place. */
  leastGapM: number | null;
}

export type EarlyResult = EarlyRoute | EarlyNoRoute;

/** It is drawn as exact lines with no ground under them, which is quick, and can be done for any route. */
export function earlyRoute(job: Job, route: readonly RoutePoint[]): EarlyRoute {
  const [lines] = withChanges([{ ...job, terrain: null }], () => ({
    vehicle: null,
    windMps: 0,
    zones: [],
    lateralMarginM: 0,
  }));
  const {
    trajectory: { track },
    link,
  } = judgeAsMapped(lines, missionFor(lines, route));
  return { kind: 'route', ...drawingOf(job, track, link.outages), lengthM: track.lengthM };
}

/** The gaps are the outages that are too long on the flight that came nearest, if the search has left one. */
export function earlyNoRoute(job: Job, failure: Unplanned): EarlyNoRoute {
  const leastGapM = failure.kind === 'gap' ? failure.gap.leastM : null;
  const { gaps = [], drawing = null } = failure.kind === 'limits' ? inTheWayOf(job, failure.nearest) : {};
  return { kind: 'no-route', leastGapM, gaps, drawing };
}
