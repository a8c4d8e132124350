import { FOOT_M } from '../base/units';
import { type Lengths, percent, seconds } from '../model/words';

// Figures that a limit holds down are rounded up, so that one just over its limit never reads as equal to it.

/** Sums of quotients can come out this far over a round figure that they really equal. */
const ARITHMETIC = 1e-9;

function upTo(value: number, decimals: number): number {
  return Math.max(0, Math.ceil((value - ARITHMETIC) * 10 ** decimals)) / 10 ** decimals;
}

export function secondsUp(value: number): string {
  return seconds(upTo(value, value < 100 ? 1 : 0));
}

export function percentUp(share: number): string {
  return percent(upTo(share, share < 0.01 ? 4 : 3));
}

export function lengthUp(metres: number, lengths: Lengths): string {
  return lengths === 'feet' ? `${upTo(metres / FOOT_M, 0)} ft` : `${upTo(metres, metres < 100 ? 1 : 0)} m`;
}

/** For a column of heights or distances, which keeps one unit all the way down. */
export function wholeLength(metres: number, lengths: Lengths): string {
  return lengths === 'feet' ? `${Math.round(metres / FOOT_M)} ft` : `${Math.round(metres)} m`;
}
