import { cellMapperHead } from './cellmapper';
import { rolesIn } from './columns';
import { forEachAnswer, isTranscript, TRANSCRIPT_HEADER } from './quectel';
import { findHeader, forEachRow, OPENING_CHARACTERS } from './table';

/** Any kind of signal log, as named columns. */
export interface LogTable {
  header: string[];
  /** `text` is the log, or its first lines. */
  forEachRow(text: string, use: (fields: string[], line: number) => void): void;
}

/** Null for text that is no kind of table. */
export function logTableOf(text: string): LogTable | null {
  const named = findHeader(text);
  const roles = rolesIn(named?.header ?? []);
  // A table of readings may quote the modem's answer in a column of its own.
  const isTable = roles.includes('rsrp') && (roles.includes('lat') || roles.includes('time'));
  if (!isTable && isTranscript(text.slice(0, OPENING_CHARACTERS)))
    return { header: TRANSCRIPT_HEADER, forEachRow: forEachAnswer };
  const head = (roles.includes('lat') ? null : cellMapperHead(text)) ?? named;
  return head && { header: head.header, forEachRow: (part, use) => forEachRow(part, head, use) };
}
