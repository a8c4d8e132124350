import { largest, smallest } from '../../base/numbers';
import { bandOf } from '../../coverage/stack';
import type { VehicleModel } from '../../flight/vehicle-model';
import type { Position } from '../../geo/position';
import { findCrossings } from '../../verdict/crossings';
import { type Job, reachOf } from '../../verdict/job';

/** Some time and distance of flight. */
export interface Column {
  seconds: number;
  lengthM: number;
}

const NO_COLUMN: Column = { seconds: 0, lengthM: 0 };

/**
 * The outage of the climb to a height, or of the descent from it. Where a stack has holes at only some heights, it runs
 * from the lowest to the highest, and is taken to go on into any outage that the cruise has there.
 */
export function columnOutage(
  job: Job,
  model: VehicleModel,
  end: Position,
  kind: 'takeOff' | 'landing',
  altitudeM: number,
): Column {
  const { levels, scenario, terrain, task } = job;
  const home = scenario.inFlight?.tookOffAt ?? scenario.stops[0].position ?? end;
  if (model.errorM === 0 || (kind === 'takeOff' && scenario.inFlight)) return NO_COLUMN;
  const bands = levels
    .map((level, index) => ({ level, ...bandOf(levels, index) }))
    .filter(
      ({ level, low }) =>
        low < altitudeM &&
        findCrossings(level.cells, [end, end], reachOf(scenario, model.errorM), task).holes.length > 0,
    );
  if (bands.length === 0) return NO_COLUMN;
  const lowM = Math.max(0, smallest(bands.map(({ low }) => low)));
  const highM = Math.min(altitudeM, largest(bands.map(({ high }) => high)));
  const groundM = terrain ? terrain.heightAt(end, task) - terrain.heightAt(home, task) : 0;
  const secondsTo = (heightM: number): number =>
    kind === 'takeOff' ? model.takeOffSeconds(heightM) : model.landingSeconds(heightM, groundM);
  // Above the ground, the time to gain or lose speed may fall within the outage too.
  const seconds =
    lowM === 0
      ? secondsTo(highM)
      : secondsTo(highM) - secondsTo(lowM) + model.takeOffSeconds(1) - model.takeOffSeconds(0);
  return { seconds, lengthM: highM - lowM };
}
