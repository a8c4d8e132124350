import { clamp } from '../base/numbers';
import type { Candidate } from './candidate';

/** The seconds of flight that are paid for a second less of expected outage: the first to try, and the range. */
export const RISK_PRICE = { first: 6, least: 0.02, most: 400, step: 4 };
/** A route that is within this much above the confidence is not shortened further. */
const NEAR_ENOUGH = 0.012;

interface Tried {
  price: number;
  chance: number;
}

/** Finds the price on expected outage at which a route is just sure enough. */
export class RiskPrice {
  private short: Tried | null = null;
  private enough: Tried | null = null;

  constructor(private readonly confidence: number) {}

  note(price: number, { chance, isAccepted }: Pick<Candidate, 'chance' | 'isAccepted'>): void {
    if (price > 0) this[isAccepted ? 'enough' : 'short'] = { price, chance };
  }

  get highest(): number {
    return RISK_PRICE.most;
  }

  /** What fell short along another way round the holes says nothing of the way in hand. */
  forgetShort(): void {
    this.short = null;
  }

  /** Between the highest price that fell short and the lowest that sufficed, or beyond the only one. Null when done. */
  next(): number | null {
    const { short, enough, confidence } = this;
    if (enough && enough.chance <= confidence + NEAR_ENOUGH) return null;
    if (short && enough) {
      // The logarithm of the chance of failing falls about evenly with that of the price.
      const [from, to, wanted] = [short.chance, enough.chance, confidence + NEAR_ENOUGH / 2].map((chance) =>
        Math.log(1.001 - chance),
      );
      return short.price * (enough.price / short.price) ** clamp((wanted - from) / (to - from) || 0.5, 0.3, 0.7);
    }
    const price = short ? short.price * RISK_PRICE.step : enough ? enough.price / RISK_PRICE.step : RISK_PRICE.first;
    return price >= RISK_PRICE.least && price <= RISK_PRICE.most ? price : null;
  }
}
