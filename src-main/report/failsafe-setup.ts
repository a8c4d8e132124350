// What an aircraft must be set to for it to do, on a lost link, what was judged.
import { returnSpeedOf } from '../flight/failsafe/failsafe-model';
import type { Trajectory } from '../flight/trajectory';
import { atLeast, hasBit, is, lacksBit, type Setting, when } from '../model/aircraft-setup';
import type { LostLinkAction } from '../model/lost-link';
import { ARDUPILOT, PX4, TIMEOUTS_S } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import { timeoutNeededFor } from '../model/vehicle';
import { counted, seconds } from '../model/words';
import { finishesLanding } from '../verdict/failsafe/turnings';
import type { Findings } from '../verdict/judge';
import { rallyPointsOf } from '../verdict/rally-points';

export interface Failsafe {
  /** With no site on board, one that should go to a site goes home. */
  action: LostLinkAction;
  timeoutS: number;
  returnHeightM: number;
  returnSpeedMps: number;
  /** Whether a return is ever flown, by the failsafe or by the mission. */
  returns: boolean;
  rallyCount: number;
  retracedPoints: number;
  /** Before release 1.16, PX4 cannot exempt a mission from its failsafe. */
  canExempt: boolean;
  trajectory: Trajectory;
}

/** The values of FS_GCS_ENABLE and NAV_DLL_ACT. */
const ACTIONS = { ardupilot: 1, retrace: 3, px4: 2 };
const RADIO_FAILSAFES = { ardupilot: 'FS_THR_ENABLE', px4: 'NAV_RCL_ACT' };
/** The defaults that the model of the failsafe takes as given. */
const LONGEST_PAUSE_S = 5;
const RETRACING_M = 2;

export const FLIES_ON =
  'Wherever the link is lost, and for however long, the aircraft flies its mission to the end and does not turn home.';

export function failsafeOf(scenario: Scenario, { lostLink, trajectory, link }: Findings): Failsafe {
  const { vehicle, reconnectS } = scenario;
  const { action, sites, returnHeightM } = lostLink.refuges;
  const timeoutS = vehicle?.timeoutS ?? timeoutNeededFor(link.silenceS, reconnectS);
  const leastS = !vehicle || vehicle.autopilot === 'dji' ? 0 : TIMEOUTS_S[vehicle.autopilot].low;
  return {
    action: action === 'site' && sites.length === 0 ? 'home' : action,
    // ArduPlane takes any whole number of seconds.
    timeoutS: vehicle?.wing && vehicle.autopilot === 'ardupilot' ? timeoutS : Math.max(timeoutS, leastS),
    returnHeightM,
    returnSpeedMps: returnSpeedOf(scenario, trajectory.mission),
    returns: action !== 'continue' || trajectory.ownReturn !== null,
    rallyCount: rallyPointsOf(lostLink.refuges).length,
    retracedPoints: action === 'retrace' ? (lostLink.failsafes.retracing?.points ?? 0) : 0,
    canExempt: vehicle?.px4Release === '1.16',
    trajectory,
  };
}

export function ardupilotRally({ action }: Failsafe): Setting[] {
  return when(action === 'site', is(ARDUPILOT.rallyLimit, 0), is(ARDUPILOT.rallyHome, 1));
}

function arducopterAction(failsafe: Failsafe): Setting[] {
  const { action, timeoutS, retracedPoints, trajectory } = failsafe;
  if (action === 'continue') return [hasBit(ARDUPILOT.radio, 0), hasBit(ARDUPILOT.fliesOn, 1)];
  return [
    atLeast(ARDUPILOT.timeout, timeoutS),
    action === 'retrace' ? is(ARDUPILOT.retraces, ACTIONS.retrace) : is(ARDUPILOT.action, ACTIONS.ardupilot),
    hasBit(ARDUPILOT.radio, 0),
    lacksBit(ARDUPILOT.leavesMission, 1),
    ...when(finishesLanding(trajectory), hasBit(ARDUPILOT.finishesLanding, 3)),
    ...when(
      action === 'retrace',
      atLeast(ARDUPILOT.retracedPoints, retracedPoints),
      is(ARDUPILOT.retracingAccuracy, RETRACING_M),
    ),
    ...ardupilotRally(failsafe),
  ];
}

export function arducopterFailsafe(failsafe: Failsafe): Setting[] {
  return [
    ...arducopterAction(failsafe),
    ...when<Setting>(
      failsafe.returns,
      is(ARDUPILOT.returnType, 0),
      is(ARDUPILOT.cone, 0),
      is(ARDUPILOT.returnHeight, failsafe.returnHeightM),
      is(ARDUPILOT.returnClimb, 0),
      is(ARDUPILOT.returnSpeed, 0),
      { parameter: ARDUPILOT.returnPause, rule: 'at most', value: LONGEST_PAUSE_S },
      is(ARDUPILOT.returnEnd, 0),
    ),
  ];
}

/** The same for every airframe. */
export function px4Action({ action, timeoutS, canExempt }: Failsafe): Setting[] {
  const radio = hasBit(PX4.radio, 0);
  if (action === 'continue') return [canExempt ? hasBit(PX4.fliesOn, 0) : is(PX4.noAction, 0), radio];
  return [
    atLeast(PX4.timeout, timeoutS),
    is(PX4.action, ACTIONS.px4),
    ...when(canExempt, lacksBit(PX4.leavesMission, 0)),
    is(PX4.actsAtOnce, 0),
    radio,
  ];
}

export function px4CopterFailsafe(failsafe: Failsafe): Setting[] {
  return [
    ...px4Action(failsafe),
    ...when(
      failsafe.returns,
      is(PX4.returnType, 0),
      is(PX4.cone, 0),
      is(PX4.returnHeight, failsafe.returnHeightM),
      is(PX4.returnSpeed, failsafe.returnSpeedMps),
      is(PX4.landsAtOnce, 0),
    ),
  ];
}

/** Rally points stay on board from one mission to the next, and every return prefers them to home. */
export function rallyNotes({ action, rallyCount, returns }: Failsafe): string[] {
  if (action === 'site')
    return [
      `The aircraft must hold this mission's ${counted(rallyCount, 'rally point')} and no others. Upload the list with the mission, and read it back.`,
    ];
  if (rallyCount > 0) return [];
  return [
    `Clear any rally points that the aircraft holds from another flight, or ${returns ? 'it' : 'a return that you command'} may go to one in place of home.`,
  ];
}

export function radioNote(autopilot: 'ardupilot' | 'px4'): string {
  return `The failsafe for a lost RC link (${RADIO_FAILSAFES[autopilot]}) ships switched on, and would turn the aircraft home beyond the transmitter's range, or in an outage of a joystick. Bit 0, whose value is 1, exempts a mission.`;
}

export function actionNotes(autopilot: 'ardupilot' | 'px4', isOnWings: boolean, failsafe: Failsafe): string[] {
  const { action, canExempt, timeoutS } = failsafe;
  const isPx4 = autopilot === 'px4';
  if (action === 'continue') {
    const isOff = isPx4 ? !canExempt : isOnWings;
    const exempts = isPx4 ? 'Bit 0 of COM_DLL_EXCEPT, whose value is 1,' : 'Bit 1 of FS_OPTIONS, whose value is 2,';
    const how = isOff
      ? `${isPx4 ? 'Up to release 1.15, only NAV_DLL_ACT' : 'Only FS_GCS_ENABL'} 0 keeps the failsafe from acting, and it then acts in no other mode either.`
      : `${exempts} keeps the failsafe from acting during a mission.`;
    return [`${how} ${FLIES_ON}`];
  }
  const mostS = TIMEOUTS_S[autopilot].high;
  return [
    ...when(
      isPx4 && !canExempt,
      'If your release has COM_DLL_EXCEPT, set it without bit 0, or the failsafe does not act during a mission.',
    ),
    ...when(
      action === 'retrace',
      'SRTL_POINTS takes effect after a restart. With too few points, the aircraft flies straight home, which was not judged.',
    ),
    ...when(
      timeoutS > mostS && (isPx4 || !isOnWings),
      `The autopilot is documented to take a timeout of at most ${seconds(mostS)}.`,
    ),
  ];
}
