import { clamp } from '../../base/numbers';
import type { Range } from '../../model/terrain';
import { pinsNear } from './focus';
import { randomMove, replacing } from './moves';
import type { Pin } from './place';
import { type Contest, costOf, moved, type Standing, standingOf } from './standing';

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
  /** How fast the price on the share follows a breach. A short run answers a price late, and would overshoot at 1. */
  agility?: number;
  /** The smallest step that is tried. */
  leastStepM?: number;
}

/** The seconds of flight that a second of breach costs. It starts low, so that the search can pass through breaches. */
const OUTAGE_PRICE: Range = { low: 3, high: 300 };
/** The share is one budget for the whole route, so its price follows whether that is overdrawn. */
const SHARE_PRICE = { first: 2, least: 0.1, most: 300, rise: 1.08, fall: 0.96 };
/** In ranking finished runs, a route that breaks a limit comes after any that does not. */
const RANKING = { outage: 1e4, share: 1e4, invalid: 1e5, fault: 1e6 };
const STEP = { leastM: 0.03, mostCells: 8, mostSeconds: 4 };
const ROUNDS = 400;

function placed(standing: Standing): Placed {
  const { pins, plainS, breach } = standing;
  const isValid = breach.outageS + breach.shareS + breach.faultM === 0;
  const score = costOf(standing, RANKING) + (isValid ? 0 : RANKING.invalid) + RANKING.fault * breach.faultM;
  return { pins, plainS, score, breachS: breach.outageS + breach.shareS, isValid };
}

/** Drops the pins that only cost, as most of those on a route from cell to cell do. */
export function thinned(contest: Contest, pins: readonly Pin[]): readonly Pin[] {
  const prices = { outage: (1 + contest.riskPrice) * OUTAGE_PRICE.low, share: SHARE_PRICE.first };
  let standing = standingOf(contest, pins);
  for (let before = Infinity; standing.pins.length < before;) {
    before = standing.pins.length;
    for (let at = 1; at < standing.pins.length - 1; at++) {
      contest.task.checkpoint();
      if (contest.focus && !pinsNear(standing.pins, contest.focus).includes(at)) continue;
      const move = replacing(standing.pins, at, 1, () => []);
      standing = (move && moved(contest, standing, move, prices, costOf(standing, prices))) ?? standing;
    }
  }
  return standing.pins;
}

/** Simulated annealing over the waypoints. It returns the best route that it met, which may still break a limit. */
export function anneal(
  contest: Contest,
  start: readonly Pin[],
  { moves, heatS, agility = 1, leastStepM = STEP.leastM }: Schedule,
  random: () => number,
): Placed {
  const { around, entrants, heightsM, focus, task } = contest;
  const steps = {
    low: leastStepM,
    high: Math.max(STEP.mostCells * around.cellM, STEP.mostSeconds * entrants[0].flyer.speedMps),
  };
  let standing = standingOf(contest, start);
  let best = placed(standing);
  const prices = { outage: NaN, share: SHARE_PRICE.first };
  for (let round = 0, made = 0; round < ROUNDS; round++) {
    task.checkpoint();
    const progress = round / (ROUNDS - 1);
    const heat = heatS.high * (heatS.low / heatS.high) ** progress;
    // What a breach costs must stay above what it could save in expected outage.
    prices.outage =
      (1 + contest.riskPrice) * OUTAGE_PRICE.low * (OUTAGE_PRICE.high / OUTAGE_PRICE.low) ** (progress * progress);
    prices.share = clamp(
      prices.share * (standing.breach.shareS > 0 ? SHARE_PRICE.rise : SHARE_PRICE.fall) ** agility,
      SHARE_PRICE.least,
      SHARE_PRICE.most,
    );
    const movable = focus && pinsNear(standing.pins, focus);
    let cost = costOf(standing, prices);
    for (; made < (moves * (round + 1)) / ROUNDS; made++) {
      const move = randomMove(standing.pins, movable, steps, heightsM, random);
      const next = move && moved(contest, standing, move, prices, cost - heat * Math.log(random()));
      if (!next) continue;
      standing = next;
      cost = costOf(standing, prices);
      const candidate = placed(standing);
      if (candidate.score < best.score) best = candidate;
    }
  }
  return best;
}
