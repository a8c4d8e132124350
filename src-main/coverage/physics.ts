import type { Unit } from './layer';
import type { Survey } from './survey';

interface Scale {
  /** What the values are, as in "a threshold for path loss in dB". */
  name: string;
  /** Only a value strictly between these can be a reading. Any other is filler, whether or not the file says so. */
  low: number;
  high: number;
  /** A level at which an LTE modem commonly still holds a link. */
  usual: number;
  /** Beyond this level no modem does. */
  hopeless: number | null;
}

/** A field of 45 dBµV/m gives a plain antenna about -97 dBm at 1800 MHz. */
export const SCALES: Record<Unit, Scale> = {
  dBm: { name: 'signal power in dBm', low: -300, high: -5, usual: -100, hopeless: -125 },
  dBW: { name: 'signal power in dBW', low: -330, high: -35, usual: -130, hopeless: -155 },
  sinr: { name: 'SINR in dB', low: -200, high: 90, usual: 0, hopeless: -10 },
  loss: { name: 'path loss in dB', low: 10, high: 500, usual: 130, hopeless: 170 },
  gain: { name: 'path gain in dB', low: -500, high: -10, usual: -130, hopeless: -170 },
  field: { name: 'field strength in dBµV/m', low: -150, high: 180, usual: 45, hopeless: 10 },
  covered: { name: 'covered or not', low: -Infinity, high: Infinity, usual: 0.5, hopeless: null },
  other: { name: 'something else', low: -Infinity, high: Infinity, usual: 0, hopeless: null },
};

/** The numbers that tools commonly write for "no data". */
const MARKERS = [99, 127, 255, 999, 9999, 32767, 65535, 99999, 999999, 2 ** 31, 2 ** 32].flatMap((value) => [
  value,
  -value,
]);
const NEGATIVE_MARKERS = [-128, -32768];
/** Zeros are filler when there are this many times more of them than of the values just around them. */
const ZERO_SPIKE = 5;
const AROUND_ZERO = 2;
/** No power in milliwatts that a drone receives, and no path gain as a ratio, comes near this. */
const MOST_LINEAR = 0.1;

export function isPossible(unit: Unit, value: number): boolean {
  return value > SCALES[unit].low && value < SCALES[unit].high;
}

/** Powers and ratios that have not been turned into decibels. */
export function looksLinear({ min, max }: { min: number; max: number }): boolean {
  return min >= 0 && max > 0 && max < MOST_LINEAR;
}

interface Oddities {
  markers: number[];
  hasZeroSpike: boolean;
  hasNegatives: boolean;
}

const oddities = new WeakMap<Survey, Oddities>();

function findOddities(cells: Float32Array): Oddities {
  const markers = new Set([...MARKERS, ...NEGATIVE_MARKERS]);
  const found = new Set<number>();
  const rest = { min: Infinity, max: -Infinity, zeros: 0, aroundZero: 0 };
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const size = Math.abs(cell);
    if (cell === 0) rest.zeros++;
    else if (size >= MARKERS[0] && Number.isInteger(cell) && markers.has(cell)) found.add(cell);
    else if (size > 0) {
      if (size <= AROUND_ZERO) rest.aroundZero++;
      if (cell < rest.min) rest.min = cell;
      if (cell > rest.max) rest.max = cell;
    }
  }
  // A map of nothing but 0 and 255 is a yes or no, and has no other values for a marker to stand apart from.
  const standsApart = (marker: number): boolean =>
    rest.min <= rest.max && (marker > 0 ? marker > 2 * Math.max(rest.max, 0) : marker < 2 * Math.min(rest.min, 0));
  return {
    markers: [...found].filter(standsApart),
    hasZeroSpike: rest.min <= rest.max && rest.zeros > ZERO_SPIKE * rest.aroundZero,
    hasNegatives: rest.min < 0,
  };
}

/**
 * The values that stand for "no data" although the file does not say so, judged by how they stand out. It is needed
 * only where filler can lie within the unit's range.
 */
export function fillerIn(surveyOf: () => Survey, unit: Unit): number[] {
  if (unit !== 'sinr' && unit !== 'covered' && unit !== 'other') return [];
  const survey = surveyOf();
  const found = oddities.get(survey) ?? findOddities(survey.cells);
  oddities.set(survey, found);
  const canZeroPass = unit === 'sinr' || (unit === 'other' && found.hasNegatives);
  return found.hasZeroSpike && canZeroPass ? [...found.markers, 0] : found.markers;
}
