import { type Clock, DAY_S, HOUR_S } from '../../survey/clock';
import { fieldNumber } from '../text';

export interface Time {
  /** Since 1970 as if the clock showed UTC, or since midnight for a time of day. */
  seconds: number;
  clock: Clock;
}

const TIME_OF_DAY = String.raw`(\d{1,2})[:.](\d\d)[:.](\d\d(?:[.,]\d+)?)\s*([ap]m)?\s*(z|(?:utc|gmt)?(?:[+-]\d\d?(?::?\d\d)?)?)`;
const WRITTEN = new RegExp(
  String.raw`^(?:(\d{1,4})[-./](\d{1,2})[-./](\d{1,4})[T_, ]+|T)?${TIME_OF_DAY}(?:\[.*\])?$`,
  'i',
);
const PACKED = /^(20\d\d)(\d\d)(\d\d)[T_ ]?(\d\d)(\d\d)(\d\d)(z?)$/i;
/** From 2001 to 2096 in seconds. No two of seconds, milliseconds, microseconds and nanoseconds overlap in it. */
const EPOCH = { first: 1e9, last: 4e9, units: [1, 1e3, 1e6, 1e9] };

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const NAMED_MONTH = /^(?:(\d{1,2})[ -]([a-z]{3})[a-z]*|([a-z]{3})[a-z]* (\d{1,2}),?)[ -](?:20)?(\d\d)\b/i;

/** Rewrites "4 May 2026", "May 4, 2026" and "20260504101500" with the year first and dashes. */
function withPlainDate(text: string): string {
  const [whole, dayBefore, monthAfter, monthBefore, dayAfter, year] = NAMED_MONTH.exec(text) ?? [];
  if (!whole) return text.replace(PACKED, '$1-$2-$3 $4:$5:$6$7');
  const month = MONTHS.indexOf((monthAfter ?? monthBefore).toLowerCase()) + 1;
  return `20${year}-${month}-${dayBefore ?? dayAfter}${text.slice(whole.length)}`;
}

function dayOf(year: number, month: number, day: number): number {
  const isDate = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return isDate ? Date.UTC(year < 100 ? 2000 + year : year, month - 1, day) / 1000 : NaN;
}

/** 03/04/2026 is whichever of its two meanings lies nearer to `nearS`. */
function dateOf(parts: string[], nearS: number): number {
  const [first, second, third] = parts.map(Number);
  if (parts[0].length === 4) return dayOf(first, second, third);
  const meanings = [dayOf(third, second, first), dayOf(third, first, second)].filter(Number.isFinite);
  return meanings.sort((a, b) => Math.abs(a - nearS) - Math.abs(b - nearS))[0] ?? NaN;
}

function zoneOf(text: string): number {
  const [, sign, hours, minutes] = /([+-])(\d\d?):?(\d\d)?$/.exec(text) ?? [];
  return sign ? (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_S + Number(minutes ?? 0) * 60) : 0;
}

/** Null if it is no time that can be set beside a track. `nearS` is a moment of the flight, if one is known. */
export function readTime(text: string, nearS: number): Time | null {
  const match = WRITTEN.exec(withPlainDate(text));
  if (!match) {
    const count = fieldNumber(text);
    const seconds = EPOCH.units.map((unit) => count / unit).find((each) => each >= EPOCH.first && each <= EPOCH.last);
    return seconds === undefined ? null : { seconds, clock: 'utc' };
  }
  const [hours, minutes, seconds] = match.slice(4, 7).map(fieldNumber);
  const [half, zone] = match.slice(7);
  const hour = half ? (hours % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const sinceMidnight = hour * HOUR_S + minutes * 60 + seconds - zoneOf(zone);
  if (match[1] === undefined) return { seconds: sinceMidnight, clock: 'time-of-day' };
  const midnight = dateOf(match.slice(1, 4), nearS);
  return Number.isNaN(midnight) ? null : { seconds: midnight + sinceMidnight, clock: zone ? 'utc' : 'local' };
}

/** A time of day that is half a day before the one above it has passed midnight. */
export function pastMidnight(seconds: number, previousS: number): number {
  return Number.isNaN(previousS) ? seconds : seconds + DAY_S * Math.max(0, Math.round((previousS - seconds) / DAY_S));
}
