import { largest } from '../base/numbers';
import { MOST_NEIGHBOURS } from './kriging';
import { Neighbours, PointIndex } from './point-index';
import type { Loss, Spot } from './readings';
import type { SignalField } from './signal-field';
import { groupByVoxel, HEIGHT_WEIGHT, meanOf, VOXEL } from './voxels';

/** In rising order of harm. A place in doubt is left unknown, which the planner treats as a hole too. */
export const SERVED = 0;
export const IN_DOUBT = 1;
export const LOST = 2;

/** A loss this long shows a dead zone. A shorter one, such as a failed handover, speaks only for its own place. */
export const LASTING_M = 80;
const MOST_LOSSES_TRIED = 8;

/**
 * Where lasting losses of service make holes, each as far from it as it was long. They are kept apart from the levels,
 * which give no warning of a dead zone.
 */
export class LossField {
  private readonly losses: Loss[];
  private readonly index: PointIndex;
  private readonly longestM: number;
  private readonly nearLosses = new Neighbours(MOST_LOSSES_TRIED);
  private readonly nearServed = new Neighbours(MOST_NEIGHBOURS);

  constructor(
    losses: readonly Loss[],
    private readonly signal: SignalField,
  ) {
    this.losses = groupByVoxel(losses.filter(({ lengthM }) => lengthM >= LASTING_M)).map((group) => ({
      x: meanOf(group, 'x'),
      y: meanOf(group, 'y'),
      z: meanOf(group, 'z'),
      lengthM: largest(group.map(({ lengthM }) => lengthM)),
    }));
    this.index = new PointIndex(this.losses, HEIGHT_WEIGHT);
    this.longestM = largest(
      this.losses.map(({ lengthM }) => lengthM),
      0,
    );
  }

  /**
   * Lost where the nearest evidence is a loss. The edge of a dead zone may lie anywhere between a loss and the next
   * reading with service, so all of that gap is in doubt.
   */
  at(spot: Spot): number {
    const { nearLosses, nearServed } = this;
    this.index.search(spot, nearLosses, { withinM: this.longestM });
    if (nearLosses.count === 0) return SERVED;
    this.signal.index.search(spot, nearServed);
    for (let rank = 0; rank < nearLosses.count; rank++) {
      const loss = this.losses[nearLosses.ids[rank]];
      const square = nearLosses.squares[rank];
      if (square > loss.lengthM ** 2) continue;
      if (square <= nearServed.squares[0]) return LOST;
      if (!this.isShielded(spot, loss)) return IN_DOUBT;
    }
    return SERVED;
  }

  /** Whether there was service between the two, which means inside the ball that has them at its poles. */
  private isShielded(spot: Spot, loss: Spot): boolean {
    return this.nearServed.ids.subarray(0, this.nearServed.count).some((id) => {
      const { x, y, z } = this.signal.voxels[id];
      // Service at the very place of a loss came and went, and vouches for nothing.
      if (Math.hypot(x - loss.x, y - loss.y, HEIGHT_WEIGHT * (z - loss.z)) < VOXEL.widthM / 2) return false;
      const up = HEIGHT_WEIGHT ** 2 * (z - spot.z) * (z - loss.z);
      return (x - spot.x) * (x - loss.x) + (y - spot.y) * (y - loss.y) + up < 0;
    });
  }
}
