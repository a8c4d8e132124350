import { clamp, sum } from '../base/numbers';
import { seededRandom } from '../base/random';
import type { Task } from '../base/task';
import { type Covariance, Kriging, MOST_NEIGHBOURS } from './kriging';
import { Neighbours, type PointIndex } from './point-index';
import type { Sample, Spot } from './readings';
import { meanOf, VOXEL, type Voxels } from './voxels';

/** A reading, and the voxels that are left to predict it from once its surroundings are hidden. */
interface Trial {
  sample: Sample;
  ids: Int32Array;
}

export interface Fit {
  covariance: Covariance;
  /** The root mean square error on hidden readings that the fit did not use. Null if none could be hidden. */
  errorDb: number | null;
  /** What the variances must be multiplied by, for nine hidden readings in ten to stay above their 10% bound. */
  widening: number;
}

/** More trials than a few for each voxel would only repeat each other. */
const TRIALS = { most: 750, perVoxel: 2, fewest: 50 };
const SEEDS = { fit: 1, test: 2 };
/** Readings a second apart are nearly copies, so hiding single rows would flatter the map. Whole places are hidden. */
const HIDDEN_RADII_M = [25, 50, 100, 200];
const FEWEST_LEFT = 3;
const TENTH_SIGMAS = 1.2816;

const START = { acrossM: 300, upM: 80, nuggetShare: 0.1 };
const RANGES: Record<keyof Covariance, [number, number]> = {
  sill: [0.5, 2000],
  acrossM: [25, 5000],
  upM: [10, 2000],
  nugget: [0.05, 200],
};
/** The search multiplies and divides each parameter by these, for as long as that helps. */
const STEP_FACTORS = [2.5, 1.5];
const MOST_ROUNDS = 4;

function trialsOf(samples: readonly Sample[], { voxels }: Voxels, index: PointIndex, seed: number): Trial[] {
  const random = seededRandom(seed);
  const found = new Neighbours(MOST_NEIGHBOURS);
  const trials: Trial[] = [];
  const turns = clamp(TRIALS.perVoxel * voxels.length, TRIALS.fewest, TRIALS.most);
  for (let turn = 0; turn < turns; turn++) {
    const sample = samples[Math.floor(random() * samples.length)];
    // After the columns of air comes a turn that hides the reading's whole height.
    const radiusM = HIDDEN_RADII_M.at(turn % (HIDDEN_RADII_M.length + 1));
    const isHidden = ({ x, y, z }: Spot): boolean =>
      radiusM ? (x - sample.x) ** 2 + (y - sample.y) ** 2 < radiusM ** 2 : Math.abs(z - sample.z) < VOXEL.heightM;
    index.search(sample, found, { hides: (id) => isHidden(voxels[id]) });
    if (found.count >= FEWEST_LEFT) trials.push({ sample, ids: found.ids.slice(0, found.count) });
  }
  return trials;
}

function missesOf(trials: readonly Trial[], data: Voxels, covariance: Covariance): { db: number; variance: number }[] {
  const kriging = new Kriging(data, covariance);
  return trials.map(({ sample, ids }) => {
    const { mean, variance } = kriging.estimate(sample, ids);
    return { db: sample.value - mean, variance };
  });
}

const inRange = (name: keyof Covariance, value: number): number => clamp(value, ...RANGES[name]);

function firstGuess({ voxels }: Voxels): Covariance {
  const mean = meanOf(voxels, 'value');
  const sill = inRange('sill', sum(voxels.map(({ value }) => (value - mean) ** 2)) / voxels.length);
  return { sill, acrossM: START.acrossM, upM: START.upM, nugget: inRange('nugget', START.nuggetShare * sill) };
}

/** The covariance under which the hidden readings are most likely. */
function likeliest(trials: readonly Trial[], data: Voxels, task: Task): Covariance {
  const costOf = (covariance: Covariance): number =>
    sum(missesOf(trials, data, covariance).map(({ db, variance }) => Math.log(variance) + (db * db) / variance));
  let best = firstGuess(data);
  let least = costOf(best);
  for (const factor of STEP_FACTORS) {
    for (let round = 0, before = Infinity; round < MOST_ROUNDS && least < before; round++) {
      before = least;
      for (const name of Object.keys(RANGES) as (keyof Covariance)[]) {
        for (const step of [factor, 1 / factor]) {
          task.checkpoint();
          const tried = { ...best, [name]: inRange(name, best[name] * step) };
          const cost = costOf(tried);
          if (cost >= least) continue;
          best = tried;
          least = cost;
          break;
        }
      }
    }
  }
  return best;
}

/** Fits the covariance to one draw of hidden readings, and measures the error on another. */
export function fitCovariance(samples: readonly Sample[], data: Voxels, index: PointIndex, task: Task): Fit {
  const covariance = likeliest(trialsOf(samples, data, index, SEEDS.fit), data, task);
  const misses = missesOf(trialsOf(samples, data, index, SEEDS.test), data, covariance);
  if (misses.length === 0) return { covariance, errorDb: null, widening: 1 };
  const sigmas = misses.map(({ db, variance }) => db / Math.sqrt(variance)).sort((a, b) => a - b);
  return {
    covariance,
    errorDb: Math.sqrt(sum(misses.map(({ db }) => db * db)) / misses.length),
    widening: Math.max(1, -sigmas[Math.floor(sigmas.length / 10)] / TENTH_SIGMAS) ** 2,
  };
}
