import { clamp, largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { lengthInBoth } from '../model/words';
import { type Fit, fitCovariance } from './fit';
import { Kriging, MOST_NEIGHBOURS } from './kriging';
import { Neighbours, PointIndex } from './point-index';
import type { Sample, Spot } from './readings';
import { averageVoxels, HEIGHT_WEIGHT, VOXEL, type Voxel } from './voxels';

export interface Expectation {
  value: number;
  /** The standard error of a reading there. */
  errorDb: number;
}

const FEWEST_VOXELS = 3;
/** Fewer voxels than this cannot show how much the signal varies, so the error is taken to be that of a poor site. */
const SMALL_SURVEY = { voxels: 30, errorDb: 7 };
/** What hidden readings cannot show: the change from one day to the next, and the air outside the heights flown. */
const GUARD = { driftDb: 2, dbPerMetreOutside: 0.2 };

/** Readings speak for the air this far from them: half the width of the survey, within bounds. */
const REACH = { share: 0.5, leastM: 100, mostM: 500 };
/** They speak for this much higher or lower, and for more where there are readings both above and below. */
export const HEIGHT_REACH = { beyondM: 25, betweenM: 45 };

export function reachFor(surveyWidthM: number): number {
  return clamp(REACH.share * surveyWidthM, REACH.leastM, REACH.mostM);
}

function widthOf(voxels: readonly Voxel[]): number {
  const spanOf = (values: number[]): number => largest(values) - smallest(values);
  return Math.hypot(spanOf(voxels.map(({ x }) => x)), spanOf(voxels.map(({ y }) => y)));
}

/** The signal throughout the air that a survey flew, with its error. */
export class SignalField {
  readonly voxels: readonly Voxel[];
  readonly index: PointIndex;
  readonly fit: Fit;
  readonly reachM: number;
  /** The least error that is stated anywhere. */
  readonly leastErrorDb: number;
  private readonly kriging: Kriging;
  private readonly found = new Neighbours(MOST_NEIGHBOURS);

  constructor(samples: readonly Sample[], task: Task) {
    const data = averageVoxels(samples);
    if (data.voxels.length < FEWEST_VOXELS) {
      throw new Refusal(
        'bad-input',
        `There are too few readings for a map. They must come from at least ${FEWEST_VOXELS} places, ${lengthInBoth(VOXEL.widthM)} apart.`,
      );
    }
    this.voxels = data.voxels;
    this.index = new PointIndex(data.voxels, HEIGHT_WEIGHT);
    this.fit = fitCovariance(samples, data, this.index, task);
    this.kriging = new Kriging(data, this.fit.covariance);
    this.reachM = reachFor(widthOf(data.voxels));
    this.leastErrorDb = data.voxels.length < SMALL_SURVEY.voxels ? SMALL_SURVEY.errorDb : 0;
  }

  at(spot: Spot): Expectation {
    this.index.search(spot, this.found);
    const ids = this.found.ids.subarray(0, this.found.count);
    const { mean, variance } = this.kriging.estimate(spot, ids);
    let lowM = Infinity;
    let highM = -Infinity;
    for (const id of ids) {
      lowM = Math.min(lowM, this.voxels[id].z);
      highM = Math.max(highM, this.voxels[id].z);
    }
    const outsideM = Math.max(0, lowM - spot.z, spot.z - highM);
    return { value: mean, errorDb: this.guarded(variance + (GUARD.dbPerMetreOutside * outsideM) ** 2) };
  }

  /** The standard error to state for a variance. */
  guarded(variance: number): number {
    return Math.max(this.leastErrorDb, Math.sqrt(this.fit.widening * (variance + GUARD.driftDb ** 2)));
  }

  /** For places at one height, the distance to the readings that speak for them. Infinity if none are in reach. */
  gapsAt(heightM: number): (spot: Spot) => number {
    const slab = (lowM: number, highM: number): PointIndex =>
      new PointIndex(
        this.voxels.filter(({ z }) => z >= heightM + lowM && z <= heightM + highM),
        0,
      );
    const near = slab(-HEIGHT_REACH.beyondM, HEIGHT_REACH.beyondM);
    const below = slab(-HEIGHT_REACH.betweenM, 0);
    const above = slab(0, HEIGHT_REACH.betweenM);
    const { reachM } = this;
    return (spot) => Math.min(near.gapTo(spot, reachM), Math.max(below.gapTo(spot, reachM), above.gapTo(spot, reachM)));
  }
}
