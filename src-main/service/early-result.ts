import { pathThrough } from '../geo/geodesic';
import type { NotFound } from '../planning/find-route';
import type { LineRoute } from '../planning/line-measure';
import { type Drawing, drawingOf } from '../report/drawing';
import { type Job, missionFor } from '../verdict/job';
import { judgeAsMapped } from '../verdict/judge';
import type { NoRoute } from './advice/no-route';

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

export function earlyRoute(job: Job, { waypoints, outages, lengthM }: LineRoute): EarlyRoute {
  return { kind: 'route', ...drawingOf(job, pathThrough(waypoints), outages), lengthM };
}

/** The gaps are the outages that are too long on the flight that came nearest, if the search has left one. */
export function earlyNoRoute(job: Job, failure: NotFound): EarlyNoRoute {
  const nearest = failure.kind === 'flight' ? failure.nearest : null;
  const leastGapM = 'leastGapM' in failure ? failure.leastGapM : null;
  if (!nearest) return { kind: 'no-route', leastGapM, gaps: [], drawing: null };
  const { trajectory, link } = judgeAsMapped(job, missionFor(job, nearest));
  const { track } = trajectory;
  const gaps = link.outages
    .filter(({ breaksLimit }) => breaksLimit)
    .map(({ fromM, toM }) => ({ from: track.at(fromM), to: track.at(toM), lengthM: toM - fromM }))
    .sort((a, b) => b.lengthM - a.lengthM);
  return { kind: 'no-route', leastGapM, gaps, drawing: gaps.length > 0 ? drawingOf(job, track, link.outages) : null };
}
