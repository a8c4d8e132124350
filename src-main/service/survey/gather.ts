import path from 'node:path';
import { sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { isTrackFile } from '../../formats/logs/kinds';
import { MOST_ROWS, type SignalLog } from '../../formats/logs/signal-log';
import type { Track } from '../../formats/logs/tracks';
import type { LogSettings, SurveySettings } from '../../survey/log-settings';
import type { Fix } from '../../survey/track';
import type { Context } from '../workspace';
import { groundOf } from './heights';
import { groundedTrack } from './join';
import { openSignalLog, openTrack } from './open-logs';
import { type PlacedLog, placeLog } from './place-log';
import { Question } from './question';

/** One file of a survey, as far as it could be taken. */
export interface GatheredLog {
  settings: LogSettings;
  name: string;
  track?: Track;
  log?: SignalLog;
  placed?: PlacedLog;
  /** What stopped it: a question, or a refusal of the file. */
  problem?: Refusal;
}

async function attempt(gathered: GatheredLog, work: () => Promise<void> | void): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'cancelled') throw error;
    gathered.problem = error;
  }
}

/** Reads every log and places its rows. A file that needs an answer does not stop the others. */
export async function gather(context: Context, survey: SurveySettings): Promise<GatheredLog[]> {
  const { task } = context;
  const ground = await groundOf(context, survey.terrain);
  const files = survey.logs.map((settings): GatheredLog => ({ settings, name: path.basename(settings.path) }));
  const tracks: Fix[][] = [];
  for (const file of files.filter(({ settings }) => isTrackFile(settings.path))) {
    await attempt(file, async () => {
      file.track = await openTrack(file.settings.path, task);
      tracks.push(groundedTrack(file.track, file.settings, ground));
    });
  }
  const nearS = files.find(({ track }) => track)?.track?.fixes[0].timeS ?? 0;
  for (const file of files.filter(({ settings }) => !isTrackFile(settings.path))) {
    await attempt(file, () => {
      file.log = openSignalLog(file.settings, nearS, task);
      file.placed = placeLog(file.log, file.settings, tracks, ground);
    });
    if (sum(files.map(({ log }) => log?.rows.length ?? 0)) > MOST_ROWS)
      throw new Refusal(
        'too-large',
        `The logs have over ${MOST_ROWS.toLocaleString('en')} rows, the limit for a survey.`,
      );
  }
  return files;
}

/** Nothing is built while any file is in doubt. A track comes first, as its question may be the cause of a log's. */
export function refuseProblems(files: readonly GatheredLog[]): void {
  const troubled = files.filter(({ problem }) => problem);
  const { name, problem } = troubled.find(({ settings }) => isTrackFile(settings.path)) ?? troubled[0] ?? {};
  if (problem instanceof Question) throw new Question(problem.topic, `${name}: ${problem.message}`);
  if (problem) throw problem;
  if (!files.some(({ placed }) => placed))
    throw new Refusal('bad-input', "A track holds no signal readings. Add the modem's log of the same flight.");
}
