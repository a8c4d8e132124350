import { PLAIN_NUMBER } from '../base/typed-number';
import { decode } from './encoding';
import { fileSize, readBytes, readRange } from './files';

/** Text as editors and spreadsheets save it, with its byte-order mark dropped and its line ends made "\n". */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)))
    .replaceAll('\x1a', '');
}

export function readText(file: string, mostMegabytes: number): string {
  return decodeText(readBytes(file, mostMegabytes));
}

const OPENING_BYTES = 8192;

/** Enough of a file's text to tell what kind it is. */
export function openingOf(file: string): string {
  return decodeText(readRange(file, 0, Math.min(fileSize(file), OPENING_BYTES)));
}

/** A number in a file whose fields are not separated by commas, so a comma can only be a decimal one. Else NaN. */
export function fieldNumber(field: string): number {
  const text = field.trim().replace('\u2212', '-').replace(',', '.');
  return PLAIN_NUMBER.test(text) ? Number(text) : NaN;
}
