import { largest } from '../base/numbers';
import type { Task } from '../base/task';
import { travel } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Terrain } from './terrain';

const MOST_RINGS = 8;
/** Each ring out has this many more bearings, so that they stay about as far apart as the rings. */
const BEARINGS_A_RING = 8;

/** The highest ground on rings within reach of a place. Voids are passed over. */
export function highestAround(place: Position, reachM: number, terrain: Terrain, task: Task): number {
  const rings = Math.min(MOST_RINGS, Math.ceil(reachM / terrain.grid.shorterSideM));
  const heights = Array.from({ length: rings }, (_, index) => index + 1).flatMap((ring) =>
    Array.from({ length: BEARINGS_A_RING * ring }, (_, step) => {
      const bearing = (360 * step) / (BEARINGS_A_RING * ring);
      const { x, y } = terrain.grid.toGrid(travel(place, bearing, (reachM * ring) / rings));
      return terrain.heightOnGrid(x, y, task);
    }),
  );
  return largest(heights.filter(Number.isFinite));
}
