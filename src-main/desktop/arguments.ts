import path from 'node:path';
import { pathOfArgument } from '../formats/files';

/** The files that a start of the app names, as full paths. `folder` is where it was started. */
export function filesIn(argv: readonly string[], folder: string, isPackaged: boolean): string[] {
  const words = argv.filter((word) => !word.startsWith('-'));
  // Run from source, the first word after the program is the app's own folder.
  return words.slice(isPackaged ? 1 : 2).map((word) => path.resolve(folder, pathOfArgument(word)));
}
