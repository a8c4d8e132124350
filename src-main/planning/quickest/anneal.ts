import { clamp } from '../../base/numbers';
import type { Task } from '../../base/task';
import type { Range } from '../../model/terrain';
import { type Breach, breachOf, type Column, type LinkRules } from './breach';
import { type Move, randomMove } from './moves';
import { type Flyer, Sketch } from './sketch';
import type { Pin, Surroundings } from './surroundings';

/** One of the vehicles that must be able to fly the route. The first is the one whose time counts. */
export interface Entrant {
  flyer: Flyer;
  rules: LinkRules;
}

export interface Contest {
  around: Surroundings;
  entrants: Entrant[];
  mostWaypoints: number;
  /** The flight beyond which flying further earns no more outage. */
  budget: Column;
  task: Task;
}

export interface Placed {
  pins: readonly Pin[];
  seconds: number;
  breach: Breach;
  /** Its time, with what its waypoints and its breach count for. */
  score: number;
  isValid: boolean;
}

/** How a run cools: the time in seconds that a move may lose and still be taken often, at its start and its end. */
export interface Schedule {
  moves: number;
  heatS: Range;
}

/** A waypoint must save this much time to stay. */
const WAYPOINT_S = 0.05;
/** What a waypoint beyond the vehicle's count costs, as a share of the flight. */
const SPARE_WAYPOINT_SHARE = 0.2;
/** The seconds of flight that a second of breach costs. It starts low, so that the search can pass through breaches. */
const OUTAGE_PRICE: Range = { low: 3, high: 300 };
/** The share is one budget for the whole route, so its price follows whether that is overdrawn. */
const SHARE_PRICE = { first: 2, least: 0.1, most: 300, rise: 1.08, fall: 0.96 };
/** Any breach at all costs as much as this one, or the search would settle a hair beyond a limit. */
const LEAST_BREACH_S = 0.01;
/** In ranking finished runs, a route that breaks a limit comes after any that does not. */
const RANKING_PRICE = 1e4;
const STEP = { leastM: 0.03, mostCells: 8, mostSeconds: 4 };
const ROUNDS = 400;

interface State {
  pins: readonly Pin[];
  sketches: Sketch[];
  /** Time and waypoints. */
  plainS: number;
  breach: Breach;
}

function plainSeconds({ mostWaypoints, budget }: Contest, pinCount: number, sketch: Sketch): number {
  const spare = Math.max(0, pinCount - mostWaypoints);
  return sketch.seconds + WAYPOINT_S * pinCount + spare * SPARE_WAYPOINT_SHARE * budget.seconds;
}

function jointBreach({ entrants, budget }: Contest, sketches: readonly Sketch[]): Breach {
  return sketches
    .map((sketch, index) =>
      breachOf(sketch, entrants[index].rules, { ...budget, seconds: index === 0 ? budget.seconds : Infinity }),
    )
    .reduce((a, b) => ({ outageS: a.outageS + b.outageS, shareS: a.shareS + b.shareS, faultM: a.faultM + b.faultM }));
}

function costOf({ plainS, breach }: State, outagePrice: number, sharePrice: number): number {
  // A metre inside a zone counts as a second of outage.
  const overS = breach.outageS + breach.faultM;
  return plainS + (overS > 0 ? outagePrice * (overS + LEAST_BREACH_S) : 0) + sharePrice * breach.shareS;
}

function placed(state: State): Placed {
  const { pins, sketches, breach } = state;
  const isValid = breach.outageS + breach.shareS + breach.faultM === 0;
  const score = costOf(state, RANKING_PRICE, RANKING_PRICE) + RANKING_PRICE * (Number(!isValid) + 100 * breach.faultM);
  return { pins, seconds: sketches[0].seconds, breach, score, isValid };
}

function stateOf(contest: Contest, pins: readonly Pin[]): State {
  const sketches = contest.entrants.map(({ flyer }) => Sketch.of(flyer, pins));
  return {
    pins,
    sketches,
    plainS: plainSeconds(contest, pins.length, sketches[0]),
    breach: jointBreach(contest, sketches),
  };
}

/** Null when the move leaves the room, or takes so long that it cannot cost less than `ceilingS` however clear it is. */
function moved(
  contest: Contest,
  { pins, sketches }: State,
  { first, last, places }: Move,
  ceilingS: number,
): State | null {
  const ends = [pins[first]];
  for (const { x, y } of places) {
    const pin = Number.isFinite(x + y) && contest.around.pinAt(x, y);
    if (!pin) return null;
    ends.push(pin);
  }
  ends.push(pins[last]);
  const lead = sketches[0].with(first, last, ends);
  const plainS = plainSeconds(contest, pins.length - (last - first - 1) + places.length, lead);
  if (plainS >= ceilingS) return null;
  const all = sketches.map((sketch, index) => (index === 0 ? lead : sketch.with(first, last, ends)));
  return {
    pins: pins.slice(0, first).concat(ends, pins.slice(last + 1)),
    sketches: all,
    plainS,
    breach: jointBreach(contest, all),
  };
}

/** Simulated annealing over the waypoints. It returns the best route that it met, which may still break a limit. */
export function anneal(
  contest: Contest,
  start: readonly Pin[],
  { moves, heatS }: Schedule,
  random: () => number,
): Placed {
  const { around, entrants, task } = contest;
  const steps = {
    low: STEP.leastM,
    high: Math.max(STEP.mostCells * around.cellM, STEP.mostSeconds * entrants[0].flyer.speedMps),
  };
  let state = stateOf(contest, start);
  let best = placed(state);
  let sharePrice = SHARE_PRICE.first;
  for (let round = 0; round < ROUNDS; round++) {
    task.checkpoint();
    const progress = round / (ROUNDS - 1);
    const heat = heatS.high * (heatS.low / heatS.high) ** progress;
    const outagePrice = OUTAGE_PRICE.low * (OUTAGE_PRICE.high / OUTAGE_PRICE.low) ** (progress * progress);
    sharePrice = clamp(
      sharePrice * (state.breach.shareS > 0 ? SHARE_PRICE.rise : SHARE_PRICE.fall),
      SHARE_PRICE.least,
      SHARE_PRICE.most,
    );
    let cost = costOf(state, outagePrice, sharePrice);
    for (let count = 0; count < moves / ROUNDS; count++) {
      const move = randomMove(state.pins, steps, random);
      const ceilingS = cost - heat * Math.log(random());
      const next = move && moved(contest, state, move, ceilingS);
      if (!next || !(costOf(next, outagePrice, sharePrice) < ceilingS)) continue;
      state = next;
      cost = costOf(state, outagePrice, sharePrice);
      const candidate = placed(state);
      if (candidate.score < best.score) best = candidate;
    }
  }
  return best;
}
