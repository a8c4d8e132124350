import { between } from '../../base/numbers';
import type { Task } from '../../base/task';
import { FlatMap } from '../../geo/flat-map';
import { levelDistance } from '../../geo/plane';
import { breakpoints } from '../../model/breakpoints';
import { TOLERANCE_KEPT } from '../../model/build-mission';
import type { Terrain } from '../../model/terrain';
import type { Place, Plane } from '../airspace';

/** Written heights are rounded, so the ground is followed a little more closely than the mission asks. */
const TOLERANCE_USED = 0.98;
/** A seed leaves this much of the tolerance to the fit. */
const SEED_TOLERANCE = 0.9;
const SPACING_M = 300;

/** The terrain under a plane. Without one, the ground is level at zero. */
export class Ground {
  private readonly map: FlatMap | null;
  private readonly toleranceM: number;
  /** Ground that is not followed is only searched for voids, which are a cell wide. */
  private readonly stepM: number;

  constructor(
    private readonly terrain: Terrain | null,
    plane: Plane,
    private readonly task: Task,
    /** False for wings, whose heights are worked out afterwards, for the whole route. */
    isFollowed: boolean,
  ) {
    this.map = terrain && new FlatMap((point) => terrain.grid.toGrid(plane.toPosition(point)), SPACING_M);
    this.toleranceM = isFollowed ? TOLERANCE_USED * TOLERANCE_KEPT * (terrain?.toleranceM ?? 0) : Infinity;
    this.stepM = (isFollowed ? terrain?.stepM : terrain?.grid.shorterSideM) ?? Infinity;
  }

  /** NaN in a void. */
  heightAt(x: number, y: number): number {
    const cell = this.map?.at(x, y);
    return cell && this.terrain ? this.terrain.heightOnGrid(cell.x, cell.y, this.task) : 0;
  }

  /** By how many metres a straight leg strays further from the ground's shape than a mission may. */
  faultOn(from: Place, to: Place, levelM: number): number {
    const steps = Math.ceil(levelM / this.stepM);
    let strayM = 0;
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      const groundM = this.heightAt(between(from.x, to.x, share), between(from.y, to.y, share));
      if (Number.isNaN(groundM)) return levelM;
      strayM = Math.max(strayM, Math.abs(groundM - between(from.groundM, to.groundM, share)));
    }
    return Math.max(0, strayM - this.toleranceM);
  }

  /** The shares of a leg at which it must turn up or down to follow the ground. */
  turnsOn(from: Place, to: Place): number[] {
    if (!this.terrain || this.faultOn(from, to, levelDistance(from, to)) === 0) return [];
    const steps = Math.ceil(levelDistance(from, to) / this.terrain.stepM);
    const heightAt = (step: number): number =>
      this.heightAt(between(from.x, to.x, step / steps), between(from.y, to.y, step / steps));
    const heights = Array.from({ length: steps + 1 }, (_, step) => heightAt(step));
    if (heights.some(Number.isNaN)) return [];
    return breakpoints(heights, SEED_TOLERANCE * this.toleranceM)
      .slice(1, -1)
      .map((step) => step / steps);
  }
}
