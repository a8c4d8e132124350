import { modelOf } from '../flight/models';
import { cruiseBandOf } from '../model/build-mission';
import type { Range } from '../model/terrain';
import { passage, type Zone } from '../model/zone';
import { type Job, zoneDistanceOf } from './job';

/** The zones that a flight at these altitudes could meet anywhere, and does not surely pass over or under. */
export function zonesAtHeight({ scenario, terrain, task }: Job, altitudesM: readonly number[]): Zone[] {
  const { errorM } = modelOf(scenario);
  const { low, high } = cruiseBandOf(scenario, altitudesM);
  return scenario.zones.filter((zone) => {
    const ground = (): Range | null => terrain?.rangeUnder(zone.shape, zoneDistanceOf(scenario, errorM), task) ?? null;
    const where = passage(zone, { low: low - errorM, high: high + errorM }, ground);
    return zone.rule === 'keep-in' || (where !== 'under' && where !== 'over');
  });
}
