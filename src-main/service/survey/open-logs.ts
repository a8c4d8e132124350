import { LruCache } from '../../base/lru-cache';
import type { Task } from '../../base/task';
import { blame, blaming } from '../../formats/blame';
import { stampOf } from '../../formats/files';
import { MOST_ROWS, readSignalLog, type SignalLog } from '../../formats/logs/signal-log';
import { readTrack, type Track } from '../../formats/logs/tracks';
import type { LogSettings } from '../../survey/log-settings';

// Each answer in the window asks for the whole survey again, so what the files hold is kept while they are unchanged.
const signalLogs = new LruCache<string, SignalLog>(MOST_ROWS, ({ rows }) => rows.length);
const tracks = new LruCache<string, Promise<Track>>(16);

export function openSignalLog({ path, columns }: LogSettings, nearS: number, task: Task): SignalLog {
  const key = JSON.stringify([path, columns, nearS, stampOf([path])]);
  return signalLogs.obtain(key, () => blaming(path, () => readSignalLog(path, columns, nearS, task)));
}

export async function openTrack(path: string, task: Task): Promise<Track> {
  const key = JSON.stringify([path, stampOf([path])]);
  try {
    return await tracks.obtain(key, () => readTrack(path, task));
  } catch (error) {
    tracks.delete(key);
    throw blame(path, error);
  }
}
