/** What one release of an autopilot calls a parameter. */
export interface ParameterName {
  name: string;
  unit: string;
  /** How many of that unit make a metre, a second or a degree. */
  scale: number;
  /** The first release with this name, when older ones have another. */
  since?: string;
}

export interface Parameter {
  meaning: string;
  /** The oldest first. */
  names: ParameterName[];
  /** What it is documented to take, where an operator's figure can lie outside that. */
  range?: { low: number; high: number };
}

export const parameter = (meaning: string, name: string, unit = ''): Parameter => ({
  meaning,
  names: [{ name, unit, scale: 1 }],
});

/** ArduPilot has renamed many parameters, and takes in metres and degrees what was in hundredths of them. */
export const renamed = (
  meaning: string,
  [older, olderUnit]: string[],
  [newer, unit]: string[],
  since = '4.7',
): Parameter => ({
  meaning,
  names: [
    { name: older, unit: olderUnit, scale: olderUnit === unit ? 1 : 100 },
    { name: newer, unit, scale: 1, since },
  ],
});

export const MEANINGS = {
  timeout: 'How long the link may be down',
  action: 'It then returns. It ships switched off',
  radio: 'The mission goes on beyond the range of the RC transmitter. As shipped, the aircraft turns home there',
  cone: 'It climbs to the return height even near home',
  returnHeight: 'Least height of a return',
  acceleration: 'Acceleration along a leg',
  jerk: 'How quickly that changes',
  corner: 'How early it may turn',
  climb: 'Rate of climb',
  descent: 'Rate of descent',
  tilt: 'How far it may lean',
  fliesOn: 'It flies on without a link',
  leavesMission: 'A lost link ends the mission',
  returnClimb: 'It climbs no further than the return height asks',
  lands: 'A return ends in a landing',
};

export const ARDUPILOT = {
  timeout: parameter(MEANINGS.timeout, 'FS_GCS_TIMEOUT', 's'),
  action: parameter(MEANINGS.action, 'FS_GCS_ENABLE'),
  radio: parameter(MEANINGS.radio, 'FS_OPTIONS'),
  returnType: parameter('The return is level, and does not follow the ground', 'RTL_ALT_TYPE'),
  cone: parameter(MEANINGS.cone, 'RTL_CONE_SLOPE'),
  returnHeight: renamed(MEANINGS.returnHeight, ['RTL_ALT', 'cm'], ['RTL_ALT_M', 'm']),
  returnClimb: renamed(MEANINGS.returnClimb, ['RTL_CLIMB_MIN', 'cm'], ['RTL_CLIMB_MIN_M', 'm']),
  returnSpeed: renamed('It returns at its own speed, given below', ['RTL_SPEED', 'cm/s'], ['RTL_SPEED_MS', 'm/s']),
  returnPause: {
    meaning: 'How long it hovers before it lands',
    names: [{ name: 'RTL_LOIT_TIME', unit: 'ms', scale: 1000 }],
  },
  returnEnd: renamed(MEANINGS.lands, ['RTL_ALT_FINAL', 'cm'], ['RTL_ALT_FINAL_M', 'm']),
  leavesMission: parameter(MEANINGS.leavesMission, 'FS_OPTIONS'),
  finishesLanding: parameter('A failsafe does not break off the landing', 'FS_OPTIONS'),
  retraces: parameter('It then retraces its route. It ships switched off', 'FS_GCS_ENABLE'),
  retracedPoints: parameter('It has room for the whole path', 'SRTL_POINTS'),
  retracingAccuracy: parameter('How closely it keeps that path', 'SRTL_ACCURACY', 'm'),
  rallyLimit: parameter(
    'No landing site is too far. As shipped, those beyond 300 m are ignored, or 5 km on wings',
    'RALLY_LIMIT_KM',
  ),
  rallyHome: parameter('It goes home when that is nearer than any site', 'RALLY_INCL_HOME'),
  speed: renamed('The speed of a return, and whenever it enters AUTO', ['WPNAV_SPEED', 'cm/s'], ['WP_SPD', 'm/s']),
  acceleration: renamed(MEANINGS.acceleration, ['WPNAV_ACCEL', 'cm/s²'], ['WP_ACC', 'm/s²']),
  jerk: renamed(MEANINGS.jerk, ['WPNAV_JERK', 'm/s³'], ['WP_JERK', 'm/s³']),
  corner: renamed(MEANINGS.corner, ['WPNAV_RADIUS', 'cm'], ['WP_RADIUS_M', 'm']),
  climb: renamed(MEANINGS.climb, ['WPNAV_SPEED_UP', 'cm/s'], ['WP_SPD_UP', 'm/s']),
  descent: renamed(MEANINGS.descent, ['WPNAV_SPEED_DN', 'cm/s'], ['WP_SPD_DN', 'm/s']),
  verticalAcceleration: renamed('Acceleration up and down', ['WPNAV_ACCEL_Z', 'cm/s²'], ['WP_ACC_Z', 'm/s²']),
  tilt: renamed(MEANINGS.tilt, ['ANGLE_MAX', 'c°'], ['ATC_ANGLE_MAX', '°']),
  fliesOn: parameter(MEANINGS.fliesOn, 'FS_OPTIONS'),
  staysLanded: parameter('A failsafe during a landing on the way does not end the mission there', 'FS_OPTIONS'),
  dropsPayload: parameter('A lost link does not release the payload', 'FS_OPTIONS'),
  goesOnAfterLanding: parameter('The mission goes on after a landing. As shipped, it ends there', 'MIS_OPTIONS'),
  disarmDelay: parameter('It stays armed while it waits on the ground', 'DISARM_DELAY', 's'),
  disarmsOnLanding: parameter('It does not disarm as it touches down', 'PILOT_THR_BHV'),
  gripper: parameter('The gripper is in use', 'GRIP_ENABLE'),
};

const OVERWRITES = 'When positive, it overwrites parameters above';

export const PX4 = {
  timeout: parameter(MEANINGS.timeout, 'COM_DL_LOSS_T', 's'),
  action: parameter(MEANINGS.action, 'NAV_DLL_ACT'),
  radio: parameter(MEANINGS.radio, 'COM_RCL_EXCEPT'),
  returnType: parameter('The return is straight, and does not follow the mission', 'RTL_TYPE'),
  cone: parameter(MEANINGS.cone, 'RTL_CONE_ANG', '°'),
  returnHeight: parameter(MEANINGS.returnHeight, 'RTL_RETURN_ALT', 'm'),
  returnSpeed: parameter('The speed of a return', 'MPC_XY_CRUISE', 'm/s'),
  landsAtOnce: parameter(MEANINGS.lands, 'RTL_LAND_DELAY', 's'),
  leavesMission: parameter(MEANINGS.leavesMission, 'COM_DLL_EXCEPT'),
  actsAtOnce: parameter('It does not wait before it returns. As shipped, it holds for 5 s', 'COM_FAIL_ACT_T', 's'),
  acceleration: parameter(MEANINGS.acceleration, 'MPC_ACC_HOR', 'm/s²'),
  jerk: parameter(MEANINGS.jerk, 'MPC_JERK_AUTO', 'm/s³'),
  corner: parameter(MEANINGS.corner, 'NAV_ACC_RAD', 'm'),
  turnShare: parameter('How hard it turns', 'MPC_XY_TRAJ_P'),
  topSpeed: parameter('Top speed over the ground', 'MPC_XY_VEL_MAX', 'm/s'),
  climb: parameter(MEANINGS.climb, 'MPC_Z_V_AUTO_UP', 'm/s'),
  descent: parameter(MEANINGS.descent, 'MPC_Z_V_AUTO_DN', 'm/s'),
  takeOff: parameter('Rate of climb at take-off', 'MPC_TKO_SPEED', 'm/s'),
  responsiveness: parameter(OVERWRITES, 'SYS_VEHICLE_RESP'),
  levelSpeeds: parameter(OVERWRITES, 'MPC_XY_VEL_ALL'),
  verticalSpeeds: parameter(OVERWRITES, 'MPC_Z_VEL_ALL'),
  tilt: parameter(MEANINGS.tilt, 'MPC_TILTMAX_AIR', '°'),
  fliesOn: parameter(MEANINGS.fliesOn, 'COM_DLL_EXCEPT'),
  noAction: parameter(MEANINGS.fliesOn, 'NAV_DLL_ACT'),
  payloadWait: {
    meaning: 'How long it waits for the gripper',
    names: [
      { name: 'MIS_PD_TO', unit: 's', scale: 1 },
      { name: 'MIS_COMMAND_TOUT', unit: 's', scale: 1, since: '1.16' },
    ],
  },
};

/** The link-loss timeouts that each autopilot's parameter is documented to take. */
export const TIMEOUTS_S = { ardupilot: { low: 2, high: 120 }, px4: { low: 5, high: 300 } };
