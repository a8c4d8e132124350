import { FOOT_M, MILE_M } from '../../base/units';

export const NAUTICAL_MILE_M = 1852;

const UNITS: [RegExp, number][] = [
  [/^(m|mtrs?|met(er|re|ro|ri)[sn]?|mètres?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(f|ft|feet|foot|')$/i, FOOT_M],
  [/^(nm|nmi|nautical ?miles?)$/i, NAUTICAL_MILE_M],
  [/^(mi|sm|miles?)$/i, MILE_M],
];

/** Digits with whatever groups them or marks their decimals. */
export const WRITTEN_NUMBER = /\d+(?:[ ']\d{3}(?!\d))*(?:[.,]\d+)?/;

/** The metres in one of a unit, or null when the word is no unit of length. */
export function metresIn(unit: string): number | null {
  return UNITS.find(([spelling]) => spelling.test(unit.trim()))?.[1] ?? null;
}

/** The least and the most that a `WRITTEN_NUMBER` can mean. They differ for "1,500" and "1.500". */
export function readingsOf(written: string): { low: number; high: number } {
  const digits = written.replace(/[ ']/g, '');
  const low = Number(digits.replace(',', '.'));
  // No height or size has a hundred thousand of its unit, so "300.000" has decimals.
  const mayBeGrouped = /^[1-9]\d?[.,]\d{3}$/.test(digits);
  return { low, high: mayBeGrouped ? Number(digits.replace(/[.,]/, '')) : low };
}
