import { roundTo } from '../../base/numbers';
import { VERTICAL_ACCELERATION } from '../../flight/multicopter';
import { TAKE_OFF_MPS, TURN_SHARE } from '../../flight/px4';
import type { Trajectory } from '../../flight/trajectory';
import type { Scenario } from '../../model/scenario';
import type { Motion, Vehicle } from '../../model/vehicle';

/** What must be set on the aircraft for it to fly as it was modelled. Parameters are given in their own units. */

const centi = (metres: number): number => Math.round(100 * metres);
const plain = (value: number): number => roundTo(value, 2);

function failsafeLines({ autopilot, timeoutS }: Vehicle): string[] {
  if (autopilot === 'dji')
    return ['The aircraft flies on when the link is lost. A DJI file says so itself, and in Litchi you set it.'];
  const [timeout, action] =
    autopilot === 'px4' ? ['COM_DL_LOSS_T', 'NAV_DLL_ACT'] : ['FS_GCS_TIMEOUT', 'FS_GCS_ENABLE'];
  if (timeoutS === null) return [`${action} is 0, so losing the link does nothing.`];
  return [
    `${timeout} is at least ${timeoutS} s.`,
    `${action} is the action you want after that. It ships switched off.`,
  ];
}

function motionLines({ autopilot, returnHeightM }: Vehicle, motion: Motion, speedMps: number): string[] {
  const { accelerationMps2, jerkMps3, cornerM, climbMps, descentMps, topSpeedMps } = motion;
  if (autopilot === 'ardupilot') {
    return [
      `WPNAV_ACCEL is ${centi(accelerationMps2)}, WPNAV_JERK ${plain(jerkMps3)} and WPNAV_RADIUS ${centi(cornerM)}.`,
      `WPNAV_SPEED_UP is ${centi(climbMps)}, WPNAV_SPEED_DN ${centi(descentMps)}, WPNAV_ACCEL_Z ${centi(VERTICAL_ACCELERATION)} and RTL_ALT ${centi(returnHeightM)}.`,
      'Newer releases rename these, as in WP_RADIUS_M, and give them in metres instead of centimetres.',
    ];
  }
  if (autopilot === 'dji') {
    return [
      `It gains speed at ${plain(accelerationMps2)} m/s², climbs at ${plain(climbMps)} m/s and descends at ${plain(descentMps)} m/s, or faster.`,
    ];
  }
  const capped = speedMps > topSpeedMps ? `, so it flies at that and not at ${plain(speedMps)} m/s` : '';
  return [
    `MPC_ACC_HOR is ${plain(accelerationMps2)}, MPC_JERK_AUTO ${plain(jerkMps3)} and MPC_XY_TRAJ_P ${TURN_SHARE}.`,
    `MPC_Z_V_AUTO_UP is ${plain(climbMps)}, MPC_Z_V_AUTO_DN ${plain(descentMps)}, MPC_TKO_SPEED ${TAKE_OFF_MPS} and RTL_RETURN_ALT ${plain(returnHeightM)}.`,
    `MPC_XY_VEL_MAX is ${plain(topSpeedMps)} m/s${capped}.`,
  ];
}

export function aircraftSettingsOf({ vehicle, windMps }: Scenario, { topSpeedMps }: Trajectory): string[] {
  if (!vehicle) return ["The autopilot's link-loss timeout is longer than the longest outage."];
  if (!vehicle.motion) return failsafeLines(vehicle);
  const { motion } = vehicle;
  const airspeedMps = Math.min(motion.topAirspeedMps, Math.min(topSpeedMps, motion.topSpeedMps) + windMps);
  const tilt = { ardupilot: ' ANGLE_MAX may hold it to less.', px4: ' MPC_TILTMAX_AIR may hold it to less.', dji: '' }[
    vehicle.autopilot
  ];
  return [
    ...failsafeLines(vehicle),
    ...motionLines(vehicle, motion, topSpeedMps),
    `The airframe can make ${plain(airspeedMps)} m/s through the air.${tilt}`,
  ];
}
