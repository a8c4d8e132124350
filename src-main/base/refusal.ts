/** The `error.code` values of the command line's JSON. Programs rely on them, so they are never renamed. */
export type RefusalCode =
  | 'bad-input'
  | 'bad-position'
  | 'off-map'
  | 'swapped-position'
  | 'same-position'
  | 'in-obstacle'
  | 'no-route'
  | 'breaks-limits'
  | 'unreadable'
  | 'unwritable'
  | 'not-tiff'
  | 'truncated'
  | 'damaged'
  | 'unsupported'
  | 'no-georeferencing'
  | 'no-crs'
  | 'needs-legend'
  | 'needs-threshold'
  | 'too-large'
  | 'cancelled'
  | 'internal';

/** A refusal as plain data, which survives the trip between threads and processes. */
export interface Failure {
  code: RefusalCode;
  message: string;
}

/** Something Linkway will not do, with a message that tells the operator why and what to try. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

/** Some libraries throw plain strings. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  return { code: 'internal', message: `Something went wrong inside Linkway: ${messageOf(error)}` };
}
