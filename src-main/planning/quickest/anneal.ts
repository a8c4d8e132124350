import { clamp } from '../../base/numbers';
import type { Task } from '../../base/task';
import type { Range } from '../../model/terrain';
import { type Breach, breachOf, type LinkRules } from './breach';
import type { Column } from './columns';
import { type Move, randomMove, replacing } from './moves';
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
  task: Task;
}

export interface Placed {
  pins: readonly Pin[];
  /** Its time, with what its waypoints and its changes of height count for. */
  plainS: number;
  /** The same with its risk and its breaches, by which finished runs are ranked. */
  score: number;
  /** By how much it is over the link limits. */
  breachS: number;
  /** Whether it keeps the limits on the maps as they are. */
  isValid: boolean;
}

/** How a run cools: the time in seconds that a move may lose and still be taken often, at its start and its end. */
export interface Schedule {
  moves: number;
  heatS: Range;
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
/** The seconds of flight that a second of breach costs. It starts low, so that the search can pass through breaches. */
const OUTAGE_PRICE: Range = { low: 3, high: 300 };
/** The share is one budget for the whole route, so its price follows whether that is overdrawn. */
const SHARE_PRICE = { first: 2, least: 0.1, most: 300, rise: 1.08, fall: 0.96 };
/** Any breach at all costs as much as this one, or the search would settle a hair beyond a limit. */
const LEAST_BREACH_S = 0.01;
/** In ranking finished runs, a route that breaks a limit comes after any that does not. */
const RANKING = { outage: 1e4, share: 1e4, invalid: 1e5, fault: 1e6 };
const STEP = { leastM: 0.03, mostCells: 8, mostSeconds: 4 };
const ROUNDS = 400;

interface Prices {
  outage: number;
  share: number;
}

interface State {
  pins: readonly Pin[];
  sketches: Sketch[];
  plainS: number;
  /** What its expected outage costs. */
  riskS: number;
  breach: Breach;
}

function plainSeconds({ mostWaypoints, budget }: Contest, sketch: Sketch): number {
  const pinCount = sketch.legCount + 1;
  const spare = Math.max(0, pinCount - mostWaypoints);
  return (
    sketch.seconds +
    WAYPOINT_S * pinCount +
    CLIMB_S_A_METRE * sketch.changeM +
    spare * SPARE_WAYPOINT_SHARE * budget.seconds
  );
}

function jointBreach({ entrants, budget }: Contest, sketches: readonly Sketch[], pins: readonly Pin[]): Breach {
  const ends = { takeOffM: pins[0].altitudeM, landingM: pins[pins.length - 1].altitudeM };
  return sketches
    .map((sketch, index) =>
      breachOf(sketch, entrants[index].rules, ends, { ...budget, seconds: index === 0 ? budget.seconds : Infinity }),
    )
    .reduce((a, b) => ({
      outageS: a.outageS + b.outageS,
      shareS: a.shareS + b.shareS,
      faultM: a.faultM + b.faultM,
      withoutLinkS: a.withoutLinkS,
    }));
}

function costOf({ plainS, riskS, breach }: State, prices: Prices): number {
  // A metre inside a zone counts as a second of outage.
  const overS = breach.outageS + breach.faultM;
  const outageCost = overS > 0 ? prices.outage * (overS + LEAST_BREACH_S) : 0;
  return plainS + outageCost + SPARED_OUTAGE * breach.withoutLinkS + prices.share * breach.shareS + riskS;
}

function placed(state: State): Placed {
  const { pins, plainS, breach } = state;
  const isValid = breach.outageS + breach.shareS + breach.faultM === 0;
  const score = costOf(state, RANKING) + (isValid ? 0 : RANKING.invalid) + RANKING.fault * breach.faultM;
  return { pins, plainS, score, breachS: breach.outageS + breach.shareS, isValid };
}

/** A waypoint must also save some expected outage, or the route would turn at every cell for a trace of it. */
function riskSeconds({ riskPrice }: Contest, sketch: Sketch): number {
  return riskPrice > 0 ? riskPrice * (sketch.expectedOutageS() + WAYPOINT_OUTAGE_S * sketch.legCount) : 0;
}

function stateOf(contest: Contest, pins: readonly Pin[]): State {
  const sketches = contest.entrants.map(({ flyer }) => Sketch.of(flyer, pins));
  const [lead] = sketches;
  return {
    pins,
    sketches,
    plainS: plainSeconds(contest, lead),
    riskS: riskSeconds(contest, lead),
    breach: jointBreach(contest, sketches, pins),
  };
}

/** The state after a move, unless that costs `ceilingS` or more. Each costlier part is worked out only if it may matter. */
function moved(
  contest: Contest,
  { pins, sketches }: State,
  { first, last, places }: Move,
  prices: Prices,
  ceilingS: number,
): State | null {
  const ends: Pin[] = [];
  for (const place of places) {
    const pin = 'groundM' in place ? place : contest.around.pinAt(place);
    if (!pin) return null;
    ends.push(pin);
  }
  const lead = sketches[0].with(first, last, ends);
  const plainS = plainSeconds(contest, lead);
  if (!(plainS < ceilingS)) return null;
  const riskS = riskSeconds(contest, lead);
  if (plainS + riskS >= ceilingS) return null;
  const all = sketches.map((sketch, index) => (index === 0 ? lead : sketch.with(first, last, ends)));
  const after = pins.slice(0, first).concat(ends, pins.slice(last + 1));
  const next = { pins: after, sketches: all, plainS, riskS, breach: jointBreach(contest, all, after) };
  return costOf(next, prices) < ceilingS ? next : null;
}

/** Drops the pins that only cost, as most of those on a route from cell to cell do. */
export function thinned(contest: Contest, pins: readonly Pin[]): readonly Pin[] {
  const prices = { outage: (1 + contest.riskPrice) * OUTAGE_PRICE.low, share: SHARE_PRICE.first };
  let state = stateOf(contest, pins);
  for (let before = Infinity; state.pins.length < before;) {
    before = state.pins.length;
    for (let at = 1; at < state.pins.length - 1; at++) {
      contest.task.checkpoint();
      const move = replacing(state.pins, at, 1, () => []);
      state = (move && moved(contest, state, move, prices, costOf(state, prices))) ?? state;
    }
  }
  return state.pins;
}

/** Simulated annealing over the waypoints. It returns the best route that it met, which may still break a limit. */
export function anneal(
  contest: Contest,
  start: readonly Pin[],
  { moves, heatS }: Schedule,
  random: () => number,
): Placed {
  const { around, entrants, heightsM, task } = contest;
  const steps = {
    low: STEP.leastM,
    high: Math.max(STEP.mostCells * around.cellM, STEP.mostSeconds * entrants[0].flyer.speedMps),
  };
  let state = stateOf(contest, start);
  let best = placed(state);
  const prices = { outage: NaN, share: SHARE_PRICE.first };
  for (let round = 0; round < ROUNDS; round++) {
    task.checkpoint();
    const progress = round / (ROUNDS - 1);
    const heat = heatS.high * (heatS.low / heatS.high) ** progress;
    // What a breach costs must stay above what it could save in expected outage.
    prices.outage =
      (1 + contest.riskPrice) * OUTAGE_PRICE.low * (OUTAGE_PRICE.high / OUTAGE_PRICE.low) ** (progress * progress);
    prices.share = clamp(
      prices.share * (state.breach.shareS > 0 ? SHARE_PRICE.rise : SHARE_PRICE.fall),
      SHARE_PRICE.least,
      SHARE_PRICE.most,
    );
    let cost = costOf(state, prices);
    for (let count = 0; count < moves / ROUNDS; count++) {
      const move = randomMove(state.pins, steps, heightsM, random);
      const next = move && moved(contest, state, move, prices, cost - heat * Math.log(random()));
      if (!next) continue;
      state = next;
      cost = costOf(state, prices);
      const candidate = placed(state);
      if (candidate.score < best.score) best = candidate;
    }
  }
  return best;
}
