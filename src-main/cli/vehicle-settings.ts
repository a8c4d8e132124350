import { Refusal } from '../base/refusal';
import { endingOf } from '../formats/files';
import { type FieldName, readField } from '../model/fields';
import { AIRFRAME_NOUNS, airframeFor, fitsAirframe, withAutopilot } from '../model/profile-change';
import type { CheckedMission } from '../model/scenario';
import { type Autopilot, bareVehicle, type Motion, profileOf, type Vehicle } from '../model/vehicle';
import { type Airframe, airframeOf } from '../model/wing';
import type { Options } from './options';
import { refuseOtherAirframes, wingFrom } from './wing-settings';

/** The options that set a number of the vehicle, or of its motion. */
const LIMIT_OPTIONS = {
  endurance: 'enduranceMin',
  reserve: 'reservePercent',
  timeout: 'timeoutS',
  maxWaypoints: 'mostWaypoints',
  shortestLeg: 'shortestLegM',
  longestLeg: 'longestLegM',
  returnHeight: 'returnHeightM',
} as const satisfies Partial<Record<keyof Options, keyof Vehicle>>;

const MOTION_OPTIONS = {
  acceleration: 'accelerationMps2',
  jerk: 'jerkMps3',
  cornerRadius: 'cornerM',
  climbRate: 'climbMps',
  descentRate: 'descentMps',
  topSpeed: 'topSpeedMps',
  topAirspeed: 'topAirspeedMps',
} as const satisfies Partial<Record<keyof Options, keyof Motion>>;

const AUTOPILOT_BY_ENDING: Record<string, Autopilot | undefined> = {
  '.waypoints': 'ardupilot',
  '.kmz': 'dji',
  '.csv': 'dji',
};

function numbersIn(options: Options, fields: Partial<Record<keyof Options, FieldName>>): Record<string, number> {
  const typed = Object.entries(fields).map(([option, field]) => ({ field, text: options[option as keyof Options] }));
  return Object.fromEntries(
    typed.flatMap(({ field, text }) => (typeof text === 'string' ? [[field, readField(field, text)]] : [])),
  );
}

function airframeFrom({ airframe }: Options, base: Vehicle | null, mission?: CheckedMission): Airframe {
  if (airframe && mission && !fitsAirframe(mission, airframe)) {
    const own = AIRFRAME_NOUNS[mission.airframe ?? 'multicopter'];
    throw new Refusal('bad-input', `${mission.name} is a mission for a ${own}, so --airframe cannot be ${airframe}.`);
  }
  return airframe ?? (mission ? airframeFor(mission, base) : airframeOf(base));
}

/** The vehicle before its figures are changed. Wings have no exact lines, so they move by a profile even without --vehicle. */
function profiled(options: Options, base: Vehicle | null, airframe: Airframe, byFiles?: Autopilot): Vehicle | null {
  if (options.vehicle) return withAutopilot(base, options.vehicle, airframe);
  if (airframe === airframeOf(base)) return base;
  if (base?.motion) return withAutopilot(base, base.autopilot, airframe);
  if (!byFiles)
    throw new Refusal(
      'bad-input',
      'How wings fly depends on their autopilot. Give --vehicle ardupilot or --vehicle px4.',
    );
  const { motion, wing, returnHeightM } = profileOf(byFiles, airframe).vehicle;
  return { ...(base ?? bareVehicle(byFiles)), autopilot: byFiles, motion, wing, returnHeightM };
}

/** Without --vehicle, only the limits that are named apply, for the autopilot that the files are for. */
export function vehicleFrom(options: Options, base: Vehicle | null, mission?: CheckedMission): Vehicle | null {
  const limits = {
    ...numbersIn(options, LIMIT_OPTIONS),
    ...(options.djiModel && { djiModel: options.djiModel }),
    ...(options.px4Release && { px4Release: options.px4Release }),
  };
  const motion = numbersIn(options, MOTION_OPTIONS);
  const files = [mission?.name ?? '', ...(options.out ?? [])];
  const byFiles =
    mission?.autopilot ?? mission?.readFor ?? files.map((file) => AUTOPILOT_BY_ENDING[endingOf(file)]).find(Boolean);
  const known = profiled(options, base, airframeFrom(options, base, mission), byFiles);
  refuseOtherAirframes(options, known);
  if (!known?.motion && Object.keys(motion).length > 0) {
    throw new Refusal('bad-input', 'How an aircraft moves depends on its autopilot. Name one with --vehicle.');
  }
  if (!known && Object.keys(limits).length === 0) return null;
  const vehicle = known ?? bareVehicle(byFiles ?? 'px4');
  return {
    ...vehicle,
    ...limits,
    motion: vehicle.motion && { ...vehicle.motion, ...motion },
    ...(vehicle.wing && { wing: wingFrom(options, vehicle.wing) }),
  };
}
