import { pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';

export interface TimedPoint extends Position {
  /** On the leg that leaves this point. Null means the flight's own speed. */
  speedMps: number | null;
  holdS: number;
}

/** When each part of a route is flown. */
export class Timeline {
  readonly durationS: number;
  /** The distance flown at each point. */
  readonly distances: number[] = [0];

  constructor(
    private readonly points: readonly TimedPoint[],
    private readonly speedMps: number,
  ) {
    for (const [from, to] of pairs(points))
      this.distances.push(this.distances[this.distances.length - 1] + distanceBetween(from, to));
    this.durationS = this.secondsOver(0, Infinity);
  }

  /** Includes the holds at both ends. */
  secondsOver(fromM: number, toM: number): number {
    return this.points.reduce((seconds, { speedMps, holdS }, index) => {
      const [start, end = start] = this.distances.slice(index, index + 2);
      const flown = Math.max(0, Math.min(end, toM) - Math.max(start, fromM));
      return seconds + flown / (speedMps ?? this.speedMps) + (start >= fromM - 1e-3 && start <= toM + 1e-3 ? holdS : 0);
    }, 0);
  }
}
