import { between } from '../../base/numbers';
import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import { distanceToSegment, type Point } from '../../geo/plane';
import type { Position } from '../../geo/position';
import type { SearchGrid } from './grid';

/** The grid's metres are those of its middle, so a seed keeps to this share of the width. */
const KEPT_SHARE = 0.99;
const LEAST_BLOCK_CELLS = 16;

/** The band that a section must keep to, on a search grid. */
export class SectionCorridor {
  private readonly a: Point;
  private readonly b: Point;
  private readonly widthM: number;

  constructor(
    private readonly grid: SearchGrid,
    axis: readonly [Position, Position],
    corridorM: number,
  ) {
    [this.a, this.b] = axis.map((end) => grid.inMetres(grid.frame.toGrid(end)));
    this.widthM = KEPT_SHARE * corridorM;
  }

  holds(point: GridPoint): boolean {
    return distanceToSegment(this.grid.inMetres(point), this.a, this.b) <= this.widthM;
  }

  /** The places on its two edges that lie abeam of a point. A band may be too narrow to hold the middle of any cell. */
  edgesBeside(point: GridPoint): GridPoint[] {
    const { grid, a, b, widthM } = this;
    const lengthM = Math.hypot(b.x - a.x, b.y - a.y);
    if (widthM === 0 || lengthM === 0) return [];
    const { x, y } = grid.inMetres(point);
    const along = { x: (b.x - a.x) / lengthM, y: (b.y - a.y) / lengthM };
    const atM = Math.min(lengthM, Math.max(0, (x - a.x) * along.x + (y - a.y) * along.y));
    return [-widthM, widthM].map((asideM) =>
      grid.inCells({ x: a.x + atM * along.x - asideM * along.y, y: a.y + atM * along.y + asideM * along.x }),
    );
  }

  /** Blocks of cells that hold all of it. */
  blocks(): Window[] {
    const { grid, a, b, widthM } = this;
    const widthCells = Math.ceil(widthM / grid.problem.cellM) + 1;
    const count =
      Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / grid.problem.cellM / Math.max(LEAST_BLOCK_CELLS, 2 * widthCells)) ||
      1;
    const at = (step: number): GridPoint =>
      grid.inCells({ x: between(a.x, b.x, step / count), y: between(a.y, b.y, step / count) });
    return Array.from({ length: count }, (_, step) =>
      intersect(grow(windowAround([at(step), at(step + 1)]), widthCells), wholeOf(grid)),
    );
  }
}
