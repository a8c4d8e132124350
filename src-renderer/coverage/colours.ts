import { isInDecibels, type Reading, signOf, thresholdStrength } from '../../src-main/coverage/layer';
import type { Histogram } from '../../src-main/coverage/survey';

/** How strengths become colours. A strength is a value signed so that higher is better. */
export interface ColourScale {
  threshold: number;
  /** The strengths at which the two halves of the ramp end. */
  weakest: number;
  strongest: number;
  isFlat: boolean;
}

/**
 * Violet for holes and green for coverage, with a jump in lightness at the threshold. The pair stays apart under
 * all three kinds of colour blindness, and leaves blue and orange for the route.
 */
export const HOLE_RAMP = [0x43287a, 0x6b4fa3, 0x9679c6];
export const COVERED_RAMP = [0xd9f3c6, 0x98d8a2, 0x49b287];
export const FLAT_HOLE = 0x7a5cb0;
export const FLAT_COVERED = 0xcdebcb;
export const OBSTACLE = 0x2a2f36;
const STEPS = 64;
const WIDEST_HALF_DB = 30;

/** As a canvas holds it on a little-endian machine. */
const pixelOf = (colour: number): number =>
  (0xff000000 | ((colour & 255) << 16) | (colour & 0xff00) | (colour >> 16)) >>> 0;

function ramp(stops: readonly number[]): Uint32Array {
  return Uint32Array.from({ length: STEPS + 1 }, (_, step) => {
    const along = (step / STEPS) * (stops.length - 1);
    const from = stops[Math.floor(along)];
    const to = stops[Math.ceil(along)];
    const channel = (shift: number): number =>
      Math.round(((from >> shift) & 255) * (1 - (along % 1)) + ((to >> shift) & 255) * (along % 1)) << shift;
    return pixelOf(channel(16) | channel(8) | channel(0));
  });
}

const RAMPS = { shaded: [ramp(HOLE_RAMP), ramp(COVERED_RAMP)], flat: [ramp([FLAT_HOLE]), ramp([FLAT_COVERED])] };

export function colourScale(
  reading: Reading,
  histogram: Histogram | null,
  marginDb: number,
  isFlat: boolean,
): ColourScale {
  const inDecibels = isInDecibels(reading.unit);
  const threshold = Math.fround(thresholdStrength(reading) + (inDecibels ? marginDb : 0));
  const ends = [histogram?.min ?? 0, histogram?.max ?? 0].map((value) => signOf(reading.unit) * value - threshold);
  const half = (reach: number): number =>
    inDecibels ? Math.min(WIDEST_HALF_DB, Math.max(1, reach)) : Math.max(1e-6, reach);
  return {
    threshold,
    weakest: threshold - half(-Math.min(...ends)),
    strongest: threshold + half(Math.max(...ends)),
    isFlat: isFlat || reading.unit === 'covered',
  };
}

/** No data stays clear. */
export function paintStrengths(
  strengths: Float32Array,
  pixels: Uint32Array,
  { threshold, weakest, strongest, isFlat }: ColourScale,
): void {
  const [holes, covered] = isFlat ? RAMPS.flat : RAMPS.shaded;
  const perHole = STEPS / (threshold - weakest);
  const perCovered = STEPS / (strongest - threshold);
  for (let index = 0; index < pixels.length; index++) {
    const strength = strengths[index];
    if (strength >= threshold)
      pixels[index] = covered[strength < strongest ? ((strength - threshold) * perCovered) | 0 : STEPS];
    else if (strength > -Infinity) pixels[index] = holes[strength > weakest ? ((strength - weakest) * perHole) | 0 : 0];
    else pixels[index] = strength === -Infinity ? pixelOf(OBSTACLE) : 0;
  }
}

/** A map that has no meaning yet: a picture in its own colours, or numbers in greys from `min` to `max`. */
export function paintStored(cells: Float32Array, pixels: Uint32Array, range: Histogram | null): void {
  for (let index = 0; index < pixels.length; index++) {
    const cell = cells[index];
    const colour = range ? 0x010101 * Math.round(40 + (180 * (cell - range.min)) / (range.max - range.min || 1)) : cell;
    pixels[index] = Number.isNaN(cell) ? 0 : pixelOf(colour);
  }
}
