import { enlarged } from '../../base/typed-arrays';

const FIRST_ROOM = 2 ** 12;

/** Partial routes, in flat arrays. They are numbered from 1, and 0 means none. */
export class Labels {
  count = 0;
  nodes = new Int32Array(FIRST_ROOM);
  parents = new Int32Array(FIRST_ROOM);
  /** The move that led here, as an index into the lattice's `onward`, and whether it met a hole. */
  moves = new Uint8Array(FIRST_ROOM);
  metHoles = new Uint8Array(FIRST_ROOM);
  costs = new Float64Array(FIRST_ROOM);
  /** The outage that is running, and the coverage since its last hole. */
  runsS = new Float32Array(FIRST_ROOM);
  gapsM = new Float32Array(FIRST_ROOM);
  /** The last label that was released. Each names the one before it as its parent. */
  private spare = 0;

  clear(): void {
    this.count = this.spare = 0;
  }

  /** Gives up a label that nothing leads on from, so that its room is used again. */
  release(label: number): void {
    this.parents[label] = this.spare;
    this.spare = label;
  }

  add(node: number, parent: number, move: number, metHole: boolean, cost: number, runS: number, gapM: number): number {
    const label = this.spare || ++this.count;
    if (label === this.spare) this.spare = this.parents[label];
    else if (label === this.nodes.length) this.enlarge();
    this.nodes[label] = node;
    this.parents[label] = parent;
    this.moves[label] = move;
    this.metHoles[label] = Number(metHole);
    this.costs[label] = cost;
    this.runsS[label] = runS;
    this.gapsM[label] = gapM;
    return label;
  }

  /** The nodes that lead to a label, from the first. */
  pathTo(label: number): number[] {
    const path: number[] = [];
    for (let each = label; each > 0; each = this.parents[each]) path.push(this.nodes[each]);
    return path.reverse();
  }

  private enlarge(): void {
    this.nodes = enlarged(this.nodes);
    this.parents = enlarged(this.parents);
    this.moves = enlarged(this.moves);
    this.metHoles = enlarged(this.metHoles);
    this.costs = enlarged(this.costs);
    this.runsS = enlarged(this.runsS);
    this.gapsM = enlarged(this.gapsM);
  }
}
