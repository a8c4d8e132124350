import { largest, smallest } from '../../base/numbers';
import { hasUnsetSpeeds, type Mission } from '../../model/mission';
import type { Scenario } from '../../model/scenario';
import { PROFILES } from '../../model/vehicle';
import { HIGHEST_UNSTATED_M } from '../../model/wing';
import { unsetSpeedOf } from '../itinerary';
import { modelOf } from '../models';
import { HOVER } from '../wing/rotors';
import { WingModel } from '../wing/wing-model';
import type { FailsafeModel } from './course';
import { OnRotors } from './on-rotors';
import { OnWings } from './on-wings';

/** Heights are rounded up to this for the thinness of the air, so that a route which moves keeps its turns. */
const AIR_STEP_M = 250;

const speedsIn = (scenario: Scenario, { points }: Mission): number[] =>
  points.map(({ speedMps }) => speedMps ?? unsetSpeedOf(scenario));

/** A multicopter returns at its autopilot's own speed, which the export lists as this. DJI's cannot be set. */
export function returnSpeedOf(scenario: Scenario, mission: Mission): number {
  if (scenario.vehicle?.autopilot === 'dji') return PROFILES.dji.speedMps;
  return hasUnsetSpeeds(mission) ? scenario.speedMps : largest(speedsIn(scenario, mission));
}

/** `homeM` is the ground at the take-off point, and `highestM` the top of any flight. Both are as a mark's heights are. */
export function failsafeModelOf(scenario: Scenario, mission: Mission, homeM: number, highestM: number): FailsafeModel {
  const airM = AIR_STEP_M * Math.ceil((highestM + (scenario.terrain ? 0 : HIGHEST_UNSTATED_M)) / AIR_STEP_M);
  const model = modelOf(scenario, {}, airM);
  const motion = scenario.vehicle?.motion ?? null;
  if (!(model instanceof WingModel)) return new OnRotors(model, motion, returnSpeedOf(scenario, mission), homeM);
  const { wing, autopilot } = model.conditions;
  const speeds = [...speedsIn(scenario, mission), wing.cruiseAirspeedMps];
  const rotors = new OnRotors(model.rotors, motion, HOVER.speedMps, homeM);
  return new OnWings(model.conditions, { low: smallest(speeds), high: largest(speeds) }, rotors, {
    // Q_RTL_MODE, which ends a mission's own return in circles, does the same to a failsafe.
    lands: wing.airframe === 'vtol' && !(autopilot === 'ardupilot' && mission.returnsToLaunch),
    homeLevelM: homeM + (mission.returnHeightM ?? scenario.vehicle?.returnHeightM ?? 0),
  });
}
