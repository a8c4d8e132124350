import { PLAIN_NUMBER } from '../base/typed-number';
import { readBytes } from './files';

function encodingOf(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 100)))?.[1];
  return declared && !/^utf/i.test(declared) ? declared : null;
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Only names can differ between the legacy code pages. Numbers and keywords are ASCII in all of them.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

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

/** A number in a file whose fields are not separated by commas, so a comma can only be a decimal one. Else NaN. */
export function fieldNumber(field: string): number {
  const text = field.trim().replace('\u2212', '-').replace(',', '.');
  return PLAIN_NUMBER.test(text) ? Number(text) : NaN;
}
