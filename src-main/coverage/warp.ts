import type { GridPoint } from '../geo/georeference';
import { intersect, type Size, wholeOf, type Window, windowAround } from './window';

/** Where each point of a regular lattice falls on another grid, row by row. */
export interface Warp {
  xs: Float64Array;
  ys: Float64Array;
  /** The cells of the other grid that the points fall on. Empty when they all miss it. */
  window: Window;
}

/** Projections are smooth, so one exact point in 16 each way, with interpolation between, is 256 times cheaper. */
const MESH = 16;

export function warp({ width, height }: Size, place: (x: number, y: number) => GridPoint, onto: Size): Warp {
  const [across, down] = [width, height].map((length) => Math.max(1, Math.ceil((length - 1) / MESH)));
  const stepX = (width - 1) / across || 1;
  const stepY = (height - 1) / down || 1;
  const mesh: GridPoint[] = [];
  for (let row = 0; row <= down; row++) {
    for (let column = 0; column <= across; column++) mesh.push(place(column * stepX, row * stepY));
  }
  const placed = mesh.filter(({ x, y }) => Number.isFinite(x + y));
  const nowhere = wholeOf({ width: 0, height: 0 });
  const window = placed.length > 0 ? intersect(windowAround(placed), wholeOf(onto)) : nowhere;
  const count = window.width * window.height > 0 ? width * height : 0;
  const xs = new Float64Array(count);
  const ys = new Float64Array(count);
  for (let index = 0; index < count; index++) {
    const atX = (index % width) / stepX;
    const atY = Math.floor(index / width) / stepY;
    const column = Math.min(Math.floor(atX), across - 1);
    const row = Math.min(Math.floor(atY), down - 1);
    const u = atX - column;
    const v = atY - row;
    const first = row * (across + 1) + column;
    const a = mesh[first];
    const b = mesh[first + 1];
    const c = mesh[first + across + 1];
    const d = mesh[first + across + 2];
    xs[index] = (a.x + (b.x - a.x) * u) * (1 - v) + (c.x + (d.x - c.x) * u) * v;
    ys[index] = (a.y + (b.y - a.y) * u) * (1 - v) + (c.y + (d.y - c.y) * u) * v;
  }
  return { xs, ys, window };
}
