import { clamp } from '../../base/numbers';
import { CERTAIN, signOf, type Unit } from '../../coverage/layer';
import { longitudeNear, type Position } from '../../geo/position';
import type { Setting } from '../setting';
import { middleLongitude } from './drawing';
import type { MeasuredFlight } from './measured-flight';

/** The signal along a route, at even steps. */
export interface Profile {
  unit: Unit;
  threshold: number;
  distancesM: number[];
  positions: Position[];
  /** Null where there is no data, or no level. */
  values: (number | null)[];
  /** Above sea level. */
  terrain: { groundM: number[]; flightM: number[] } | null;
}
const MOST_SAMPLES = 1500;

export function profileOf(setting: Setting, { path, ground }: MeasuredFlight): Profile {
  const { signal, task } = setting;
  const { unit, threshold } = signal.scale;
  const steps = clamp(Math.ceil((3 * path.lengthM) / signal.grid.shorterSideM), 200, MOST_SAMPLES);
  const distancesM = Array.from({ length: steps + 1 }, (_, step) => (path.lengthM * step) / steps);
  const positions = distancesM
    .map((at) => path.at(at))
    .map(({ lat, lon }) => ({ lat, lon: longitudeNear(lon, middleLongitude(setting)) }));
  const values = positions
    .map((position) => signal.strengthAt(position, task))
    .map((strength) => (Math.abs(strength) < CERTAIN / 2 ? signOf(unit) * strength : null));
  let at = 0;
  const nearest = distancesM.map((distanceM) => {
    while (ground && at < ground.distancesM.length - 1 && ground.distancesM[at] < distanceM) at++;
    return at;
  });
  const terrain = ground && {
    groundM: nearest.map((index) => ground.groundM[index]),
    flightM: nearest.map((index) => ground.flightM[index]),
  };
  return { unit, threshold, distancesM, positions, values, terrain };
}
