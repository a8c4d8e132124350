import { HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { SearchArea } from '../area/search-area';
import { MinHeap } from '../lattice/min-heap';

/** What the fills from both stops have in common. */
export interface Territory {
  area: SearchArea;
  /** For each cell, a bit for each fill that has reached it. */
  owners: Uint8Array;
  /** The state bits that are looked at. Without `HOLE`, holes count as coverage and only barriers are in the way. */
  mask: number;
  hasMet: boolean;
}

/**
 * The covered cells that a flood has reached, by a scanline fill that also hops straight over holes.
 * It takes the rows nearest its target first, so where there is a way it soon finds one.
 */
export class CoverageFill {
  private readonly rows = new MinHeap();

  constructor(
    private readonly territory: Territory,
    private readonly bit: number,
    private readonly target: GridPoint,
    private readonly onRow: (first: number, last: number) => void,
  ) {}

  get isPending(): boolean {
    return this.rows.size > 0;
  }

  has(cell: number): boolean {
    return (this.territory.owners[cell] & this.bit) !== 0;
  }

  /** Takes a covered cell, and its row as far as that is covered and clear of barriers. */
  add(cell: number): void {
    if (this.has(cell)) return;
    const { area, owners, mask } = this.territory;
    const { states, width } = area;
    let first = cell;
    let last = cell;
    if ((states[cell] & mask) === 0) {
      while ((states[first - 1] & mask) === 0) first--;
      while ((states[last + 1] & mask) === 0) last++;
      const y = Math.floor(cell / width);
      const beside = Math.max(0, first - y * width - this.target.x, this.target.x - last + y * width);
      this.rows.push(first, area.metric.centralLength(beside, y - this.target.y));
    }
    if (owners[cell] !== 0) this.territory.hasMet = true;
    for (let each = first; each <= last; each++) owners[each] |= this.bit;
    this.onRow(first, last);
  }

  /** Spreads from a batch of rows, over holes no wider than `levelM`. */
  spread(levelM: number): void {
    const { area, owners, mask } = this.territory;
    const { states, width, metric } = area;
    const { rows, bit } = this;
    const holesWithin = (dx: number, dy: number): number =>
      Math.min(states.length, levelM / (metric.centralLength(dx, dy) * metric.mostStretch)) | 0;
    const across = holesWithin(1, 0);
    const down = holesWithin(0, 1);
    const diagonal = Math.min(holesWithin(1, 1), holesWithin(1, -1));
    for (let batch = 0; batch < 64 && rows.size > 0; batch++) {
      const first = rows.pop();
      let end = first;
      for (; (states[end] & mask) === 0; end++) {
        if ((owners[end - width] & bit) === 0) this.hop(end, -width, down);
        if ((owners[end + width] & bit) === 0) this.hop(end, width, down);
      }
      for (let rise = -width; rise <= width; rise += width) {
        this.hop(first, rise - 1, rise === 0 ? across : diagonal);
        this.hop(end - 1, rise + 1, rise === 0 ? across : diagonal);
      }
    }
  }

  private hop(from: number, step: number, mostHoles: number): void {
    const { area, mask } = this.territory;
    const { states } = area;
    let cell = from + step;
    for (let holes = 0; holes < mostHoles && (states[cell] & mask) === HOLE; holes++) cell += step;
    if ((states[cell] & mask) === 0) this.add(cell);
  }
}
