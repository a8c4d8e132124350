import path from 'node:path';
import { messageOf, Refusal } from '../base/refusal';
import { mistakenKind } from './file-kind';

/** What a reader says of a file that is not what it expects. */
const CONFUSED = ['damaged', 'truncated', 'not-tiff', 'bad-input', 'unsupported'];

/** Names the file in whatever its reader refuses. Any other error is our fault, which a fresh copy would not cure. */
export function blame(file: string, error: unknown): Refusal {
  const name = path.basename(file);
  if (!(error instanceof Refusal)) {
    return new Refusal('internal', `Linkway met a fault of its own while reading ${name}: ${messageOf(error)}`);
  }
  if (error.code === 'cancelled' || error.message.includes(name)) return error;
  const realKind = CONFUSED.includes(error.code) ? mistakenKind(file) : null;
  return new Refusal(error.code, `${name}: ${realKind ?? error.message}`);
}

export function blaming<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw blame(file, error);
  }
}

/** As `blaming`, for a reader that answers with a promise. */
export async function blamingLater<Result>(file: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw blame(file, error);
  }
}
