import type { Task } from '../base/task';
import { blockRaster, type Raster } from './raster';
import type { Size } from './window';

/** A polygon on a grid. Each ring is x, y, x, y and so on, in cells, and rings after the first are holes. */
export interface GridPolygon {
  rings: Float64Array[];
  /** NaN when the polygon has none. */
  value: number;
}

interface Area {
  value: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** One side of a polygon, from its upper end to its lower. */
interface Edge {
  area: Area;
  x: number;
  top: number;
  bottom: number;
  endX: number;
  slope: number;
}

/** An edge as far as it lies within one row of cells. */
interface Piece {
  edge: Edge;
  left: number;
  right: number;
}

/** An overlap or a gap thinner than this share of a cell is rounding. */
const TOUCH = 0.002;
/** Corners are moved by less than TOUCH to a multiple of this, so that neighbours meet exactly. */
const SNAP = 2 ** -10;
const BAND_ROWS = 32;

const snap = (value: number): number => Math.round(value / SNAP) * SNAP;
const xAt = (edge: Edge, y: number): number => edge.x + (y - edge.top) * edge.slope;

function addEdges({ rings, value }: GridPolygon, bands: Edge[][]): void {
  const area: Area = { value, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const ring of rings) {
    for (let from = 0; from < ring.length; from += 2) {
      const to = (from + 2) % ring.length;
      const upper = ring[from + 1] <= ring[to + 1] ? from : to;
      const lower = from + to - upper;
      const x = snap(ring[upper]);
      const endX = snap(ring[lower]);
      const top = snap(ring[upper + 1]);
      const bottom = snap(ring[lower + 1]);
      area.left = Math.min(area.left, x, endX);
      area.right = Math.max(area.right, x, endX);
      area.top = Math.min(area.top, top);
      area.bottom = Math.max(area.bottom, bottom);
      const edge = { area, x, top, bottom, endX, slope: (endX - x) / (bottom - top) };
      for (let band = Math.floor(top / BAND_ROWS); band <= bottom / BAND_ROWS; band++) bands[band]?.push(edge);
    }
  }
}

function isWithin(inner: Area, outer: Area): boolean {
  const spare = [
    inner.left - outer.left,
    inner.top - outer.top,
    outer.right - inner.right,
    outer.bottom - inner.bottom,
  ];
  return spare.every((room) => room >= 0) && spare.some((room) => room > 0);
}

function toggle(inside: Set<Area>, area: Area): void {
  if (!inside.delete(area)) inside.add(area);
}

/** Paints rows of cells. A cell takes the weakest value found anywhere in it, so no hole can vanish, however thin. */
class RowPainter {
  private cells: Float32Array = new Float32Array(0);
  private readonly strengths: Float64Array;

  constructor(
    private readonly width: number,
    private readonly strengthOf: (value: number) => number,
    private readonly task: Task,
  ) {
    this.strengths = new Float64Array(width);
  }

  paintRow(edges: readonly Edge[], row: number, cells: Float32Array): void {
    this.cells = cells;
    this.strengths.fill(Infinity);
    const top = row + TOUCH;
    const bottom = row + 1 - TOUCH;
    const pieces = edges
      .filter((edge) => edge.top < bottom && edge.bottom > top)
      .map((edge): Piece => {
        const from = edge.top >= top ? edge.x : xAt(edge, top);
        const to = edge.bottom <= bottom ? edge.endX : xAt(edge, bottom);
        return { edge, left: Math.min(from, to), right: Math.max(from, to) };
      })
      .sort((a, b) => a.left - b.left);

    // Where no edge runs through the row, the same polygons cover it from top to bottom. Only the clusters of edges
    // between those stretches need a closer look.
    const inside = new Set<Area>();
    let reached = 0;
    for (let next = 0; next < pieces.length;) {
      const { left } = pieces[next];
      if (left - reached > 2 * TOUCH) this.paint(reached, left, inside);
      const cluster: Edge[] = [];
      for (reached = left; next < pieces.length && pieces[next].left <= reached + SNAP; next++) {
        reached = Math.max(reached, pieces[next].right);
        if (pieces[next].edge.bottom > pieces[next].edge.top) cluster.push(pieces[next].edge);
      }
      if (reached - left > TOUCH) this.paintCluster(cluster, { left, right: reached, top, bottom }, inside);
      for (const edge of cluster) if (edge.top <= top) toggle(inside, edge.area);
    }
    this.paint(reached, this.width, inside);
  }

  /** Cuts the cluster at every corner, into slabs that each edge either crosses from top to bottom or misses. */
  private paintCluster(edges: Edge[], box: Omit<Area, 'value'>, inside: Set<Area>): void {
    const corners = edges.flatMap(({ top, bottom }) => [top, bottom]).filter((y) => y > box.top && y < box.bottom);
    const cuts = [...new Set([box.top, box.bottom, ...corners])].sort((a, b) => a - b);
    edges.sort((a, b) => a.top - b.top);
    let active: Edge[] = [];
    for (let cut = 1, next = 0; cut < cuts.length; cut++) {
      const top = cuts[cut - 1];
      while (next < edges.length && edges[next].top <= top) active.push(edges[next++]);
      active = active.filter(({ bottom }) => bottom > top);
      this.paintSlab(active, { ...box, top, bottom: cuts[cut] }, inside);
    }
  }

  private paintSlab(edges: Edge[], slab: Omit<Area, 'value'>, outside: Set<Area>): void {
    const { top, bottom } = slab;
    const middle = (top + bottom) / 2;
    edges.sort((a, b) => xAt(a, middle) - xAt(b, middle));
    const gap = (index: number, y: number): number => xAt(edges[index], y) - xAt(edges[index - 1], y);
    const isCrossed = edges.some((_, index) => index > 0 && Math.min(gap(index, top), gap(index, bottom)) < -TOUCH);
    if (isCrossed && bottom - top > TOUCH) {
      this.task.checkpoint();
      this.paintSlab(edges, { ...slab, bottom: middle }, outside);
      this.paintSlab(edges, { ...slab, top: middle }, outside);
      return;
    }
    const inside = new Set(outside);
    for (let index = 0; index <= edges.length; index++) {
      const before: Edge | undefined = edges[index - 1];
      const after: Edge | undefined = edges[index];
      if (before) toggle(inside, before.area);
      const from = [top, bottom].map((y) => (before ? xAt(before, y) : slab.left));
      const to = [top, bottom].map((y) => (after ? xAt(after, y) : slab.right));
      // Between two shallow edges, a gap that is wide along the row may still be thin.
      const slant = Math.hypot(1, Math.min(Math.abs(before?.slope ?? 0), Math.abs(after?.slope ?? 0)));
      if (Math.max(to[0] - from[0], to[1] - from[1]) > TOUCH * slant) {
        this.paint(Math.min(...from), Math.max(...to), inside);
      }
    }
  }

  private paint(left: number, right: number, inside: Set<Area>): void {
    const value = this.valueUnder([...inside]);
    const strength = this.rank(value);
    const end = Math.min(this.width, Math.ceil(right - TOUCH));
    for (let x = Math.max(0, Math.floor(left + TOUCH)); x < end; x++) {
      if (strength >= this.strengths[x]) continue;
      this.strengths[x] = strength;
      this.cells[x] = value;
    }
  }

  /** Contours are drawn one within another, so an inner polygon overrules an outer. Otherwise the weakest counts. */
  private valueUnder(areas: Area[]): number {
    if (areas.length < 2) return areas[0]?.value ?? NaN;
    return areas
      .filter((outer) => !areas.some((inner) => isWithin(inner, outer)))
      .map(({ value }) => value)
      .reduce((weakest, value) => (this.rank(value) < this.rank(weakest) ? value : weakest));
  }

  /** No data is the weakest of all, because it may be an obstacle. Next comes a value that means nothing. */
  private rank(value: number): number {
    if (Number.isNaN(value)) return -Infinity;
    const strength = this.strengthOf(value);
    return Number.isNaN(strength) ? -Number.MAX_VALUE : strength;
  }
}

/** Returns the function that draws the polygons as cells, given how strong each value is. */
export function polygonCells(
  polygons: readonly GridPolygon[],
  size: Size,
): (strengthOf: (value: number) => number) => Raster {
  const bands = Array.from({ length: Math.ceil(size.height / BAND_ROWS) }, (): Edge[] => []);
  for (const polygon of polygons) addEdges(polygon, bands);
  const { width } = size;
  return (strengthOf) =>
    blockRaster(size, { width, height: BAND_ROWS }, ({ top }, task) => {
      const cells = new Float32Array(width * BAND_ROWS).fill(NaN);
      const painter = new RowPainter(width, strengthOf, task);
      for (let row = 0; row < BAND_ROWS; row++) {
        task.checkpoint();
        painter.paintRow(bands[top / BAND_ROWS], top + row, cells.subarray(row * width, (row + 1) * width));
      }
      return cells;
    });
}
