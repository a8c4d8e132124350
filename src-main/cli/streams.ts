import fs from 'node:fs';
import { causeOf } from '../formats/files';

export interface Streams {
  out(text: string): void;
  err(text: string): void;
}

const STANDARD_OUTPUT = 1;

/** The program's own streams. If the result cannot be printed, it says so and ends with exit code 2. */
export function standardStreams(): Streams {
  const err = (text: string): void => void process.stderr.write(text);
  const fail = (error: unknown): void => {
    // A reader that closes the pipe early, as `head` does, is no fault.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    err(`Cannot write to standard output: ${causeOf(error)}.\n`);
    process.once('exit', () => (process.exitCode = 2));
  };
  process.stdout.on('error', fail);
  process.stderr.on('error', () => undefined);
  return {
    err,
    out(text): void {
      try {
        // Node's own stream does not notice a disk that fills up part of the way through.
        if (fs.fstatSync(STANDARD_OUTPUT).isFile()) fs.writeFileSync(STANDARD_OUTPUT, text);
        else process.stdout.write(text);
      } catch (error) {
        fail(error);
      }
    },
  };
}
