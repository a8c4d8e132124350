import { crc32 } from 'node:zlib';
import { Refusal } from '../../base/refusal';
import { namesSignal } from '../../coverage/proposal';
import type { SourceMap } from '../../coverage/source-map';
import { fieldNumber } from '../text';
import { checkBand } from './map-format';

export interface Attribute {
  /** One for each polygon or point. NaN where it has none. */
  values: number[];
  classNames?: Record<number, string>;
}

const MOST_NAMED_CLASSES = 256;
/** A cell is a 32-bit float, which holds whole numbers of up to 24 bits exactly. */
const CLASS_BITS = 0xffffff;
const NO_VALUE = /^(|nan|null|none|n\/?a|#n\/a|-+)$/i;

export const isBlank = (text: string): boolean => NO_VALUE.test(text);

/** The band that the operator named, or else the only attribute, or the only one that is named like a signal. */
export function chooseAttribute(names: string[], band: number | null): Pick<SourceMap, 'needsBand'> & { band: number } {
  checkBand(band, names.length);
  if (band !== null) return { band };
  const likely = names.length === 1 ? names : names.filter(namesSignal);
  return { band: Math.max(names.indexOf(likely[0]), 0) + 1, needsBand: likely.length !== 1 };
}

/** Whether the values can be cells: numbers, or few enough different words to be classes. */
export function isUsable(texts: readonly string[]): boolean {
  const distinct = [...new Set(texts)].filter((text) => !isBlank(text));
  return distinct.length > 0 && (distinct.length <= MOST_NAMED_CLASSES || distinct.every(isNumber));
}

const numberIn = (text: string): number => fieldNumber(text.normalize('NFKC').replace(/\s*dB[mW]?$/i, ''));
const isNumber = (text: string): boolean => Number.isFinite(numberIn(text));

/** A word's class number comes from the word itself, so a saved legend still fits when the file gains another word. */
export function readAttribute(texts: readonly string[]): Attribute {
  if (texts.every((text) => isNumber(text) || isBlank(text))) return { values: texts.map(numberIn) };
  const words = [...new Set(texts)].filter((text) => text !== '');
  const classes = new Map(words.map((word) => [word, crc32(Buffer.from(word)) & CLASS_BITS]));
  if (new Set(classes.values()).size < words.length) {
    throw new Refusal(
      'unsupported',
      'Linkway cannot tell two of the words in its attribute apart. Rename one of them.',
    );
  }
  return {
    values: texts.map((text) => classes.get(text) ?? NaN),
    classNames: Object.fromEntries([...classes].map(([word, key]) => [key, word])),
  };
}
