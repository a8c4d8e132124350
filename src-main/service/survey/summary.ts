import { largest, smallest, sum } from '../../base/numbers';
import { SCALES } from '../../coverage/physics';
import type { Range } from '../../model/terrain';
import { counted, UNIT_SYMBOLS } from '../../model/words';
import { flownHeights } from '../../survey/flown-heights';
import type { Silence } from '../../survey/gaps';
import type { ColumnRole, SurveySettings } from '../../survey/log-settings';
import { type AirReading, type Measure, MEASURE_NAMES, MEASURES } from '../../survey/readings';
import { secondsApart } from '../../survey/rhythm';
import type { RowCount } from '../../survey/row-tally';
import type { Context } from '../workspace';
import { type Carrier, carriersOf, chooseCarriers } from './carriers';
import { gather, type GatheredLog, refuseProblems } from './gather';
import { spellOffset } from './join';
import { type Gaps, readingsOf } from './outages';
import { skippedIn } from './place-log';

const LEAST_SHARE = 0.02;

export interface LogSummary {
  name: string;
  format: string;
  /** Null for a track. */
  columns: Record<ColumnRole, string> | null;
  skippedRows: number;
  skipped: Omit<RowCount, 'example'>[];
  /** How far its clock is ahead of UTC. Null unless it was joined to a track. */
  clockOffsetS: number | null;
  /** How often it fell silent in flight, by what that was taken for. */
  silences: { lost: number; paused: number };
  /** All that an operator should know of how it was read. */
  notes: string[];
}

export interface ReadingsSummary {
  counts: Record<Measure | 'all' | 'lost', number>;
  /** Above the ground. */
  heights: Range;
  flownHeightsM: number[];
  /** Why the maps will be mostly holes, if they will. */
  cautions: string[];
}

function skippedNote(skipped: readonly RowCount[]): string[] {
  const causes = skipped.map(({ reason, rows, firstRow }) => `${reason} (${rows}, from row ${firstRow})`);
  return skipped.length === 0
    ? []
    : [`Skipped ${counted(sum(skipped.map(({ rows }) => rows)), 'row')}: ${causes.join('; ')}.`];
}

function levelGroundNote({ settings, log, track, placed }: GatheredLog): string[] {
  const datum = track?.isFromAutopilot ? 'take-off' : (settings.heightsAbove ?? log?.datum ?? 'ground');
  const hasOwnHeights = track !== undefined || (placed?.clockOffsetS === null && log?.columns.height !== '');
  return hasOwnHeights && datum !== 'ground' ? ['With no terrain, the ground is taken to be level.'] : [];
}

function silenceNote(silences: readonly Silence[], outcome: string): string[] {
  const lengthOf = ({ from, to }: Silence): number => secondsApart(from, to);
  const [longest] = [...silences].sort((a, b) => lengthOf(b) - lengthOf(a));
  if (!longest) return [];
  const which = silences.length > 1 ? 'the longest ' : '';
  return [
    `It has ${counted(silences.length, 'silence')} in flight, ${which}after row ${longest.from.line}. ${outcome}`,
  ];
}

function blanksNote({ lostRows }: Gaps): string[] {
  if (lostRows.length === 0) return [];
  const where = `${lostRows.length} of its rows, from row ${lostRows[0].line}`;
  return [`Service counts as lost where it went on with no level or no serving cell: ${where}.`];
}

export function summariseLog(file: GatheredLog, gaps: Gaps, hasTerrain: boolean): LogSummary {
  const { name, log, track, placed } = file;
  const { rows = [], clockOffsetS = null, notes = [] } = placed ?? {};
  const lostRows = new Set(gaps.lostRows);
  const others = rows.filter((row) => !lostRows.has(row));
  const skipped = log && placed ? [...log.skipped, ...skippedIn(others, clockOffsetS !== null)] : [];
  const [lost, paused] = [true, false].map((isLoss) => gaps.silences.filter((each) => each.isLoss === isLoss));
  return {
    name,
    format: log?.format ?? track?.format ?? '',
    columns: log?.columns ?? null,
    skippedRows: sum(skipped.map(({ rows }) => rows)),
    skipped: skipped.map(({ reason, rows, firstRow }) => ({ reason, rows, firstRow })),
    clockOffsetS,
    silences: { lost: lost.length, paused: paused.length },
    notes: [
      ...(clockOffsetS === null
        ? []
        : [`It is joined to the track by time, with its clock ${spellOffset(clockOffsetS)}.`]),
      ...skippedNote(skipped),
      ...notes,
      ...blanksNote(gaps),
      ...silenceNote(lost, 'Service counts as lost there.'),
      ...silenceNote(paused, 'Logging counts as paused there, so the map is filled in from the readings around.'),
      ...(hasTerrain || file.problem ? [] : levelGroundNote(file)),
    ],
  };
}

function weaknessOf(readings: readonly AirReading[], measure: Measure): string[] {
  const unit = measure === 'rsrp' ? 'dBm' : 'sinr';
  const { usual } = SCALES[unit];
  const values = readings.map((reading) => reading[measure]).filter(Number.isFinite);
  const share = values.filter((value) => value < usual).length / values.length;
  const found = `${Math.round(100 * share)}% of the ${MEASURE_NAMES[measure]} readings are below ${usual} ${UNIT_SYMBOLS[unit]}`;
  return share > 1 / 2 ? [`${found}, the usual threshold. Lower it only if your modem holds a link there.`] : [];
}

export function summariseReadings(readings: readonly AirReading[]): ReadingsSummary {
  const [rsrp, sinr] = MEASURES.map((measure) => readings.filter((reading) => !Number.isNaN(reading[measure])).length);
  const heightsM = readings.map(({ heightM }) => heightM);
  return {
    counts: { all: readings.length, rsrp, sinr, lost: readings.filter(({ lossM }) => lossM > 0).length },
    heights: { low: smallest(heightsM), high: largest(heightsM) },
    flownHeightsM: flownHeights(readings),
    cautions: MEASURES.flatMap((measure) => weaknessOf(readings, measure)),
  };
}

export interface OpenSurvey {
  logs: LogSummary[];
  carriers: Carrier[];
  readings: AirReading[];
}

/** The readings of the chosen carrier. It refuses while any question is open. */
export async function openSurvey(context: Context, survey: SurveySettings): Promise<OpenSurvey> {
  const files = await gather(context, survey);
  refuseProblems(files);
  const carriers = chooseCarriers(carriersOf(files), survey.carriers);
  const { readings, gaps } = readingsOf(files, carriers);
  const logs = files.map((file, index) => summariseLog(file, gaps[index], survey.terrain !== null));
  return { logs, carriers, readings };
}

/** A measure that only a few rows have would leave most of the map unknown. */
export function usableMeasures({ counts }: ReadingsSummary): Measure[] {
  return MEASURES.filter((measure) => counts[measure] > LEAST_SHARE * counts.all);
}
