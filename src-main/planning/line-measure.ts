import { largest, sum } from '../base/numbers';
import type { Task } from '../base/task';
import { pathThrough, type Span } from '../geo/geodesic';
import { asWritten, type Position } from '../geo/position';
import { findCrossings, reconnectDistance, ROUNDING } from '../verdict/crossings';
import { brokenFences } from '../verdict/fence-check';
import type { Conditions } from './problem';

interface Outage extends Span {
  /** Includes the outage that the aircraft was already in at the start. */
  lengthM: number;
}

export interface LineRoute {
  /** Rounded as they will be written. */
  waypoints: Position[];
  lengthM: number;
  outages: Outage[];
  maxOutageM: number;
  outageRatio: number;
  hitsObstacle: boolean;
  brokenFences: string[];
  keepsOutageLimit: boolean;
  keepsShareLimit: boolean;
  withinLimits: boolean;
}

function outagesOf(holes: readonly Span[], conditions: Conditions): Outage[] {
  const { cells, priorOutageM } = conditions;
  const outages = priorOutageM > 0 ? [{ fromM: 0, toM: 0, lengthM: priorOutageM }] : [];
  for (const { fromM, toM } of holes) {
    if (toM - fromM < ROUNDING * cells.georeference.shorterSideM) continue;
    const last = outages.at(-1);
    if (last && fromM - last.toM < reconnectDistance(conditions))
      Object.assign(last, { toM, lengthM: last.lengthM + toM - last.toM });
    else outages.push({ fromM, toM, lengthM: toM - fromM });
  }
  return outages;
}

/** Measures a route as exact lines, in metres. It is the geometric searches' yardstick, and the verdict follows it. */
export function measureLines(conditions: Conditions, route: readonly Position[], task: Task): LineRoute {
  const waypoints = route.map(asWritten);
  const { lengthM } = pathThrough(waypoints);
  const { holes, hitsObstacle } = findCrossings(conditions.cells, waypoints, conditions.reachM ?? 0, task);
  const outages = outagesOf(holes, conditions);
  const maxOutageM = largest(
    outages.map((outage) => outage.lengthM),
    0,
  );
  const outageRatio = Math.min(1, sum(outages.map(({ fromM, toM }) => toM - fromM)) / (lengthM || 1));
  const fences = brokenFences(conditions.fences, waypoints, conditions.fenceMarginM).map(({ name }) => name);
  const keepsOutageLimit = maxOutageM <= conditions.limits.maxOutageM;
  const keepsShareLimit = outageRatio <= conditions.limits.maxShare;
  return {
    waypoints,
    lengthM,
    outages,
    maxOutageM,
    outageRatio,
    hitsObstacle,
    brokenFences: fences,
    keepsOutageLimit,
    keepsShareLimit,
    withinLimits: keepsOutageLimit && keepsShareLimit && !hitsObstacle && fences.length === 0,
  };
}
