// Wording that only the window uses. What the command line says too is in model/words.ts.
import { rounded, type Rounding } from '../src-main/base/numbers';
import type { Unit } from '../src-main/coverage/layer';
import type { Position } from '../src-main/geo/position';
import { UNIT_SYMBOLS } from '../src-main/model/words';

export const UNIT_NAMES: Record<Unit, string> = {
  dBm: 'Signal power in dBm',
  dBW: 'Signal power in dBW',
  sinr: 'SINR in dB',
  loss: 'Path loss in dB (lower is better)',
  gain: 'Path gain, or negative loss, in dB',
  field: 'Field strength in dBµV/m',
  covered: 'Covered or not',
  other: 'Something else (higher is better)',
};

/** With a true minus sign. */
export function number(value: number, decimals = 1, rounding: Rounding = 'nearest'): string {
  return String(rounded(value, decimals, rounding)).replace('-', '−');
}

export const level = (value: number, unit: Unit): string => `${number(value)} ${UNIT_SYMBOLS[unit]}`.trim();
export const place = ({ lat, lon }: Position): string => `${lat.toFixed(6)}, ${lon.toFixed(6)}`;
export const fileName = (path: string): string => path.split(/[\\/]/).pop() ?? path;
export const stem = (path: string): string => fileName(path).replace(/\.[^.]*$/, '');
