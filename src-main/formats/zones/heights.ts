import { plainCharacters } from '../../base/typed-number';
import { FOOT_M } from '../../base/units';
import type { HeightLimit } from '../../model/zone';
import { metresIn, readingsOf, WRITTEN_NUMBER } from './lengths';
import { ALL_HEIGHTS, type Finding, type Heights } from './zone-reader';

/** A limit as a file has it. The value may be a number, or text such as "2500 ft AMSL", "FL95" or "GND". */
export interface StatedHeight {
  value: unknown;
  unit?: unknown;
  reference?: unknown;
}

export interface StatedHeights {
  lower?: StatedHeight;
  upper?: StatedHeight;
}

type Reference = HeightLimit['above'] | 'pressure';

/** The least and the most that a limit can be. `doubt` is the note that says why they differ. */
interface Bounded {
  low: number;
  high: number;
  above: HeightLimit['above'];
  doubt?: string;
}

type Reading = Bounded | 'surface' | 'unlimited' | 'unknown';

const FLIGHT_LEVEL_M = 100 * FOOT_M;
/** How far a pressure height sinks when the pressure at sea level is 940 hPa, and rises when it is 1065 hPa. */
const LOW_PRESSURE_M = 650;
const HIGH_PRESSURE_M = 450;
/** How much a column of air shrinks when 50 °C colder than standard, and grows when 35 °C warmer. */
const COLD_AIR = 0.8;
const WARM_AIR = 1.15;
const LONGEST_TEXT = 80;

const SURFACE = /^(gnd|sfc|surface|ground|sol)$/;
const UNLIMITED = /^(unl|unlim|unltd|unlimited)$/;
const REFERENCES: [RegExp, Reference][] = [
  [/^(agl|agnd|asfc|gnd|sfc|surface|ground|hei|sol)$/, 'ground'],
  [/^(amsl|msl|asl|alt|qnh|egm96)$/, 'sea'],
  [/^(wgs84|w84|hae)$/, 'ellipsoid'],
  [/^(std|fl)$/, 'pressure'],
];
const TOKEN = new RegExp(`wgs84|w84|egm96|[\\p{L}]+|${WRITTEN_NUMBER.source}|[^\\s.·_]`, 'gu');

const UNIT_DOUBT = 'gives a height with no unit. It is taken as metres or feet, whichever is stricter.';
const NUMBER_DOUBT = 'gives a height whose point or comma may mark thousands or decimals. The stricter is taken.';
const PRESSURE_DOUBT = 'has a flight level as a limit. That moves with the weather, so it is given a wide margin.';

const isGiven = (value: unknown): boolean => value !== undefined && value !== null && String(value).trim() !== '';
const referenceOf = (word: string): Reference | undefined => REFERENCES.find(([words]) => words.test(word))?.[1];

function tokensOf(text: unknown): string[] {
  if (!isGiven(text)) return [];
  const plain = plainCharacters(String(text)).toLowerCase();
  if (plain.length > LONGEST_TEXT) return [plain];
  const abbreviated = plain
    .replace(/above ground( level)?/, 'agl')
    .replace(/above (mean )?sea level/, 'amsl')
    .replace(/(^|\s)\.(?=\d)/, '$10.');
  return abbreviated.match(TOKEN) ?? [];
}

/** One number, with words that are all known and do not contradict each other. Anything else is unknown. */
function readHeight({ value, unit, reference }: StatedHeight): Reading {
  const own = typeof value === 'number' ? [] : tokensOf(value);
  const tokens = [...own, ...tokensOf(unit), ...tokensOf(reference)];
  if (own.length === 1 && SURFACE.test(own[0])) return 'surface';
  if (tokens.some((token) => UNLIMITED.test(token))) return 'unlimited';

  const numbers = tokens.filter((token) => /^\d/.test(token)).map(readingsOf);
  if (typeof value === 'number') numbers.push({ low: value, high: value });
  const words = tokens.filter((token) => !/^\d/.test(token));
  const unitOf = (word: string): number | null => (word === 'fl' ? FLIGHT_LEVEL_M : metresIn(word));
  const units = [...new Set(words.flatMap((word) => unitOf(word) ?? []))];
  const references = [...new Set(words.flatMap((word) => referenceOf(word) ?? []))];
  const hasStrangeWord = words.some((word) => !unitOf(word) && !referenceOf(word));
  if (numbers.length !== 1 || units.length > 1 || references.length > 1 || hasStrangeWord) return 'unknown';

  const [number] = numbers;
  const above = references.at(0);
  if (number.high <= 0 && above === 'ground') return 'surface';
  if (number.high === 0 && !above) return 'surface';
  // Files mark a missing height with numbers such as -9998.
  if (!above || !(number.low >= 0 && Number.isFinite(number.high))) return 'unknown';

  // Nobody gives feet to three decimals after a comma.
  const isGrouped = units[0] === FOOT_M && own.some((token) => token.includes(','));
  const low = (isGrouped ? number.high : number.low) * (units.at(0) ?? FOOT_M);
  const high = number.high * (units.at(0) ?? (above === 'pressure' ? FLIGHT_LEVEL_M : 1));
  if (above === 'pressure') {
    const lowest = (low - LOW_PRESSURE_M) * COLD_AIR;
    return { low: lowest, high: (high + HIGH_PRESSURE_M) * WARM_AIR, above: 'sea', doubt: PRESSURE_DOUBT };
  }
  if (low === high) return { low, high, above };
  return { low, high, above, doubt: units.length === 0 ? UNIT_DOUBT : NUMBER_DOUBT };
}

function limitOf(side: keyof Heights, stated: StatedHeight | undefined, finding: Finding): HeightLimit | null {
  if (!stated || !isGiven(stated.value)) return null;
  const reading = readHeight(stated);
  if (reading === (side === 'floor' ? 'surface' : 'unlimited')) return null;
  if (typeof reading === 'string') {
    if (finding.rule === 'keep-in') {
      const written = [stated.value, stated.unit, stated.reference].filter(isGiven).join(' ').slice(0, LONGEST_TEXT);
      throw new Error(
        `a keep-in area needs a ${side} such as "120 m AGL" or "900 ft AMSL", and this one has "${written}"`,
      );
    }
    const end = side === 'floor' ? 'start at the ground' : 'have no top';
    finding.note(`has a ${side} whose height or reference is not clear. It is taken to ${end}.`);
    return null;
  }
  // Publishers write 0 above sea level for "from the surface", also where the land lies lower.
  if (side === 'floor' && finding.rule === 'no-fly' && reading.high === 0) return null;
  if (reading.doubt) finding.note(reading.doubt);
  const lowIsStricter = (side === 'floor') === (finding.rule === 'no-fly');
  return { metres: lowIsStricter ? reading.low : reading.high, above: reading.above };
}

/** Limits may be the wrong way round as they are written, and yet overlap once each is given its margin of doubt. */
function areSwapped({ lower, upper }: StatedHeights): boolean {
  const [floor, ceiling] = [lower, upper].map((stated) =>
    stated && isGiven(stated.value) ? readHeight(stated) : 'unknown',
  );
  if (floor === 'unlimited') return typeof ceiling === 'object';
  if (typeof floor !== 'object') return false;
  if (typeof ceiling !== 'object') return ceiling === 'surface' && floor.high > 0;
  return floor.above === ceiling.above && floor.low + floor.high >= ceiling.low + ceiling.high;
}

/** Doubt makes a no-fly zone taller and a keep-in area lower. A keep-in area whose limits have no bound is refused. */
export function strictHeights({ lower, upper }: StatedHeights, finding: Finding): Heights {
  const floor = limitOf('floor', lower, finding);
  const ceiling = limitOf('ceiling', upper, finding);
  const isEmpty =
    ceiling && (floor ? floor.above === ceiling.above && floor.metres >= ceiling.metres : ceiling.metres <= 0);
  if (!isEmpty && !areSwapped({ lower, upper })) return { floor, ceiling };
  if (finding.rule === 'keep-in') throw new Error('its ceiling may be at or below its floor');
  finding.note('has a ceiling that is not above its floor. It is taken to hold at every height.');
  return ALL_HEIGHTS;
}

/** For formats in which a bare number has an agreed unit and reference. They are added where the text has none. */
export function withDefaults(text: string, unit: string, reference: string): StatedHeight {
  if (text === '0') return { value: 0 };
  const words = tokensOf(text);
  const hasUnit = words.some((word) => word === 'fl' || metresIn(word));
  return { value: text, unit: hasUnit ? null : unit, reference: words.some(referenceOf) ? null : reference };
}
