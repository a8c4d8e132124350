// Most logs never say "no service". They go on with no level, or fall silent, and a map would be filled in across that.
import { pairs, sum } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import { LASTING_M } from './loss-field';
import { LONGEST_SILENCE_S, lostBetween } from './losses';
import { hasReading, type LogRow } from './readings';
import { type Rhythm, secondsApart, SURVEY_SPEED_MPS } from './rhythm';
import type { Fix } from './track';

/** What it means when a log writes nothing. It is "unknown" for a logger that has not shown how it writes a loss. */
export type SilenceMeaning = 'lost' | 'paused' | 'unknown';

/** Where the aircraft was at a time, if a track tells. */
export type Whereabouts = (timeS: number) => Fix | null;

export interface Silence {
  from: LogRow;
  to: LogRow;
  isLoss: boolean;
}

/** An aircraft that made this share of its usual speed across a silence was flying all the while. */
const FLYING_SHARE = 0.5;
/** Nobody lands and takes off again in less. */
const SHORTEST_STOP_S = 60;
const FASTEST_MPS = 100;
const FILL_M = 20;

/** Where a log has RSRP, that alone shows a cell: phones go on writing a stale or zero SINR without one. */
export function cellTestFor(rows: readonly LogRow[]): (row: LogRow) => boolean {
  const measure = rows.some(({ rsrp }) => !Number.isNaN(rsrp)) ? 'rsrp' : 'sinr';
  return (row) => !Number.isNaN(row[measure]);
}

/**
 * The rows without a level that stand for lost service: all of a run that is too long for the log's rhythm, and any
 * scan that found no serving cell. A blank between two readings on time is only a missing field.
 */
export function lostBlanks(rows: readonly LogRow[], { stepS, longestStepS }: Rhythm): Set<LogRow> {
  const hasCell = cellTestFor(rows);
  const lost = new Set<LogRow>();
  const ends = [...rows.keys()].filter((index) => rows[index].isLost || hasCell(rows[index]));
  for (const [before, after] of pairs([-1, ...ends, rows.length])) {
    if (after === before + 1) continue;
    const span = rows.slice(Math.max(0, before), after + 1);
    // A step of the rhythm is all that one row speaks for, so that a stray blank does not turn a pause into a loss.
    const loggedS = sum(pairs(span).map(([from, to]) => Math.min(secondsApart(from, to), stepS || Infinity)));
    const served = [span[0], span[span.length - 1]].filter(hasCell);
    for (const row of rows.slice(before + 1, after)) {
      const isUnserved = row.hasNoServingCell && served.every((other) => secondsApart(row, other) > stepS / 2);
      if (isUnserved || loggedS > longestStepS) lost.add(row);
    }
  }
  return lost;
}

/** The silences of one phone that may have been in flight. A break between flights is not among them. */
export function silencesIn(
  rows: readonly LogRow[],
  { longestStepS, speedMps }: Rhythm,
  meaning: SilenceMeaning,
  whereAt: Whereabouts,
): Silence[] {
  const steps = pairs(rows.filter(hasReading));
  const isLong = ([from, to]: [LogRow, LogRow]): boolean => secondsApart(from, to) > longestStepS;
  // Some loggers note a loss once and then wait, which shows in most of their losses ending in silence.
  const endings = steps.filter(([from, to]) => from.isLost && !to.isLost);
  const waits = 2 * endings.filter(isLong).length > endings.length;
  return steps.filter(isLong).flatMap(([from, to]) => {
    const lengthS = secondsApart(from, to);
    const madeMps = distanceBetween(from, to) / lengthS;
    const flewOn = speedMps > 0 && madeMps >= FLYING_SHARE * speedMps;
    if (madeMps > FASTEST_MPS || (lengthS > LONGEST_SILENCE_S && !flewOn)) return [];
    const wasInFlight = flewOn || lengthS < SHORTEST_STOP_S || whereAt((from.timeS + to.timeS) / 2) !== null;
    const mayHideDeadZone = wasInFlight && lengthS * Math.max(SURVEY_SPEED_MPS, madeMps || 0) >= LASTING_M;
    const isLoss = meaning === 'lost' || (waits && from.isLost) || (meaning === 'unknown' && mayHideDeadZone);
    return { from, to, isLoss };
  });
}

/** Losses along the track that was flown in a silence, or without one along the straight line across it. */
export function lossesIn({ from, to }: Silence, whereAt: Whereabouts): LogRow[] {
  const straightM = distanceBetween(from, to);
  const isStraight = Number.isFinite(straightM) && whereAt((from.timeS + to.timeS) / 2) === null;
  const lengthM = isStraight ? straightM : Math.max(straightM || 0, SURVEY_SPEED_MPS * secondsApart(from, to));
  const parts = Math.max(2, Math.ceil(lengthM / FILL_M));
  return Array.from({ length: parts - 1 }, (_, part) => {
    const loss = lostBetween(from, to, (part + 1) / parts);
    const { lat, lon, heightM } = whereAt(loss.timeS) ?? loss;
    return { ...loss, lat, lon, heightM };
  });
}
