import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Budget } from './budget';
import { type Candidate, judged, weighed } from './candidate';
import { type Fitted, Fitter, type FitTerms } from './fit/fitter';
import type { Circle } from './fit/focus';
import { WAYPOINT_S } from './fit/state';
import type { Problem, Waypoint } from './problem';
import { reseeded } from './reseed';
import { RiskPrice } from './risk-price';
import type { Terms } from './seed/line-cost';
import type { Seeder } from './seed/seeder';
import type { Seed } from './seed/taut';

/** One turn of the loop: where its seed comes from, and how hard that is fitted. */
interface Round extends FitTerms, Terms {
  /** The share of the limit on the share without link that a seed aims for. */
  shareRoom: number;
  /** The route to go on from. Null asks for a whole new seed. Otherwise only its `parts` are seeded again. */
  from: readonly Waypoint[] | null;
}

export interface Effort {
  /** The work after which it gives up, and that after which it no longer tries to better a route. */
  most: number;
  spare: number;
}

/** How the fit runs: quickly on a fresh seed, gently on a route that is nearly right, and at length on the best. */
const FITS = {
  quick: { moves: 130, heatS: { low: 0.01, high: 0.06 } },
  shaking: { moves: 250, heatS: { low: 0.02, high: 0.5 } },
  gentle: { moves: 100, heatS: { low: 0.004, high: 0.05 } },
  long: { moves: 1200, heatS: { low: 0.004, high: 0.4 } },
};
/** The fit of a whole seed takes no more work than this, unless that leaves fewer moves than these for each waypoint. */
const FIT_WORK = 150_000;
const LEAST_MOVES = 40;
/** What a seed may use of the limits, so that a flight still keeps them. The later ones are for other ways round the holes. */
const ROOMS = [
  { outage: 0.96, share: 0.96 },
  { outage: 1.1, share: 1.2 },
  { outage: 0.75, share: 0.7 },
  { outage: 1, share: 1.6 },
];
/** The time that an aircraft loses at a usual corner. */
const USUAL_CORNER_S = 0.4;
/** Wings lose no time there, but need room for each corner, so a seed is kept to few. */
const WING_CORNER_S = 1;
/** A seed does not know how far their turns stray into holes, so it leaves them this much less of the share. */
const WING_SHARE_ROOM = 0.6;
/** A wing's turns run into each other, which its sketch misses. So that aims lower, by what the verdict has shown. */
const WING_SHARE_KEPT = { first: 0.95, step: 0.97, least: 0.6 };
const WING_REFIT = 2.5;
/** A smaller part could not choose another way round the holes. */
export const LEAST_PART_CELLS = 40;
/** Each failure at a place multiplies the toll there, and the size of the part that is seeded again. */
const REPAIR = { easing: 0.88, tollCells: 12, tollGrowth: 5, radiusCells: 1.6, growth: 2, least: 1, most: 6, spare: 2 };
const CAUTION = { first: 0.03, growth: 5 };
/** A confidence gets this many prices with seeds of their own, and this many more along the way that was best. */
const RISK_ROUNDS = { choosing: 3, shortening: 4 };
const NEAR_MISS = 0.1;
/** Other seeds get this share of the spare work, and the long fit of the best route gets the rest. */
const EXPLORING = 0.55;

/** What a first seed pays for and aims at, before anything is known of its prices. */
export function firstTerms({ models: [{ isAircraft }], hasWings }: Problem): Terms & { shareRoom: number } {
  return {
    outageRoom: isAircraft ? ROOMS[0].outage : 1,
    shareRoom: (isAircraft ? ROOMS[0].share : 1) * (hasWings ? WING_SHARE_ROOM : 1),
    waypointS: hasWings ? WING_CORNER_S : isAircraft ? USUAL_CORNER_S : WAYPOINT_S,
    outagePrice: 0,
    riskPrice: 0,
    tolls: [],
  };
}

/**
 * Seed, fit, judge and repair. A seed chooses the ways round the holes, the fit places its waypoints for the aircraft, and
 * the verdict has the last word. What it refuses decides the next round.
 */
export class Loop {
  /** The quickest accepted route, the surest valid one, and the one that comes nearest to being valid. */
  best: Candidate | null = null;
  surest: Candidate | null = null;
  nearest: Candidate | null = null;
  private readonly fitter: Fitter;
  private readonly first: Round;
  private outagePrice: number;
  private isHopeless = false;
  private readonly seen = new Set<string>();

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
    private readonly effort: Effort,
    /** Null when only parts are to be seeded. */
    private readonly seeder: Seeder | null,
    outagePrice: number,
    private readonly onRoute?: (route: readonly Waypoint[]) => void,
  ) {
    this.fitter = new Fitter(problem, budget);
    this.outagePrice = outagePrice;
    this.first = {
      ...FITS.quick,
      ...firstTerms(problem),
      outagePrice,
      caution: 0,
      shareKept: problem.hasWings ? WING_SHARE_KEPT.first : 1,
      parts: null,
      from: null,
    };
  }

  /** Plans from nothing. */
  run(): void {
    const { budget, effort, first } = this;
    const others = ROOMS.slice(1).map(({ outage, share }) => ({
      ...first,
      ...FITS.shaking,
      outageRoom: outage,
      shareRoom: share * (this.problem.hasWings ? WING_SHARE_ROOM : 1),
    }));
    if (!this.settle(first, REPAIR.most) || this.isHopeless) return;
    while (!this.surest && others.length > 0 && budget.spent < effort.most)
      this.settle(others.shift() as Round, REPAIR.most);
    if (this.surest && !this.best) return this.seekConfidence();
    while (others.length > 0 && budget.spent < EXPLORING * effort.spare)
      this.settle(others.shift() as Round, REPAIR.spare);
    // A near miss is often the fit's bad luck.
    const from = this.best ?? this.nearest;
    if (!from) return;
    const moves = Math.min(
      FITS.long.moves,
      budget.room('move', this.best ? effort.spare : effort.most) / from.route.length,
    );
    if (moves >= FITS.quick.moves) this.settle({ ...first, ...FITS.long, moves, from: from.route }, 0);
  }

  /** Plans only some parts of a route again. */
  follow(route: readonly Waypoint[], parts: readonly Circle[], riskPrice = 0): void {
    this.settle({ ...this.first, from: route, parts, riskPrice }, REPAIR.spare);
  }

  /** Fits a seed that another search has found, with the least work. */
  finish(route: readonly Waypoint[], riskPrice: number, isWorthRepair: boolean): void {
    this.settle({ ...this.first, moves: LEAST_MOVES, riskPrice, from: route }, isWorthRepair ? REPAIR.spare : 0);
  }

  /** The cost gains a price on the outage that is expected under the maps' error, which rises or falls with the chance. */
  private seekConfidence(): void {
    const { problem, budget, effort, first } = this;
    const confidence = (problem.jobs[0].scenario.confidencePercent ?? 0) / 100;
    const price = new RiskPrice(confidence);
    const tryPrices = (rounds: number, roundAt: (riskPrice: number) => Round): void => {
      for (let round = 0, riskPrice; (riskPrice = price.next()) !== null && budget.spent < effort.most; round++) {
        if (this.best && (round >= rounds || effort.spare === 0)) return;
        const candidate = this.settle(roundAt(riskPrice), REPAIR.spare);
        price.note(riskPrice, candidate ?? { chance: 0, isAccepted: false });
      }
    };
    this.outagePrice = 0;
    tryPrices(RISK_ROUNDS.choosing, (riskPrice) => ({ ...first, ...FITS.quick, riskPrice }));
    // A near miss may only need the finer moves of a long fit.
    const { surest } = this;
    if (!this.best && surest && surest.chance > confidence - NEAR_MISS && budget.spent < effort.most)
      this.settle(
        { ...first, ...FITS.long, moves: FITS.long.moves / 2, riskPrice: price.highest, from: surest.route },
        0,
      );
    price.forgetShort();
    if (this.best)
      tryPrices(RISK_ROUNDS.shortening, (riskPrice) => ({
        ...first,
        ...FITS.gentle,
        riskPrice,
        from: this.best?.route ?? null,
      }));
  }

  /** Runs a round, and repairs it until the verdict passes it. Null when it has no seed, or none that is new. */
  private settle(first: Round, mostRepairs: number): Candidate | null {
    let candidate: Candidate | null = null;
    for (let round: Round | null = first, repairs = 0; round; repairs++) {
      const seed = this.seedFor(round);
      if (!seed) break;
      candidate = this.fitted(seed, { ...round, outagePrice: this.outagePrice });
      this.note(candidate);
      this.isHopeless = seed.isHopeless && !this.surest;
      const isSpent = repairs >= mostRepairs || (repairs >= REPAIR.least && this.budget.spent >= this.effort.most);
      // A flight that the verdict refused by a hair is cheap to mend.
      const isHair = candidate.keepsLimits && !candidate.isValid;
      const fits = candidate.route.length <= this.problem.legs.mostWaypoints;
      if ((candidate.isValid && fits) || seed.isHopeless || (isSpent && !isHair)) break;
      round = this.repaired(round, candidate);
    }
    return candidate;
  }

  private seedFor(round: Round): Pick<Seed, 'route' | 'isHopeless'> | null {
    const { problem, budget, seeder } = this;
    const terms = { ...round, outagePrice: this.outagePrice };
    if (round.from) {
      const isReseeded = round.parts && round.caution === 0;
      return {
        route: isReseeded ? reseeded(problem, round.from, round.parts ?? [], terms, budget) : [...round.from],
        isHopeless: false,
      };
    }
    budget.task.report({ stage: round.riskPrice > 0 ? 'Looking for a surer route' : 'Searching', fraction: null });
    const seed = seeder?.seed(terms, round.shareRoom * problem.limits.share);
    if (!seed) return null;
    const key = JSON.stringify([seed.route, round.riskPrice, round.waypointS]);
    if (this.surest && this.seen.has(key)) return null;
    if (this.seen.size === 0) this.onRoute?.(seed.route);
    this.seen.add(key);
    this.outagePrice = seed.outagePrice;
    budget.task.report({ stage: 'Fitting the route to the aircraft', fraction: null });
    return seed;
  }

  private fitted({ route, isHopeless }: Pick<Seed, 'route' | 'isHopeless'>, round: Round): Candidate {
    const { problem, budget, fitter } = this;
    // Without an aircraft, a fresh seed is already a flight. It may sit right at a limit, from which the fit would keep away.
    if (!problem.models[0].isAircraft && round.riskPrice === 0 && !this.surest) {
      const asSeeded = this.judge({ ...fitter.measure(route, round), route }, round);
      if (asSeeded.isValid || isHopeless) return asSeeded;
    }
    const mostMoves = isHopeless ? 0 : budget.room('move', budget.spent + FIT_WORK) / route.length;
    const moves = round.from ? round.moves : Math.min(round.moves, Math.max(LEAST_MOVES, mostMoves));
    return this.judge(fitter.fit(route, { ...round, moves }), round);
  }

  private judge(fitted: Fitted, { riskPrice }: Round): Candidate {
    const { problem, budget } = this;
    const unsure = { chance: 0, isAccepted: false };
    // A route that is no better than the one in hand need not be judged.
    const isBeaten = this.best && riskPrice === 0 && fitted.plainS >= this.best.plainS;
    if (isBeaten)
      return { ...fitted, ...unsure, isValid: true, isClear: true, troubles: [], shareUsed: 0, refusal: null };
    const verdict = judged(problem, fitted.route, budget);
    return { ...fitted, ...verdict, ...(verdict.isValid ? weighed(problem, fitted.route, budget) : unsure) };
  }

  private note(candidate: Candidate): void {
    if (candidate.isAccepted && candidate.plainS < (this.best?.plainS ?? Infinity)) {
      this.best = candidate;
      this.onRoute?.(candidate.route);
    }
    if (candidate.isValid && candidate.chance >= (this.surest?.chance ?? 0)) this.surest = candidate;
    if (!this.nearest || candidate.score < this.nearest.score) this.nearest = candidate;
  }

  /** The round that answers what the verdict refused. Null when nothing is left to try. */
  private repaired(round: Round, candidate: Candidate): Round | null {
    const { cellM, jobs, legs } = this.problem;
    const { route, troubles, faults, shareUsed } = candidate;
    if (candidate.keepsLimits && !candidate.isValid) {
      const shareKept = (WING_SHARE_KEPT.step * round.shareKept) / shareUsed;
      if (this.problem.hasWings && shareUsed > 1 && troubles.length === 0 && shareKept > WING_SHARE_KEPT.least)
        return { ...round, ...FITS.quick, shareKept, from: route, parts: null };
      // The sketch and the verdict differ by a hair, so the fit keeps further from the limits.
      const caution = round.caution * CAUTION.growth || CAUTION.first;
      const parts =
        troubles.length > 0 ? troubles.map(({ centre, radiusM }) => ({ centre, radiusM: radiusM + cellM })) : null;
      return caution <= 1 ? { ...round, ...FITS.gentle, caution, from: route, parts } : null;
    }
    // The vehicle holds no more waypoints, so the seed must do with fewer.
    if (route.length >= legs.mostWaypoints)
      return { ...round, waypointS: REPAIR.tollGrowth * round.waypointS, caution: 0, from: null, parts: null };
    const places = [...troubles, ...faults.map((centre) => ({ centre, radiusM: 0 }))];
    // A seed that aims lower has more corners than wings can fly, so they first try a longer fit.
    if (places.length === 0 && this.problem.hasWings && round.moves < FITS.long.moves / 2)
      return { ...round, ...FITS.long, moves: WING_REFIT * round.moves, from: route, parts: null };
    if (places.length === 0) {
      const shareRoom = round.shareRoom / Math.min(2, Math.max(1.08, shareUsed ** 1.5));
      return { ...round, ...FITS.shaking, moves: FITS.quick.moves, caution: 0, shareRoom, from: null, parts: null };
    }
    const radiusM = REPAIR.radiusCells * cellM + this.problem.reachM;
    const failuresAt = (place: Position): number =>
      round.tolls.filter(({ centre }) => distanceBetween(centre, place) < (LEAST_PART_CELLS * cellM) / 2).length;
    const tollS = (REPAIR.tollCells * cellM * (1 + this.outagePrice + round.riskPrice)) / jobs[0].scenario.speedMps;
    return {
      ...round,
      ...FITS.shaking,
      caution: 0,
      outageRoom: round.outageRoom * REPAIR.easing,
      tolls: [
        ...round.tolls,
        ...places.map(({ centre }) => ({
          centre,
          radiusM,
          seconds: tollS * REPAIR.tollGrowth ** Math.min(4, failuresAt(centre)),
        })),
      ],
      from: route,
      parts: places.map(({ centre, radiusM: ownM }) => ({
        centre,
        radiusM: ownM + LEAST_PART_CELLS * cellM * REPAIR.growth ** Math.min(3, failuresAt(centre)),
      })),
    };
  }
}
