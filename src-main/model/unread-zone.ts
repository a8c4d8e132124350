import type { Shape } from '../geo/shape';

/** Something in a zone file that may be a zone, and was not understood. */
export interface UnreadZone {
  name: string;
  /** A lower-case clause, such as "it is a point with no stated size". */
  reason: string;
  /** The area within which it might matter. Null when it might matter anywhere. */
  reach: Shape | null;
}

export function unreadReason({ name, reason }: UnreadZone): string {
  return `"${name}" may be a zone, and ${reason}.`;
}
