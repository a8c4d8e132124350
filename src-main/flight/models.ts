import { Refusal } from '../base/refusal';
import type { Scenario } from '../model/scenario';
import { ArduPilot } from './ardupilot';
import { Dji } from './dji';
import { EXACT_LINES } from './exact-lines';
import { Px4 } from './px4';
import type { VehicleModel } from './vehicle-model';
import type { Wind } from './wind';

const MODELS = { ardupilot: ArduPilot, px4: Px4, dji: Dji };

export function modelOf({ vehicle, windMps, windFromDeg }: Wind & Pick<Scenario, 'vehicle'>): VehicleModel {
  if (!vehicle?.motion) {
    if (windMps === 0) return EXACT_LINES;
    throw new Refusal('bad-input', 'What a wind does depends on the aircraft. Choose a vehicle, or set no wind.');
  }
  const { topAirspeedMps } = vehicle.motion;
  if (windMps >= topAirspeedMps) {
    throw new Refusal(
      'bad-input',
      `The aircraft cannot hold its place in a wind of ${windMps.toFixed(1)} m/s, as its top airspeed is ${topAirspeedMps.toFixed(1)} m/s.`,
    );
  }
  return new MODELS[vehicle.autopilot](vehicle.motion, { windMps, windFromDeg });
}
