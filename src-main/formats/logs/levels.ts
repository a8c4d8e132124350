import { plainCharacters } from '../../base/typed-number';
import type { Measure } from '../../survey/readings';
import { fieldNumber } from '../text';

/** A level in decibels, or what the field says instead. */
export type Level = number | 'blank' | 'lost' | 'not-understood';

/** What modems can report. Anything lower is a log's way to write "no service", as is G-NetTrack's -200. */
const RANGES: Record<Measure, { low: number; high: number }> = {
  rsrp: { low: -160, high: -20 },
  sinr: { low: -60, high: 60 },
};
/** What Android, AT commands and MAVLink write for a value that they do not have. */
const PLACEHOLDERS = new Set([0, -1, 99, 255, 32767, 65535, 2147483647]);

const BLANK = /^(-*|n\/?a|#n\/a|nan|null|none|unknown|unavailable|\?)$/i;
const NO_SERVICE =
  /^(-inf(inity)?|-∞|(no|out[ _-]?of|limited)[ _-]?(service|signal|coverage|network|svc)|search(ing)?|limsrv|lost|not[ _-]?registered|emergency[ _-]?only)$/i;
/** A modem on one of these has lost LTE and 5G, and its level is not RSRP. */
const OLD_TECHNOLOGY = /^(2g|3g|gsm|gprs|edge|umts|w?cdma|td-?scdma|hs[du]?pa(\+|p)?|evdo.*)$/i;

export const isBlank = (text: string): boolean => BLANK.test(text);
export const saysNoService = (text: string): boolean => NO_SERVICE.test(text);
export const isOldTechnology = (text: string): boolean => OLD_TECHNOLOGY.test(text);

/** A number that may be followed by its unit, or be written as a word processor or a spreadsheet would. Else NaN. */
export function measuredNumber(text: string, unit: RegExp): number {
  const plain = fieldNumber(text);
  return Number.isNaN(plain) ? fieldNumber(plainCharacters(text).replace(/^'/, '').replace(unit, '')) : plain;
}

export function readLevel(text: string, measure: Measure): Level {
  if (isBlank(text)) return 'blank';
  const value = measuredNumber(text, /\s*dBm?$/i);
  if (Number.isNaN(value)) return saysNoService(plainCharacters(text)) ? 'lost' : 'not-understood';
  const { low, high } = RANGES[measure];
  if (value < low) return 'lost';
  if (value <= high) return value;
  return PLACEHOLDERS.has(value) ? 'blank' : 'not-understood';
}
