import { Refusal } from '../../base/refusal';
import type { SignalLog } from '../../formats/logs/signal-log';
import type { Track } from '../../formats/logs/tracks';
import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import { fitClock, HOUR_S, isDated } from '../../survey/clock';
import type { LogSettings } from '../../survey/log-settings';
import type { LogRow } from '../../survey/readings';
import { type Fix, fixAt, inOrderOfTime } from '../../survey/track';
import { type Ground, toGround } from './heights';
import { Question } from './question';

/** A log's own position this far from the track shows that they are different flights, or that a clock is wrong. */
const FARTHEST_FROM_TRACK_M = 100;
const isFar = (from: Position, to: Position): boolean => distanceBetween(from, to) > FARTHEST_FROM_TRACK_M;

/** The track, with its heights made heights above the ground. */
export function groundedTrack({ fixes, isFromAutopilot }: Track, settings: LogSettings, ground: Ground): Fix[] {
  if (!fixes.some(({ heightM }) => Number.isFinite(heightM))) {
    const { flownAtM } = settings;
    if (flownAtM === null) throw new Question('height', 'It has no heights.');
    return fixes.map((fix) => ({ ...fix, heightM: flownAtM }));
  }
  if (isFromAutopilot && !ground.terrain && fixes.some(({ aboveTakeOffM }) => Number.isFinite(aboveTakeOffM)))
    return fixes.map((fix) => ({ ...fix, heightM: fix.aboveTakeOffM }));
  const convert = toGround(isFromAutopilot ? 'sea' : settings.heightsAbove, settings.groundM, fixes[0], ground);
  return fixes.map((fix) => ({ ...fix, heightM: convert(fix, fix.heightM) }));
}

export function spellOffset(offsetS: number): string {
  if (offsetS === 0) return 'in step with UTC';
  const size = Math.abs(offsetS);
  const parts = [
    [Math.floor(size / HOUR_S), 'h'],
    [Math.floor((size % HOUR_S) / 60), 'min'],
    [Number((size % 60).toFixed(1)), 's'],
  ].filter(([count]) => count !== 0);
  return `${parts.flat().join(' ')} ${offsetS > 0 ? 'ahead of' : 'behind'} UTC`;
}

function spellSpan(firstS: number, lastS: number): string {
  const spell = (timeS: number, from: number): string =>
    new Date(1000 * timeS).toISOString().slice(from, 19).replace('T', ' ');
  return `${spell(firstS, isDated(firstS) ? 0 : 11)} to ${spell(lastS, 11)}`;
}

/** Gives each row its time by the track's clock, and the aircraft's place then. One that no track covers gets none. */
export function joinToTracks(
  { rows, clock }: SignalLog,
  tracks: readonly Fix[][],
  statedS: number | null,
): { rows: LogRow[]; offsetS: number } {
  const timesS = rows.map(({ timeS }) => timeS).filter(Number.isFinite);
  if (clock === null) throw new Question('columns', 'It has no times of day, by which to join it to a track.');
  const all = inOrderOfTime(tracks.flat());
  const fits = fitClock(timesS, clock, all, statedS);
  if (fits.length !== 1) {
    const own = spellSpan(timesS[0], timesS[timesS.length - 1]);
    const spans = `It runs from ${own}, and the track from ${spellSpan(all[0].timeS, all[all.length - 1].timeS)} UTC.`;
    const offsets = [...new Set(fits.map(({ offsetS }) => spellOffset(offsetS)))];
    const doubt =
      offsets.length > 1 ? `Its clock could be ${offsets.join(', or ')}.` : 'It fits the flights of several days.';
    throw new Question('clock', `${spans} ${fits.length === 0 ? 'They do not meet.' : doubt}`);
  }
  const [{ shiftS, offsetS }] = fits;
  const join = (row: LogRow): LogRow => {
    const timeS = row.timeS - shiftS;
    const [fix, ...others] = tracks.flatMap((fixes) => fixAt(fixes, timeS) ?? []).filter((each) => !isFar(row, each));
    if (!fix) return { ...row, timeS, heightM: NaN };
    if (others.some((other) => isFar(fix, other)))
      throw new Refusal(
        'bad-input',
        `Two tracks are in different places at the time of row ${row.line} of a log. Open each flight with its own track alone.`,
      );
    return { ...row, timeS, lat: fix.lat, lon: fix.lon, heightM: fix.heightM };
  };
  return { rows: rows.map(join), offsetS };
}
