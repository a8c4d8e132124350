import { clamp } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import type { Georeference, GridPoint } from '../geo/georeference';
import { cellArea, commonGrid } from './common-grid';
import type { GroundTile } from './ground-tile';
import { blockRaster } from './raster';
import type { SourceMap } from './source-map';
import { warp } from './warp';
import { cellCount, grow, intersect, type Window, windowAround } from './window';

const BLOCK = { width: 128, height: 128 };
/** Within this share of a cell, a point is on the cell's centre, so that aligned tiles are copied and not blurred. */
const ROUNDING = 1e-3;
/** Two surveys of one place differ by trees and slopes. Tiles that differ by more, on average, cannot both be right. */
const MOST_DISAGREEMENT_M = 40;

function snapped(value: number): number {
  return Math.abs(value - Math.round(value)) < ROUNDING ? Math.round(value) : value;
}

/** A tile's heights at the centres of a block of another grid, interpolated. Null when the tile misses the block. */
function heightsOver({ map, raster }: GroundTile, grid: Georeference, block: Window, task: Task): Float32Array | null {
  const own = map.georeference;
  const place = (x: number, y: number): GridPoint =>
    own.toGrid(grid.toPosition({ x: block.left + x + 0.5, y: block.top + y + 0.5 }));
  const { xs, ys, window } = warp(block, place, own);
  if (cellCount(window) === 0) return null;
  const under = grow(window, 1);
  const cells = raster.read(under, task);
  return new Float32Array(xs.length).map((_, index) => {
    if (!(xs[index] >= 0 && ys[index] >= 0 && xs[index] <= own.width && ys[index] <= own.height)) return NaN;
    const x = snapped(clamp(xs[index] - 0.5, 0, own.width - 1)) - under.left;
    const y = snapped(clamp(ys[index] - 0.5, 0, own.height - 1)) - under.top;
    const along = (row: number): number => {
      const first = cells[row * under.width + Math.floor(x)];
      return first + (x % 1) * (cells[row * under.width + Math.ceil(x)] - first);
    };
    return along(Math.floor(y)) + (y % 1) * (along(Math.ceil(y)) - along(Math.floor(y)));
  });
}

/** The finest tile counts, and the others fill its voids. */
function blend(tiles: readonly GroundTile[], grid: Georeference, block: Window, task: Task): Float32Array {
  const heights = new Float32Array(cellCount(block)).fill(NaN);
  for (const tile of tiles) {
    let apartM = 0;
    let shared = 0;
    heightsOver(tile, grid, block, task)?.forEach((height, cell) => {
      if (Number.isNaN(heights[cell])) heights[cell] = height;
      else if (!Number.isNaN(height)) {
        apartM += height - heights[cell];
        shared++;
      }
    });
    if (Math.abs(apartM) > MOST_DISAGREEMENT_M * shared) {
      const found = `${tile.map.name} does not agree with another terrain file on the height of the ground where they overlap.`;
      throw new Refusal('bad-input', `${found} One may be in feet, or not be terrain. Remove the wrong one.`);
    }
  }
  return heights;
}

/** Several tiles as one map of heights, in metres above sea level. */
export function groundMosaic(tiles: readonly GroundTile[]): SourceMap {
  const grid = commonGrid(tiles.map(({ map }) => map.georeference));
  const finestFirst = [...tiles].sort((a, b) => cellArea(a.map.georeference) - cellArea(b.map.georeference));
  const reach = ({ map }: GroundTile): Window =>
    grow(windowAround(map.georeference.outline().map((position) => grid.toGrid(position))), BLOCK.width);
  const reaches = new Map(tiles.map((tile) => [tile, reach(tile)]));
  const decode = (block: Window, task: Task): Float32Array => {
    const near = finestFirst.filter((tile) => cellCount(intersect(reaches.get(tile) ?? block, block)) > 0);
    return blend(near, grid, block, task);
  };
  const [{ map: first, raster }] = tiles;
  const notes = tiles.flatMap(({ map }) =>
    map.heights?.isAboveEllipsoid
      ? `The heights of ${map.name} are above the ellipsoid. They were turned into heights above sea level by the EGM96 geoid, which is good to a few metres.`
      : [],
  );
  return {
    name: tiles.length === 1 ? first.name : `The terrain of ${tiles.length} tiles`,
    georeference: grid,
    holds: 'numbers',
    isPicture: false,
    raster: tiles.length === 1 ? raster : blockRaster(grid, BLOCK, decode),
    overviews: [],
    bands: [],
    label: '',
    notes,
    legendPicture: null,
    files: [...new Set(tiles.flatMap(({ map }) => map.files))],
  };
}
