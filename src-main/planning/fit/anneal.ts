import { clamp } from '../../base/numbers';
import type { Range } from '../../model/terrain';
import type { Budget } from '../budget';
import { pinsNear } from './focus';
import { randomMove, replacing } from './moves';
import { costOf, moved, type Objective, type State } from './state';

/** How a run cools. */
export interface Schedule {
  moves: number;
  /** The time in seconds that a move may lose and still be taken often, at the end and at the start. */
  heatS: Range;
  /** The smallest step that is tried. */
  leastStepM: number;
  /** What a second over the share costs at first. */
  sharePrice: number;
}

/** The seconds of flight that a second of breach costs. It starts low, so that the search can pass through breaches. */
const OUTAGE_PRICE: Range = { low: 3, high: 300 };
/** The share is one allowance for the whole route, so its price follows whether that is overdrawn. */
const SHARE_PRICE = { least: 0.1, most: 3000, rise: 1.08, fall: 0.96 };
/** A short run answers a price late, and would overshoot. The price follows fully from this many moves a pin. */
const AGILE_MOVES = 350;
/** In ranking routes, one that breaks a limit comes after any that does not. */
const RANKING = { outage: 1e4, share: 1e4, invalid: 1e5, fault: 1e6 };
const STEP = { mostCells: 8, mostSeconds: 4 };
const ROUNDS = 400;

export function keepsLimits({ breach }: State): boolean {
  return breach.outageS + breach.shareS + breach.faultM === 0;
}

export function scoreOf(objective: Objective, state: State): number {
  return (
    costOf(objective, state, RANKING) + (keepsLimits(state) ? 0 : RANKING.invalid) + RANKING.fault * state.breach.faultM
  );
}

/** Drops the pins that only cost. */
export function thinned(objective: Objective, start: State, sharePrice: number, budget: Budget): State {
  const prices = { outage: (1 + objective.riskPrice) * OUTAGE_PRICE.high, share: sharePrice };
  let state = start;
  for (let before = Infinity; state.pins.length < before;) {
    before = state.pins.length;
    for (let at = 1; at < state.pins.length - 1; at++) {
      if (objective.focus && !pinsNear(state.pins, objective.focus).includes(at)) continue;
      const move = replacing(state.pins, at, 1, () => []);
      state = (move && moved(objective, state, move, prices, costOf(objective, state, prices))) ?? state;
      budget.spend('move', 1);
    }
  }
  return state;
}

/** Simulated annealing over the waypoints. It returns the best route that it met, which may still break a limit. */
export function anneal(
  objective: Objective,
  start: State,
  schedule: Schedule,
  random: () => number,
  budget: Budget,
): State {
  const { around, vehicles, focus, riskPrice } = objective;
  const { cellM, altitudesM } = around.problem;
  const { moves, heatS } = schedule;
  const steps = {
    low: schedule.leastStepM,
    high: Math.max(STEP.mostCells * cellM, STEP.mostSeconds * vehicles[0].rules.speedMps),
  };
  const agility = Math.min(1, moves / (focus ? pinsNear(start.pins, focus) : start.pins).length / AGILE_MOVES);
  let state = start;
  let best = { state, score: scoreOf(objective, state) };
  const prices = { outage: NaN, share: schedule.sharePrice };
  for (let round = 0, made = 0; round < ROUNDS; round++) {
    budget.spend('move', moves / ROUNDS);
    const progress = round / (ROUNDS - 1);
    const heat = heatS.high * (heatS.low / heatS.high) ** progress;
    // What a breach costs must stay above what it could save in expected outage, or in the share.
    const leastPrice = (1 + riskPrice) * OUTAGE_PRICE.low + prices.share;
    prices.outage = leastPrice * (OUTAGE_PRICE.high / OUTAGE_PRICE.low) ** (progress * progress);
    const change = (state.breach.shareS > 0 ? SHARE_PRICE.rise : SHARE_PRICE.fall) ** agility;
    prices.share = clamp(prices.share * change, SHARE_PRICE.least, SHARE_PRICE.most);
    const movable = focus && pinsNear(state.pins, focus);
    let cost = costOf(objective, state, prices);
    for (; made < (moves * (round + 1)) / ROUNDS; made++) {
      const move = randomMove(state.pins, movable, steps, altitudesM, random);
      const next = move && moved(objective, state, move, prices, cost - heat * Math.log(random()));
      if (!next) continue;
      state = next;
      cost = costOf(objective, state, prices);
      const score = scoreOf(objective, state);
      if (score < best.score) best = { state, score };
    }
  }
  return best.state;
}
