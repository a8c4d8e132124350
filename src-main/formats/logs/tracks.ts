import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { type Fix, inOrderOfTime, isOnEarth } from '../../survey/track';
import { endingOf, readBytes } from '../files';
import { readDataflash } from './dataflash';
import { readGpxTrack } from './gpx-track';
import { TRACK_FORMATS } from './kinds';
import { readTlog } from './tlog';
import { readUlog } from './ulog';

/** The ULog library indexes every message, which takes several times the file's size. */
const MOST_MEGABYTES = { ulog: 200, other: 500 };

export interface Track {
  format: string;
  /** False for GPX, whose heights may be above anything. */
  isFromAutopilot: boolean;
  /** In order of time. */
  fixes: Fix[];
}

async function fixesIn(file: string, task: Task): Promise<Fix[]> {
  const ending = endingOf(file);
  if (ending === '.gpx') return readGpxTrack(file);
  if (ending === '.ulg') return readUlog(readBytes(file, MOST_MEGABYTES.ulog), task);
  const bytes = readBytes(file, MOST_MEGABYTES.other);
  if (ending === '.bin') return readDataflash(bytes, task);
  const aircraft = readTlog(bytes, task).filter((fixes) => fixes.some(isOnEarth));
  if (aircraft.length > 1)
    throw new Refusal('bad-input', `It follows ${aircraft.length} aircraft. Use the log of the one with the modem.`);
  return aircraft[0] ?? [];
}

export async function readTrack(file: string, task: Task): Promise<Track> {
  const ending = endingOf(file) as keyof typeof TRACK_FORMATS;
  const fixes = (await fixesIn(file, task)).filter((fix) => isOnEarth(fix) && Number.isFinite(fix.timeS));
  if (fixes.length < 2) throw new Refusal('bad-input', 'It holds no track: no positions with their times.');
  return { format: TRACK_FORMATS[ending], isFromAutopilot: ending !== '.gpx', fixes: inOrderOfTime(fixes) };
}
