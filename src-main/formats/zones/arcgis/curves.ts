import * as z from 'zod';
import { between } from '../../../base/numbers';
import type { Curve } from '../placing';

type Pair = readonly number[];

/** A height and a measure may follow, and either may be null. */
export const vertex = z.tuple([z.number(), z.number()], z.unknown()).transform(([x, y]): Pair => [x, y]);

/** Each curve starts where the step before it ended, and names its own end first. */
export const step = z.union([
  vertex,
  z.object({ c: z.tuple([vertex, vertex]) }),
  z.object({ b: z.tuple([vertex, vertex, vertex]) }),
  z.object({ a: z.tuple([vertex, vertex], z.number()) }),
]);
export type Step = z.infer<typeof step>;

const TURN = 2 * Math.PI;

export function endOf(each: Step): Pair {
  if ('c' in each) return each.c[0];
  if ('b' in each) return each.b[0];
  return 'a' in each ? each.a[0] : each;
}

/** The corners of a box that holds an arc of an ellipse. Null for any other step, a circle's arc among them. */
export function ellipseBox(each: Step): Pair[] | null {
  if (!('a' in each)) return null;
  const [, [x, y], , , , axis, ratio = 1] = each.a;
  const reach = Math.abs(axis) * Math.max(1, ratio);
  return ratio === 1 ? null : [-reach, reach].flatMap((dx) => [-reach, reach].map((dy) => [x + dx, y + dy]));
}

function arc(start: Pair, end: Pair, [x, y]: Pair, isClockwise: boolean): Curve {
  const [from, to] = [start, end].map((place) => Math.atan2(place[1] - y, place[0] - x));
  const [first, last] = [start, end].map((place) => Math.hypot(place[0] - x, place[1] - y));
  const sign = isClockwise ? -1 : 1;
  const sweep = sign * ((sign * (to - from) + TURN) % TURN || TURN);
  return (share) => {
    const radius = between(first, last, share);
    return [x + radius * Math.cos(from + share * sweep), y + radius * Math.sin(from + share * sweep)];
  };
}

function straight(start: Pair, end: Pair): Curve {
  return (share) => [between(start[0], end[0], share), between(start[1], end[1], share)];
}

/** One that ends where it starts is a full circle, with `through` on its far side. */
function arcThrough(start: Pair, through: Pair, end: Pair): Curve {
  const [[ax, ay], [bx, by]] = [through, end].map(([x, y]) => [x - start[0], y - start[1]]);
  if (bx === 0 && by === 0) return arc(start, end, straight(start, through)(0.5), true);
  const turn = 2 * (ax * by - ay * bx);
  if (turn === 0) return straight(start, end);
  const near = ax * ax + ay * ay;
  const far = bx * bx + by * by;
  return arc(
    start,
    end,
    [start[0] + (by * near - ay * far) / turn, start[1] + (ax * far - bx * near) / turn],
    turn < 0,
  );
}

function bezier(points: readonly Pair[], share: number): Pair {
  const fewer = points.slice(1).map((point, index) => straight(points[index], point)(share));
  return fewer.length === 1 ? fewer[0] : bezier(fewer, share);
}

export function curveOf(start: Pair, each: Step): Curve {
  const end = endOf(each);
  const exact =
    (curve: Curve): Curve =>
    (share) =>
      share === 1 ? end : curve(share);
  if ('c' in each) return exact(arcThrough(start, each.c[1], end));
  if ('b' in each) return exact((share) => bezier([start, each.b[1], each.b[2], end], share));
  return exact('a' in each ? arc(start, end, each.a[1], each.a[3] === 1) : straight(start, end));
}
