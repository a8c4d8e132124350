import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { ROUNDING } from '../../verdict/crossings';
import { HoleCrossings } from '../../verdict/hole-crossings';
import { NearCrossings } from '../../verdict/near-crossings';
import { GUARDED } from './fence-index';
import type { SearchArea } from './search-area';
import { Stretch } from './stretch';

/** In cells. Small enough that a leg through the corner between two holes still only clips a sliver. */
const CLEARANCE = 0.001;
/** What rounding to eight decimals can move a waypoint. */
const ROUNDING_M = 0.001;

/** The clearance at which the model is on the safe side of the line measure. */
export function safeClearance({ grid }: SearchArea): number {
  const aspect = grid.shorterSideM / Math.max(grid.cellWidthM, grid.cellHeightM);
  return Math.max(CLEARANCE * aspect, ROUNDING_M / grid.shorterSideM);
}

/** A fast stand-in for the line measure on one leg. It guides the searches, and never has the last word. */
export class LegModel {
  private readonly crossings: HoleCrossings;
  private readonly near = new NearCrossings();
  private readonly sliverM: number;
  /** The square of the longest span, in cells, that is straight to well within the clearance. */
  private readonly straightSpan: number;
  private readonly scratch = new Stretch(0);
  private result = this.scratch;
  private isBlocked = false;
  /** Distances along the leg being traced. */
  private pieceFrom = NaN;
  private holeFrom = NaN;
  private holeTo = NaN;

  constructor(
    private readonly area: SearchArea,
    clearance: number,
  ) {
    this.crossings = new HoleCrossings(clearance);
    this.sliverM = 0.7 * ROUNDING * area.cellM;
    this.straightSpan = safeClearance(area) / 3 / area.metric.mostBend;
  }

  /** Fills `result`, and returns false if the leg meets an obstacle or a fence. */
  trace(from: GridPoint, to: GridPoint, result: Stretch): boolean {
    this.result = result.clear();
    this.isBlocked = false;
    this.pieceFrom = this.holeFrom = this.holeTo = 0;
    this.follow(from, to);
    this.closeHole(this.holeTo >= this.pieceFrom);
    result.addCovered(this.pieceFrom - result.length);
    return !this.isBlocked;
  }

  isClear(from: GridPoint, to: GridPoint): boolean {
    return this.trace(from, to, this.scratch);
  }

  /** A sliver at either end of the leg may go on in the next leg, so it counts. */
  private closeHole(atEnd: boolean): void {
    const length = this.holeTo - this.holeFrom;
    if (length >= this.sliverM || (length > 0 && (atEnd || this.holeFrom === 0))) {
      this.result.addCovered(this.holeFrom - this.result.length).addHole(length);
    }
  }

  private follow(from: GridPoint, to: GridPoint): void {
    const { metric, states, width, fences, reach } = this.area;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    if (dx * dx + dy * dy > this.straightSpan) {
      const middle = metric.midpoint(from.x, from.y, to.x, to.y);
      this.follow(from, middle);
      this.follow(middle, to);
      return;
    }
    const length = metric.length(from.x + dx / 2, from.y + dy / 2, dx, dy);
    const seen = reach
      ? this.near.trace(states, width, from, to, reach, HOLE)
      : this.crossings.trace(states, width, from, to);
    const { spans, used } = reach ? this.near : this.crossings;
    for (let index = 0; index < used; index += 2) {
      const start = this.pieceFrom + spans[index] * length;
      if (start > this.holeTo + 1e-9) {
        this.closeHole(false);
        this.holeFrom = start;
      }
      this.holeTo = this.pieceFrom + spans[index + 1] * length;
    }
    this.pieceFrom += length;
    if (seen & BLOCKED || (seen & GUARDED && fences.blocks(from, to))) this.isBlocked = true;
  }
}
