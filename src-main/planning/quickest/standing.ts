import type { Task } from '../../base/task';
import { type Breach, breachOf, type LinkRules, type Tally, tallyOf } from './breach';
import type { Column } from './columns';
import type { Focus } from './focus';
import type { Move } from './moves';
import type { Pin } from './place';
import { type Flyer, Sketch } from './sketch';
import type { Surroundings } from './surroundings';

/** One of the vehicles that must be able to fly the route. The first is the one whose time counts. */
export interface Entrant {
  flyer: Flyer;
  rules: LinkRules;
}

export interface Contest {
  around: Surroundings;
  entrants: Entrant[];
  heightsM: readonly number[];
  mostWaypoints: number;
  /** The seconds of flight that are worth a second less of expected outage. Zero when no confidence is asked for. */
  riskPrice: number;
  /** The flight beyond which flying further earns no more outage. */
  budget: Column;
  /** Null when all of the route may change. */
  focus: Focus | null;
  task: Task;
}

/** The seconds of flight that a second over each limit costs. */
export interface Prices {
  outage: number;
  share: number;
}

/** How a route stands in a contest. */
export interface Standing {
  pins: readonly Pin[];
  /** One for each entrant. */
  sketches: Sketch[];
  tallies: Tally[];
  /** Its time, with what its waypoints and its changes of height count for. */
  plainS: number;
  /** What its expected outage costs. */
  riskS: number;
  breach: Breach;
}

/** A waypoint must save this much time to stay. */
const WAYPOINT_S = 0.05;
const WAYPOINT_OUTAGE_S = 0.02;
/** Of two flights that are as quick, the one with less outage is better. A second less of it is worth this much time. */
const SPARED_OUTAGE = 0.03;
/** Each metre of climb or descent must save this much. */
export const CLIMB_S_A_METRE = 0.025;
/** What a waypoint beyond the vehicle's count costs, as a share of the flight. */
const SPARE_WAYPOINT_SHARE = 0.2;
/** Any breach at all costs as much as this one, or the search would settle a hair beyond a limit. */
const LEAST_BREACH_S = 0.01;

const ownSeconds = ({ seconds, legCount, changeM }: Sketch): number =>
  seconds + WAYPOINT_S * legCount + CLIMB_S_A_METRE * changeM;

function spareSeconds({ mostWaypoints, budget }: Contest, pinCount: number): number {
  return Math.max(0, pinCount - mostWaypoints) * SPARE_WAYPOINT_SHARE * budget.seconds;
}

/** A waypoint must also save some expected outage, or the route would turn at every cell for a trace of it. */
function riskSeconds({ riskPrice }: Contest, sketch: Sketch): number {
  return riskPrice > 0 ? riskPrice * (sketch.expectedOutageS() + WAYPOINT_OUTAGE_S * sketch.legCount) : 0;
}

function jointBreach({ entrants, budget }: Contest, tallies: readonly Tally[]): Breach {
  const joint = breachOf(tallies[0], entrants[0].rules, budget);
  for (let index = 1; index < tallies.length; index++) {
    const { outageS, shareS, faultM } = breachOf(tallies[index], entrants[index].rules, {
      ...budget,
      seconds: Infinity,
    });
    joint.outageS += outageS;
    joint.shareS += shareS;
    joint.faultM += faultM;
  }
  return joint;
}

function breachSeconds({ outageS, faultM, withoutLinkS, shareS }: Breach, prices: Prices): number {
  // A metre inside a zone counts as a second of outage.
  const overS = outageS + faultM;
  return (
    (overS > 0 ? prices.outage * (overS + LEAST_BREACH_S) : 0) + SPARED_OUTAGE * withoutLinkS + prices.share * shareS
  );
}

export function costOf({ plainS, riskS, breach }: Standing, prices: Prices): number {
  return plainS + riskS + breachSeconds(breach, prices);
}

export function standingOf(contest: Contest, pins: readonly Pin[]): Standing {
  const sketches = contest.entrants.map(({ flyer }) => Sketch.of(flyer, pins));
  const tallies = sketches.map((sketch, index) => tallyOf(sketch, contest.entrants[index].rules));
  const plainS = ownSeconds(sketches[0]) + spareSeconds(contest, pins.length);
  return {
    pins,
    sketches,
    tallies,
    plainS,
    riskS: riskSeconds(contest, sketches[0]),
    breach: jointBreach(contest, tallies),
  };
}

/** The legs that a move touches, and beyond them on each side one in which every entrant's link comes back. */
function excerptFor(
  { entrants }: Contest,
  { sketches, pins }: Standing,
  { first, last }: Move,
): { from: number; to: number } {
  const reconnects = (leg: number): boolean =>
    sketches.every((sketch, index) => sketch.reconnectsOn(leg, entrants[index].rules.reconnectM));
  let from = Math.max(0, first - 2);
  let to = Math.min(pins.length - 1, last + 2);
  while (from > 0 && !reconnects(from)) from--;
  while (to < pins.length - 1 && !reconnects(to - 1)) to++;
  return { from, to };
}

function pinsFor({ around }: Contest, { places }: Move): Pin[] | null {
  const pins: Pin[] = [];
  for (const place of places) {
    const pin = 'groundM' in place ? place : around.pinAt(place);
    if (!pin) return null;
    pins.push(pin);
  }
  return pins;
}

/**
 * The standing after a move, unless that costs `ceilingS` or more. Only an excerpt of the route is flown again, so a
 * move takes no longer on a long route, and each costlier part of that is worked out only if it may still matter.
 */
export function moved(
  contest: Contest,
  standing: Standing,
  move: Move,
  prices: Prices,
  ceilingS: number,
): Standing | null {
  const { entrants } = contest;
  const { pins, sketches } = standing;
  const ends = pinsFor(contest, move);
  if (!ends) return null;
  const { from, to } = excerptFor(contest, standing, move);
  const olds = sketches.map((sketch) => sketch.excerpt(from, to));
  const oldTallies = olds.map((old, index) => tallyOf(old, entrants[index].rules));
  const talliesWith = (freshOf: (index: number) => Tally): Tally[] =>
    standing.tallies.map((tally, index) => tally.exchanging(oldTallies[index], freshOf(index)));
  const leastS = (tallies: readonly Tally[]): number => breachSeconds(jointBreach(contest, tallies), prices);

  const freshes = olds.map((old) => old.with(move.first - from, move.last - from, ends));
  const pinCount = pins.length + freshes[0].legCount - olds[0].legCount;
  const plainS =
    standing.plainS +
    (ownSeconds(freshes[0]) + spareSeconds(contest, pinCount)) -
    (ownSeconds(olds[0]) + spareSeconds(contest, pins.length));
  const otherRiskS = standing.riskS - riskSeconds(contest, olds[0]);
  const hopefulS = leastS(talliesWith((index) => tallyOf(freshes[index], entrants[index].rules, 'nothing new')));
  if (!(plainS + otherRiskS + hopefulS < ceilingS)) return null;
  const riskS = otherRiskS + riskSeconds(contest, freshes[0]);
  const roomS = ceilingS - plainS - riskS;
  if (hopefulS >= roomS) return null;
  if (leastS(talliesWith((index) => tallyOf(freshes[index], entrants[index].rules, 'straights'))) >= roomS) return null;
  const tallies = talliesWith((index) => tallyOf(freshes[index], entrants[index].rules));
  const breach = jointBreach(contest, tallies);
  if (!(breachSeconds(breach, prices) < roomS)) return null;
  return {
    pins: pins.slice(0, move.first).concat(ends, pins.slice(move.last + 1)),
    sketches: sketches.map((sketch, index) => sketch.spliced(from, to, freshes[index])),
    tallies,
    plainS,
    riskS,
    breach,
  };
}
