import { roundTo } from '../base/numbers';
import { FOOT_M } from '../base/units';
import type { SourceMap } from './source-map';

/** A number with a unit of height after it, as in "rsrp_60m", or with a word for height before it, as in "agl60". */
const HEIGHT =
  /(?<![\d.,])(\d+(?:[.,]\d+)?)[ _]?(m|ft)(?:agl)?(?![a-z])|(?<![a-z])(?:h|z|alt|agl|height|altitude)[ _=-]?(\d+(?:\.\d+)?)(?![\d.]*[ _]?(?:m|ft))/gi;
const HIGHEST_M = 5000;
const ERROR_NAME = /standard error|std\.?[ _]?(err|dev)|\bsigma\b|uncertainty/i;

function heightsIn(name: string): number[] {
  return Array.from(name.matchAll(HEIGHT), ([, stated, unit, bare]) =>
    roundTo(Number((stated ?? bare).replace(',', '.')) * (unit?.toLowerCase() === 'ft' ? FOOT_M : 1), 2),
  ).filter((heightM) => heightM <= HIGHEST_M);
}

/** The heights by which some names differ. One that they all share is more likely the size of their cells. */
export function namedHeights(names: readonly string[]): number[] | null {
  const found = names.map(heightsIn);
  for (let fromEnd = 1; found.length > 0 && found.every(({ length }) => length >= fromEnd); fromEnd++) {
    const heightsM = found.map((each) => each[each.length - fromEnd]);
    if (new Set(heightsM).size > 1) return heightsM;
  }
  return null;
}

export function isErrorName(band: string | undefined): boolean {
  return ERROR_NAME.test(band ?? '');
}

/** What a file itself states of the band that is read: the height for which it holds, and the band of its error. */
export function statedOf({ bands, heightM }: SourceMap, band: number | null): { heightM?: number; errorBand?: number } {
  const errorBand = (band ?? 1) + 1;
  return { ...(heightM !== undefined && { heightM }), ...(isErrorName(bands[errorBand - 1]) && { errorBand }) };
}
