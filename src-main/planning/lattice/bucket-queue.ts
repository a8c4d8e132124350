import { enlarged } from '../../base/typed-arrays';
import { MinHeap } from './min-heap';

const RING = 2 ** 12;

/**
 * Dial's bucket queue, for whole-number keys that never fall: constant time, but in no order within a bucket, so a search that
 * uses it must be ready to improve an item that it has already taken. Keys beyond the ring wait in a heap.
 */
export class BucketQueue {
  /** The bucket of the item last taken. Nothing in the queue is in a lower one. */
  current = 0;
  private readonly heads = new Int32Array(RING);
  private readonly tails = new Int32Array(RING);
  /** Entries are pairs of an item and a link. Entry 0 stands for none. */
  private entries = new Int32Array(2 ** 14);
  private used = 0;
  private free = 0;
  private inRing = 0;
  private readonly distant = new MinHeap();

  clear(): void {
    this.heads.fill(0);
    this.used = this.free = this.inRing = this.current = this.distant.size = 0;
  }

  push(item: number, bucket: number): void {
    if (bucket - this.current >= RING) this.distant.push(item, bucket);
    else this.link(item, Math.max(bucket, this.current) & (RING - 1));
  }

  /** Returns -1 when the queue is empty. */
  pop(): number {
    const { heads, distant } = this;
    while (heads[this.current & (RING - 1)] === 0) {
      if (this.inRing === 0 && distant.size === 0) return -1;
      this.current = this.inRing === 0 ? distant.leastKey : this.current + 1;
      while (distant.leastKey <= this.current) this.link(distant.pop(), this.current & (RING - 1));
    }
    const slot = this.current & (RING - 1);
    const entry = heads[slot];
    heads[slot] = this.entries[entry + 1];
    this.entries[entry + 1] = this.free;
    this.free = entry;
    this.inRing--;
    return this.entries[entry];
  }

  private link(item: number, slot: number): void {
    let entry = this.free;
    if (entry !== 0) this.free = this.entries[entry + 1];
    else if ((entry = this.used += 2) === this.entries.length) this.entries = enlarged(this.entries);
    this.entries[entry] = item;
    this.entries[entry + 1] = 0;
    if (this.heads[slot] === 0) this.heads[slot] = entry;
    else this.entries[this.tails[slot] + 1] = entry;
    this.tails[slot] = entry;
    this.inRing++;
  }
}
