import { channels, colourDistance } from '../base/colour';
import { clamp } from '../base/numbers';

/** `key` is a colour as 0xRRGGBB, or a class number. A null value means no signal. */
export interface LegendEntry {
  key: number;
  value: number | null;
}

/** What the colours or classes of a map mean. Whatever a legend does not explain is no data. */
export type Legend =
  /** 1 for every cell that is not transparent, white or black. */
  | { kind: 'painted' }
  /** CloudRF's greyscale: the level in dBm is minus the red value, and 0 is no signal. */
  | { kind: 'minus-red' }
  /** Linear power or gain: the level is 10 log₁₀ of the cell, plus an offset that turns watts into dBm. */
  | { kind: 'linear'; offsetDb: number }
  /** With `blend`, a colour between two entries of neighbouring value takes a value between theirs. */
  | { kind: 'table'; entries: LegendEntry[]; blend: boolean };

/** Distances in RGB. The first allows for rounding in a colour profile, the second for a ramp that is not straight. */
const SAME_COLOUR = 3;
const ON_RAMP = 24;
const MOST_REMEMBERED = 2 ** 18;

/** What an opaque picture has where there is no signal. It is never taken for a colour that it only resembles. */
function isBackground(colour: number): boolean {
  return colour === 0x000000 || colour === 0xffffff;
}

function nearestEntry(entries: readonly LegendEntry[], colour: number): LegendEntry | null {
  let nearest: LegendEntry | null = null;
  let least = SAME_COLOUR;
  for (const entry of entries) {
    const distance = colourDistance(entry.key, colour);
    if (distance < least) [nearest, least] = [entry, distance];
  }
  return nearest;
}

function valueOnRamp(stops: readonly { key: number; value: number }[], colour: number): number {
  const point = channels(colour);
  let value = NaN;
  let least = ON_RAMP;
  for (let index = 1; index < stops.length; index++) {
    const low = stops[index - 1];
    const high = stops[index];
    const from = channels(low.key);
    const along = channels(high.key).map((channel, axis) => channel - from[axis]);
    const dot = along.reduce((total, step, axis) => total + step * (point[axis] - from[axis]), 0);
    const t = clamp(dot / (Math.hypot(...along) ** 2 || 1), 0, 1);
    const distance = Math.hypot(...point.map((channel, axis) => channel - from[axis] - t * along[axis]));
    const isBeyondEnd = (index === 1 && t === 0) || (index === stops.length - 1 && t === 1);
    if (distance >= least) continue;
    value = isBeyondEnd ? NaN : low.value + t * (high.value - low.value);
    least = distance;
  }
  return value;
}

/** The function from a stored cell to the value that it stands for, or NaN. */
export function legendReader(legend: Legend, holds: 'numbers' | 'colours'): (cell: number) => number {
  if (legend.kind === 'painted')
    return (cell) => (Number.isNaN(cell) || (holds === 'colours' && isBackground(cell)) ? NaN : 1);
  if (legend.kind === 'linear') {
    // No power that is received reaches a milliwatt, and no gain reaches 1, so such a cell is filler.
    const most = 10 ** (-legend.offsetDb / 10);
    return (cell) => (cell > 0 && cell < most ? 10 * Math.log10(cell) + legend.offsetDb : NaN);
  }
  if (legend.kind === 'minus-red') {
    return (cell) => {
      const red = holds === 'colours' ? cell >> 16 : cell;
      return red > 0 ? -red : NaN;
    };
  }

  const known = new Map(legend.entries.map(({ key, value }) => [Math.fround(key), value ?? NaN]));
  if (holds === 'numbers') return (cell) => known.get(cell) ?? NaN;
  const stops = legend.entries
    .flatMap(({ key, value }) => (legend.blend && value !== null ? [{ key, value }] : []))
    .sort((a, b) => a.value - b.value);
  return (cell) => {
    if (Number.isNaN(cell)) return NaN;
    let value = known.get(cell);
    if (value === undefined) {
      if (isBackground(cell)) return NaN;
      const entry = nearestEntry(legend.entries, cell);
      value = entry ? (entry.value ?? NaN) : valueOnRamp(stops, cell);
      if (known.size < MOST_REMEMBERED) known.set(cell, value);
    }
    return value;
  };
}

/** Replaces each stored cell by its value, in place. */
export function applyLegend(cells: Float32Array, read: (cell: number) => number): Float32Array {
  let previous = NaN;
  let value = NaN;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (Number.isNaN(cell)) continue;
    // Neighbours mostly share a colour, so most look-ups are saved.
    if (cell !== previous) [previous, value] = [cell, read(cell)];
    cells[index] = value;
  }
  return cells;
}

export const MOST_LEGEND_ENTRIES = 4096;
