import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import { distanceBetweenSegments, distanceToSegment, type Point } from '../../geo/plane';
import type { Bounds } from '../../geo/position';
import type { Segment } from '../../geo/segment-index';
import { shapeContains } from '../../geo/shape';
import type { Outlined } from '../airspace';
import { isUnbounded, meetsHeights } from '../barriers';
import type { SearchGrid, Sheet } from './grid';

/** A state bit for cells near the edge of a zone, where a line needs an exact check. */
export const GUARDED = 4;
/** A state bit for cells whose centre is too near a wall, or behind one. */
export const FENCED = 8;
/** A state bit for those whose centre is behind one. */
const BEHIND = 16;

/** A spot is pushed away from the walls by steps of these shares of a cell. */
const PUSHES = [0.25, 0.1, 0.04];
const SIDES = [-1, 1];

function halfDiagonalOf(grid: SearchGrid): number {
  return Math.max(grid.lengthOf(0.5, 0.5), grid.lengthOf(0.5, -0.5));
}

function eachCellNear(grid: SearchGrid, { a, b }: Segment, visit: (cell: number, awayM: number) => void): void {
  const reachM = grid.zoneM + halfDiagonalOf(grid);
  const around = windowAround([grid.inCells(a), grid.inCells(b)]);
  const { left, top, width, height } = intersect(grow(around, Math.ceil(reachM / grid.problem.cellM)), wholeOf(grid));
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const awayM = distanceToSegment(grid.inMetres({ x: x + 0.5, y: y + 0.5 }), a, b);
      if (awayM <= reachM) visit(y * grid.width + x, awayM);
    }
  }
}

/** Visits the cells whose centres are on the wrong side of a barrier. Each row is asked once between two of its edges. */
function eachCellBehind(
  grid: SearchGrid,
  { barrier, edges }: Outlined,
  window: Window,
  visit: (cell: number) => void,
): void {
  const { left, top, width, height } = window;
  const cuts = Array.from({ length: Math.max(0, height) }, () => [left, left + width]);
  for (const edge of edges) {
    const [a, b] = [edge.a, edge.b].map((end) => grid.inCells(end)).sort((p, q) => p.y - q.y);
    for (let y = Math.max(top, Math.ceil(a.y - 0.5)); y + 0.5 < b.y && y < top + height; y++) {
      const x = Math.round(a.x + ((y + 0.5 - a.y) * (b.x - a.x)) / (b.y - a.y));
      if (x > left && x < left + width) cuts[y - top].push(x);
    }
  }
  cuts.forEach((row, index) => {
    const y = top + index;
    row.sort((p, q) => p - q);
    for (let cut = 1; cut < row.length; cut++) {
      if (row[cut] === row[cut - 1]) continue;
      const middle = grid.frame.toPosition({ x: ((row[cut - 1] + row[cut]) >> 1) + 0.5, y: y + 0.5 });
      if (shapeContains(barrier.shape, middle) === (barrier.zone.rule === 'keep-in')) continue;
      for (let x = row[cut - 1]; x < row[cut]; x++) visit(y * grid.width + x);
    }
  });
}

/** Marks the cells that zones block, and those that lie along their edges. */
export function markZones(grid: SearchGrid, bounds: Bounds): void {
  const { airspace, sheets, task } = grid;
  const windowOf = ({ barrier }: Outlined): Window => {
    if (barrier.zone.rule === 'keep-in') return wholeOf(grid);
    const [west, south, east, north] = airspace.boxOf(barrier, bounds);
    const corners = [west, east].flatMap((x) => [south, north].map((y) => grid.inCells({ x, y })));
    return intersect(grow(windowAround(corners), 1), wholeOf(grid));
  };
  const mark = (some: readonly Sheet[], cell: number, bits: number): void => {
    for (const { states } of some) states[cell] |= bits;
  };
  for (const outlined of [...airspace.walls, ...airspace.volumes]) {
    task.checkpoint();
    const { barrier, edges } = outlined;
    const isWall = !('index' in outlined);
    const bySea = !isWall && !isUnbounded(barrier.aboveSea);
    const met = isWall
      ? sheets
      : sheets.filter(({ low, high }) => high >= barrier.altitudes.low && low <= barrier.altitudes.high);
    if (met.length === 0) continue;
    const onEdge = new Set<number>();
    for (const edge of edges) {
      eachCellNear(grid, edge, (cell, awayM) => {
        onEdge.add(cell);
        mark(met, cell, isWall && awayM < grid.zoneM ? GUARDED | FENCED : GUARDED);
      });
    }
    eachCellBehind(grid, outlined, windowOf(outlined), (cell) => {
      if (met[0].states[cell] & GUARDED && onEdge.has(cell)) return mark(met, cell, isWall ? FENCED | BEHIND : GUARDED);
      if (!bySea) return mark(met, cell, HOLE | BLOCKED);
      const { x, y } = grid.centreOf(cell);
      const groundM = grid.groundAt(x, y);
      const strayM = grid.problem.jobs[0].terrain?.toleranceM ?? 0;
      for (const { low, high, states } of met) {
        if (meetsHeights(barrier, low, high, groundM)) states[cell] |= HOLE | BLOCKED;
        else if (meetsHeights(barrier, low - strayM, high + strayM, groundM)) states[cell] |= GUARDED;
      }
    });
  }
  if (!airspace.hasHeightsToKeep) return;
  for (const { low, high, states } of sheets) {
    for (let cell = 0; cell < states.length; cell++) {
      if (states[cell] & BLOCKED) continue;
      const place = grid.placeAt(grid.centreOf(cell), low);
      if (airspace.excursion(place) + airspace.excursion({ ...place, altitudeM: high }) > 0)
        states[cell] |= HOLE | BLOCKED;
    }
  }
}

/** Places just clear of an edge, on both its sides: at its ends, and where it is nearest to a point. */
function spotsBeside({ a, b }: Segment, point: Point, distanceM: number): Point[] {
  const lengthM = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const along = { x: (b.x - a.x) / lengthM, y: (b.y - a.y) / lengthM };
  const nearestM = Math.min(lengthM, Math.max(0, (point.x - a.x) * along.x + (point.y - a.y) * along.y));
  return [0, nearestM, lengthM].flatMap((atM) =>
    SIDES.map((side) => ({
      x: a.x + atM * along.x - side * distanceM * along.y,
      y: a.y + atM * along.y + side * distanceM * along.x,
    })),
  );
}

/**
 * The place in a cell that is furthest from the walls, on their right side. In a passage narrower than a cell, such
 * places lie along its middle, so the moves between them get through.
 */
export function clearSpotIn(grid: SearchGrid, cell: number): GridPoint | null {
  const { airspace, zoneM, sheets, problem } = grid;
  const centre = grid.inMetres(grid.centreOf(cell));
  const edges = airspace.wallEdges.near(centre, zoneM + 2 * halfDiagonalOf(grid));
  const isCentreBehind = (sheets[0].states[cell] & BEHIND) !== 0;
  const roomAt = (spot: Point): number => {
    if (grid.cellAt(grid.inCells(spot)) !== cell) return 0;
    let roomM = Infinity;
    let isBehind = isCentreBehind;
    for (const { a, b } of edges) {
      roomM = Math.min(roomM, distanceToSegment(spot, a, b));
      if (distanceBetweenSegments(centre, spot, a, b) === 0) isBehind = !isBehind;
    }
    return isBehind ? 0 : roomM;
  };
  let best = { spot: centre, roomM: roomAt(centre) };
  const consider = (spot: Point): void => {
    const roomM = roomAt(spot);
    if (roomM > best.roomM) best = { spot, roomM };
  };
  for (const edge of edges) spotsBeside(edge, centre, zoneM).forEach(consider);
  for (const push of PUSHES.flatMap((share) => [share, share])) {
    const { x, y } = best.spot;
    const stepM = push * problem.cellM;
    for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) consider({ x: x + dx * stepM, y: y + dy * stepM });
  }
  return best.roomM > zoneM ? grid.inCells(best.spot) : null;
}
