import { rounded, roundTo } from '../../base/numbers';
import { VERTICAL_ACCELERATION } from '../../flight/multicopter';
import { TAKE_OFF_MPS, TURN_SHARE } from '../../flight/px4';
import type { Trajectory } from '../../flight/trajectory';
import type { Scenario } from '../../model/scenario';
import type { Autopilot, Motion, Vehicle } from '../../model/vehicle';
import { joined } from './joined';

/** A parameter of the autopilot. Its value is in the parameter's own unit, whichever lengths the operator prefers. */
interface Parameter {
  name: string;
  value: string;
  meaning: string;
}

/** What must be set on the aircraft for it to fly as it was judged. */
export interface AircraftSetup {
  failsafe: Parameter[];
  motion: Parameter[];
  /** What no parameter says. */
  notes: string[];
}

const centi = (metres: number): number => Math.round(100 * metres);
const plain = (value: number): number => roundTo(value, 2);
const parameter = (name: string, value: string, meaning: string): Parameter => ({ name, value, meaning });

const FAILSAFE_NAMES = {
  ardupilot: { timeout: 'FS_GCS_TIMEOUT', action: 'FS_GCS_ENABLE' },
  px4: { timeout: 'COM_DL_LOSS_T', action: 'NAV_DLL_ACT' },
};
const TILT_NAMES: Partial<Record<Autopilot, string>> = { ardupilot: 'ANGLE_MAX', px4: 'MPC_TILTMAX_AIR' };
const DJI_FLIES_ON =
  'The aircraft flies on when the link is lost. A DJI file says so itself, and in Litchi you set it.';
const RENAMED =
  'Newer releases of ArduPilot have other names, such as WP_RADIUS_M, and take metres instead of centimetres.';

function failsafeParameters({ autopilot, timeoutS }: Vehicle): Parameter[] {
  if (autopilot === 'dji') return [];
  const { timeout, action } = FAILSAFE_NAMES[autopilot];
  if (timeoutS === null) return [parameter(action, '0 (off)', 'What it does when the link is lost')];
  return [
    parameter(timeout, `at least ${timeoutS} s`, 'How long the link may be down'),
    parameter(action, 'the action you want (it ships switched off)', 'What it does after that'),
  ];
}

function ardupilotParameters({ returnHeightM }: Vehicle, motion: Motion): Parameter[] {
  return [
    parameter('WPNAV_ACCEL', `${centi(motion.accelerationMps2)} cm/s²`, 'Acceleration along a leg'),
    parameter('WPNAV_JERK', `${plain(motion.jerkMps3)} m/s³`, 'How quickly that changes'),
    parameter('WPNAV_RADIUS', `${centi(motion.cornerM)} cm`, 'How early it may turn'),
    parameter('WPNAV_SPEED_UP', `${centi(motion.climbMps)} cm/s`, 'Rate of climb'),
    parameter('WPNAV_SPEED_DN', `${centi(motion.descentMps)} cm/s`, 'Rate of descent'),
    parameter('WPNAV_ACCEL_Z', `${centi(VERTICAL_ACCELERATION)} cm/s²`, 'Acceleration up and down'),
    parameter('RTL_ALT', `${centi(returnHeightM)} cm`, 'Least height of a return home'),
  ];
}

function px4Parameters({ returnHeightM }: Vehicle, motion: Motion): Parameter[] {
  return [
    parameter('MPC_ACC_HOR', `${plain(motion.accelerationMps2)} m/s²`, 'Acceleration along a leg'),
    parameter('MPC_JERK_AUTO', `${plain(motion.jerkMps3)} m/s³`, 'How quickly that changes'),
    parameter('MPC_XY_TRAJ_P', `${TURN_SHARE}`, 'How hard it turns'),
    parameter('MPC_XY_VEL_MAX', `${plain(motion.topSpeedMps)} m/s`, 'Top speed over the ground'),
    parameter('MPC_Z_V_AUTO_UP', `${plain(motion.climbMps)} m/s`, 'Rate of climb'),
    parameter('MPC_Z_V_AUTO_DN', `${plain(motion.descentMps)} m/s`, 'Rate of descent'),
    parameter('MPC_TKO_SPEED', `${TAKE_OFF_MPS} m/s`, 'Rate of climb at take-off'),
    parameter('RTL_RETURN_ALT', `${plain(returnHeightM)} m`, 'Least height of a return home'),
  ];
}

const MOTION_PARAMETERS = { ardupilot: ardupilotParameters, px4: px4Parameters, dji: (): Parameter[] => [] };

function motionNotes(autopilot: Autopilot, motion: Motion, speedMps: number): string[] {
  const { accelerationMps2, climbMps, descentMps, topSpeedMps } = motion;
  if (autopilot === 'ardupilot') return [RENAMED];
  if (autopilot === 'dji') {
    return [
      `It gains speed at ${plain(accelerationMps2)} m/s², climbs at ${plain(climbMps)} m/s and descends at ${plain(descentMps)} m/s, or faster.`,
    ];
  }
  return speedMps > topSpeedMps ? [`It flies at MPC_XY_VEL_MAX, and not at ${plain(speedMps)} m/s.`] : [];
}

function airspeedNote(autopilot: Autopilot, motion: Motion, speedMps: number, windMps: number): string {
  const airspeedMps = Math.min(motion.topAirspeedMps, Math.min(speedMps, motion.topSpeedMps) + windMps);
  const tilt = TILT_NAMES[autopilot];
  return `The aircraft must be able to fly at ${rounded(airspeedMps, 1, 'up')} m/s through the air.${tilt ? ` Check that ${tilt} allows it.` : ''}`;
}

export function aircraftSetupOf({ vehicle, windMps }: Scenario, { topSpeedMps }: Trajectory): AircraftSetup {
  if (!vehicle)
    return {
      failsafe: [],
      motion: [],
      notes: ["The autopilot's link-loss timeout must be longer than the longest outage."],
    };
  const { autopilot, motion } = vehicle;
  return {
    failsafe: failsafeParameters(vehicle),
    motion: motion ? MOTION_PARAMETERS[autopilot](vehicle, motion) : [],
    notes: [
      ...(autopilot === 'dji' ? [DJI_FLIES_ON] : []),
      ...(motion ? motionNotes(autopilot, motion, topSpeedMps) : []),
      ...(motion ? [airspeedNote(autopilot, motion, topSpeedMps, windMps)] : []),
    ],
  };
}

function sentenceOf(parameters: readonly Parameter[]): string {
  return `${joined(parameters.map(({ name, value }) => `${name} is ${value}`))}.`;
}

/** The same, in sentences. */
export function aircraftSettingsOf(scenario: Scenario, trajectory: Trajectory): string[] {
  const { failsafe, motion, notes } = aircraftSetupOf(scenario, trajectory);
  return [...[failsafe, motion].filter((group) => group.length > 0).map(sentenceOf), ...notes];
}
