import { between, pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { LogRow } from './readings';

/** Where only one of time and distance is known, the other is what a survey would have taken or flown. */
export const SURVEY_SPEED_MPS = 10;
/** The rows of one scan may be stamped a little apart. */
const SCAN_S = 0.5;
/** A phone's scans come late by up to half a step, or by a few seconds. */
const LATENESS = { steps: 0.5, leastS: 2.5 };
const MOST_STEPS_MEASURED = 2000;

/** The usual step from one reading of a log to the next, against which its gaps are judged. */
export interface Rhythm {
  stepS: number;
  stepM: number;
  speedMps: number;
  /** In a longer step, readings are missing. */
  longestStepS: number;
}

/** Logs may run backwards. */
export const secondsApart = (from: LogRow, to: LogRow): number => Math.abs(to.timeS - from.timeS);

function median(values: readonly number[]): number {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  return sorted[sorted.length >> 1] ?? 0;
}

export function rhythmOf(readings: readonly LogRow[]): Rhythm {
  const scans = readings.slice(0, 1);
  for (const row of readings) if (secondsApart(scans[scans.length - 1], row) >= SCAN_S) scans.push(row);
  const every = Math.ceil(scans.length / MOST_STEPS_MEASURED);
  const steps = pairs(scans)
    .filter((_, index) => index % every === 0)
    .map(([from, to]) => ({ seconds: secondsApart(from, to), metres: distanceBetween(from, to) }));
  const stepS = median(steps.map(({ seconds }) => seconds));
  return {
    stepS,
    stepM: median(steps.map(({ metres }) => metres)),
    speedMps: median(steps.map(({ seconds, metres }) => metres / seconds)),
    longestStepS: stepS + Math.max(LATENESS.steps * stepS, LATENESS.leastS),
  };
}

function timesByDistance(rows: readonly LogRow[]): number[] {
  let last: LogRow | undefined;
  let flownM = 0;
  return rows.map((row) => {
    if (Number.isNaN(row.lat)) return NaN;
    flownM += distanceBetween(last ?? row, row);
    last = row;
    return flownM / SURVEY_SPEED_MPS;
  });
}

/** Gives every row a time: between those of the rows around it, or by the distance flown in a log with no clock. */
export function withTimes(rows: readonly LogRow[]): LogRow[] {
  const hasClock = rows.some(({ timeS }) => Number.isFinite(timeS));
  const timesS = hasClock ? rows.map(({ timeS }) => timeS) : timesByDistance(rows);
  const known = [...timesS.keys()].filter((index) => Number.isFinite(timesS[index]));
  for (const [before, after] of pairs([-1, ...known, rows.length])) {
    const fromS = timesS[before] ?? timesS[after];
    const toS = timesS[after] ?? fromS;
    for (let index = before + 1; index < after; index++)
      timesS[index] = between(fromS, toS, (index - before) / (after - before));
  }
  return rows.map((row, index) => (row.timeS === timesS[index] ? row : { ...row, timeS: timesS[index] }));
}
