import type { Spot } from './readings';
import type { Voxels } from './voxels';

export const MOST_NEIGHBOURS = 32;

/** Two places covary by `sill`·exp(−d), where d is their distance counted in `acrossM` and `upM`. */
export interface Covariance {
  sill: number;
  acrossM: number;
  upM: number;
  /** The variance that a voxel shares with no other. */
  nugget: number;
}

export interface Estimate {
  mean: number;
  /** Of one new reading there, so it includes the noise of a reading. */
  variance: number;
}

/**
 * Ordinary kriging: the best linear estimate under a covariance, when the local mean is not known.
 * With the voxels' covariance factored as L·Lᵀ, all that is needed is L⁻¹ times three vectors.
 */
export class Kriging {
  /** L, row by row, with the reciprocal of each diagonal entry in its place. */
  private readonly factor = new Float64Array(MOST_NEIGHBOURS * MOST_NEIGHBOURS);
  /** The voxels' places about the target, counted in the covariance's lengths. */
  private readonly xs = new Float64Array(MOST_NEIGHBOURS);
  private readonly ys = new Float64Array(MOST_NEIGHBOURS);
  private readonly zs = new Float64Array(MOST_NEIGHBOURS);
  private readonly toTarget = new Float64Array(MOST_NEIGHBOURS);
  private readonly ones = new Float64Array(MOST_NEIGHBOURS);
  private readonly values = new Float64Array(MOST_NEIGHBOURS);

  constructor(
    private readonly data: Voxels,
    private readonly covariance: Covariance,
  ) {}

  /** From the voxels with these indices, of which there must be at least one. */
  estimate(target: Spot, ids: Int32Array): Estimate {
    const { factor, xs, ys, zs, toTarget, ones, values } = this;
    const { voxels, within } = this.data;
    const { sill, acrossM, upM, nugget } = this.covariance;
    for (let row = 0; row < ids.length; row++) {
      const voxel = voxels[ids[row]];
      const start = row * MOST_NEIGHBOURS;
      const x = (xs[row] = (voxel.x - target.x) / acrossM);
      const y = (ys[row] = (voxel.y - target.y) / acrossM);
      const z = (zs[row] = (voxel.z - target.z) / upM);
      for (let column = 0; column < row; column++)
        factor[start + column] = sill * correlation(x - xs[column], y - ys[column], z - zs[column]);
      let diagonal = sill + nugget + within / voxel.count;
      let shared = sill * correlation(x, y, z);
      let one = 1;
      let { value } = voxel;
      for (let column = 0; column < row; column++) {
        const above = column * MOST_NEIGHBOURS;
        const entry = (factor[start + column] - rowProduct(factor, start, above, column)) * factor[above + column];
        factor[start + column] = entry;
        diagonal -= entry * entry;
        shared -= entry * toTarget[column];
        one -= entry * ones[column];
        value -= entry * values[column];
      }
      const scale = (factor[start + row] = 1 / Math.sqrt(diagonal));
      toTarget[row] = shared * scale;
      ones[row] = one * scale;
      values[row] = value * scale;
    }
    const precision = dot(ones, ones, ids.length);
    const localMean = dot(ones, values, ids.length) / precision;
    const weightOfMean = 1 - dot(toTarget, ones, ids.length);
    return {
      mean: dot(toTarget, values, ids.length) + weightOfMean * localMean,
      variance: sill - dot(toTarget, toTarget, ids.length) + weightOfMean ** 2 / precision + nugget + within,
    };
  }
}

function correlation(dx: number, dy: number, dz: number): number {
  return Math.exp(-Math.sqrt(dx * dx + dy * dy + dz * dz));
}

/** Most of a map's time is spent here. Two running sums let the processor work on both at once. */
function rowProduct(matrix: Float64Array, first: number, second: number, length: number): number {
  let even = length % 2 === 1 ? matrix[first + length - 1] * matrix[second + length - 1] : 0;
  let odd = 0;
  for (let index = 1; index < length; index += 2) {
    even += matrix[first + index - 1] * matrix[second + index - 1];
    odd += matrix[first + index] * matrix[second + index];
  }
  return even + odd;
}

function dot(a: Float64Array, b: Float64Array, length: number): number {
  let total = 0;
  for (let index = 0; index < length; index++) total += a[index] * b[index];
  return total;
}
