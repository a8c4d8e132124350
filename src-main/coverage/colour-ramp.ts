import { channels, colourDistance } from '../base/colour';
import { pairs, sum } from '../base/numbers';
import type { Task } from '../base/task';
import type { LegendEntry } from './legend';
import { orderAlongRamp, RAMP_STEP } from './ramp-order';
import type { Raster } from './raster';
import type { SourceMap } from './source-map';
import type { ClassShare, Survey } from './survey';
import { wholeOf } from './window';

/** A map's colours in the order of their levels, so that the levels of two of them describe all. */
export interface ColourRamp {
  /** The strongest first. It holds the colours of the key or the palette that the map does not use, too. */
  colours: number[];
  /** Where the order comes from. `likeness` is only how the colours resemble each other. */
  source: 'key' | 'palette' | 'likeness';
}

const SAME_COLOUR = 3;
/** A colour whose channels differ by less than this is a grey: a key's text, frame or background. */
const LEAST_SATURATION = 16;
/** A key must hold the colours of this share of the painted cells, or it is a logo or another map's key. */
const LEAST_EXPLAINED = 0.8;
const LINES_TRIED = 64;
const FEWEST_SMOOTH_COLOURS = 12;
/** The fringe's mean place on the ramp must differ from the map's by this share of the ramp to count as evidence. */
const LEAST_FRINGE_SHIFT = 0.02;

function isGrey(colour: number): boolean {
  return Math.max(...channels(colour)) - Math.min(...channels(colour)) < LEAST_SATURATION;
}

/** The bands of colour along one line through a key, without its text and the blurred edges of that. */
function bandsAlong(line: Float32Array, used: Set<number>): number[] {
  const lengths = new Map<number, number>();
  for (const colour of line) {
    if (!Number.isNaN(colour) && (used.has(colour) || !isGrey(colour)))
      lengths.set(colour, (lengths.get(colour) ?? 0) + 1);
  }
  const ofUsed = [...lengths].filter(([colour]) => used.has(colour)).map(([, length]) => length);
  const typical = ofUsed.sort((a, b) => a - b)[ofUsed.length >> 1] ?? 0;
  // A band that the map does not use still takes up a step. A smooth key has one or two pixels to a colour.
  const isBand = (colour: number, length: number): boolean =>
    used.has(colour) ? !isGrey(colour) || length <= 2 * typical : length >= Math.floor(typical / 2);
  return [...lengths].filter(([colour, length]) => isBand(colour, length)).map(([colour]) => colour);
}

function orderInKey(key: Raster, classes: readonly ClassShare[], task: Task): number[] | null {
  const shares = new Map(classes.map(({ key: colour, share }) => [colour, share]));
  const used = new Set(shares.keys());
  const twins = new Map<number, number>();
  const twinOf = (colour: number): number => {
    if (Number.isNaN(colour) || used.has(colour)) return colour;
    const twin = twins.get(colour) ?? [...used].find((each) => colourDistance(each, colour) < SAME_COLOUR) ?? colour;
    twins.set(colour, twin);
    return twin;
  };
  let best = { colours: [] as number[], share: 0 };
  for (let index = 0; index < LINES_TRIED; index++) {
    const at = (index + 0.5) / LINES_TRIED;
    const column = key.read({ ...wholeOf(key), left: Math.floor(at * key.width), width: 1 }, task);
    // Keys have their strong end at the top, or on the right.
    const row = key.read({ ...wholeOf(key), top: Math.floor(at * key.height), height: 1 }, task).reverse();
    for (const line of [column, row]) {
      const colours = bandsAlong(line.map(twinOf), used);
      const share = sum(classes.filter(({ key: colour }) => colours.includes(colour)).map((each) => each.share));
      // Of two lines that explain as much, the one with more colours has strayed into the text.
      if (share > best.share || (share === best.share && colours.length < best.colours.length))
        best = { colours, share };
    }
  }
  return best.colours.length > 1 && best.share >= LEAST_EXPLAINED * sum([...shares.values()]) ? best.colours : null;
}

/** Only a palette that changes smoothly is in the order of its levels. Encoders sort the others as they please. */
function orderInPalette(palette: Float32Array): number[] | null {
  const colours = [...new Set(palette)].filter((colour) => !Number.isNaN(colour));
  const isJump = (from: number, to: number): boolean => colourDistance(from, to) > RAMP_STEP * Math.SQRT2;
  // The background, and the padding of a short palette, stand at its ends.
  if (colours.length > 1 && isJump(colours[0], colours[1])) colours.shift();
  if (colours.length > 1 && isJump(colours[colours.length - 2], colours[colours.length - 1])) colours.pop();
  const isSmooth = colours.length >= FEWEST_SMOOTH_COLOURS && !pairs(colours).some(([from, to]) => isJump(from, to));
  return isSmooth ? colours.reverse() : null;
}

/** Coverage fades out before it ends, so the colours beside the empty cells are the weak ones. Null if unclear. */
function isStrongestFirst(colours: readonly number[], { cells, overview }: Survey): boolean | null {
  const places = new Map(colours.map((colour, index) => [colour, index / (colours.length - 1)]));
  const all = { total: 0, count: 0 };
  const fringe = { total: 0, count: 0 };
  const rowStep = Math.ceil(overview.height / 512);
  for (let row = 0; row < overview.height; row += rowStep) {
    for (let cell = row * overview.width + 1; cell < (row + 1) * overview.width - 1; cell++) {
      const place = Number.isNaN(cells[cell]) ? undefined : places.get(cells[cell]);
      if (place === undefined) continue;
      const tally = Number.isNaN(cells[cell - 1] + cells[cell + 1]) ? fringe : all;
      tally.total += place;
      tally.count++;
    }
  }
  const shift = fringe.total / fringe.count - all.total / all.count;
  return Math.abs(shift) >= LEAST_FRINGE_SHIFT ? shift > 0 : null;
}

function findOrder(map: SourceMap, classes: ClassShare[], task: Task): ColourRamp | null {
  const inKey = map.legendPixels && orderInKey(map.legendPixels, classes, task);
  if (inKey) return { colours: inKey, source: 'key' };
  const inPalette = map.palette && orderInPalette(map.palette);
  if (inPalette) return { colours: inPalette, source: 'palette' };
  const alike = classes.length >= FEWEST_SMOOTH_COLOURS ? orderAlongRamp(classes.map(({ key }) => key)) : null;
  return alike && { colours: alike, source: 'likeness' };
}

/** Null when nothing in the file tells the order of its colours. */
export function colourRampOf(map: SourceMap, survey: Survey, task: Task): ColourRamp | null {
  const ramp = map.holds === 'colours' && survey.classes ? findOrder(map, survey.classes, task) : null;
  // A key is kept as it is drawn, so that the operator can read the two side by side.
  if (ramp && ramp.source !== 'key' && isStrongestFirst(ramp.colours, survey) === false) ramp.colours.reverse();
  return ramp;
}

/** Adds the colours that lie between two entries on the ramp, with levels spaced evenly between theirs. */
export function filledAlong(colours: readonly number[], entries: readonly LegendEntry[]): LegendEntry[] {
  const given = new Map(entries.map(({ key, value }) => [key, value]));
  const stops = colours.flatMap((colour, place) => {
    const value = given.get(colour) ?? null;
    return value === null ? [] : { place, value };
  });
  const between = pairs(stops).flatMap(([from, to]) =>
    colours.slice(from.place + 1, to.place).map((key, index) => ({
      key,
      value: from.value + ((index + 1) * (to.value - from.value)) / (to.place - from.place),
    })),
  );
  return [...entries, ...between.filter(({ key }) => !given.has(key))];
}
