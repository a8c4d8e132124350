import { between, pairs, sharesWithin } from '../base/numbers';
import type { Range } from '../model/terrain';
import type { Period } from './trajectory';

/** A height at one time. */
export interface Height {
  timeS: number;
  heightM: number;
  /** How far above or below it the aircraft may be, until the next. */
  strayM?: number;
}

/** The periods in which the height is between two others. */
export function periodsBetween(
  heights: readonly Height[],
  { low, high }: Range,
  counts?: (step: number) => boolean,
): Period[] {
  const periods: Period[] = [];
  pairs(heights).forEach(([from, to], step) => {
    const shares = sharesWithin(from.heightM, to.heightM, low - (from.strayM ?? 0), high + (from.strayM ?? 0));
    if (!shares || counts?.(step) === false) return;
    const fromS = between(from.timeS, to.timeS, shares.low);
    const toS = shares.high === 1 ? to.timeS : between(from.timeS, to.timeS, shares.high);
    const last = periods.at(-1);
    if (last && fromS <= last.toS) last.toS = toS;
    else periods.push({ fromS, toS });
  });
  return periods;
}
