// What a VTOL or a fixed wing must be set to, in place of a multicopter's parameters.
import { largest, rounded } from '../base/numbers';
import { TAKE_OFF_MPS } from '../flight/px4';
import type { Trajectory } from '../flight/trajectory';
import { type AircraftSetup, atLeast, is, type Setting, when, withBitsJoined } from '../model/aircraft-setup';
import { hasUnsetSpeeds } from '../model/mission';
import { PX4 } from '../model/parameters';
import type { Scenario } from '../model/scenario';
import type { Motion, Vehicle } from '../model/vehicle';
import { PX4_HEIGHT_REACHED_M, PX4_TURNS_EARLY, type Wing } from '../model/wing';
import { LEAST_SLOPED_M } from '../model/wing-legs';
import { ARDUPLANE, PX4_WING } from '../model/wing-parameters';
import { compass } from '../model/words';
import { actionNotes, ardupilotRally, type Failsafe, px4Action, radioNote, rallyNotes } from './failsafe-setup';
import type { StopSetup } from './stop-setup';

export interface WingedFlight extends Failsafe {
  autopilot: 'ardupilot' | 'px4';
  wing: Wing;
  hover: Motion;
  atStops: StopSetup;
}

/** The default that the model of the flight takes as given. */
const HOVER_MPS = 5;
/** RTL_AUTOLAND's "only for a go-around". */
const ONLY_GO_AROUND = 3;
/** THR_FAILSAFE's value at which a lost RC link is ignored, and its sticks too. */
const NO_RADIO_FAILSAFE = 2;
/** Of Q_OPTIONS: a take-off and a landing on the wing, a take-off to a height above home, a spiral approach and none at all. */
const OTHER_WAYS_BITS = [1, 2, 3, 4, 16];
const PX4_TRIM_NOTE =
  'FW_THR_TRIM must be the throttle that holds the cruise airspeed. With too little, PX4 flies slower than was judged for minutes, and outages last longer.';

/** A return that an ArduPlane's mission makes is judged as circles, and a descent would not be what was judged. */
export function endsInCircles(
  { autopilot, wing }: Pick<Vehicle, 'autopilot' | 'wing'>,
  { ownReturn }: Trajectory,
): boolean {
  if (!wing) return false;
  return wing.airframe === 'fixed-wing' || (autopilot === 'ardupilot' && ownReturn !== null);
}

function arduplaneFailsafe(flight: WingedFlight): Setting[] {
  const { wing, action, returns, timeoutS, returnHeightM } = flight;
  // Its failsafe lands an aircraft in a vertical take-off whatever the action is, so to fly on it has to be off.
  const onLostLink =
    action === 'continue'
      ? [is(ARDUPLANE.fliesOn, 0)]
      : [atLeast(ARDUPLANE.timeout, timeoutS), is(ARDUPLANE.watches, 1), is(ARDUPLANE.action, 1)];
  const ending = endsInCircles(flight, flight.trajectory)
    ? [is(ARDUPLANE.circlesAtHome, 0)]
    : [is(ARDUPLANE.landsAtHome, 1), is(ARDUPLANE.hoverHeight, returnHeightM)];
  return [
    ...onLostLink,
    ...ardupilotRally(flight),
    is(ARDUPLANE.radio, NO_RADIO_FAILSAFE),
    ...when(
      returns,
      is(ARDUPLANE.returnHeight, returnHeightM),
      is(ARDUPLANE.returnClimb, 0),
      is(ARDUPLANE.returnRadius, 0),
    ),
    is(ARDUPLANE.followsGround, 0),
    is(ARDUPLANE.landingStart, ONLY_GO_AROUND),
    ...when(returns && wing.airframe === 'vtol', ...ending),
  ];
}

function arduplaneMotion({ wing, hover }: WingedFlight, cruiseMps: number): Setting[] {
  return [
    is(ARDUPLANE.period, wing.periodS),
    is(ARDUPLANE.damping, wing.damping),
    is(ARDUPLANE.bank, wing.bankDeg),
    is(ARDUPLANE.least, wing.leastAirspeedMps),
    is(ARDUPLANE.cruise, cruiseMps),
    is(ARDUPLANE.most, wing.mostAirspeedMps),
    is(ARDUPLANE.landingSpeed, -1),
    is(ARDUPLANE.waypointRadius, wing.waypointRadiusM),
    is(ARDUPLANE.goesRound, 0),
    is(ARDUPLANE.circle, wing.circleRadiusM),
    is(ARDUPLANE.climb, wing.wingClimbMps),
    is(ARDUPLANE.sink, wing.sinkMps),
    is(ARDUPLANE.sloped, LEAST_SLOPED_M),
    ...when<Setting>(
      wing.airframe === 'vtol',
      is(ARDUPLANE.braking, wing.brakingMps2),
      is(ARDUPLANE.hoverSpeed, HOVER_MPS),
      is(ARDUPLANE.hoverClimb, hover.climbMps),
      is(ARDUPLANE.hoverDescent, hover.descentMps),
      {
        parameter: ARDUPLANE.vertical,
        rule: 'lacks bit',
        value: OTHER_WAYS_BITS[0],
        moreBits: OTHER_WAYS_BITS.slice(1).map((value) => ({ rule: 'lacks bit', value })),
      },
    ),
  ];
}

function px4Failsafe(flight: WingedFlight): Setting[] {
  const { wing, returns, returnHeightM, trajectory } = flight;
  return [
    ...px4Action(flight),
    ...when(
      returns,
      is(PX4.returnType, 0),
      ...when(wing.airframe === 'vtol', is(PX4.cone, 0)),
      is(PX4.returnHeight, returnHeightM),
      endsInCircles(flight, flight.trajectory) ? is(PX4_WING.circlesAtHome, -1) : is(PX4.landsAtOnce, 0),
      atLeast(PX4_WING.circlingHeight, Math.max(trajectory.ownReturn?.heightM ?? 0, returnHeightM)),
    ),
  ];
}

function px4Motion({ wing, hover, trajectory }: WingedFlight, cruiseMps: number): Setting[] {
  const slopesDeg = trajectory.wing?.approaches.map(({ slopeDeg }) => rounded(slopeDeg, 1, 'up')) ?? [];
  return [
    is(PX4_WING.period, wing.periodS),
    is(PX4_WING.damping, wing.damping),
    is(PX4_WING.turnsEarly, PX4_TURNS_EARLY.share),
    is(PX4.corner, PX4_TURNS_EARLY.leastM),
    is(PX4_WING.bank, wing.bankDeg),
    is(PX4_WING.least, wing.leastAirspeedMps),
    is(PX4_WING.cruise, cruiseMps),
    is(PX4_WING.most, wing.mostAirspeedMps),
    is(PX4_WING.circle, wing.circleRadiusM),
    is(PX4_WING.heightReached, PX4_HEIGHT_REACHED_M),
    is(PX4_WING.climb, wing.wingClimbMps),
    is(PX4_WING.sink, wing.sinkMps),
    atLeast(PX4_WING.mostClimb, wing.wingClimbMps),
    atLeast(PX4_WING.mostSink, wing.sinkMps),
    ...when(!trajectory.mission.points.at(-1)?.lands, is(PX4_WING.needsNoLanding, 0)),
    ...when(
      wing.airframe === 'fixed-wing' && slopesDeg.length > 0,
      atLeast(PX4_WING.landingSlope, largest(slopesDeg, 1)),
      is(PX4_WING.landingSpeed, (wing.leastAirspeedMps + wing.cruiseAirspeedMps) / 2),
    ),
    ...when(
      wing.airframe === 'vtol',
      is(PX4_WING.braking, wing.brakingMps2),
      is(PX4_WING.vertical, 1),
      is(PX4_WING.hoverSpeed, HOVER_MPS),
      is(PX4_WING.hoverClimb, hover.climbMps),
      is(PX4_WING.hoverDescent, hover.descentMps),
      is(PX4.takeOff, TAKE_OFF_MPS),
    ),
  ];
}

function takeOffNotes({ autopilot, wing, trajectory }: WingedFlight): string[] {
  const takeOffDeg = trajectory.wing?.takeOffDeg ?? null;
  if (takeOffDeg === null) return [];
  const heading = `${compass(takeOffDeg)} from true north`;
  if (wing.airframe === 'fixed-wing') return [`Line it up on ${heading}. It takes off along its nose.`];
  const otherwise =
    autopilot === 'px4'
      ? 'PX4 first turns to that in its hover, and gives up the mission if a wind keeps it from doing so.'
      : 'One that must first turn round swings far wider than was judged.';
  return [`Before take-off, point its nose at ${heading}. ${otherwise}`];
}

function failsafeNotes(flight: WingedFlight): string[] {
  const { autopilot, wing, action } = flight;
  const radio =
    autopilot === 'px4'
      ? radioNote(autopilot)
      : "A lost RC link sets off the same action as a lost ground station, and would turn the aircraft home beyond the transmitter's range. With THR_FAILSAFE at 2 it sets off none, in any mode, so set it back before you fly by hand.";
  const place = action === 'site' ? 'the nearest landing site or home' : 'home';
  const ending = endsInCircles(flight, flight.trajectory)
    ? `The failsafe circles over ${place}, and does not land until it is told to.`
    : `The failsafe lands at ${place} on its rotors.`;
  const inTakeOff = wing.airframe === 'vtol' ? ' In a vertical take-off it lands the aircraft where it is.' : '';
  return [
    ...actionNotes(autopilot, true, flight),
    radio,
    ...rallyNotes(flight),
    ...when(
      action === 'site' && autopilot === 'px4' && wing.airframe === 'vtol',
      'If your release has RTL_APPR_FORCE, set it to 0, or the landing sites are ignored.',
    ),
    ...when(action !== 'continue', ending),
    ...when(action !== 'continue' && autopilot === 'ardupilot', `The failsafe never interrupts a landing.${inTakeOff}`),
  ];
}

function rangeNotes(settings: readonly Setting[]): string[] {
  return settings.flatMap(({ parameter: { names, range }, value }) => {
    if (!range || (value >= range.low && value <= range.high)) return [];
    const { name, unit } = names[0];
    return `${name} is documented to take only ${range.low} to ${`${range.high} ${unit}`.replace(' °', '°')}.`;
  });
}

export function wingSetupOf({ speedMps }: Scenario, flight: WingedFlight): AircraftSetup {
  const { autopilot, wing, trajectory, atStops } = flight;
  const cruiseMps = hasUnsetSpeeds(trajectory.mission) ? speedMps : wing.cruiseAirspeedMps;
  const usual = autopilot === 'px4' ? px4Failsafe(flight) : arduplaneFailsafe(flight);
  const failsafe = withBitsJoined([...usual, ...atStops.settings]);
  const motion = autopilot === 'px4' ? px4Motion(flight, cruiseMps) : arduplaneMotion(flight, cruiseMps);
  const notes = [
    ...takeOffNotes(flight),
    ...when(autopilot === 'px4', PX4_TRIM_NOTE),
    ...atStops.notes,
    ...failsafeNotes(flight),
    ...rangeNotes([...failsafe, ...motion]),
  ];
  return { failsafe, motion, notes };
}
