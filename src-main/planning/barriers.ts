import type { Shape } from '../geo/shape';
import type { Range } from '../model/terrain';
import { GEOID_M, type HeightLimit, upright, type Zone, zonesOf } from '../model/zone';
import type { Job } from '../verdict/job';

/**
 * A zone as a planned flight meets it. A no-fly zone holds where both ranges do. A keep-in area holds at every height,
 * and its ranges are those that the cruise must stay in. Both allow for what the flight may stray up and down.
 */
export interface Barrier {
  zone: Zone;
  shape: Shape;
  altitudes: Range;
  aboveSea: Range;
}

/** How far a cut corner may take a flight over terrain beyond its tolerance. */
const CORNER_M = 0.5;

function rangeOf(
  { floor, ceiling }: Zone,
  counts: (limit: HeightLimit) => boolean,
  outwardsM: (limit: HeightLimit) => number,
): Range {
  const isFloor = floor && counts(floor) && (floor.above !== 'ground' || floor.metres > 0);
  return {
    low: isFloor ? floor.metres - outwardsM(floor) : -Infinity,
    high: ceiling && counts(ceiling) ? ceiling.metres + outwardsM(ceiling) : Infinity,
  };
}

export function barriersOf({ scenario, terrain, task }: Job, errorM: number): Barrier[] {
  const strayM = terrain && terrain.strayM(task) > 0 ? terrain.strayM(task) + CORNER_M : 0;
  return zonesOf(scenario).map((stated) => {
    const zone = upright(stated, () => terrain?.rangeUnder(stated.shape, 0, task) ?? null);
    const doubtOf = ({ above }: HeightLimit): number => {
      if (above === 'ground') return strayM;
      return terrain ? (above === 'ellipsoid' ? GEOID_M : 0) : Infinity;
    };
    const outwardsM = (limit: HeightLimit): number =>
      zone.rule === 'no-fly' ? doubtOf(limit) + errorM : -doubtOf(limit);
    return {
      zone,
      shape: zone.shape,
      altitudes: rangeOf(zone, ({ above }) => above === 'ground', outwardsM),
      aboveSea: rangeOf(zone, ({ above }) => above !== 'ground', outwardsM),
    };
  });
}

export function isUnbounded({ low, high }: Range): boolean {
  return low === -Infinity && high === Infinity;
}

/** Whether a flight between two altitudes, over ground of some height, comes within a barrier's ranges. */
export function meetsHeights({ altitudes, aboveSea }: Barrier, lowM: number, highM: number, groundM: number): boolean {
  const low = Math.max(lowM, altitudes.low, aboveSea.low - groundM);
  return low <= Math.min(highM, altitudes.high, aboveSea.high - groundM);
}

/** Whether a barrier holds for every flight from the ground up to an altitude, so that only its edge matters. */
export function isWall({ zone, altitudes, aboveSea }: Barrier, highestM: number): boolean {
  return (
    zone.rule === 'keep-in' || (altitudes.low === -Infinity && altitudes.high >= highestM && isUnbounded(aboveSea))
  );
}
