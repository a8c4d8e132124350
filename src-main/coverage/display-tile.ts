import type { Task } from '../base/task';
import type { Georeference } from '../geo/georeference';
import type { Point } from '../geo/plane';
import { pixelMetres, pixelPosition, TILE_PIXELS, type TileAddress, worldPixel } from '../geo/web-mercator';
import type { StrengthReader } from './layer';
import { type Raster, sampledSize } from './raster';
import { betterOf } from './resample';
import { mergedBy, type SignalMap } from './signal-map';
import type { SourceMap } from './source-map';
import { warp } from './warp';
import { cellCount, intersect, type Size, type Window, windowAround } from './window';

/** A map's smaller copies, in any order. */
export type OverviewsOf = (map: SourceMap) => Raster[];

export const TILE: Window = { left: 0, top: 0, width: TILE_PIXELS, height: TILE_PIXELS };

/** Far outside a map its projection may fold back onto it, so only the pixels within its bounds are looked up. */
function pixelsOver(grid: Georeference, { x, y, zoom }: TileAddress): Window {
  const { south, west, north, east } = grid.bounds();
  const turns = Math.round((x + 0.5) / 2 ** zoom - ((west + east) / 2 + 180) / 360);
  const corner = (lat: number, lon: number): Point => {
    const pixel = worldPixel({ lat, lon: lon + 360 * turns }, zoom);
    return { x: pixel.x - x * TILE_PIXELS, y: pixel.y - y * TILE_PIXELS };
  };
  const slack = 0.01 * (north - south);
  return intersect(TILE, windowAround([corner(north + slack, west), corner(south - slack, east)]));
}

function cellsPerPixel(grid: Georeference, { zoom }: TileAddress): number {
  return pixelMetres(grid.centre.lat, zoom) / Math.max(grid.cellWidthM, grid.cellHeightM);
}

/** Gives each pixel the value of the cell under its centre. `size` is that of the grid or of an overview of it. */
function sample(
  grid: Georeference,
  size: Size,
  tile: TileAddress,
  read: (window: Window, step: number) => Float32Array,
): Float32Array {
  const values = new Float32Array(cellCount(TILE)).fill(NaN);
  const pixels = pixelsOver(grid, tile);
  if (cellCount(pixels) === 0) return values;
  const scaleX = size.width / grid.width;
  const scaleY = size.height / grid.height;
  const place = (column: number, row: number): Point => {
    const { x, y } = grid.toGrid(pixelPosition(tile, pixels.left + column + 0.5, pixels.top + row + 0.5));
    return { x: x * scaleX, y: y * scaleY };
  };
  const { xs, ys, window } = warp(pixels, place, size);
  if (cellCount(window) === 0) return values;
  const step = Math.max(1, Math.floor(cellsPerPixel(grid, tile) * scaleX));
  const cells = read(window, step);
  const stride = sampledSize(window, step).width;
  for (let index = 0; index < xs.length; index++) {
    const x = xs[index] - window.left;
    const y = ys[index] - window.top;
    if (!(x >= 0 && y >= 0 && x < window.width && y < window.height)) continue;
    const pixel = (pixels.top + Math.floor(index / pixels.width)) * TILE_PIXELS + pixels.left + (index % pixels.width);
    values[pixel] = cells[Math.floor(y / step) * stride + Math.floor(x / step)];
  }
  return values;
}

function mapTile(
  map: SourceMap,
  overviewsOf: OverviewsOf,
  read: StrengthReader,
  tile: TileAddress,
  task: Task,
): Float32Array {
  const neededWidth = map.raster.width / cellsPerPixel(map.georeference, tile) / 1.5;
  const raster = overviewsOf(map).reduce(
    (best, overview) => (overview.width >= neededWidth && overview.width < best.width ? overview : best),
    map.raster,
  );
  return sample(map.georeference, raster, tile, (window, step) => read(raster, window, task, step));
}

/** A map's cells as they are stored, for a picture that has no legend yet. */
export function storedTile(map: SourceMap, overviewsOf: OverviewsOf, tile: TileAddress, task: Task): Float32Array {
  return mapTile(map, overviewsOf, (raster, window, _, step) => raster.read(window, task, step), tile, task);
}

/** The strength under each pixel. Once cells are larger than pixels, they are the very cells that are planned on. */
export function strengthTile(signal: SignalMap, overviewsOf: OverviewsOf, tile: TileAddress, task: Task): Float32Array {
  if (cellsPerPixel(signal.grid, tile) <= 1) {
    return sample(signal.grid, signal.grid, tile, (window) => signal.strengths(window, task));
  }
  const pixelsOf = (layer: number): Float32Array =>
    mapTile(signal.layers[layer].map, overviewsOf, signal.readers[layer], tile, task);
  return signal.bonded(cellCount(TILE), (tiles) => mergedBy(betterOf, tiles.map(pixelsOf)));
}
