import type { Spot } from './readings';

const LEAF_SIZE = 8;
const AXES = 3;

/** Where a search leaves its answer, nearest first. It is reused, as a map takes many thousands of searches. */
export class Neighbours {
  count = 0;
  readonly ids: Int32Array;
  readonly squares: Float64Array;

  constructor(readonly most: number) {
    this.ids = new Int32Array(most);
    this.squares = new Float64Array(most);
  }

  /** When it is full, the farthest makes room. */
  insert(id: number, square: number): void {
    let place = this.count < this.most ? this.count++ : this.most - 1;
    for (; place > 0 && this.squares[place - 1] > square; place--) {
      this.squares[place] = this.squares[place - 1];
      this.ids[place] = this.ids[place - 1];
    }
    this.squares[place] = square;
    this.ids[place] = id;
  }
}

export interface SearchLimits {
  withinM?: number;
  hides?: (id: number) => boolean;
}

/** A k-d tree that finds the nearest points in three dimensions, which Flatbush and KDBush do not. */
export class PointIndex {
  private readonly coordinates: Float64Array;
  /** The points in tree order: the middle of each range splits it, along the axis that `axes` holds there. */
  private readonly order: Int32Array;
  private readonly axes: Uint8Array;
  private readonly target = new Float64Array(AXES);
  private readonly single = new Neighbours(1);

  /** A metre of height counts as `heightWeight` metres, so 0 makes the index flat. */
  constructor(
    spots: readonly Spot[],
    private readonly heightWeight: number,
  ) {
    this.coordinates = new Float64Array(AXES * spots.length);
    spots.forEach(({ x, y, z }, id) => this.coordinates.set([x, y, z * heightWeight], AXES * id));
    this.order = Int32Array.from(spots.keys());
    this.axes = new Uint8Array(spots.length);
    this.split(0, spots.length);
  }

  search({ x, y, z }: Spot, found: Neighbours, { withinM = Infinity, hides }: SearchLimits = {}): void {
    this.target[0] = x;
    this.target[1] = y;
    this.target[2] = z * this.heightWeight;
    found.count = 0;
    this.visit(0, this.order.length, found, withinM * withinM, hides);
  }

  /** The distance to the nearest point, or infinity if there is none within the limit. */
  gapTo(spot: Spot, withinM = Infinity): number {
    this.search(spot, this.single, { withinM });
    return this.single.count > 0 ? Math.sqrt(this.single.squares[0]) : Infinity;
  }

  private split(from: number, to: number): void {
    if (to - from <= LEAF_SIZE) return;
    const { coordinates } = this;
    const ids = this.order.subarray(from, to);
    const spreads = [0, 1, 2].map((axis) => {
      let low = Infinity;
      let high = -Infinity;
      for (const id of ids) {
        low = Math.min(low, coordinates[AXES * id + axis]);
        high = Math.max(high, coordinates[AXES * id + axis]);
      }
      return high - low;
    });
    const widest = spreads.indexOf(Math.max(...spreads));
    ids.sort((a, b) => coordinates[AXES * a + widest] - coordinates[AXES * b + widest]);
    const middle = (from + to) >> 1;
    this.axes[middle] = widest;
    this.split(from, middle);
    this.split(middle + 1, to);
  }

  private visit(from: number, to: number, found: Neighbours, limit: number, hides: SearchLimits['hides']): void {
    if (to - from <= LEAF_SIZE) {
      for (let place = from; place < to; place++) this.offer(this.order[place], found, limit, hides);
      return;
    }
    const middle = (from + to) >> 1;
    const axis = this.axes[middle];
    const beyond = this.target[axis] - this.coordinates[AXES * this.order[middle] + axis];
    if (beyond < 0) this.visit(from, middle, found, limit, hides);
    else this.visit(middle + 1, to, found, limit, hides);
    if (beyond * beyond > (found.count < found.most ? limit : found.squares[found.most - 1])) return;
    this.offer(this.order[middle], found, limit, hides);
    if (beyond < 0) this.visit(middle + 1, to, found, limit, hides);
    else this.visit(from, middle, found, limit, hides);
  }

  private offer(id: number, found: Neighbours, limit: number, hides: SearchLimits['hides']): void {
    const dx = this.coordinates[AXES * id] - this.target[0];
    const dy = this.coordinates[AXES * id + 1] - this.target[1];
    const dz = this.coordinates[AXES * id + 2] - this.target[2];
    const square = dx * dx + dy * dy + dz * dz;
    const isNearer = found.count < found.most ? square <= limit : square < found.squares[found.most - 1];
    if (isNearer && !hides?.(id)) found.insert(id, square);
  }
}
