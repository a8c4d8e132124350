// The window imports no values from the main process, so it spells figures itself. A test keeps the two alike.
import type { Rounding } from '../src-main/base/numbers';
import type { Unit } from '../src-main/coverage/layer';
import type { Position } from '../src-main/geo/position';
import type { Lengths, Speeds } from '../src-main/model/words';

export const FOOT_M = 0.3048;

/** What each unit of speed is in metres a second. */
export const SPEEDS: Record<Speeds, number> = {
  'm/s': 1,
  'km/h': 1000 / 3600,
  kt: 1852 / 3600,
  mph: (5280 * FOOT_M) / 3600,
};
export const USUAL_SPEEDS: Record<Lengths, Speeds> = { metres: 'm/s', feet: 'mph' };

export const UNIT_LABELS: Record<Unit, { name: string; symbol: string }> = {
  dBm: { name: 'Signal power in dBm', symbol: 'dBm' },
  dBW: { name: 'Signal power in dBW', symbol: 'dBW' },
  sinr: { name: 'SINR in dB', symbol: 'dB' },
  loss: { name: 'Path loss in dB (lower is better)', symbol: 'dB' },
  gain: { name: 'Path gain, or negative loss, in dB', symbol: 'dB' },
  field: { name: 'Field strength in dBµV/m', symbol: 'dBµV/m' },
  covered: { name: 'Covered or not', symbol: '' },
  other: { name: 'Something else (higher is better)', symbol: '' },
};

/** Sums of quotients miss a round figure that they really equal, but by less than this. */
const ARITHMETIC = 1e-9;

export function rounded(value: number, decimals: number, rounding: Rounding): number {
  const steps = 10 ** decimals;
  if (rounding === 'up') return Math.ceil((value - ARITHMETIC) * steps) / steps;
  if (rounding === 'down') return Math.floor((value + ARITHMETIC) * steps) / steps;
  return Number(value.toFixed(decimals));
}

/** An outage is rounded up, and what is allowed or left over is rounded down. */
export function number(value: number, decimals = 1, rounding: Rounding = 'nearest'): string {
  return String(rounded(value, decimals, rounding)).replace('-', '−');
}

/** Metres in the short or the long unit, as a number and its symbol. */
export function lengthUnit(lengths: Lengths, spanM = 0): { metres: number; symbol: string } {
  const [short, long] =
    lengths === 'feet'
      ? [
          { metres: FOOT_M, symbol: 'ft' },
          { metres: 5280 * FOOT_M, symbol: 'mi' },
        ]
      : [
          { metres: 1, symbol: 'm' },
          { metres: 1000, symbol: 'km' },
        ];
  return spanM >= long.metres ? long : short;
}

export function distance(metres: number, lengths: Lengths, rounding?: Rounding): string {
  const unit = lengthUnit(lengths, metres);
  const value = metres / unit.metres;
  const decimals = unit.metres > 1 ? (value < 10 ? 2 : 1) : value < 100 ? 1 : 0;
  return `${number(value, decimals, rounding)} ${unit.symbol}`;
}

/** A height is never given in kilometres or miles. */
export function height(metres: number, lengths: Lengths): string {
  const unit = lengthUnit(lengths);
  return `${number(metres / unit.metres, lengths === 'feet' ? 0 : 1)} ${unit.symbol}`;
}

/** Minutes and seconds, as on a stopwatch. */
export function clock(value: number): string {
  const whole = Math.floor(value);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export const seconds = (value: number, rounding?: Rounding): string =>
  `${number(value, value < 100 ? 1 : 0, rounding)} s`;
export const percent = (share: number, rounding?: Rounding): string =>
  `${number(100 * share, Math.abs(share) < 0.01 ? 2 : 1, rounding)}%`;
export const level = (value: number, unit: Unit): string => `${number(value)} ${UNIT_LABELS[unit].symbol}`.trim();
export const place = ({ lat, lon }: Position): string => `${lat.toFixed(6)}, ${lon.toFixed(6)}`;
export const hex = (colour: number): string => `#${colour.toString(16).padStart(6, '0')}`;
export const fileName = (path: string): string => path.split(/[\\/]/).pop() ?? path;
export const stem = (path: string): string => fileName(path).replace(/\.[^.]*$/, '');
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function sureness(chance: number): string {
  const whole = Math.min(99, rounded(100 * chance, 0, 'down'));
  return whole > 0 ? `${whole}% sure` : 'under 1% sure';
}
