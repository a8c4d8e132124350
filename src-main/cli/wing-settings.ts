import { Refusal } from '../base/refusal';
import { aircraftInWords, canFlyAt } from '../model/profile-change';
import type { Scenario } from '../model/scenario';
import type { Vehicle } from '../model/vehicle';
import type { Wing } from '../model/wing';
import { speed } from '../model/words';
import { given } from './flight-settings';
import type { Options } from './options';
import { flagOf, WING_OPTIONS } from './wing-options';

type Reasons = Partial<Record<keyof Options, string>>;

const NO_WINGS = 'is for wings. Give --airframe vtol or --airframe fixed-wing.';
const NO_RUNWAY = 'is for a fixed wing, which --airframe fixed-wing chooses.';
const KEEPS_SPEED = 'is for a multicopter. A wing keeps its airspeed, and turns by --bank and --steering-period.';
const NO_HOVER = 'is for a VTOL. A fixed wing does not hover.';

/** For each option that the vehicle has no use for, the rest of a sentence that says why. */
function refusalsFor(vehicle: Vehicle | null): Reasons {
  const runways = { runway: NO_RUNWAY, landingRunway: NO_RUNWAY };
  if (!vehicle?.wing)
    return { ...Object.fromEntries(Object.keys(WING_OPTIONS).map((option) => [option, NO_WINGS])), ...runways };
  const topSpeed = 'is for a multicopter. For wings, give --highest-airspeed.';
  const fixed = {
    braking: NO_HOVER,
    hoverDrain: NO_HOVER,
    climbRate: 'is for a climb on rotors. For a fixed wing, give --wing-climb-rate.',
    descentRate: 'is for a descent on rotors. For a fixed wing, give --sink-rate.',
  };
  return {
    acceleration: KEEPS_SPEED,
    jerk: KEEPS_SPEED,
    cornerRadius: KEEPS_SPEED,
    topSpeed,
    topAirspeed: topSpeed,
    ...(vehicle.wing.airframe === 'vtol' ? runways : fixed),
    ...(vehicle.autopilot === 'px4' && {
      waypointRadius: `is for ArduPilot. On ${aircraftInWords(vehicle)}, --steering-period sets how early it turns.`,
    }),
  };
}

export function refuseOtherAirframes(options: Options, vehicle: Vehicle | null): void {
  for (const [option, reason] of Object.entries(refusalsFor(vehicle)))
    if (options[option as keyof Options] !== undefined) throw new Refusal('bad-input', `${flagOf(option)} ${reason}`);
}

function refuseUnflyable(wing: Wing, speedMps: number, name: string, flag: string): void {
  if (canFlyAt(wing, speedMps)) return;
  const [asked, least, most] = [speedMps, wing.leastAirspeedMps, wing.mostAirspeedMps].map((each) =>
    speed(each, 'm/s'),
  );
  throw new Refusal(
    'bad-input',
    `${name} of ${asked} is not between the least airspeed of ${least} and the highest of ${most}. Change ${flag}, --least-airspeed or --highest-airspeed.`,
  );
}

export function wingFrom(options: Options, base: Wing): Wing {
  const wing = { ...base };
  for (const [option, { field }] of Object.entries(WING_OPTIONS))
    Object.assign(wing, { [field]: given(field, options[option as keyof typeof WING_OPTIONS], base[field]) });
  refuseUnflyable(wing, wing.cruiseAirspeedMps, 'The cruise airspeed', '--cruise-airspeed');
  if (options.speed !== undefined) refuseUnflyable(wing, given('speedMps', options.speed, 0), 'An airspeed', '--speed');
  return wing;
}

export function runwaysFrom(options: Options, base: Scenario): Pick<Scenario, 'runwayDeg' | 'landingRunwayDeg'> {
  return {
    runwayDeg: given('runwayDeg', options.runway, base.runwayDeg),
    landingRunwayDeg: given('runwayDeg', options.landingRunway, base.landingRunwayDeg),
  };
}
