import { BLOCKED } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { SearchArea } from '../area/search-area';
import { BucketQueue } from '../lattice/bucket-queue';
import type { HoleDepths } from '../lattice/hole-depth';

/**
 * A lower bound on the longest outage between two stops, at any angle. A priority flood finds the least depth into a
 * hole that every way must reach, and a route has to fly that far in and that far out again.
 */
export function depthBound(area: SearchArea, { steps, stepM }: HoleDepths, from: GridPoint, to: GridPoint): number {
  const { states, width, metric } = area;
  const neighbours = Int32Array.of(-1, 1, -width - 1, -width, 1 - width, width - 1, width, width + 1);
  const isSeen = new Uint8Array(states.length);
  const queue = new BucketQueue();
  const goal = area.cellAt(to);
  queue.push(area.cellAt(from), 0);
  for (let cell, taken = 1; (cell = queue.pop()) !== goal && cell >= 0; taken++) {
    if (taken % 65536 === 0) area.task.checkpoint();
    for (let index = 0; index < neighbours.length; index++) {
      const next = cell + neighbours[index];
      if (isSeen[next] || states[next] & BLOCKED) continue;
      isSeen[next] = 1;
      queue.push(next, steps[next]);
    }
  }
  // Depths are those of centres, and a route may only cut a cell's corner.
  const diagonalM = metric.mostStretch * Math.max(metric.centralLength(1, 1), metric.centralLength(1, -1));
  return 2 * queue.current * stepM - diagonalM;
}
