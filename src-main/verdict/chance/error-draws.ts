import { sum } from '../../base/numbers';
import { seededRandom } from '../../base/random';
import { levelDistance, type Point } from '../../geo/plane';
import { EarlierSites, type Site } from './sites';

/** The errors of two cells this far apart are correlated by 1/e. */
export const CORRELATION_M = 50;

/** Under this correlation the nearest few sites screen off the rest, so each error is drawn given only those. */
const NEIGHBOURS = 4;
/** So many draws are made side by side. Each site waits for its neighbours, and this gives the processor other work meanwhile. */
export const LANES = 16;
const POOL_BITS = 15;

let pool: Float32Array | undefined;

/** Standard normal numbers to pick from, which is far quicker than making one for every site in every draw. */
function normals(): Float32Array {
  if (pool) return pool;
  const random = seededRandom(1);
  // Box and Muller's method.
  const made = Array.from(
    { length: 2 ** POOL_BITS + LANES },
    () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
  );
  // Every site draws from the one pool, so the slightest bias in it would add up along a route.
  const mean = sum(made) / made.length;
  return (pool = Float32Array.from(made, (value) => value - mean));
}

const correlation = (a: Point, b: Point): number => Math.exp(-levelDistance(a, b) / CORRELATION_M);

/** Solves the kriging equations of one site by elimination. The matrix is small and positive definite. */
function weightsOf(site: Point, neighbours: readonly Point[]): number[] {
  const size = neighbours.length;
  const rows = neighbours.map((a) => [...neighbours.map((b) => correlation(a, b)), correlation(a, site)]);
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      const factor = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (let column = pivot; factor !== 0 && column <= size; column++)
        rows[row][column] -= factor * rows[pivot][column];
    }
  }
  return rows.map((row, index) => row[size] / row[index]);
}

/** Draws a Gaussian field at some sites, one after another, by Vecchia's approximation. The work is linear in them. */
export class ErrorDraws {
  /** The latest draws, in standard errors: for each site, one in each lane. */
  readonly errors: Float32Array;
  private readonly neighbours: Int32Array;
  private readonly weights: Float32Array;
  /** The standard deviation that is left once the neighbours are known. */
  private readonly spreads: Float32Array;
  private state: number;

  constructor(sites: readonly Site[], seed: number) {
    this.state = Math.floor(seededRandom(seed)() * 2 ** 31) + 1;
    this.errors = new Float32Array(LANES * Math.max(1, sites.length));
    this.neighbours = new Int32Array(NEIGHBOURS * sites.length);
    this.weights = new Float32Array(NEIGHBOURS * sites.length);
    this.spreads = new Float32Array(sites.length);
    const earlier = new EarlierSites(sites);
    sites.forEach((site, index) => {
      const nearest = earlier.nearestTo(index, NEIGHBOURS);
      const around = nearest.map((other) => sites[other]);
      const weights = weightsOf(site, around);
      this.neighbours.set(nearest, NEIGHBOURS * index);
      this.weights.set(weights, NEIGHBOURS * index);
      const explained = sum(around.map((other, at) => correlation(site, other) * weights[at]));
      this.spreads[index] = Math.sqrt(Math.max(0, 1 - explained));
    });
  }

  draw(): void {
    const { errors, neighbours, weights, spreads } = this;
    const fresh = normals();
    let { state } = this;
    for (let site = 0, at = 0; site < spreads.length; site++, at += NEIGHBOURS) {
      const spread = spreads[site];
      const first = LANES * neighbours[at];
      const second = LANES * neighbours[at + 1];
      const third = LANES * neighbours[at + 2];
      const fourth = LANES * neighbours[at + 3];
      // Marsaglia's xorshift picks where in the pool this site's lanes begin.
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const picked = state >>> (32 - POOL_BITS);
      const a = weights[at];
      const b = weights[at + 1];
      const c = weights[at + 2];
      const d = weights[at + 3];
      for (let lane = 0; lane < LANES; lane++) {
        const near = a * errors[first + lane] + b * errors[second + lane];
        const further = c * errors[third + lane] + d * errors[fourth + lane];
        errors[LANES * site + lane] = spread * fresh[picked + lane] + near + further;
      }
    }
    this.state = state;
  }
}
