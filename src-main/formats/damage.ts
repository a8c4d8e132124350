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
