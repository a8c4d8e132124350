import { largest, smallest } from '../../base/numbers';
import type { Position } from '../../geo/position';
import type { Range } from '../../model/terrain';
import type { Datum, SurveySettings } from '../../survey/log-settings';
import { type AirReading, hasReading, type Measure } from '../../survey/readings';
import type { Context } from '../workspace';
import { type Carrier, carriersOf, chooseCarriers } from './carriers';
import { gather, type GatheredLog } from './gather';
import { type Gaps, readingsOf } from './outages';
import { Question, type Topic } from './question';
import { type LogSummary, type ReadingsSummary, summariseLog, summariseReadings, usableMeasures } from './summary';

const MOST_DOTS = 20_000;
const MOST_TRACK_POINTS = 2000;

export interface LogInfo extends LogSummary {
  path: string;
  /** The columns that the operator may choose from. */
  header: string[];
  /** The topic is null when no answer would help. */
  problem: { topic: Topic | null; message: string } | null;
  /** The heights as the file has them, if the operator may have to say what they are above. */
  ownHeights: Range | null;
  datum: Datum | null;
  track: Position[] | null;
}

export interface SurveyInfo {
  logs: LogInfo[];
  carriers: Carrier[];
  /** Null until every question has its answer. */
  ready: (ReadingsSummary & { measures: Measure[] }) | null;
  /** Readings to draw. A height is NaN until it is known above the ground. */
  dots: AirReading[];
}

function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, index) => index % step === 0);
}

function describeLog(file: GatheredLog, gaps: Gaps, hasTerrain: boolean): LogInfo {
  const { settings, log, track, problem } = file;
  const points = log?.rows ?? (track?.isFromAutopilot ? [] : (track?.fixes ?? []));
  const heightsM = points.map(({ lat, heightM }) => (Number.isNaN(lat) ? NaN : heightM)).filter(Number.isFinite);
  return {
    ...summariseLog(file, gaps, hasTerrain),
    path: settings.path,
    header: log?.header ?? [],
    problem: problem ? { topic: problem instanceof Question ? problem.topic : null, message: problem.message } : null,
    ownHeights: heightsM.length > 0 ? { low: smallest(heightsM), high: largest(heightsM) } : null,
    datum: settings.heightsAbove ?? log?.datum ?? null,
    track: track ? thinned(track.fixes, MOST_TRACK_POINTS).map(({ lat, lon }) => ({ lat, lon })) : null,
  };
}

function unplacedDots({ log, placed }: GatheredLog): AirReading[] {
  const rows = placed || !log ? [] : log.rows.filter((row) => hasReading(row) && !Number.isNaN(row.lat));
  return rows.map(({ lat, lon, rsrp, sinr, isLost }) => ({
    lat,
    lon,
    heightM: NaN,
    rsrp,
    sinr,
    lossM: Number(isLost),
  }));
}

/** What the window shows of the logs, and what it must still ask. */
export async function describeSurvey(context: Context, survey: SurveySettings): Promise<SurveyInfo> {
  const files = await gather(context, survey);
  const carriers = carriersOf(files);
  const wanted = survey.carriers.filter((id) => carriers.some((carrier) => carrier.id === id));
  const isChosen = wanted.length > 0 || carriers.length === 1;
  const { readings, gaps } = readingsOf(files, isChosen ? chooseCarriers(carriers, wanted) : carriers);
  const summary = isChosen && files.every(({ problem }) => !problem) ? summariseReadings(readings) : null;
  const all = [...readings, ...files.flatMap(unplacedDots)];
  // Losses are thinned apart from the rest, so that a few among many readings are all drawn.
  const dots = [false, true].flatMap((isLost) =>
    thinned(
      all.filter(({ lossM }) => lossM > 0 === isLost),
      MOST_DOTS,
    ),
  );
  return {
    logs: files.map((file, index) => describeLog(file, gaps[index], survey.terrain !== null)),
    carriers,
    ready: summary && { ...summary, measures: usableMeasures(summary) },
    dots,
  };
}
