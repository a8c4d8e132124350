import { plainCharacters } from '../../base/typed-number';

export interface TextLine {
  text: string;
  /** Counted from 1. */
  line: number;
}

const LONGEST_ROW = 1000;

/** The lines that say something, one at a time, so that a file can be refused before all of it is split. */
export function* linesOf(text: string, comment: RegExp): Generator<TextLine> {
  let line = 0;
  for (const [written] of text.matchAll(/[^\n]*\n?/g)) {
    line += 1;
    const plain = plainCharacters(written).replace(comment, '').trim();
    if (/[\p{L}\d]/u.test(plain)) yield { text: plain, line };
  }
}

/** Commas separate fields only when nothing else does, so a decimal comma is never taken for a separator. */
export function fieldsOf(text: string, counts: readonly number[]): string[] | undefined {
  if (text.length > LONGEST_ROW) return undefined;
  const row = text.replace(/[;, ]+$/, '');
  const splits = [/ ?; ?/, /(?<="),(?=")/, / ?, /, / /, /,/].map((separator) => row.split(separator));
  return splits.find((split) => counts.includes(split.length))?.map((field) => field.replace(/^"(.*)"$/, '$1'));
}
