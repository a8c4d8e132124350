import type { Shape } from '../geo/shape';
import type { Range } from './terrain';

export interface Fence {
  name: string;
  /** A route stays out of every `no-fly` fence and inside every `keep-in` one. */
  rule: 'no-fly' | 'keep-in';
  shape: Shape;
}

export interface HeightLimit {
  metres: number;
  above: 'ground' | 'sea' | 'ellipsoid';
}

/** A fence with the heights between which it holds. Null is the ground, or the sky. */
export interface Zone extends Fence {
  floor: HeightLimit | null;
  ceiling: HeightLimit | null;
}

/** Sea level lies within this of the WGS84 ellipsoid everywhere. */
const GEOID_M = 110;

/** What a limit could be above the ground, given what is known of the ground. */
function aboveGround({ metres, above }: HeightLimit, ground: () => Range | null): Range {
  if (above === 'ground') return { low: metres, high: metres };
  const range = ground();
  const doubt = above === 'ellipsoid' ? GEOID_M : 0;
  return range
    ? { low: metres - range.high - doubt, high: metres - range.low + doubt }
    : { low: -Infinity, high: Infinity };
}

/**
 * Where a flight within `heights` above the ground passes a zone. It is `over` or `under` only when that is sure,
 * and `within` when it is surely between the floor and the ceiling.
 */
export function passage(
  zone: Zone,
  heights: Range,
  ground: () => Range | null,
): 'over' | 'under' | 'within' | 'unsure' {
  const floor = zone.floor && aboveGround(zone.floor, ground);
  const ceiling = zone.ceiling && aboveGround(zone.ceiling, ground);
  if (floor && heights.high < floor.low) return 'under';
  if (ceiling && heights.low > ceiling.high) return 'over';
  return heights.low >= (floor?.high ?? -Infinity) && heights.high <= (ceiling?.low ?? Infinity) ? 'within' : 'unsure';
}
