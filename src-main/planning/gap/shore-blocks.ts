import type { GridPoint } from '../../geo/georeference';
import type { SearchArea } from '../area/search-area';
import { MinHeap } from '../lattice/min-heap';

/** The side of a block, in cells. */
const BLOCK = 8;
/** An outage begins at most this many cells from the last covered centre, and ends as near the next one. */
const MOVE_CELLS = 3;
/** Looking further than this many blocks costs about as much as waking. */
const MOST_RINGS = 32;

/**
 * Decides, a block at a time, where a flood has to try every move. Most holes have reached coverage on all sides,
 * and crossing those gains nothing. So a block sleeps until something new lies within the level of it.
 */
export class ShoreBlocks {
  /** By a lower bound on the outage from the block to anything new. */
  private readonly sleeping = new MinHeap();
  private readonly isSleeping: Uint8Array;
  private readonly isExhausted: Uint8Array;
  /** For each block, how many rings of blocks around it are known to hold nothing new. */
  private readonly clearRings: Uint8Array;
  private readonly across: number;
  private readonly down: number;
  private readonly targetBlock: number;
  private readonly leastCellM: number;

  constructor(
    private readonly area: SearchArea,
    target: GridPoint,
    private readonly isNew: (cell: number) => boolean,
  ) {
    [this.across, this.down] = [Math.ceil(area.width / BLOCK), Math.ceil(area.height / BLOCK)];
    this.isSleeping = new Uint8Array(this.across * this.down);
    this.isExhausted = new Uint8Array(this.isSleeping.length);
    this.clearRings = new Uint8Array(this.isSleeping.length);
    this.targetBlock = this.blockOf(area.cellAt(target));
    const { e, f, g } = area.metric.centre;
    this.leastCellM = area.metric.leastStretch * Math.sqrt((e * g - f * f) / Math.max(e, g));
  }

  /** The lowest level at which a block might wake. */
  get nextLevelM(): number {
    return this.sleeping.leastKey;
  }

  /** Notes that the cells of one row, from `first` to `last`, have been reached. */
  note(first: number, last: number): void {
    for (let block = this.blockOf(first), end = this.blockOf(last); block <= end; block++) {
      if (this.isSleeping[block]) continue;
      this.isSleeping[block] = 1;
      // Below any level, so that each is looked at, and lowest near the target.
      this.sleeping.push(block, -1 / (1 + this.blocksToTarget(block)));
    }
  }

  /** Hands over the cells of the next block, unless it can sleep on at this level. */
  wakeNext(levelM: number, onCell: (cell: number) => void): void {
    const { clearRings } = this;
    const block = this.sleeping.pop();
    while (clearRings[block] < MOST_RINGS && this.isRingExhausted(block, clearRings[block])) {
      const gapM = (clearRings[block]++ * BLOCK - 2 * MOVE_CELLS) * this.leastCellM;
      if (gapM > levelM) return this.sleeping.push(block, gapM);
    }
    this.isSleeping[block] = 0;
    this.eachCell(block, onCell);
  }

  private blockOf(cell: number): number {
    const y = Math.floor(cell / this.area.width);
    return Math.floor(y / BLOCK) * this.across + Math.floor((cell - y * this.area.width) / BLOCK);
  }

  private blocksToTarget(block: number): number {
    const { across, targetBlock } = this;
    const rows = Math.floor(block / across) - Math.floor(targetBlock / across);
    return Math.abs(rows) + Math.abs((block % across) - (targetBlock % across));
  }

  private isRingExhausted(block: number, ring: number): boolean {
    const { across, down } = this;
    const x = block % across;
    const y = Math.floor(block / across);
    for (let row = Math.max(0, y - ring); row <= Math.min(down - 1, y + ring); row++) {
      const step = Math.abs(row - y) === ring ? 1 : 2 * ring;
      for (let column = x - ring; column <= x + ring; column += step) {
        if (column >= 0 && column < across && this.holdsAnythingNew(row * across + column)) return false;
      }
    }
    return true;
  }

  private holdsAnythingNew(block: number): boolean {
    if (this.isExhausted[block]) return false;
    let isFound = block === this.targetBlock;
    this.eachCell(block, (cell) => (isFound ||= this.isNew(cell)));
    this.isExhausted[block] = Number(!isFound);
    return isFound;
  }

  private eachCell(block: number, visit: (cell: number) => unknown): void {
    const { width, height } = this.area;
    const left = (block % this.across) * BLOCK;
    const top = Math.floor(block / this.across) * BLOCK;
    for (let y = top; y < Math.min(height, top + BLOCK); y++) {
      for (let x = left; x < Math.min(width, left + BLOCK); x++) visit(y * width + x);
    }
  }
}
