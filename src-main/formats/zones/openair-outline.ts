import { pairs } from '../../base/numbers';
import { bearingBetween, distanceBetween, legBetween, travel } from '../../geo/geodesic';
import { longitudeNear, type Position } from '../../geo/position';
import { clockwiseArea } from '../../geo/ring';
import { type Arc, arcCorners } from './curves';
import { checkCornerCount, type Rule } from './zone-reader';

/** An arc between two stated ends, which rounding leaves at different distances from its centre. */
export interface Bend extends Omit<Arc, 'radiusM'> {
  start: Position;
  end: Position;
  shortRadiusM: number;
  longRadiusM: number;
}

/** A corner or an arc of an airspace's boundary. */
export type Step = Position | Bend;

/** Over this length, the shortest line and one that is straight in degrees part by a few centimetres. */
const LONGEST_PLAIN_EDGE_M = 1000;
/** Enough points on an arc to tell which way round its boundary runs. */
const ROUGH_ARC_POINTS = 24;

const isBend = (step: Step): step is Bend => 'centre' in step;

/** An arc that ends where it starts is a whole circle. */
function sweepBetween(from: number, to: number, isClockwise: boolean): number {
  const turn = (((isClockwise ? to - from : from - to) % 360) + 360) % 360 || 360;
  return isClockwise ? turn : -turn;
}

export function bendByAngles(centre: Position, radiusM: number, from: number, to: number, isClockwise: boolean): Bend {
  const ends = { start: travel(centre, from, radiusM), end: travel(centre, to, radiusM) };
  return {
    centre,
    from,
    sweep: sweepBetween(from, to, isClockwise),
    ...ends,
    shortRadiusM: radiusM,
    longRadiusM: radiusM,
  };
}

export function bendByEnds(centre: Position, start: Position, end: Position, isClockwise: boolean): Bend {
  const from = bearingBetween(centre, start);
  const sweep = sweepBetween(from, bearingBetween(centre, end), isClockwise);
  const radii = [distanceBetween(centre, start), distanceBetween(centre, end)];
  return { centre, from, sweep, start, end, shortRadiusM: Math.min(...radii), longRadiusM: Math.max(...radii) };
}

/** A few positions that follow the boundary. */
export function roughOutline(steps: readonly Step[]): Position[] {
  return steps.flatMap((step) => {
    if (!isBend(step)) return [step];
    const bearing = (index: number): number => step.from + (step.sweep * index) / ROUGH_ARC_POINTS;
    return Array.from({ length: ROUGH_ARC_POINTS + 1 }, (_, index) =>
      travel(step.centre, bearing(index), step.longRadiusM),
    );
  });
}

/**
 * The format does not say whether an edge is the shortest line or follows a parallel. The shortest line bows towards
 * the pole, so it is followed where that is the safe side.
 */
function pointsAlong(from: Position, to: Position, isLeftSafe: boolean): Position[] {
  const east = longitudeNear(to.lon - from.lon, 0);
  if (east === 0) return [];
  const leg = legBetween(from, to);
  const pieces = Math.ceil(leg.lengthM / LONGEST_PLAIN_EDGE_M);
  const bowsLeft = east > 0 === from.lat + to.lat > 0;
  if (bowsLeft !== isLeftSafe) return [];
  return Array.from({ length: pieces - 1 }, (_, piece) => leg.at((leg.lengthM * (piece + 1)) / pieces));
}

/** A ring that holds all of a no-fly airspace, or lies wholly within a keep-in one. */
export function safeOutline(steps: readonly Step[], rule: Rule): Position[] {
  // The outside of a clockwise boundary is on its left.
  const isLeftSafe = clockwiseArea(roughOutline(steps)) > 0 === (rule === 'no-fly');
  const ring: Position[] = [];
  for (const [step, next] of pairs([...steps, steps[0]])) {
    if (isBend(step)) {
      const side = step.sweep > 0 === isLeftSafe ? 'outside' : 'inside';
      const radiusM = side === 'outside' ? step.longRadiusM : step.shortRadiusM;
      ring.push(step.start, ...arcCorners({ ...step, radiusM }, side), step.end);
    } else ring.push(step);
    ring.push(...pointsAlong(ring[ring.length - 1], isBend(next) ? next.start : next, isLeftSafe));
    checkCornerCount(ring.length);
  }
  return ring;
}
