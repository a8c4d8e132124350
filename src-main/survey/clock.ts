import { largest } from '../base/numbers';
import { longitudeNear } from '../geo/position';
import { type Fix, fixAt } from './track';

/** What a log's times say: the moment itself, a date and time in no stated zone, or only a time of day. */
export type Clock = 'utc' | 'local' | 'time-of-day';

export const HOUR_S = 3600;
export const DAY_S = 24 * HOUR_S;

/** The hours by which the world's clocks are ahead of UTC, in winter or in summer. */
const ZONES = [
  ...Array.from({ length: 26 }, (_, index) => index - 11),
  ...[-9.5, -3.5, -2.5, 3.5, 4.5, 5.5, 5.75, 6.5, 8.75, 9.5, 10.5, 12.75, 13.75],
];
/** No country's clock is further than this from its sun. */
const MOST_HOURS_FROM_SUN = 3.5;
const DEGREES_AN_HOUR = 15;
/** A zone that places this share of what the best one does cannot be ruled out. */
const RIVAL_SHARE = 0.8;
const MOST_TIMES_TRIED = 2000;

/** A time with no date falls in the first days of 1970. */
export const isDated = (timeS: number): boolean => timeS > 365 * DAY_S;

export interface ClockFit {
  /** How far the log's clock is ahead of the track's. */
  offsetS: number;
  /** What to take from the log's times. For times of day it includes the date. */
  shiftS: number;
}

/** The offsets at which a log's times fall on a track. Unless there is exactly one, only the operator can tell. */
export function fitClock(
  timesS: readonly number[],
  clock: Clock,
  fixes: readonly Fix[],
  statedS: number | null,
): ClockFit[] {
  const step = Math.ceil(timesS.length / MOST_TIMES_TRIED);
  const tried = timesS.filter((_, index) => index % step === 0);
  const isNearSun = (hours: number): boolean =>
    Math.abs(longitudeNear(hours * DEGREES_AN_HOUR - fixes[0].lon, 0)) <= MOST_HOURS_FROM_SUN * DEGREES_AN_HOUR;
  const zones = clock === 'utc' ? [0] : ZONES.filter((hours) => hours === 0 || isNearSun(hours));
  const offsets = statedS === null ? zones.map((hours) => hours * HOUR_S) : [statedS];
  const flownDays = [...new Set(fixes.map(({ timeS }) => Math.floor(timeS / DAY_S)))];
  const firstDay = clock === 'time-of-day' ? 0 : Math.floor(timesS[0] / DAY_S);
  // Where the log or the track has no date, they may have started on either side of a midnight.
  const daysTo = (day: number): number[] =>
    clock !== 'time-of-day' && isDated(day * DAY_S) ? [0] : [-1, 0, 1].map((more) => day - firstDay + more);
  const days = [...new Set(flownDays.flatMap(daysTo))];
  const fits = offsets.flatMap((offsetS) => days.map((day) => ({ offsetS, shiftS: offsetS - day * DAY_S })));
  const placed = fits.map(({ shiftS }) => tried.filter((timeS) => fixAt(fixes, timeS - shiftS)).length);
  const most = largest(placed);
  return fits.filter((_, index) => most > 0 && placed[index] >= RIVAL_SHARE * most);
}
