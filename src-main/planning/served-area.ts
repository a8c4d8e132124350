import { between, largest, smallest } from '../base/numbers';
import { RADIANS } from '../base/units';
import { FlatMap } from '../geo/flat-map';
import { type Bounds, longitudeNear } from '../geo/position';
import type { SearchGrid } from './seed/grid';

/** An estimate of where a hub can fly to, as a picture whose rows are spaced as a street map's are, from the north. */
export interface ServedArea {
  bounds: Bounds;
  width: number;
  height: number;
  /** 1 where it is served. */
  pixels: Uint8Array;
  /** Set when the maps and the battery reach further than was looked. */
  isPartial: boolean;
}

const MOST_PIXELS_ACROSS = 1024;
const PROJECTED_EVERY = 32;

const northingOf = (lat: number): number => Math.asinh(Math.tan(lat * RADIANS));

export function servedAreaOf(grid: SearchGrid, served: Uint8Array, isPartial: boolean): ServedArea {
  const { frame } = grid;
  const outline = frame.outline();
  const lats = outline.map(({ lat }) => lat);
  const lons = outline.map(({ lon }) => longitudeNear(lon, frame.centre.lon));
  const bounds = { south: smallest(lats), west: smallest(lons), north: largest(lats), east: largest(lons) };
  // Several pixels to a cell keep the edges of a small map's cells in their places.
  const [width, height] = [grid.width, grid.height].map((cells) => Math.min(MOST_PIXELS_ACROSS, 4 * cells));
  const toGrid = new FlatMap(({ x, y }) => {
    const northing = between(northingOf(bounds.north), northingOf(bounds.south), y / height);
    return frame.toGrid({
      lat: Math.atan(Math.sinh(northing)) / RADIANS,
      lon: between(bounds.west, bounds.east, x / width),
    });
  }, PROJECTED_EVERY);
  const pixels = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const point = toGrid.at(column + 0.5, row + 0.5);
      if (point.x >= 0 && point.x < grid.width) pixels[row * width + column] = served[grid.cellAt(point)] ?? 0;
    }
  }
  return { bounds, width, height, pixels, isPartial };
}
