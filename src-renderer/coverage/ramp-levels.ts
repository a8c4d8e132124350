import type { ClassShare } from '../../src-main/coverage/survey';

/** A long ramp is shown as this many of its colours, evenly spaced. */
const MOST_ROWS = 25;
const SHORT_LIST = 12;
const ROUNDING = 1e-6;

/** Colours in rainbow order, which most keys follow. */
export function byHue(classes: readonly ClassShare[]): ClassShare[] {
  const hueOf = (colour: number): number => {
    const red = colour >> 16;
    const green = (colour >> 8) & 255;
    const blue = colour & 255;
    // The turn puts the reds that lean to magenta first, with the other reds.
    return (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) + 2 * Math.PI + 0.2) % (2 * Math.PI);
  };
  return [...classes].sort((a, b) => hueOf(a.key) - hueOf(b.key) || a.key - b.key);
}

/** The typed levels, and for each colour between two of them a level spaced evenly between theirs. */
export function levelsAlong(ramp: readonly number[], typed: ReadonlyMap<number, number>): Map<number, number> {
  const levels = new Map(typed);
  let last: { place: number; level: number } | null = null;
  for (const [place, colour] of ramp.entries()) {
    const level = typed.get(colour);
    if (level === undefined) continue;
    for (let between = (last?.place ?? place) + 1; last && between < place; between++) {
      levels.set(ramp[between], last.level + ((between - last.place) * (level - last.level)) / (place - last.place));
    }
    last = { place, level };
  }
  return levels;
}

/** The reverse: the levels without those that `levelsAlong` would put back. */
export function withoutEvenSteps(ramp: readonly number[], levels: ReadonlyMap<number, number>): Map<number, number> {
  const levelAt = (place: number): number => levels.get(ramp[place]) ?? NaN;
  const isMidway = (place: number): boolean =>
    Math.abs(levelAt(place - 1) + levelAt(place + 1) - 2 * levelAt(place)) < ROUNDING;
  return new Map([...levels].filter(([colour]) => !isMidway(ramp.indexOf(colour))));
}

/** The colours to list: all of a short ramp, and of a long one its ends, some between, and those with a typed level. */
export function rampRows(ramp: readonly number[], typed: ReadonlyMap<number, number>): number[] {
  if (ramp.length <= MOST_ROWS) return [...ramp];
  const spacing = (ramp.length - 1) / (SHORT_LIST - 1);
  const places = new Set(Array.from({ length: SHORT_LIST }, (_, row) => Math.round(row * spacing)));
  return ramp.filter((colour, place) => places.has(place) || typed.has(colour));
}
