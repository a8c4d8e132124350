import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import type * as Atomically from 'atomically';
import { Refusal } from '../base/refusal';
import { causeOf } from './files';
import { destinationOf } from './same-file';

export interface FileToWrite {
  file: string;
  content: string | Uint8Array;
}

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
const LOCK_PATIENCE_MS = 2000;

/** Some of several files were written before one failed. */
export class PartlyWritten extends Refusal {
  constructor(
    readonly reason: Refusal,
    readonly written: string[],
  ) {
    super(reason.code, `${reason.message} Only ${written.join(', ')} ${written.length > 1 ? 'were' : 'was'} written.`);
  }
}

/** The error to throw in place of `error`, so that it names the files that were written before it. */
export function afterWriting(written: string[], error: unknown): unknown {
  if (error instanceof PartlyWritten) return new PartlyWritten(error.reason, [...written, ...error.written]);
  return error instanceof Refusal && written.length > 0 ? new PartlyWritten(error, written) : error;
}

const cannotWrite = (file: string, cause: string): Refusal =>
  new Refusal('unwritable', `Cannot write ${file}: ${cause}.`);

function obstacleAt(destination: string): string | null {
  const folder = path.dirname(destination);
  if (!fs.existsSync(folder)) return 'there is no such folder';
  const stats = fs.statSync(destination, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return stats.isDirectory() ? 'it is a folder' : 'it is not a file';
  // A rename would replace a read-only file without asking, and root may write to any.
  if (stats && (stats.mode & 0o222) === 0) return 'it is read-only';
  if (stats) fs.accessSync(destination, fs.constants.W_OK);
  fs.accessSync(folder, fs.constants.W_OK);
  return null;
}

/** Refuses what can be foreseen, so that it is found before long work and before any other file is written. */
export function checkWritable(file: string): void {
  let obstacle: string | null;
  try {
    obstacle = obstacleAt(destinationOf(file));
  } catch (error) {
    obstacle = causeOf(error);
  }
  if (obstacle !== null) throw cannotWrite(file, obstacle);
}

let library: typeof Atomically | undefined;

/**
 * As it loads, the library takes over Ctrl-C and every other signal. Its handlers cannot run during a search, which
 * could then not be stopped, and they would replace Electron's. So it is loaded with no way to listen.
 */
function loadLibrary(): typeof Atomically {
  const { once } = process;
  process.once = () => process;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would run before the lines above
    return require('atomically') as typeof Atomically;
  } finally {
    process.once = once;
  }
}

/** On the command line Ctrl-C ends the program on the spot. This lets `tidy` run first. */
function tidyingOnInterrupt(work: () => void, tidy: () => void): void {
  if (process.versions.electron) return work();
  try {
    vm.runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') {
      tidy();
      process.kill(process.pid, 'SIGINT');
    }
    throw error;
  }
}

/**
 * After a crash or a full disk the file is whole: either the old one or the new.
 * It keeps its permissions and its owner, and a link to it stays a link.
 */
export function writeAtomically(file: string, content: FileToWrite['content']): void {
  checkWritable(file);
  const { writeFileSync } = (library ??= loadLibrary());
  const destination = destinationOf(file);
  const draft = path.join(path.dirname(destination), `.linkway-${crypto.randomUUID()}.tmp`);
  const discardDraft = (): void => fs.rmSync(draft, { force: true });
  const options = {
    timeout: LOCK_PATIENCE_MS,
    tmpCreate: () => draft,
    // The library's own write does not notice a disk that fills up part of the way, and would keep half a file.
    tmpCreated: () => fs.writeFileSync(draft, content),
  };
  try {
    tidyingOnInterrupt(() => writeFileSync(destination, undefined, options), discardDraft);
  } catch (error) {
    if (fs.existsSync(draft)) discardDraft();
    throw cannotWrite(file, causeOf(error));
  }
}

/** Writes none of the files if one is seen to be unwritable. If one fails all the same, it says which were written. */
export function writeAll(files: readonly FileToWrite[]): void {
  for (const { file } of files) checkWritable(file);
  const written: string[] = [];
  try {
    for (const { file, content } of files) {
      writeAtomically(file, content);
      written.push(file);
    }
  } catch (error) {
    throw afterWriting(written, error);
  }
}
