import { Refusal } from '../base/refusal';
import { RADIANS } from '../base/units';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Motion, Vehicle } from '../model/vehicle';
import { NO_DJI_WINGS, type Wing } from '../model/wing';
import { speedInBoth } from '../model/words';
import { ArduPilot } from './ardupilot';
import { Dji } from './dji';
import { exactLines } from './exact-lines';
import { Px4 } from './px4';
import type { VehicleModel } from './vehicle-model';
import type { Wind } from './wind';
import type { Conditions } from './wing/aircraft';
import { along } from './wing/place';
import { WingModel } from './wing/wing-model';

export function modelOf(
  { vehicle, terrain, windMps, windFromDeg }: Wind & Pick<Scenario, 'vehicle' | 'terrain'>,
  { climbMps = Infinity, descentMps = Infinity }: Pick<Mission, 'climbMps' | 'descentMps'> = {},
  /** Wings fly faster in thin air. */
  aboveSeaM = 0,
): VehicleModel {
  if (!vehicle?.motion) {
    if (windMps === 0) return exactLines(climbMps, descentMps);
    throw new Refusal('bad-input', 'What a wind does depends on the aircraft. Choose a vehicle, or set no wind.');
  }
  const { topAirspeedMps } = vehicle.motion;
  if (vehicle.wing?.airframe !== 'fixed-wing' && windMps >= topAirspeedMps) {
    throw new Refusal(
      'bad-input',
      `The aircraft cannot hold its place in a wind of ${speedInBoth(windMps)}, as its top airspeed is ${speedInBoth(topAirspeedMps)}.`,
    );
  }
  const rates = {
    climbMps: Math.min(climbMps, vehicle.motion.climbMps),
    descentMps: Math.min(descentMps, vehicle.motion.descentMps),
  };
  const motion = { ...vehicle.motion, ...rates };
  const wind = { windMps, windFromDeg };
  if (vehicle.autopilot === 'dji' && !vehicle.wing) return new Dji(motion, wind);
  const rotors = vehicle.autopilot === 'px4' ? new Px4(motion, wind, vehicle.px4Release) : new ArduPilot(motion, wind);
  return vehicle.wing
    ? new WingModel(
        {
          ...conditionsOf(vehicle, vehicle.wing, motion, wind),
          homeAboveSeaM: aboveSeaM,
          isAirKnown: terrain !== null,
        },
        rotors,
      )
    : rotors;
}

function conditionsOf(
  { autopilot }: Vehicle,
  wing: Wing,
  hover: Motion,
  { windMps, windFromDeg }: Wind,
): Omit<Conditions, 'homeAboveSeaM' | 'isAirKnown'> {
  const { leastAirspeedMps, cruiseAirspeedMps, mostAirspeedMps } = wing;
  const refusal = (message: string): Refusal => new Refusal('bad-input', message);
  if (autopilot === 'dji') throw refusal(NO_DJI_WINGS);
  if (cruiseAirspeedMps < leastAirspeedMps || cruiseAirspeedMps > mostAirspeedMps)
    throw refusal('The cruise airspeed must lie between the least and the highest airspeed.');
  if (windMps > 0 && windFromDeg === null)
    throw refusal('A wind changes the track of an aircraft on wings, so give the direction that it blows from.');
  if (windMps >= leastAirspeedMps)
    throw refusal(
      `A wind of ${speedInBoth(windMps)} is not under the aircraft's least airspeed of ${speedInBoth(leastAirspeedMps)}, so its track cannot be foreseen.`,
    );
  return { wing, hover, autopilot, wind: along((windFromDeg ?? 0) * RADIANS, -windMps) };
}
