import { pairs } from '../base/numbers';
import type { Task } from '../base/task';
import { cellCount, grow, intersect, wholeOf, type Window, windowAround } from '../coverage/window';
import { legBetween, type Span } from '../geo/geodesic';
import type { Georeference, GridPoint } from '../geo/georeference';
import { isSamePlace, type Position } from '../geo/position';
import { type CellReach, reachInCells } from './near-crossings';

/** A piece of a line, in metres from its start. */
export interface Piece extends Span {
  /** Null where it has no place on the grid, and so no link. */
  cells: {
    /** Holds all the cells within reach of the piece. Its ends are given in this window's coordinates. */
    window: Window;
    start: GridPoint;
    end: GridPoint;
    /** Null for an exact line. */
    reach: CellReach | null;
  } | null;
}

/** A piece of geodesic counts as straight on the grid when its middle is within this many cells of the chord's. */
const STRAIGHT = 1e-4;
const MOST_CELLS_A_PIECE = 64;
/** A piece that is still bent at this many cells lies across a seam of the projection. */
const LEAST_CELLS_A_PIECE = 0.0025;
/** A leg far outside the map is a hole throughout, and is not looked at any closer than this. */
const FAR_OUTSIDE = 4;

/** Halves the geodesics of a line until they are straight on a grid. */
function divided(grid: Georeference, points: readonly Position[], reachM: number, task: Task): Piece[] {
  const pieces: Piece[] = [];
  const reaches = new Map<string, CellReach>();
  const reachAt = (point: GridPoint): CellReach => {
    const key = `${Math.floor(point.x)} ${Math.floor(point.y)}`;
    if (!reaches.has(key)) reaches.set(key, reachInCells(grid, point, reachM));
    return reaches.get(key) as CellReach;
  };
  const cellsOf = (a: GridPoint, b: GridPoint): Piece['cells'] => {
    // On a map in degrees, cells narrow towards the pole, so the wider reach of the two ends counts.
    const reach =
      reachM > 0 ? { x: Math.max(reachAt(a).x, reachAt(b).x), y: Math.max(reachAt(a).y, reachAt(b).y) } : null;
    const window = grow(windowAround([a, b]), 2 + Math.ceil(reach?.x ?? 0), 2 + Math.ceil(reach?.y ?? 0));
    const inWindow = ({ x, y }: GridPoint): GridPoint => ({ x: x - window.left, y: y - window.top });
    return { window, start: inWindow(a), end: inWindow(b), reach };
  };

  let startM = 0;
  for (const [first, second] of pairs(points)) {
    const leg = legBetween(first, second);
    const place = (along: number): GridPoint => grid.toGrid(leg.at(along));
    const walk = (from: number, a: GridPoint, to: number, b: GridPoint): void => {
      const half = (from + to) / 2;
      const middle = place(half);
      const spanCells = (to - from) / grid.shorterSideM;
      const sightCells = Math.ceil(FAR_OUTSIDE * (spanCells + reachM / grid.shorterSideM)) + 1;
      const isFarOutside = cellCount(intersect(grow(windowAround([middle]), sightCells), wholeOf(grid))) === 0;
      const bend = Math.hypot((a.x + b.x) / 2 - middle.x, (a.y + b.y) / 2 - middle.y);
      const isStraight = bend <= STRAIGHT && Math.max(Math.abs(b.x - a.x), Math.abs(b.y - a.y)) <= MOST_CELLS_A_PIECE;
      const isLost = isFarOutside || (!isStraight && spanCells < (Number.isNaN(bend) ? 1 : LEAST_CELLS_A_PIECE));
      if (isLost || isStraight) {
        pieces.push({ fromM: startM + from, toM: startM + to, cells: isLost ? null : cellsOf(a, b) });
        return;
      }
      task.checkpoint();
      walk(from, a, half, middle);
      walk(half, middle, to, b);
    };
    if (leg.lengthM > 0 || points.length === 2) walk(0, place(0), leg.lengthM, place(leg.lengthM));
    startM += leg.lengthM;
  }
  return pieces;
}

/** The same track is traced for the verdict, its chance, each weaker signal and the export, so the last is remembered. */
const latest = new WeakMap<Georeference, { points: readonly Position[]; reachM: number; pieces: readonly Piece[] }>();

export function straightPieces(
  grid: Georeference,
  points: readonly Position[],
  reachM: number,
  task: Task,
): readonly Piece[] {
  const last = latest.get(grid);
  const isSame = (known: readonly Position[]): boolean =>
    known.length === points.length && known.every((point, index) => isSamePlace(point, points[index]));
  if (last?.reachM === reachM && isSame(last.points)) return last.pieces;
  const pieces = divided(grid, points, reachM, task);
  latest.set(grid, { points: [...points], reachM, pieces });
  return pieces;
}
