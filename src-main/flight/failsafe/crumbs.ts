// The path that ArduCopter keeps for a SmartRTL (AP_SmartRTL.cpp), with SRTL_ACCURACY at 2 m.
import { between, clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Point } from '../../geo/plane';

export interface Spot extends Point {
  heightM: number;
}

export interface Crumb extends Spot {
  timeS: number;
  /** Set where the path meets an earlier leg of its own: the crumb at which that leg begins. */
  cutsTo?: Crumb;
}

/** The path is kept to half of that accuracy. */
export const KEPT_TO_M = 1;
/**
 * A loop is cut out where it closes within the whole, but the path that is kept is not quite this one. Legs that lie along
 * each other are surely seen to meet only where they cross, and two that follow each other are never compared.
 */
const SURELY_CUT = { withinM: 1.5, angleRad: 15 * RADIANS };

type Vector = [number, number, number];
const lineBetween = (from: Spot, to: Spot): Vector => [to.x - from.x, to.y - from.y, to.heightM - from.heightM];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const apartM = (a: Spot, b: Spot): number => Math.hypot(...lineBetween(a, b));

function partWay(from: Crumb, to: Crumb, share: number): Crumb {
  return {
    x: between(from.x, to.x, share),
    y: between(from.y, to.y, share),
    heightM: between(from.heightM, to.heightM, share),
    timeS: between(from.timeS, to.timeS, share),
  };
}

function offLegM(from: Crumb, to: Crumb, place: Spot): number {
  const line = lineBetween(from, to);
  return apartM(place, partWay(from, to, clamp(dot(line, lineBetween(from, place)) / dot(line, line) || 0, 0, 1)));
}

export function thinned(crumbs: readonly Crumb[]): Crumb[] {
  const kept = [crumbs[0]];
  const parts = [[0, crumbs.length - 1]];
  for (let part; (part = parts.pop());) {
    const [first, last] = part;
    let furthest = { index: first, metres: 0 };
    for (let index = first + 1; index < last; index++) {
      const metres = offLegM(crumbs[first], crumbs[last], crumbs[index]);
      if (metres > furthest.metres) furthest = { index, metres };
    }
    if (furthest.metres > KEPT_TO_M) parts.push([furthest.index, last], [first, furthest.index]);
    else kept.push(crumbs[last]);
  }
  return kept;
}

/** The place on a leg at which it surely meets an earlier one. */
function meetingOf(from: Crumb, to: Crumb, earlierFrom: Crumb, earlierTo: Crumb): Crumb | null {
  const leg = lineBetween(from, to);
  const earlier = lineBetween(earlierFrom, earlierTo);
  const gap = lineBetween(earlierFrom, from);
  const squared = dot(leg, leg);
  const earlierSquared = dot(earlier, earlier);
  const both = dot(leg, earlier);
  const across = squared * earlierSquared - both ** 2;
  if (!(across > 0)) return null;
  const share = clamp((both * dot(earlier, gap) - earlierSquared * dot(leg, gap)) / across, 0, 1);
  const earlierShare = clamp((squared * dot(earlier, gap) - both * dot(leg, gap)) / across, 0, 1);
  const here = partWay(from, to, share);
  if (apartM(here, partWay(earlierFrom, earlierTo, earlierShare)) >= SURELY_CUT.withinM) return null;
  const sine = Math.sqrt(across / (squared * earlierSquared));
  const spareM = (at: number, squaredM: number): number => Math.min(at, 1 - at) * Math.sqrt(squaredM);
  const crossesByM = sine * Math.min(spareM(share, squared), spareM(earlierShare, earlierSquared));
  return sine > Math.sin(SURELY_CUT.angleRad) || crossesByM > 2 * KEPT_TO_M ? { ...here, cutsTo: earlierFrom } : null;
}

/** With a crumb added wherever a leg closes a loop that reaches further back than those that it has closed already. */
export function withCuts(crumbs: readonly Crumb[]): Crumb[] {
  return crumbs.flatMap((to, index) => {
    const meetings: Crumb[] = [];
    for (let earlier = 1; earlier < index - 1; earlier++) {
      const meeting = meetingOf(crumbs[index - 1], to, crumbs[earlier - 1], crumbs[earlier]);
      if (meeting && meeting.timeS < (meetings[0]?.timeS ?? Infinity)) meetings.unshift(meeting);
    }
    return [...meetings, to];
  });
}
