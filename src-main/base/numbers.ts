export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function roundTo(value: number, decimals: number): number {
  // Adding zero turns -0 into 0, which would otherwise be written out with its sign.
  return Number(value.toFixed(decimals)) + 0;
}

export type Rounding = 'nearest' | 'up' | 'down';

/** Sums of quotients miss a round figure that they really equal, but by less than this. */
const ARITHMETIC = 1e-9;

export function rounded(value: number, decimals: number, rounding: Rounding): number {
  const steps = 10 ** decimals;
  if (rounding === 'up') return Math.ceil((value - ARITHMETIC) * steps) / steps + 0;
  if (rounding === 'down') return Math.floor((value + ARITHMETIC) * steps) / steps + 0;
  return roundTo(value, decimals);
}

/** The smallest number with this many significant digits that is not below `value`. */
export function roundUp(value: number, digits: number): number {
  if (value <= 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  const nearest = Number((Math.round(value / unit) * unit).toPrecision(digits + 1));
  return nearest >= value ? nearest : Number((nearest + unit).toPrecision(digits + 1));
}

/** Each item with the one after it. */
export function pairs<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((item, index) => [items[index], item]);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Unlike `Math.max(...values)`, safe for lists of any length. */
export function largest(values: readonly number[], floor = -Infinity): number {
  return values.reduce((most, value) => Math.max(most, value), floor);
}

export function smallest(values: readonly number[]): number {
  return values.reduce((least, value) => Math.min(least, value), Infinity);
}

/** The last index below `count` at which a test holds, or -1. It must hold up to some index, and nowhere after. */
export function lastWhere(count: number, holds: (index: number) => boolean): number {
  let low = -1;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value at a share of the way from one value to another. */
export function between(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

/** The shares of the way from one value to another over which it is strictly between `low` and `high`. */
export function sharesWithin(
  from: number,
  to: number,
  low: number,
  high: number,
): { low: number; high: number } | null {
  if (from === to) return from > low && from < high ? { low: 0, high: 1 } : null;
  const atLow = (low - from) / (to - from);
  const atHigh = (high - from) / (to - from);
  const shares = { low: Math.max(0, Math.min(atLow, atHigh)), high: Math.min(1, Math.max(atLow, atHigh)) };
  return shares.low < shares.high ? shares : null;
}
