import path from 'node:path';
import { endingOf, isFile } from '../files';

const ENDINGS = ['.waypoints', '.txt'];
const MARK = '.rally';

/** Where a waypoint file's rally points go, since it cannot hold them itself. Null for any other kind of file. */
export function rallyFileOf(file: string): string | null {
  if (!ENDINGS.includes(endingOf(file))) return null;
  const ending = path.extname(file);
  return file.slice(0, -ending.length) + MARK + ending;
}

/** The rally files that lie beside some files. */
export function rallyFilesBeside(files: readonly string[]): string[] {
  return files.flatMap((file) => rallyFileOf(file) ?? []).filter(isFile);
}
