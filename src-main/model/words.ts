import { rounded, type Rounding } from '../base/numbers';
import { FOOT_M, MILE_M, SPEEDS } from '../base/units';
import type { Unit } from '../coverage/layer';
import type { Method } from './scenario';
import type { Range } from './terrain';

export type Lengths = 'metres' | 'feet';
export const SPEED_UNITS = ['m/s', 'km/h', 'kt', 'mph'] as const;
export type Speeds = (typeof SPEED_UNITS)[number];
/** The units that the operator has chosen. */
export interface Units {
  lengths: Lengths;
  speeds: Speeds;
}
/** The unit of speed for an operator who has chosen none. */
export const USUAL_SPEEDS: Record<Lengths, Speeds> = { metres: 'm/s', feet: 'mph' };

export const METHOD_NAMES: Record<Method, string> = {
  shortest: 'Naive shortest path',
  detour: 'Coverage hole detour',
  cod: 'Yang et al., outage limit only',
  cor: 'Yang et al., share limit only',
  'cod-cor': 'Yang et al., both limits',
  best: 'Linkway best',
};

/** What a table of waypoints calls a last row that is none of the file's. */
export const CLOSING_NAMES = { return: 'Return to launch', flight: 'End of the flight' };

export const UNIT_SYMBOLS: Record<Unit, string> = {
  dBm: 'dBm',
  dBW: 'dBW',
  sinr: 'dB',
  loss: 'dB',
  gain: 'dB',
  field: 'dBµV/m',
  covered: '',
  other: '',
};

// A figure that a limit holds down is spelled rounded up, and what is allowed or left over is rounded down.

/** The short or the long unit, whichever suits a span. */
export function lengthUnit(lengths: Lengths, spanM = 0): { metres: number; symbol: string } {
  if (lengths === 'feet') return spanM >= MILE_M ? { metres: MILE_M, symbol: 'mi' } : { metres: FOOT_M, symbol: 'ft' };
  return spanM >= 1000 ? { metres: 1000, symbol: 'km' } : { metres: 1, symbol: 'm' };
}

export function distance(metres: number, lengths: Lengths, rounding: Rounding = 'nearest'): string {
  const unit = lengthUnit(lengths, metres);
  const value = metres / unit.metres;
  const decimals = unit.metres > 1 ? (value < 10 ? 2 : 1) : value < 100 ? 1 : 0;
  return `${rounded(value, decimals, rounding)} ${unit.symbol}`;
}

/** Never in kilometres or miles: for a height, or a column that keeps one unit all the way down. */
export function shortLength(metres: number, lengths: Lengths, rounding: Rounding = 'nearest'): string {
  const unit = lengthUnit(lengths);
  return `${rounded(metres / unit.metres, lengths === 'metres' && metres < 100 ? 1 : 0, rounding)} ${unit.symbol}`;
}

export function wholeLength(metres: number, lengths: Lengths): string {
  const unit = lengthUnit(lengths);
  return `${Math.round(metres / unit.metres)} ${unit.symbol}`;
}

export function speed(metresASecond: number, speeds: Speeds, rounding: Rounding = 'nearest'): string {
  return `${rounded(metresASecond / SPEEDS[speeds], 1, rounding)} ${speeds}`;
}

/** For a message that is made where the operator's units are not known, as in a file's reader. */
export function lengthInBoth(metres: number): string {
  return `${distance(metres, 'metres')} (${distance(metres, 'feet')})`;
}

export function speedInBoth(metresASecond: number, rounding: Rounding = 'nearest'): string {
  return `${speed(metresASecond, 'm/s', rounding)} (${speed(metresASecond, 'kt', rounding)})`;
}

export function seconds(value: number, rounding: Rounding = 'nearest'): string {
  return `${rounded(value, value < 100 ? 1 : 0, rounding)} s`;
}

export function duration(value: number, rounding: Rounding = 'nearest'): string {
  return value < 90 ? `${rounded(value, 0, rounding)} s` : `${rounded(value / 60, value < 600 ? 1 : 0, rounding)} min`;
}

/** Minutes and seconds, as on a stopwatch. */
export function clock(value: number): string {
  return `${Math.floor(value / 60)}:${String(Math.floor(value % 60)).padStart(2, '0')}`;
}

/** As a crew says it: three digits from true north, with north as 360. */
export function compass(degrees: number): string {
  return `${String(Math.round(degrees + 360) % 360 || 360).padStart(3, '0')}°`;
}

export function percent(share: number, rounding: Rounding = 'nearest'): string {
  return `${rounded(100 * share, share < 0.01 ? 2 : 1, rounding)}%`;
}

/** A figure against its limit. Where the two are too close for rounded figures to show which is larger, words say it. */
export function ofAllowed(
  actual: number,
  allowed: number,
  isKept: boolean,
  spell: (value: number, rounding: Rounding) => string,
): string {
  const used = spell(actual, 'up');
  const most = spell(allowed, 'down');
  if (allowed === 0) return `${used}, where none is allowed`;
  if (!isKept) return used === most ? `just over the ${most} allowed` : `${used} of ${most} allowed`;
  return used === spell(allowed, 'up') ? `just within the ${most} allowed` : `${used} of ${most} allowed`;
}

export function listed(names: readonly string[]): string {
  const quoted = [...new Set(names)].map((name) => `"${name}"`);
  return quoted.length > 3 ? `${quoted.slice(0, 3).join(', ')} and ${quoted.length - 3} more` : quoted.join(', ');
}

export function spellRange({ low, high }: Range, lengths: Lengths): string {
  return [...new Set([low, high].map((metres) => distance(metres, lengths)))].join(' to ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Never rounded up, and never to certainty, which no number of draws can show. */
export function sureness(chance: number): string {
  const whole = Math.min(99, rounded(100 * chance, 0, 'down'));
  return whole > 0 ? `${whole}% sure` : 'under 1% sure';
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Such as "a, b and c". */
export function joined(phrases: readonly string[]): string {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(', ')} and ${phrases.at(-1)}` : phrases.join('');
}
