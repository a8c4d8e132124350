import { distinctNames } from '../model/place';

/** At four bytes each, these leave room for a number and an ending in the 255 that disks allow. */
const MOST_CHARACTERS = 56;
const DEVICE_ON_WINDOWS = /^(con|prn|aux|nul|(com|lpt)\p{N})$/iu;

/** Letters, digits, spaces, hyphens and brackets stay. DJI Pilot refuses a name with a dot or an underscore. */
function safeName(name: string): string {
  const plain = name
    .normalize('NFC')
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{M}\p{N}()-]+/gu, ' ')
    .replace(/^[ -]+/, '');
  const short = [...plain].slice(0, MOST_CHARACTERS).join('').trim();
  return short === '' || DEVICE_ON_WINDOWS.test(short) ? `Site ${short}`.trim() : short;
}

/** A file name for each of some names. They are safe on every system, and no two are the same on any. */
export function fileNamesFor(names: readonly string[], ending: string): string[] {
  return distinctNames(names.map(safeName)).map((name) => name + ending);
}
