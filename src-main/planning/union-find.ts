import { enlarged } from '../base/typed-arrays';

/** Sets of whole numbers that can be joined. */
export class UnionFind {
  private parents: Int32Array;

  constructor(private count: number) {
    this.parents = new Int32Array(count + 1).map((_, item) => item);
  }

  /** Returns the next number, which is a set of its own. */
  add(): number {
    if (this.count === this.parents.length) this.parents = enlarged(this.parents);
    return (this.parents[this.count] = this.count++);
  }

  rootOf(item: number): number {
    const { parents } = this;
    let root = item;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  join(a: number, b: number): void {
    const first = this.rootOf(a);
    const second = this.rootOf(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
