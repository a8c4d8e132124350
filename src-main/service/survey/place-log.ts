import type { SignalLog } from '../../formats/logs/signal-log';
import type { LogSettings } from '../../survey/log-settings';
import { isPlaced, withLossesPlaced } from '../../survey/losses';
import { hasReading, type LogRow } from '../../survey/readings';
import { withTimes } from '../../survey/rhythm';
import { type RowCount, RowTally } from '../../survey/row-tally';
import { type Fix, fixAt, inOrderOfTime } from '../../survey/track';
import { type Ground, toGround } from './heights';
import { joinToTracks } from './join';
import { Question } from './question';

/** Lower than this, the aircraft is on the ground, where the signal says little of the air. */
const AIR = { lowM: 5, highM: 5000 };
/** Phones that cannot measure SINR write 0.0 throughout. */
const STUCK_SHARE = 0.9;

export interface PlacedLog {
  /** Every row, each with a time. One that has a place has its height above the ground. */
  rows: LogRow[];
  /** Those that it was joined to. */
  tracks: readonly Fix[][];
  /** Null unless it was joined to a track. */
  clockOffsetS: number | null;
  notes: string[];
}

export const isInAir = ({ heightM }: Pick<LogRow, 'heightM'>): boolean => heightM >= AIR.lowM && heightM <= AIR.highM;
const hasPosition = ({ lat }: LogRow): boolean => !Number.isNaN(lat);

/** Logs of events give the position in some rows and the signal in others. */
function withOwnTrack(rows: readonly LogRow[]): LogRow[] {
  if (rows.every(isPlaced)) return [...rows];
  const fixes = inOrderOfTime(
    rows.filter((row) => isPlaced(row) && Number.isFinite(row.timeS)).map((row) => ({ ...row, aboveTakeOffM: NaN })),
  );
  return rows.map((row) => {
    const fix = isPlaced(row) ? null : fixAt(fixes, row.timeS);
    return fix ? { ...row, lat: fix.lat, lon: fix.lon, heightM: fix.heightM } : row;
  });
}

function locate(
  log: SignalLog,
  settings: LogSettings,
  tracks: readonly Fix[][],
  ground: Ground,
): { rows: LogRow[]; offsetS: number | null } {
  const takeOff = log.rows.find(hasPosition);
  if (takeOff && log.rows.some(isPlaced)) {
    const convert = toGround(settings.heightsAbove ?? log.datum, settings.groundM, takeOff, ground);
    const rows = withOwnTrack(log.rows).map((row) =>
      isPlaced(row) ? { ...row, heightM: convert(row, row.heightM) } : row,
    );
    return { rows, offsetS: null };
  }
  const { flownAtM } = settings;
  if (takeOff && flownAtM !== null)
    return { rows: withOwnTrack(log.rows.map((row) => ({ ...row, heightM: flownAtM }))), offsetS: null };
  if (tracks.length > 0) return joinToTracks(log, tracks, settings.clockOffsetS);
  if (takeOff) throw new Question('height', 'It has no heights.');
  throw new Question(log.clock ? 'track' : 'columns', 'No column of it is known to hold the position.');
}

function reasonToSkip(row: LogRow, isJoined: boolean): string | null {
  if (!hasReading(row) && !row.hasNoServingCell) return 'no reading';
  if (!isPlaced(row))
    return isJoined ? 'not on the track' : hasPosition(row) ? 'no height above the ground' : 'no position';
  if (isInAir(row)) return null;
  // eslint-disable-next-line no-restricted-syntax -- programs read these reasons in the command line's JSON
  return row.heightM < AIR.lowM ? `less than ${AIR.lowM} m above the ground` : `over ${AIR.highM} m up`;
}

/** The rows that add nothing to a map, by cause. */
export function skippedIn(rows: readonly LogRow[], isJoined: boolean): RowCount[] {
  const skipped = new RowTally();
  for (const row of rows) {
    // The reader has counted a moment with no serving cell among the neighbouring cells.
    const reason = row.hasNoServingCell ? null : reasonToSkip(row, isJoined);
    if (reason) skipped.add(reason, row.line);
  }
  return skipped.list();
}

function isSinrStuck(rows: readonly LogRow[]): boolean {
  const values = rows.filter(({ sinr }) => !Number.isNaN(sinr));
  return values.filter(({ sinr }) => sinr === 0).length > STUCK_SHARE * values.length;
}

/** Puts a log's rows in the air, or throws the question that stands in the way. */
export function placeLog(log: SignalLog, settings: LogSettings, tracks: readonly Fix[][], ground: Ground): PlacedLog {
  if (log.fault) throw new Question('columns', log.fault);
  if (log.columns.rsrp === '' && log.columns.sinr === '')
    throw new Question('columns', 'No single column of it is known to hold RSRP or SINR.');
  const located = locate(log, settings, tracks, ground);
  const notes = log.takenAsLost.map(
    ({ reason, rows, firstRow }) =>
      `Service counts as lost where ${reason}: ${rows} of its rows, from row ${firstRow}.`,
  );
  notes.push(...log.notes);
  let rows = withLossesPlaced(located.rows);
  const moved = rows.filter((row, index) => row !== located.rows[index]).length;
  if (moved > 0)
    notes.push(
      `The position is missing from ${moved} of its rows without service. They are placed by the positions around them.`,
    );
  if (isSinrStuck(rows)) {
    rows = rows.map((row) => ({ ...row, sinr: NaN }));
    notes.push('Its SINR is 0 nearly throughout, which means that it was not measured. It is left out.');
  }
  const isJoined = located.offsetS !== null;
  if (rows.every((row) => reasonToSkip(row, isJoined))) {
    const causes = [...log.skipped, ...skippedIn(rows, isJoined)].sort((a, b) => b.rows - a.rows);
    const spelled = causes.map(({ reason, rows: count, firstRow }) => `${reason} (${count}, from row ${firstRow})`);
    throw new Question(isJoined ? 'clock' : 'columns', `None of its rows can be used: ${spelled.join('; ')}.`);
  }
  return {
    rows: withTimes(rows),
    tracks: isJoined ? tracks : [],
    clockOffsetS: located.offsetS,
    notes,
  };
}
