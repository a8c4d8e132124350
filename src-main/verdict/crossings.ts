import { between, pairs } from '../base/numbers';
import type { Task } from '../base/task';
import { BLOCKED, type CellGrid, HOLE } from '../coverage/cell-grid';
import { cellCount, grow, intersect, wholeOf, windowAround } from '../coverage/window';
import { legBetween, type Span } from '../geo/geodesic';
import type { GridPoint } from '../geo/georeference';
import type { Position } from '../geo/position';
import { HoleCrossings } from './hole-crossings';
import { type CellReach, NearCrossings, reachInCells } from './near-crossings';

export interface Crossings {
  /** In order, and apart from each other. */
  holes: Span[];
  hitsObstacle: boolean;
}

/** A hole clipped for less than this share of a cell is ignored, and a cell short by this much still reconnects. */
export const ROUNDING = 0.01;
/** The work of a trace grows with the square of its reach. */
export const WIDEST_REACH_CELLS = 200;

/** A piece of geodesic counts as straight on the grid when its middle is within this many cells of the chord's. */
const STRAIGHT = 1e-4;
const MOST_CELLS_A_PIECE = 64;
/** A leg far outside the map is a hole throughout, and is not looked at any closer than this. */
const FAR_OUTSIDE = 4;
const TOUCHING_M = 1e-6;

/** Spans in order, with those that touch or overlap made one. */
export function merged(spans: readonly Span[]): Span[] {
  const apart: Span[] = [];
  for (const { fromM, toM } of [...spans].sort((a, b) => a.fromM - b.fromM)) {
    const last = apart.at(-1);
    if (last && fromM - last.toM < TOUCHING_M) last.toM = Math.max(last.toM, toM);
    else apart.push({ fromM, toM });
  }
  return apart;
}

/** Traces pieces that are straight on the grid. */
class PieceTracer {
  hitsObstacle = false;
  private readonly exact = new HoleCrossings(0);
  private readonly near = new NearCrossings();
  private readonly reaches = new Map<string, CellReach>();

  constructor(
    private readonly cells: CellGrid,
    private readonly reachM: number,
    private readonly task: Task,
  ) {}

  /** Pairs of fractions of the piece: where each stretch over holes, or within reach of them, begins and ends. */
  trace(a: GridPoint, b: GridPoint): Float64Array {
    const { exact, near } = this;
    const reach = this.reachM > 0 ? this.reachBetween(a, b) : null;
    const window = grow(windowAround([a, b]), 2 + Math.ceil(reach?.x ?? 0), 2 + Math.ceil(reach?.y ?? 0));
    const states = this.cells.states(window, this.task);
    const [start, end] = [a, b].map(({ x, y }) => ({ x: x - window.left, y: y - window.top }));
    if (!reach) {
      const seen = exact.trace(states, window.width, start, end);
      this.hitsObstacle ||= (seen & BLOCKED) !== 0;
      return exact.spans.subarray(0, exact.used);
    }
    near.trace(states, window.width, start, end, reach, BLOCKED);
    this.hitsObstacle ||= near.used > 0;
    near.trace(states, window.width, start, end, reach, HOLE);
    return near.spans.subarray(0, near.used);
  }

  /** On a map in degrees, cells narrow towards the pole, so the wider reach of the two ends counts. */
  private reachBetween(a: GridPoint, b: GridPoint): CellReach {
    const [first, second] = [a, b].map((point) => {
      const key = `${Math.floor(point.x)} ${Math.floor(point.y)}`;
      const reach = this.reaches.get(key) ?? reachInCells(this.cells.georeference, point, this.reachM);
      this.reaches.set(key, reach);
      return reach;
    });
    return { x: Math.max(first.x, second.x), y: Math.max(first.y, second.y) };
  }
}

/**
 * Every stretch of a line that lies over holes or within `reachM` of one, in metres from its start. Its geodesics are
 * halved until they are straight on the grid, and then crossed with the cells exactly.
 */
export function findCrossings(cells: CellGrid, points: readonly Position[], reachM: number, task: Task): Crossings {
  const { georeference } = cells;
  const tracer = new PieceTracer(cells, reachM, task);
  const holes: Span[] = [];
  let startM = 0;
  for (const [first, second] of pairs(points)) {
    const leg = legBetween(first, second);
    const place = (along: number): GridPoint => georeference.toGrid(leg.at(along));
    const addHole = (from: number, to: number): unknown => holes.push({ fromM: startM + from, toM: startM + to });
    const walk = (from: number, a: GridPoint, to: number, b: GridPoint): void => {
      const half = (from + to) / 2;
      const middle = place(half);
      const spanCells = (to - from) / georeference.shorterSideM;
      const sightCells = Math.ceil(FAR_OUTSIDE * (spanCells + reachM / georeference.shorterSideM)) + 1;
      const isFarOutside = cellCount(intersect(grow(windowAround([middle]), sightCells), wholeOf(georeference))) === 0;
      const bend = Math.hypot((a.x + b.x) / 2 - middle.x, (a.y + b.y) / 2 - middle.y);
      const isStraight = bend <= STRAIGHT && Math.max(Math.abs(b.x - a.x), Math.abs(b.y - a.y)) <= MOST_CELLS_A_PIECE;
      if (isFarOutside || (!isStraight && spanCells < (Number.isNaN(bend) ? 1 : ROUNDING / 4))) {
        addHole(from, to);
      } else if (isStraight) {
        const spans = tracer.trace(a, b);
        for (let index = 0; index < spans.length; index += 2) {
          addHole(between(from, to, spans[index]), between(from, to, spans[index + 1]));
        }
      } else {
        task.checkpoint();
        walk(from, a, half, middle);
        walk(half, middle, to, b);
      }
    };
    if (leg.lengthM > 0 || points.length === 2) walk(0, place(0), leg.lengthM, place(leg.lengthM));
    startM += leg.lengthM;
  }
  return { holes: merged(holes), hitsObstacle: tracer.hitsObstacle };
}

/** The covered distance that ends an outage: a cell, or more if the modem needs it. */
export function reconnectDistance({ cells, reconnectM }: { cells: CellGrid; reconnectM: number }): number {
  return Math.max(reconnectM, (1 - ROUNDING) * cells.georeference.shorterSideM);
}

/** Joins holes with too little coverage between them. An outage that began before the start is the first. */
export function joinHoles(holes: readonly Span[], reconnectM: number, startsInOutage: boolean): Span[] {
  const outages = startsInOutage ? [{ fromM: 0, toM: 0 }] : [];
  for (const { fromM, toM } of holes) {
    const last = outages.at(-1);
    if (last && fromM - last.toM < reconnectM) last.toM = toM;
    else outages.push({ fromM, toM });
  }
  return outages;
}
