import { Refusal } from '../base/refusal';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { speedInBoth } from '../model/words';
import { ArduPilot } from './ardupilot';
import { Dji } from './dji';
import { exactLines } from './exact-lines';
import { Px4 } from './px4';
import type { VehicleModel } from './vehicle-model';
import type { Wind } from './wind';

export function modelOf(
  { vehicle, windMps, windFromDeg }: Wind & Pick<Scenario, 'vehicle'>,
  { climbMps = Infinity, descentMps = Infinity }: Pick<Mission, 'climbMps' | 'descentMps'> = {},
): VehicleModel {
  if (!vehicle?.motion) {
    if (windMps === 0) return exactLines(climbMps, descentMps);
    throw new Refusal('bad-input', 'What a wind does depends on the aircraft. Choose a vehicle, or set no wind.');
  }
  const { topAirspeedMps } = vehicle.motion;
  if (windMps >= topAirspeedMps) {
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
  if (vehicle.autopilot === 'px4') return new Px4(motion, wind, vehicle.px4Release);
  return vehicle.autopilot === 'dji' ? new Dji(motion, wind) : new ArduPilot(motion, wind);
}
