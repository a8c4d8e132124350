import { FOOT_M, MILE_M } from '../base/units';
import type { Unit } from '../coverage/layer';
import type { Method } from './scenario';
import type { Range } from './terrain';

export type Lengths = 'metres' | 'feet';

export const METHOD_NAMES: Record<Method, string> = {
  shortest: 'Naive shortest path',
  detour: 'Coverage hole detour',
  cod: 'Paper, Algorithm 1',
  cor: 'Paper, Algorithm 2',
  'cod-cor': 'Paper, combined',
  best: 'Linkway best',
};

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

const trimmed = (value: number, decimals: number): string => String(Number(value.toFixed(decimals)));

export function distance(metres: number, lengths: Lengths): string {
  const [small, large, unit, largeUnit] =
    lengths === 'feet' ? [metres / FOOT_M, metres / MILE_M, 'ft', 'mi'] : [metres, metres / 1000, 'm', 'km'];
  return large >= 1
    ? `${trimmed(large, large < 10 ? 2 : 1)} ${largeUnit}`
    : `${trimmed(small, small < 100 ? 1 : 0)} ${unit}`;
}

export function speed(metresASecond: number, lengths: Lengths): string {
  return lengths === 'feet' ? `${trimmed(metresASecond / FOOT_M, 1)} ft/s` : `${trimmed(metresASecond, 1)} m/s`;
}

export function seconds(value: number): string {
  return `${trimmed(value, value < 100 ? 1 : 0)} s`;
}

export function duration(value: number): string {
  return value < 90 ? `${Math.round(value)} s` : `${trimmed(value / 60, value < 600 ? 1 : 0)} min`;
}

/** Minutes and seconds, as on a stopwatch. */
export function clock(value: number): string {
  return `${Math.floor(value / 60)}:${String(Math.floor(value % 60)).padStart(2, '0')}`;
}

export function percent(share: number): string {
  return `${trimmed(100 * share, share < 0.01 ? 2 : 1)}%`;
}

/** "3 s of 3 s allowed" would read as kept, so a breach too small to show is spelled out. */
export function ofAllowed(actual: string, allowed: string, isKept: boolean): string {
  return !isKept && actual === allowed ? `just over the ${allowed} allowed` : `${actual} of ${allowed} allowed`;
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
  return `${Math.min(99, Math.floor(100 * chance + 1e-9))}% sure`;
}
