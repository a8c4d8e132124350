import { largest, pairs, smallest } from '../base/numbers';
import { LEVEL_M } from '../coverage/stack';
import { straysAt, type Trajectory } from '../flight/trajectory';
import { allowedHeightsOf, heightsServedBy, mapHeightsOf } from '../model/map-height';
import type { Range } from '../model/terrain';
import { distance, type Lengths, spellRange } from '../model/words';
import { type Check, check } from './check';
import type { GroundFigures, Sounding } from './ground';
import type { Job } from './job';
import type { Findings } from './judge';
import { SAME_PLACE_M } from './spells';

function terrainCheck({ terrain, lengths }: Job, { ground, trajectory }: Findings): Check {
  const label = 'Ground clearance';
  if (!terrain) {
    const detail = 'there is no terrain, so the ground is taken to be level';
    return { id: 'terrain', label, detail, status: 'unchecked', isLeftToOperator: true };
  }
  if (!ground)
    return { id: 'terrain', label, detail: 'the heights above sea level are not known', status: 'unchecked' };
  const { cruise, leastClearanceM } = ground;
  const band = trajectory.mission.cruiseBand ?? { low: 0, high: Infinity };
  const isKept = leastClearanceM > trajectory.errorM && cruise.low > band.low && cruise.high < band.high;
  const heights = new Set([distance(leastClearanceM, lengths, 'down'), distance(cruise.high, lengths, 'up')]);
  return check('terrain', label, isKept, [...heights].join(' to '));
}

/** The lowest or the highest above the ground that the aircraft may be at a sounding. */
function heightAt({ strays }: Trajectory, { alongM, flightM, groundM }: Sounding, side: -1 | 1): number {
  const straysM = straysAt(strays, alongM).map(({ heightStrayM }) => heightStrayM);
  return flightM - groundM + side * largest(straysM, 0);
}

/** The heights above the ground that the aircraft may be at, curves included. Every flight climbs through the floor on the spot. */
function heightsFlown(trajectory: Trajectory, { soundings }: GroundFigures): Range {
  const endM = soundings[soundings.length - 1].alongM;
  const underWay = pairs(soundings).filter(
    ([from, to]) => to.alongM > SAME_PLACE_M && from.alongM < endM - SAME_PLACE_M,
  );
  const cruising = underWay.flat().filter(({ isCruise }) => isCruise);
  return {
    low: smallest(cruising.map((sounding) => heightAt(trajectory, sounding, -1))),
    high: largest(soundings.map((sounding) => heightAt(trajectory, sounding, 1))),
  };
}

/** Null when the flight stays between the floor and the ceiling. */
function breachOf(flown: Range, allowed: Range, lengths: Lengths): string | null {
  if (flown.high > allowed.high + LEVEL_M)
    return `up to ${distance(flown.high, lengths, 'up')}, which is over the ceiling of ${distance(allowed.high, lengths)}`;
  if (flown.low < allowed.low - LEVEL_M)
    return `down to ${distance(flown.low, lengths, 'down')}, which is under the floor of ${distance(allowed.low, lengths)}`;
  return null;
}

function mapHeightChecks({ scenario, lengths }: Job, { ground, trajectory }: Findings): Check[] {
  const heightsM = mapHeightsOf(scenario);
  const label = 'Height';
  const allowed = allowedHeightsOf(scenario);
  if (heightsM.length === 0) {
    if (allowed.low === -Infinity && allowed.high === Infinity) return [];
    if (!ground) return [{ id: 'height', label, detail: 'not known', status: 'unchecked' }];
    const breach = breachOf(heightsFlown(trajectory, ground), allowed, lengths);
    return [check('height', label, !breach, breach ?? spellRange(ground.cruise, lengths))];
  }
  const mapped = { low: heightsM[0], high: heightsM[heightsM.length - 1] };
  const maps = `${heightsM.length > 1 ? 'maps' : 'a map'} for ${spellRange(mapped, lengths)}`;
  if (!ground) return [{ id: 'height', label, detail: `not known, on ${maps}`, status: 'unchecked' }];
  const { cruise } = ground;
  const isNear = ground.soundings.every(
    (sounding) =>
      !sounding.isCruise ||
      (heightAt(trajectory, sounding, -1) >= heightsServedBy(mapped.low).low &&
        heightAt(trajectory, sounding, 1) <= heightsServedBy(mapped.high).high),
  );
  const breach = breachOf(heightsFlown(trajectory, ground), allowed, lengths);
  return [check('height', label, isNear && !breach, breach ?? `${spellRange(cruise, lengths)}, on ${maps}`)];
}

/** The trajectory's height above the ground, against the ground itself, the maps, the floor and the ceiling. */
export function heightChecks(job: Job, findings: Findings): Check[] {
  return [terrainCheck(job, findings), ...mapHeightChecks(job, findings)];
}
