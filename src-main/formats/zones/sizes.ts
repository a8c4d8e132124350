import { largest, smallest } from '../../base/numbers';
import { plainCharacters } from '../../base/typed-number';
import { metresIn, NAUTICAL_MILE_M, readingsOf, WRITTEN_NUMBER } from './lengths';
import type { Properties } from './properties';
import { isRadius } from './shapes';
import type { Finding } from './zone-reader';

export const NO_SIZE = 'no stated size';
const UNCLEAR_SIZE = 'a size whose unit or number is unclear';

interface Size {
  metres: number;
  isBuffer: boolean;
  /** Whether the unit comes from custom, and not from the file. */
  isCustomary: boolean;
}

const RADIUS = 'radius|radie|rayon|raio|raggio|straal';
const BUFFER = 'buffer|puffer';
const SIZE_KEY = new RegExp(
  `^(?:circle|zone)?(${RADIUS}|${BUFFER}|width|diameter)(?:zone|distance|dist|size|radius)?(?:in)?` +
    '(m|meters?|metres?|km|ft|feet|nm|mi|miles)?$',
);
const UNIT_KEY = new RegExp(`^(${RADIUS}|${BUFFER}|width|diameter)(zone)?(units?|uom)$`);
const HINT_KEY = new RegExp(`${RADIUS}|${BUFFER}|diameter|distance|afstand|abstand|^(width|range|size)`);
const BUFFER_KEY = new RegExp(BUFFER);
const SIZE_TEXT = new RegExp(`^(${WRITTEN_NUMBER.source}) ?([\\p{L}' ]*)\\.?$`, 'u');
const NO_LENGTH = /^(0+([.,]0+)? ?[a-z]*|false|no|none)$/i;
const LENGTH_IN_PROSE = new RegExp(
  `(?<![\\d.,])(${WRITTEN_NUMBER.source})[ -]?(km|nm|nautical miles?|miles?|m)\\b`,
  'gi',
);

/** Up to this, a bare `radius` may well be kilometres or nautical miles. The widest temporary restrictions have 30 NM. */
const LARGEST_BARE_MILES = 30;
/** For a reach, which should be generous, a bare number up to this is counted in nautical miles. */
const LARGEST_HINTED_MILES = 100;
const LONGEST_PROSE = 2000;

const widest = (sizes: Size[]): number =>
  largest(
    sizes.map(({ metres }) => metres),
    0,
  );

/** Null unless the number and its unit are both certain. */
function metresOf(value: unknown, units: string[]): number | null {
  const [, digits, ownUnit] = SIZE_TEXT.exec(plainCharacters(String(value))) ?? [];
  const number = typeof value === 'number' ? { low: value, high: value } : digits && readingsOf(digits);
  const factors = [...new Set([ownUnit, ...units].filter(Boolean).map(metresIn))];
  if (!number || number.low !== number.high || factors.length !== 1 || factors[0] === null) return null;
  return number.low * factors[0];
}

function sizesIn(properties: Properties, only: RegExp): (Size | null)[] {
  const stated = properties
    .all(SIZE_KEY)
    .filter(([key, value]) => only.test(key) && !NO_LENGTH.test(String(value).trim()));
  return stated.map(([key, value]) => {
    const [, kind, keyUnit] = SIZE_KEY.exec(key) ?? [];
    const metres = metresOf(value, [keyUnit ?? properties.text(UNIT_KEY)]);
    const share = kind === 'width' || kind === 'diameter' ? 0.5 : 1;
    if (metres !== null)
      return isRadius(metres * share)
        ? { metres: metres * share, isBuffer: BUFFER_KEY.test(kind), isCustomary: false }
        : null;
    // Web maps save a drawn circle as a point with a plain `radius` in metres.
    const isDrawnCircle =
      key === 'radius' &&
      typeof properties.written.radius === 'number' &&
      !properties.has(UNIT_KEY) &&
      !properties.has(/^units?$/) &&
      (Number(value) > LARGEST_BARE_MILES || /^circle$/i.test(properties.text(/^(subtype|shape|type)$/)));
    return isDrawnCircle && isRadius(Number(value))
      ? { metres: Number(value), isBuffer: false, isCustomary: true }
      : null;
  });
}

/** How far a zone reaches from its point or line, or the words for why that is not known. */
export function sizeOf(
  of: 'point' | 'line',
  properties: Properties,
  finding: Finding,
): number | typeof NO_SIZE | typeof UNCLEAR_SIZE {
  // The width of a point is that of the thing that stands there, not of its zone.
  const sizes = sizesIn(properties, of === 'line' ? SIZE_KEY : /^(?!.*width)/);
  if (sizes.length === 0) return NO_SIZE;
  if (!sizes.every((size) => size !== null)) return UNCLEAR_SIZE;
  if (sizes.some(({ isCustomary }) => isCustomary))
    finding.note('has a radius with no unit. It is taken as metres, as web maps write it.');
  if (finding.rule === 'keep-in') return smallest(sizes.map(({ metres }) => metres));
  // A buffer may be meant to lie round the radius or the width.
  return widest(sizes.filter(({ isBuffer }) => isBuffer)) + widest(sizes.filter(({ isBuffer }) => !isBuffer));
}

/** The buffer that the properties state, in metres: 0 for none, and null when it is unclear. */
export function statedBufferM(properties: Properties): number | null {
  const sizes = sizesIn(properties, BUFFER_KEY);
  return sizes.every((size) => size !== null) ? widest(sizes) : null;
}

/** The most that anything in the properties could mean as a size, in metres. */
export function hintedSizeM(properties: Properties): number {
  const numbers = properties.all(HINT_KEY).map(([key, value]) => {
    const certain = metresOf(value, [SIZE_KEY.exec(key)?.[2] ?? properties.text(UNIT_KEY)]);
    const { high } = readingsOf(WRITTEN_NUMBER.exec(String(value))?.[0] ?? '0');
    return certain ?? (high <= LARGEST_HINTED_MILES ? high * NAUTICAL_MILE_M : high);
  });
  const inProse = properties
    .all(/./)
    .flatMap(([, value]) =>
      typeof value === 'string' ? [...value.slice(0, LONGEST_PROSE).matchAll(LENGTH_IN_PROSE)] : [],
    )
    .map(([, digits, unit]) => readingsOf(digits).high * (metresIn(unit) ?? 1));
  return largest([...numbers, ...inProse], 0);
}
