import { unzipSync } from 'fflate';
import { Refusal } from '../base/refusal';
import { decoding } from './damage';
import { decodeName } from './encoding';

export interface Zip {
  names: string[];
  /** Names match whatever their case and kind of slash, as they do in Google Earth. */
  read(name: string): Uint8Array | null;
  sizeOf(name: string): number | null;
}

export const MOST_UNZIPPED_MB = 512;

const comparable = (name: string): string => name.replaceAll('\\', '/').normalize().toLowerCase();

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

export function openZip(bytes: Uint8Array): Zip {
  if (!isZip(bytes))
    throw new Refusal(
      'damaged',
      'A file with this ending should be a ZIP archive, and this is not one. Get a fresh copy.',
    );
  const entries: { stored: string; size: number }[] = [];
  let unzipped = 0;
  try {
    // Listing through the filter unpacks nothing. An entry is later unpacked into its stated size and no further.
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        unzipped += originalSize;
        if (entries.push({ stored: name, size: originalSize }) > bytes.length / 30)
          throw new Error('more entries than could fit');
        return false;
      },
    });
  } catch {
    throw new Refusal('truncated', 'The archive is cut short or damaged. Get a fresh copy.');
  }
  if (unzipped > MOST_UNZIPPED_MB * 2 ** 20) {
    throw new Refusal('too-large', `It unzips to over ${MOST_UNZIPPED_MB} MB. Export a smaller area.`);
  }
  const names = entries.map(({ stored }) => decodeName(stored));
  const byName = new Map(entries.map((entry, index) => [comparable(names[index]), entry] as const).reverse());
  return {
    names: names.filter((name) => !name.startsWith('__MACOSX')),
    read(wanted: string): Uint8Array | null {
      const stored = byName.get(comparable(wanted))?.stored;
      if (stored === undefined) return null;
      return decoding(() => unzipSync(bytes, { filter: ({ name }) => name === stored }))[stored];
    },
    sizeOf: (name) => byName.get(comparable(name))?.size ?? null,
  };
}
