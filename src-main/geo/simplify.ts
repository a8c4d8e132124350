import { distanceFromLeg } from './geodesic';
import type { Position } from './position';

/** A straight stretch that stands for a part of a line, which strays this far from it. */
export interface Stretch {
  from: Position;
  to: Position;
  strayM: number;
}

/** A line as few stretches that stay within `toleranceM` of it, by Douglas and Peucker's method. */
export function simplified(points: readonly Position[], toleranceM: number): Stretch[] {
  const stretches: Stretch[] = [];
  const parts = [[0, points.length - 1]];
  for (let part; (part = parts.pop());) {
    const [first, last] = part;
    let furthest = { index: first, strayM: 0 };
    for (let index = first + 1; index < last; index++) {
      const strayM = distanceFromLeg(points[index], points[first], points[last]);
      if (strayM > furthest.strayM) furthest = { index, strayM };
    }
    if (furthest.strayM > toleranceM) parts.push([furthest.index, last], [first, furthest.index]);
    else stretches.push({ from: points[first], to: points[last], strayM: furthest.strayM });
  }
  return stretches;
}
