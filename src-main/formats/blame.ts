import path from 'node:path';
import { messageOf, Refusal } from '../base/refusal';

/** Names the file in whatever its reader refuses, and treats any other error as damage to it. */
export function blame(file: string, error: unknown): Refusal {
  const name = path.basename(file);
  if (!(error instanceof Refusal)) {
    return new Refusal('damaged', `${name} is damaged (${messageOf(error)}). Get a fresh copy.`);
  }
  if (error.code === 'cancelled' || error.message.includes(name)) return error;
  return new Refusal(error.code, `${name}: ${error.message}`);
}

export function blaming<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw blame(file, error);
  }
}
