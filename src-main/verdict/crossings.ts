import { between } from '../base/numbers';
import type { Task } from '../base/task';
import { BLOCKED, type CellGrid, HOLE } from '../coverage/cell-grid';
import type { Span } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { HoleCrossings } from './hole-crossings';
import { NearCrossings } from './near-crossings';
import { straightPieces } from './straight-pieces';

export interface Crossings {
  /** In order, and apart from each other. */
  holes: Span[];
  hitsObstacle: boolean;
}

/** A hole clipped for less than this share of a cell is ignored, and a cell short by this much still reconnects. */
export const ROUNDING = 0.01;
/** The work of a trace grows with the square of its reach. */
export const WIDEST_REACH_CELLS = 200;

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

/**
 * Every stretch of a line that lies over holes or within `reachM` of one, in metres from its start, by exact crossings
 * of the cells.
 */
export function findCrossings(grid: CellGrid, points: readonly Position[], reachM: number, task: Task): Crossings {
  const exact = new HoleCrossings(0);
  const near = new NearCrossings();
  const holes: Span[] = [];
  let hitsObstacle = false;
  for (const { fromM, toM, cells } of straightPieces(grid.georeference, points, reachM, task)) {
    if (!cells) {
      holes.push({ fromM, toM });
      continue;
    }
    const { window, start, end, reach } = cells;
    const states = grid.states(window, task);
    if (reach) {
      near.trace(states, window.width, start, end, reach, BLOCKED);
      hitsObstacle ||= near.used > 0;
      near.trace(states, window.width, start, end, reach, HOLE);
    } else if (exact.trace(states, window.width, start, end) & BLOCKED) hitsObstacle = true;
    const { spans, used } = reach ? near : exact;
    for (let index = 0; index < used; index += 2) {
      holes.push({ fromM: between(fromM, toM, spans[index]), toM: between(fromM, toM, spans[index + 1]) });
    }
  }
  return { holes: merged(holes), hitsObstacle };
}

/** The covered distance that ends an outage: a cell, or more if the modem needs it. */
export function reconnectDistance({ cells, reconnectM }: { cells: CellGrid; reconnectM: number }): number {
  return Math.max(reconnectM, (1 - ROUNDING) * cells.georeference.shorterSideM);
}
