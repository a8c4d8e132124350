import fs from 'node:fs';
import { LruCache } from '../base/lru-cache';
import { Refusal } from '../base/refusal';
import { MOST_UNZIPPED_MB, openZip, type Zip } from './zip';

/** A file or folder inside an archive. Serving it from memory lets every reader work there as it does on disk. */
export interface Zipped {
  /** Null when the archive holds no such file. */
  size: number | null;
  read(): Uint8Array;
  list(): string[];
}

const CACHE_BYTES = 256 * 2 ** 20;
const archives = new LruCache<string, { zip: Zip; bytes: number }>(CACHE_BYTES, ({ bytes }) => bytes);
const entries = new LruCache<string, Uint8Array>(CACHE_BYTES, ({ length }) => length);

function readArchive(file: string, bytes: number): { zip: Zip; bytes: number } {
  if (bytes > MOST_UNZIPPED_MB * 2 ** 20) {
    throw new Refusal('too-large', `It is over ${MOST_UNZIPPED_MB} MB. Unzip it, and open the map inside.`);
  }
  try {
    fs.accessSync(file, fs.constants.R_OK);
  } catch {
    throw new Refusal('unreadable', `Cannot read ${file}: permission is denied.`);
  }
  return { zip: openZip(fs.readFileSync(file)), bytes };
}

/** Null unless the path leads through a ZIP archive. */
export function zippedAt(file: string): Zipped | null {
  for (const { index, 0: ending } of file.matchAll(/\.zip(?=[\\/])/gi)) {
    const archive = file.slice(0, index + ending.length);
    const stats = fs.statSync(archive, { throwIfNoEntry: false });
    if (!stats?.isFile()) continue;
    const key = `${archive} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    const { zip } = archives.obtain(key, () => readArchive(archive, stats.size));
    const name = file.slice(archive.length + 1).replaceAll('\\', '/');
    return {
      size: zip.sizeOf(name),
      read: () => entries.obtain(`${key} ${name}`, () => zip.read(name) ?? new Uint8Array(0)),
      list(): string[] {
        const inside = zip.names.map((each) => each.replaceAll('\\', '/')).filter((each) => each.startsWith(name));
        return [...new Set(inside.map((each) => each.slice(name.length).split('/')[0]))].filter(Boolean);
      },
    };
  }
  return null;
}
