import { enlarged } from '../../base/typed-arrays';
import { MinHeap } from './min-heap';

const RING = 2 ** 13;
/** A bucket is a chain of chunks, each a link to the next and then items. Neighbours in a bucket so share a cache line. */
const CHUNK = 16;
const IN_CHUNK = CHUNK - 1;

/**
 * Dial's bucket queue, for whole-number keys that never fall. It takes constant time, but keeps no order within a
 * bucket except that of arrival. Keys beyond the ring wait in a heap.
 */
export class BucketQueue {
  /** The bucket of the item last taken. Nothing in the queue is in a lower one. */
  current = 0;
  /** For each bucket, where its next item is read and written. Both are 0 when it is empty. */
  private readonly reads = new Int32Array(RING);
  private readonly writes = new Int32Array(RING);
  /** Chunk 0 stands for none. */
  private chunks = new Int32Array(2 ** 14);
  private used = 0;
  private free = 0;
  private inRing = 0;
  private readonly distant = new MinHeap();

  clear(): void {
    if (this.inRing > 0) {
      this.reads.fill(0);
      this.writes.fill(0);
      this.used = this.free = this.inRing = 0;
    }
    this.current = this.distant.size = 0;
  }

  push(item: number, bucket: number): void {
    if (bucket - this.current >= RING) this.distant.push(item, bucket);
    else this.append(item, Math.max(bucket, this.current) & (RING - 1));
  }

  /** Moves on to the lowest bucket that holds anything, but not as far as `end`. */
  hasAnyBelow(end: number): boolean {
    const { reads, distant } = this;
    while (reads[this.current & (RING - 1)] === 0) {
      const next = this.inRing === 0 ? distant.leastKey : this.current + 1;
      if (next >= end) return false;
      this.current = next;
      while (distant.leastKey <= next) this.append(distant.pop(), next & (RING - 1));
    }
    return this.current < end;
  }

  /** Returns -1 when the queue is empty. */
  pop(): number {
    const { reads, writes } = this;
    if (reads[this.current & (RING - 1)] === 0 && !this.hasAnyBelow(Infinity)) return -1;
    const { chunks } = this;
    const slot = this.current & (RING - 1);
    const at = reads[slot];
    const chunk = at & ~IN_CHUNK;
    const isLast = at + 1 === writes[slot];
    this.inRing--;
    if (isLast || (at & IN_CHUNK) === IN_CHUNK) {
      reads[slot] = isLast ? (writes[slot] = 0) : chunks[chunk] + 1;
      chunks[chunk] = this.free;
      this.free = chunk;
    } else reads[slot] = at + 1;
    return chunks[at];
  }

  private append(item: number, slot: number): void {
    let at = this.writes[slot];
    if ((at & IN_CHUNK) === 0) {
      const chunk = this.takeChunk();
      if (at === 0) this.reads[slot] = chunk + 1;
      else this.chunks[at - CHUNK] = chunk;
      at = chunk + 1;
    }
    this.chunks[at] = item;
    this.writes[slot] = at + 1;
    this.inRing++;
  }

  private takeChunk(): number {
    const chunk = this.free;
    if (chunk !== 0) {
      this.free = this.chunks[chunk];
      return chunk;
    }
    this.used += CHUNK;
    if (this.used === this.chunks.length) this.chunks = enlarged(this.chunks);
    return this.used;
  }
}
