import { roundTo } from '../base/numbers';
import { VERTICAL_ACCELERATION } from '../flight/multicopter';
import { TAKE_OFF_MPS, TURN_SHARE } from '../flight/px4';
import { type AircraftSetup, is, type Setting, spellingsOf, withBitsJoined } from '../model/aircraft-setup';
import { hasUnsetSpeeds } from '../model/mission';
import { ARDUPILOT, type Parameter, PX4, TIMEOUTS_S } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import { type Motion, timeoutNeededFor, type Vehicle } from '../model/vehicle';
import { joined, seconds, shortLength, speed, type Units } from '../model/words';
import type { Findings } from '../verdict/judge';
import { stopSetupOf } from './stop-setup';
import { wingSetupOf } from './wing-setup';

/** The values of FS_GCS_ENABLE and NAV_DLL_ACT that mean a plain return. */
const RETURN = { ardupilot: 1, px4: 2 };
const RADIO_FAILSAFES = { ardupilot: 'FS_THR_ENABLE', px4: 'NAV_RCL_ACT' };

function timeoutFor({ vehicle, reconnectS }: Scenario, { link }: Findings): number {
  return vehicle?.timeoutS ?? timeoutNeededFor(link.silenceS, reconnectS);
}

function failsafeSettings(autopilot: 'ardupilot' | 'px4', timeoutS: number, returnHeightM: number): Setting[] {
  const { timeout, action, radio, returnType, cone, returnHeight } = autopilot === 'px4' ? PX4 : ARDUPILOT;
  return [
    { parameter: timeout, rule: 'at least', value: Math.max(timeoutS, TIMEOUTS_S[autopilot].low) },
    is(action, RETURN[autopilot]),
    { parameter: radio, rule: 'has bit', value: 0 },
    is(returnType, 0),
    is(cone, 0),
    is(returnHeight, returnHeightM),
  ];
}

function failsafeNotes(autopilot: 'ardupilot' | 'px4', timeoutS: number): string[] {
  const mostS = TIMEOUTS_S[autopilot].high;
  return [
    `The failsafe for a lost RC link (${RADIO_FAILSAFES[autopilot]}) ships switched on, and would turn the aircraft home beyond the transmitter's range, or in an outage of a joystick. Bit 0, whose value is 1, exempts a mission.`,
    'A failsafe flies straight home only if the aircraft holds no rally points.',
    ...(timeoutS > mostS ? [`The autopilot is documented to take a timeout of at most ${seconds(mostS)}.`] : []),
  ];
}

/** `speedMps` is null when the mission changes its speed. */
function ardupilotSettings(motion: Motion, speedMps: number | null): Setting[] {
  return [
    ...(speedMps === null ? [] : [is(ARDUPILOT.speed, speedMps)]),
    is(ARDUPILOT.acceleration, motion.accelerationMps2),
    is(ARDUPILOT.jerk, motion.jerkMps3),
    is(ARDUPILOT.corner, motion.cornerM),
    is(ARDUPILOT.climb, motion.climbMps),
    is(ARDUPILOT.descent, motion.descentMps),
    is(ARDUPILOT.verticalAcceleration, VERTICAL_ACCELERATION),
  ];
}

function px4Settings(motion: Motion): Setting[] {
  const overwriting = [PX4.responsiveness, PX4.levelSpeeds, PX4.verticalSpeeds];
  return [
    is(PX4.acceleration, motion.accelerationMps2),
    is(PX4.jerk, motion.jerkMps3),
    is(PX4.corner, motion.cornerM),
    is(PX4.turnShare, TURN_SHARE),
    is(PX4.topSpeed, motion.topSpeedMps),
    is(PX4.climb, motion.climbMps),
    is(PX4.descent, motion.descentMps),
    is(PX4.takeOff, TAKE_OFF_MPS),
    ...overwriting.map((parameter): Setting => ({ parameter, rule: 'below', value: 0 })),
  ];
}

/** Legs with no speed are flown at the autopilot's own. So is any leg once the aircraft has left AUTO and come back. */
function ownSpeedOf({ speedMps }: Scenario, { trajectory }: Findings): number | null {
  if (hasUnsetSpeeds(trajectory.mission)) return speedMps;
  const speeds = new Set(trajectory.mission.points.flatMap((point) => point.speedMps ?? []));
  return speeds.size === 1 ? [...speeds][0] : null;
}

function motionNotes(
  { autopilot }: Vehicle,
  motion: Motion,
  speedMps: number,
  windMps: number,
  { speeds }: Units,
): string[] {
  const { accelerationMps2, climbMps, descentMps, topSpeedMps, topAirspeedMps } = motion;
  const airspeedMps = Math.min(topAirspeedMps, Math.min(speedMps, topSpeedMps) + windMps);
  const airspeed = `The aircraft must be able to fly at ${speed(airspeedMps, speeds, 'up')} through the air.`;
  if (autopilot === 'dji') {
    return [
      `It gains speed at ${roundTo(accelerationMps2, 2)} m/s², climbs at ${speed(climbMps, speeds, 'up')} and descends at ${speed(descentMps, speeds, 'up')}, or faster.`,
      airspeed,
    ];
  }
  const isCapped = autopilot === 'px4' && speedMps > topSpeedMps;
  return [
    ...(isCapped ? [`It flies at MPC_XY_VEL_MAX, and not at ${speed(speedMps, speeds)}.`] : []),
    `${airspeed} Check that ${namesOf((autopilot === 'px4' ? PX4 : ARDUPILOT).tilt)} allows it.`,
  ];
}

function djiNotes(returnHeightM: number, { lengths }: Units): string[] {
  return [
    `The aircraft flies on when the link is lost, and its return height is ${shortLength(returnHeightM, lengths)}. A DJI file says both itself.`,
    'In Litchi you set both. But Litchi steers newer aircraft, such as the Mini series and the Air 2S, from the controller, and those cannot fly on without a link. On them, fly only a route with no outage.',
  ];
}

export function aircraftSetupOf(scenario: Scenario, findings: Findings, units: Units): AircraftSetup {
  const { vehicle, windMps } = scenario;
  const { topSpeedMps, mission } = findings.trajectory;
  const timeoutS = timeoutFor(scenario, findings);
  const atStops = stopSetupOf(scenario, findings.trajectory);
  if (!vehicle) {
    const notes = [
      `The autopilot's link-loss timeout must be at least ${seconds(timeoutS, 'up')} for these figures.`,
      'Its failsafe for a lost RC link must let a mission go on.',
      ...atStops.notes,
    ];
    return { failsafe: [], motion: [], notes };
  }
  const { autopilot, motion, wing } = vehicle;
  const returnHeightM = mission.returnHeightM ?? vehicle.returnHeightM;
  if (wing && motion && autopilot !== 'dji') {
    const { trajectory } = findings;
    return wingSetupOf(scenario, { autopilot, wing, hover: motion, returnHeightM, timeoutS, trajectory, atStops });
  }
  const onMotion = motion ? motionNotes(vehicle, motion, topSpeedMps, windMps, units) : [];
  if (autopilot === 'dji')
    return { failsafe: [], motion: [], notes: [...djiNotes(returnHeightM, units), ...atStops.notes, ...onMotion] };
  const settingsFor = (known: Motion): Setting[] =>
    autopilot === 'px4' ? px4Settings(known) : ardupilotSettings(known, ownSpeedOf(scenario, findings));
  const isOff = atStops.settings.some(({ parameter }) => parameter === PX4.noAction);
  const usual = failsafeSettings(autopilot, timeoutS, returnHeightM).filter(
    ({ parameter }) => !isOff || parameter !== PX4.action,
  );
  return {
    failsafe: withBitsJoined([...usual, ...atStops.settings]),
    motion: motion ? settingsFor(motion) : [],
    notes: [...atStops.notes, ...failsafeNotes(autopilot, timeoutS), ...onMotion],
  };
}

function namesOf({ names }: Parameter): string {
  return names.map(({ name, since }) => (since ? `(${name} from ${since})` : name)).join(' ');
}

function sentencesOf(settings: readonly Setting[]): string[] {
  const spellings = settings.flatMap(spellingsOf);
  const releases = [...new Set(spellings.map(({ since }) => since ?? ''))].sort();
  return releases.map((release) => {
    const clauses = spellings
      .filter(({ since = '' }) => since === release)
      .map(({ name, value }) => `${name} is ${value}`);
    return `${release ? `From release ${release}, instead, ` : ''}${joined(clauses)}.`;
  });
}

/** The same, in sentences. Only the command line prints them, and it is metric. */
export function aircraftSettingsOf(scenario: Scenario, findings: Findings): string[] {
  const { failsafe, motion, notes } = aircraftSetupOf(scenario, findings, { lengths: 'metres', speeds: 'm/s' });
  return [...[failsafe, motion].flatMap(sentencesOf), ...notes];
}
