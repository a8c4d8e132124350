import path from 'node:path';
import { messageOf, Refusal } from '../base/refusal';

/** `cause` is a clause, as in "its list of blocks does not match its size". */
export function damaged(cause: string): Refusal {
  return new Refusal('damaged', `It is damaged (${cause}). Get a fresh copy.`);
}

/** What a library's decoder or parser threw, as a refusal. Our own refusals pass through it unchanged. */
export function asDamage(error: unknown): Refusal {
  return error instanceof Refusal ? error : damaged(messageOf(error));
}

/** Wrap only the call into the library, or a fault of ours will pass for damage to the file. */
export function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw asDamage(error);
  }
}

/** As `decoding`, for a library that answers with a promise. */
export function decoded<Result>(pending: Promise<Result>): Promise<Result> {
  return pending.catch((error: unknown) => Promise.reject(asDamage(error)));
}

/** Names the file in whatever its reader refuses. Any other error is our fault, which a fresh copy would not cure. */
export function blame(file: string, error: unknown): Refusal {
  const name = path.basename(file);
  if (!(error instanceof Refusal)) {
    return new Refusal('internal', `Linkway met a fault of its own while reading ${name}: ${messageOf(error)}`);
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
