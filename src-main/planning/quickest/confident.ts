import { clamp, smallest } from '../../base/numbers';
import { isStack } from '../../coverage/stack';
import type { RoutePoint } from '../../model/mission';
import { chanceOf, type DrawOptions } from '../../verdict/chance/chance';
import { measureGround } from '../../verdict/ground';
import { flyIn, type Job, missionFor } from '../../verdict/job';
import { type Attempt, Fitting } from './fitting';
import type { Space } from './space';
import { StoreySeeds } from './storeys';

/** A route that keeps the limits on the maps as they are, with a rough chance of keeping them in the air. */
export interface Sure {
  waypoints: RoutePoint[];
  chance: number;
  /** Whether it has the confidence that was asked for, on the verdict's own draws. */
  isConfirmed: boolean;
}

/** What one price on expected outage gave. */
interface Priced extends Sure {
  price: number;
  /** Null when the route breaks the limits on the maps as they are. */
  attempt: Attempt | null;
}

/** The seconds of flight that are paid for a second less of expected outage: the first to try, and the range. */
const PRICE = { first: 6, least: 0.02, most: 100, step: 4 };
/** The search's own draws. The verdict's, which it never sees, confirm its answer. */
const SEARCH_DRAWS = { seed: 1, mostDraws: 1200 };
/** A route that is within this much above the confidence is not shortened further. */
const NEAR_ENOUGH = 0.012;
/** How many prices are tried to choose the way round the holes, and then to shorten the route along that way. */
const ROUNDS = { choosing: 3, shortening: 4 };

/** The least chance among the vehicles. Without options it is the verdict's own. */
export function chanceOn(jobs: readonly Job[], route: readonly RoutePoint[], options?: DrawOptions): number {
  return smallest(
    jobs.map((job) => {
      const trajectory = flyIn(job, missionFor(job, route));
      const ground = isStack(job.levels) ? measureGround(job, trajectory) : null;
      return chanceOf(job, trajectory, ground, options)?.holds ?? 1;
    }),
  );
}

class PriceSearch {
  private readonly tried: Priced[] = [];
  private readonly fitting: Fitting;
  private short: Priced | undefined;
  private enough: Priced | undefined;

  constructor(
    private readonly space: Space,
    private readonly confidence: number,
  ) {
    this.fitting = new Fitting(space);
  }

  /** Searches the cells at each price, which may change the way round the holes. */
  choose(known: readonly RoutePoint[][]): void {
    const storeys = new StoreySeeds(this.space, 1, 'chance');
    const fitted = (seed: RoutePoint[] | null | undefined, price: number): Attempt | null =>
      seed ? this.fitting.confirmed(this.fitting.trials([seed], price, 'quick')[0]) : null;
    for (let round = 0; round < ROUNDS.choosing || !this.enough; round++) {
      const price = this.nextPrice();
      if (price === null) return;
      this.weigh(price, fitted(storeys.at(price), price) ?? fitted(this.enough?.waypoints ?? known[0], price));
    }
  }

  /** A route that is surer than it need be is pulled tighter at lower prices, without leaving its way. */
  shorten(): void {
    this.short = undefined;
    for (let round = 0; round < ROUNDS.shortening; round++) {
      const price = this.nextPrice();
      const from = this.enough?.attempt;
      if (price === null || !from) return;
      this.weigh(
        price,
        this.fitting.confirmed(this.fitting.run({ ...from.contest, riskPrice: price }, from.pins, 'ease')),
      );
    }
  }

  result(): Sure | null {
    const valid = this.tried.filter(({ attempt }) => attempt);
    const timeOf = ({ attempt }: Priced): number => attempt?.plainS ?? Infinity;
    const [quickest] = valid.filter(({ isConfirmed }) => isConfirmed).sort((a, b) => timeOf(a) - timeOf(b));
    const found = quickest ?? valid.sort((a, b) => b.chance - a.chance)[0];
    return found ?? null;
  }

  private weigh(price: number, attempt: Attempt | null): void {
    const { confidence } = this;
    const { jobs } = this.space;
    const waypoints = attempt ? this.fitting.routeOf(attempt) : [];
    const chance = attempt ? chanceOn(jobs, waypoints, { ...SEARCH_DRAWS, against: confidence }) : 0;
    const isConfirmed = chance >= confidence && chanceOn(jobs, waypoints, { against: confidence }) >= confidence;
    this.tried.push((this[isConfirmed ? 'enough' : 'short'] = { price, attempt, waypoints, chance, isConfirmed }));
  }

  /** Between the highest price that fell short and the lowest that sufficed, or beyond the only one. Null when done. */
  private nextPrice(): number | null {
    const { short, enough, confidence } = this;
    if (enough && enough.chance <= confidence + NEAR_ENOUGH) return null;
    if (short && enough) {
      // The logarithm of the chance of failing falls about evenly with that of the price.
      const [from, to, wanted] = [short.chance, enough.chance, confidence + NEAR_ENOUGH / 2].map((chance) =>
        Math.log(1.001 - chance),
      );
      return short.price * (enough.price / short.price) ** clamp((wanted - from) / (to - from) || 0.5, 0.3, 0.7);
    }
    const price = short ? short.price * PRICE.step : enough ? enough.price / PRICE.step : PRICE.first;
    return price >= PRICE.least && price <= PRICE.most ? price : null;
  }
}

/**
 * The quickest flight found that has the confidence, or else the surest. It minimises the time plus a price on the
 * outage that is expected under the maps' error, and draws of that error tell whether the price must rise or may fall.
 * `known` are routes that keep the limits on the maps as they are.
 */
export function planConfident(space: Space, confidence: number, known: readonly RoutePoint[][]): Sure | null {
  space.jobs[0].task.report({ stage: 'Looking for a surer route', fraction: null });
  const search = new PriceSearch(space, confidence);
  search.choose(known);
  search.shorten();
  return search.result();
}
