import { roundTo } from '../base/numbers';
import { VERTICAL_ACCELERATION } from '../flight/multicopter';
import { TAKE_OFF_MPS, TURN_SHARE } from '../flight/px4';
import { type AircraftSetup, is, type Setting, spellingsOf, when, withBitsJoined } from '../model/aircraft-setup';
import { ARDUPILOT, type Parameter, PX4 } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import type { Motion, Vehicle } from '../model/vehicle';
import { joined, seconds, shortLength, speed, type Units } from '../model/words';
import type { Findings } from '../verdict/judge';
import {
  actionNotes,
  arducopterFailsafe,
  type Failsafe,
  failsafeOf,
  FLIES_ON,
  px4CopterFailsafe,
  radioNote,
  rallyNotes,
} from './failsafe-setup';
import { DOINGS } from './lost-link-words';
import { stopSetupOf } from './stop-setup';
import { wingSetupOf } from './wing-setup';

function ardupilotSettings(motion: Motion): Setting[] {
  return [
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

function djiNotes({ action, returnHeightM }: Failsafe, { lengths }: Units): string[] {
  const height = `its return height is ${shortLength(returnHeightM, lengths)}. A DJI file says both itself.`;
  if (action === 'continue') {
    return [
      `The aircraft flies on when the link is lost, and ${height}`,
      'In Litchi you set both. But Litchi steers newer aircraft, such as the Mini series and the Air 2S, from the controller, and those cannot fly on without a link. On them, fly only a route with no outage.',
    ];
  }
  return [
    `The aircraft goes home as soon as the link is lost, and ${height}`,
    "In Litchi you set both: have the mission end when the signal is lost, and set the aircraft's own action to a return home.",
  ];
}

function notesForAnyAircraft(failsafe: Failsafe, { lengths }: Units): string[] {
  const { action, timeoutS, returnHeightM } = failsafe;
  const onLostLink =
    action === 'continue'
      ? [`Set the autopilot to fly on without a link. ${FLIES_ON}`]
      : [
          `The autopilot's link-loss timeout must be at least ${seconds(timeoutS, 'up')} for these figures.`,
          `Set it so that the aircraft then ${DOINGS[action]}, with a return height of ${shortLength(returnHeightM, lengths)}.`,
        ];
  return [
    ...onLostLink,
    'Its failsafe for a lost RC link must let a mission go on.',
    ...rallyNotes(failsafe),
    ...when(action === 'site', 'ArduPilot ignores far rally points unless RALLY_LIMIT_KM is 0.'),
  ];
}

export function aircraftSetupOf(scenario: Scenario, findings: Findings, units: Units): AircraftSetup {
  const { vehicle, windMps } = scenario;
  const failsafe = failsafeOf(scenario, findings);
  const atStops = stopSetupOf(scenario, findings.trajectory, failsafe.action === 'continue');
  if (!vehicle) return { failsafe: [], motion: [], notes: [...notesForAnyAircraft(failsafe, units), ...atStops.notes] };
  const { autopilot, motion, wing } = vehicle;
  if (wing && motion && autopilot !== 'dji')
    return wingSetupOf(scenario, { ...failsafe, autopilot, wing, hover: motion, atStops });
  const onMotion = motion ? motionNotes(vehicle, motion, findings.trajectory.topSpeedMps, windMps, units) : [];
  if (autopilot === 'dji')
    return { failsafe: [], motion: [], notes: [...djiNotes(failsafe, units), ...atStops.notes, ...onMotion] };
  const isPx4 = autopilot === 'px4';
  const onLostLink = isPx4 ? px4CopterFailsafe(failsafe) : arducopterFailsafe(failsafe);
  return {
    failsafe: withBitsJoined([...onLostLink, ...atStops.settings]),
    motion: [
      ...when(!isPx4, is(ARDUPILOT.speed, failsafe.returnSpeedMps)),
      ...(motion ? (isPx4 ? px4Settings : ardupilotSettings)(motion) : []),
    ],
    notes: [
      ...atStops.notes,
      ...actionNotes(autopilot, false, failsafe),
      radioNote(autopilot),
      ...rallyNotes(failsafe),
      ...onMotion,
    ],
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
