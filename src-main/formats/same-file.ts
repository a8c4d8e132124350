import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../base/refusal';

/** Linux gives up after as many, so a longer chain is a circle. */
const MOST_LINKS = 40;

function orNull<Result>(ask: () => Result): Result | null {
  try {
    return ask();
  } catch {
    return null;
  }
}

/** Where a path really leads, through linked folders and files, even if there is no file there yet. */
export function destinationOf(file: string): string {
  let place = file;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = orNull(() => fs.realpathSync.native(path.dirname(place))) ?? path.resolve(path.dirname(place));
    place = path.join(folder, path.basename(place));
    const target = orNull(() => fs.readlinkSync(place));
    if (target === null) break;
    // Joining the two would cancel a ".." against a linked folder before it, which the system does not do.
    place = path.isAbsolute(target) ? target : folder + path.sep + target;
  }
  return place;
}

/** The same for every name of one file: through a link, in other capitals, or by a hard link. */
function identityOf(file: string): string {
  const stats = orNull(() => fs.statSync(file, { bigint: true }));
  // Some network drives give every file the number zero.
  if (stats && stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
  return process.platform === 'linux' ? destinationOf(file) : destinationOf(file).toLowerCase();
}

export function isSameFile(one: string, other: string): boolean {
  return identityOf(one) === identityOf(other);
}

export function refuseOverwriting(outputs: readonly string[], inputs: readonly string[]): void {
  for (const output of outputs) {
    const input = inputs.find((each) => isSameFile(each, output));
    if (input === undefined) continue;
    const found = `Writing ${output} would overwrite an input, ${path.basename(input)}.`;
    throw new Refusal('bad-input', `${found} Choose another name.`);
  }
}
