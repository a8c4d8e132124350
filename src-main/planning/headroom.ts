import { isStack } from '../coverage/stack';
import { allowedHeightsOf, heightsCoveredBy, mapHeightsOf } from '../model/map-height';
import { stopsAhead } from '../model/route';
import { WING_HEIGHT_STRAY_M } from '../model/wing-legs';
import type { Job } from '../verdict/job';

/**
 * A wing cannot follow steep ground, and so flies higher over it. This is the height above the ground that the ceiling
 * and the maps let it reach. Infinity where the choice of route has no say in that, as when level ground would break it too.
 */
export function wingTopOf({ scenario, terrain, levels, excerpt }: Job): number {
  if (!scenario.vehicle?.wing || !terrain || excerpt) return Infinity;
  const mappedM = mapHeightsOf(scenario);
  const allowed = allowedHeightsOf(scenario);
  const served = mappedM.length > 0 ? heightsCoveredBy(mappedM, true) : allowed;
  const low = Math.max(allowed.low, served.low) + WING_HEIGHT_STRAY_M.widest;
  const topM = Math.min(allowed.high, served.high);
  const fits = (altitudeM: number): boolean => altitudeM >= low && altitudeM + WING_HEIGHT_STRAY_M.widest <= topM;
  return isStack(levels) || stopsAhead(scenario).every(({ altitudeM }) => fits(altitudeM ?? scenario.altitudeM))
    ? topM
    : Infinity;
}
