import { CLIMB_S_A_METRE } from '../seed/section';
import type { Column } from './columns';
import type { Focus } from './focus';
import type { Move } from './moves';
import type { Vehicle } from './parts';
import type { Pin } from './place';
import { Sketch, type Tracing } from './sketch';
import type { Surroundings } from './surroundings';
import { type Breach, breachOf, type LinkRules, type Tally, tallyOf } from './tally';

/** What the fit minimises, and what it may change. */
export interface Objective {
  around: Surroundings;
  /** All must be able to fly the route. The first is the one whose time counts. */
  vehicles: (Vehicle & { rules: LinkRules })[];
  /** The seconds of flight that are worth a second less of expected outage. Zero when no confidence is asked for. */
  riskPrice: number;
  /** The flight beyond which flying further earns no more outage. */
  longest: Column;
  /** Null when all of the route may change. */
  focus: Focus | null;
}

/** The seconds of flight that a second over each limit costs. */
export interface Prices {
  outage: number;
  share: number;
}

/** A route during the fit, with what it costs. */
export interface State {
  pins: readonly Pin[];
  /** One for each vehicle. */
  sketches: Sketch[];
  tallies: Tally[];
  /** Its time, with what its waypoints and its changes of height count for. */
  plainS: number;
  /** What its expected outage costs. */
  riskS: number;
  breach: Breach;
}

/** A waypoint must save this much time to stay, or this much expected outage. */
export const WAYPOINT_S = 0.05;
const WING_WAYPOINT_S = 0.3;
const WAYPOINT_OUTAGE_S = 0.02;
/** Of two flights that are as quick, the one with less outage is better. A second less of it is worth this much time. */
const SPARED_OUTAGE = { aircraft: 0.03, lines: 0.002 };
/** What a waypoint beyond the vehicle's count costs, as a share of the flight. */
const SPARE_WAYPOINT_SHARE = 0.2;
/** Any breach at all costs as much as this one, or the fit would settle a hair beyond a limit. */
const LEAST_BREACH_S = 0.01;

const ownSeconds = ({ seconds, legCount, changeM, hasWings }: Sketch): number =>
  seconds + (hasWings ? WING_WAYPOINT_S : WAYPOINT_S) * legCount + CLIMB_S_A_METRE * changeM;

function spareSeconds({ around, longest }: Objective, pinCount: number): number {
  return Math.max(0, pinCount - around.problem.legs.mostWaypoints) * SPARE_WAYPOINT_SHARE * longest.seconds;
}

function riskSeconds({ riskPrice }: Objective, sketch: Sketch): number {
  return riskPrice > 0 ? riskPrice * (sketch.expectedOutageS() + WAYPOINT_OUTAGE_S * sketch.legCount) : 0;
}

function jointBreach({ vehicles, longest }: Objective, tallies: readonly Tally[]): Breach {
  const joint = breachOf(tallies[0], vehicles[0].rules, longest);
  for (let index = 1; index < tallies.length; index++) {
    const { outageS, shareS, faultM } = breachOf(tallies[index], vehicles[index].rules, {
      ...longest,
      seconds: Infinity,
    });
    joint.outageS += outageS;
    joint.shareS += shareS;
    joint.faultM += faultM;
  }
  return joint;
}

function breachSeconds(
  { vehicles }: Objective,
  { outageS, faultM, withoutLinkS, shareS }: Breach,
  prices: Prices,
): number {
  // A metre inside a zone counts as a second of outage.
  const overS = outageS + faultM;
  const spared = vehicles[0].model.isAircraft ? SPARED_OUTAGE.aircraft : SPARED_OUTAGE.lines;
  return (overS > 0 ? prices.outage * (overS + LEAST_BREACH_S) : 0) + spared * withoutLinkS + prices.share * shareS;
}

export function costOf(objective: Objective, { plainS, riskS, breach }: State, prices: Prices): number {
  return plainS + riskS + breachSeconds(objective, breach, prices);
}

export function stateOf(objective: Objective, pins: readonly Pin[]): State {
  const sketches = objective.vehicles.map((vehicle) => Sketch.of(vehicle, pins));
  const tallies = sketches.map((sketch, index) => tallyOf(sketch, objective.vehicles[index].rules));
  const plainS = ownSeconds(sketches[0]) + spareSeconds(objective, pins.length);
  return {
    pins,
    sketches,
    tallies,
    plainS,
    riskS: riskSeconds(objective, sketches[0]),
    breach: jointBreach(objective, tallies),
  };
}

/** The legs that a move touches, and beyond them on each side one in which every vehicle's link comes back. */
function excerptFor(
  { vehicles }: Objective,
  { sketches, pins }: State,
  { first, last }: Move,
): { from: number; to: number } {
  const reconnects = (leg: number): boolean =>
    sketches.every((sketch, index) => {
      const { reconnectM, heardS, speedMps, maxSilenceS } = vehicles[index].rules;
      return sketch.isClearFor(leg, Math.max(reconnectM, maxSilenceS < Infinity ? heardS * speedMps : 0));
    });
  let from = Math.max(0, first - 2);
  let to = Math.min(pins.length - 1, last + 2);
  while (from > 0 && !reconnects(from)) from--;
  while (to < pins.length - 1 && !reconnects(to - 1)) to++;
  return { from, to };
}

/** Null if a place is out of the room, or over a void in the terrain. */
function pinsFor({ around }: Objective, { places }: Move): Pin[] | null {
  const pins: Pin[] = [];
  for (const place of places) {
    if ('section' in place) {
      pins.push(place);
      continue;
    }
    const { x, y, altitudeM } = place;
    const groundM = around.hasRoomAt(place) ? around.ground.heightAt(x, y) : NaN;
    if (Number.isNaN(groundM)) return null;
    pins.push({ x, y, altitudeM, groundM, stop: null, section: pins[pins.length - 1].section });
  }
  return pins;
}

/**
 * The state after a move, unless that costs `ceilingS` or more. Only an excerpt of the route is flown again, so a move
 * takes no longer on a long route, and each costlier part of that is worked out only if it may still matter.
 */
export function moved(objective: Objective, state: State, move: Move, prices: Prices, ceilingS: number): State | null {
  const { vehicles } = objective;
  const { pins, sketches } = state;
  const ends = pinsFor(objective, move);
  if (!ends) return null;
  const { from, to } = excerptFor(objective, state, move);
  const olds = sketches.map((sketch) => sketch.excerpt(from, to));
  const oldTallies = olds.map((old, index) => tallyOf(old, vehicles[index].rules));
  const freshes = olds.map((old) => old.with(move.first - from, move.last - from, ends));
  const talliesAfter = (tracing: Tracing): Tally[] =>
    state.tallies.map((tally, index) =>
      tally.exchanging(oldTallies[index], tallyOf(freshes[index], vehicles[index].rules, tracing)),
    );
  const leastS = (tracing: Tracing): number =>
    breachSeconds(objective, jointBreach(objective, talliesAfter(tracing)), prices);

  const pinCount = pins.length + freshes[0].legCount - olds[0].legCount;
  const plainS =
    state.plainS +
    (ownSeconds(freshes[0]) + spareSeconds(objective, pinCount)) -
    (ownSeconds(olds[0]) + spareSeconds(objective, pins.length));
  const otherRiskS = state.riskS - riskSeconds(objective, olds[0]);
  const hopefulS = leastS('nothing new');
  if (!(plainS + otherRiskS + hopefulS < ceilingS)) return null;
  const riskS = otherRiskS + riskSeconds(objective, freshes[0]);
  const roomS = ceilingS - plainS - riskS;
  if (hopefulS >= roomS || (vehicles[0].model.isAircraft && leastS('lines') >= roomS)) return null;
  const tallies = talliesAfter('all');
  const breach = jointBreach(objective, tallies);
  if (!(breachSeconds(objective, breach, prices) < roomS)) return null;
  return {
    pins: pins.slice(0, move.first).concat(ends, pins.slice(move.last + 1)),
    sketches: sketches.map((sketch, index) => sketch.spliced(from, to, freshes[index])),
    tallies,
    plainS,
    riskS,
    breach,
  };
}
