import { between, largest } from '../../base/numbers';
import { deliveryOf } from '../../model/route';
import { approachLengthM, FIRST_LEG_M, WING_HEIGHT_STRAY_M } from '../../model/wing-legs';
import { STATION_M } from '../../model/wing-profile';
import { isAlongRunway } from '../runways';
import type { Vehicle } from './parts';
import type { Pin } from './place';

const SAMPLES_A_STATION = 4;

/**
 * By how many metres the ground along a leg lifts a wing over its top. It is the profile of wing-profile.ts for one leg,
 * which takes the legs on either side to go straight on.
 */
export function overTopOn({ around, cautionM }: Vehicle, from: Pin, to: Pin, levelM: number): number {
  const { topM, rates, jobs, stops, takesOff, lands } = around.problem;
  const wing = jobs[0].scenario.vehicle?.wing;
  if (topM === Infinity || !wing || (from.stop && to.stop && isAlongRunway(from.stop, to.stop))) return 0;
  const { speedMps } = from.section;
  const count = Math.max(1, Math.floor(levelM / STATION_M));
  const apartM = levelM / count;
  const groundsM = Array.from({ length: (count + 2) * SAMPLES_A_STATION + 1 }, (_, sample) => {
    const share = (sample / SAMPLES_A_STATION - 1) / count;
    return around.ground.heightAt(between(from.x, to.x, share), between(from.y, to.y, share));
  });
  /** Over the leg between two stations, which may lie one beyond its ends. */
  const highest = (first: number, last: number): number =>
    largest(
      groundsM.slice((first + 1) * SAMPLES_A_STATION, (last + 1) * SAMPLES_A_STATION + 1).filter(Number.isFinite),
    );
  const isDown = ({ stop }: Pin, isEnd: boolean): boolean => stop !== null && (isEnd || deliveryOf(stop) !== null);
  // A VTOL's first and last legs are level, at the height that their highest ground asks for.
  const leaves = isDown(from, takesOff && from.stop === stops[0])
    ? Math.min(count, Math.round(FIRST_LEG_M / apartM) || 1)
    : -1;
  const brakes = isDown(to, lands && to.stop === stops.at(-1))
    ? Math.max(0, count - (Math.round(approachLengthM(wing, speedMps) / apartM) || 1))
    : Infinity;
  const heightsM = Array.from({ length: count + 1 }, (_, station) =>
    highest(
      station <= leaves ? 0 : Math.min(station, brakes) - 1,
      station >= brakes ? count : Math.max(station, leaves) + 1,
    ),
  );
  for (let station = 1; station <= count; station++)
    heightsM[station] = Math.max(heightsM[station], heightsM[station - 1] - (apartM * rates.descentMps) / speedMps);
  for (let station = count - 1; station >= 0; station--)
    heightsM[station] = Math.max(heightsM[station], heightsM[station + 1] - (apartM * rates.climbMps) / speedMps);
  let highestM = -Infinity;
  for (let sample = 0; sample <= count * SAMPLES_A_STATION; sample++) {
    const station = Math.min(count - 1, Math.floor(sample / SAMPLES_A_STATION));
    const flightM = between(heightsM[station], heightsM[station + 1], sample / SAMPLES_A_STATION - station);
    const altitudeM = between(from.altitudeM, to.altitudeM, sample / SAMPLES_A_STATION / count);
    highestM = Math.max(highestM, flightM + altitudeM - groundsM[sample + SAMPLES_A_STATION] || -Infinity);
  }
  return Math.max(0, highestM + WING_HEIGHT_STRAY_M.usual + cautionM - topM);
}
