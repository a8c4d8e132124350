import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { sum } from '../base/numbers';
import { messageOf, Refusal } from '../base/refusal';
import { zippedAt } from './zipped-files';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'there is no such folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the disk does not take so large a file',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'its name is too long',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program is using it',
};

/** Why a file could not be read or written, as the end of a sentence. */
export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Refusal('unreadable', `Cannot read ${file}: ${causeOf(error)}.`);
  }
}

/** Here and below, a path may lead through a ZIP archive, as in "maps.zip/north/signal.tif". */
export function isFile(file: string): boolean {
  const zipped = zippedAt(file);
  return zipped ? zipped.size !== null : fs.existsSync(file) && fs.statSync(file).isFile();
}

export function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}

/** The names in a folder, in order. */
export function listFolder(folder: string): string[] {
  return (zippedAt(folder + path.sep)?.list() ?? reading(folder, () => fs.readdirSync(folder))).sort();
}

export function fileSize(file: string): number {
  const zipped = zippedAt(file);
  if (zipped?.size === null) throw new Refusal('unreadable', `Cannot read ${file}: it is not in the archive.`);
  if (zipped) return zipped.size;
  const stats = reading(file, () => fs.statSync(file));
  if (!stats.isFile()) throw new Refusal('unreadable', `Cannot read ${file}: it is not a file.`);
  return stats.size;
}

/** Changes whenever one of the files does, so that nothing cached outlives its source. */
export function stampOf(files: readonly string[]): string {
  return files
    .map((file) => fs.statSync(file, { throwIfNoEntry: false }))
    .map((stats) => `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`)
    .join();
}

/** Up to `length` bytes. The file is not held open, which on Windows would stop its tool from saving it again. */
export function readRange(file: string, offset: number, length: number): Uint8Array {
  const zipped = zippedAt(file);
  if (zipped) return zipped.read().slice(offset, offset + length);
  return reading(file, () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      const bytes = new Uint8Array(length);
      return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, offset));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function readBytes(file: string, mostMegabytes: number): Uint8Array {
  const size = fileSize(file);
  if (size > mostMegabytes * 2 ** 20) {
    throw new Refusal('too-large', `${path.basename(file)} is over ${mostMegabytes} MB, the limit for such a file.`);
  }
  return readRange(file, 0, size);
}

export function checkTotalSize(files: readonly string[], mostMegabytes: number): void {
  if (sum(files.map(fileSize)) <= mostMegabytes * 2 ** 20) return;
  const found = `With its companions it is over ${mostMegabytes} MB, the limit for such a file.`;
  throw new Refusal('too-large', `${found} Export the flight area alone.`);
}

export function endingOf(file: string): string {
  return path.extname(file).toLowerCase();
}

/** A file manager may name a file by its address, as in "file:///maps/north%20field.tif". */
export function pathOfArgument(word: string): string {
  if (!/^file:\/\//i.test(word)) return word;
  try {
    return fileURLToPath(word);
  } catch {
    // It names no file on this machine, which is said when it is opened.
    return word;
  }
}
