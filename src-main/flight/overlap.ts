import type { Curve, Offset, Run } from './pieces';

/** Twelve chords follow a corner of 2 m to about 2 cm. */
const STEPS = 12;

/** How far from the waypoint the motion along one leg is, when this share of the overlap lies between the two. */
type Reach = (share: number) => number;

/** A multicopter rounds a waypoint by starting the next leg early. For a while the motions along both legs add. */
export class Overlap implements Curve {
  readonly steps = STEPS;
  readonly beforeM: number;
  readonly afterM: number;

  constructor(
    readonly seconds: number,
    private readonly before: Run,
    private readonly after: Run,
    private readonly shortM: Reach,
    private readonly pastM: Reach,
  ) {
    this.beforeM = shortM(1);
    this.afterM = pastM(1);
  }

  offsetAt(step: number): Offset {
    const { before, after } = this;
    const back = this.shortM(1 - step / STEPS) / before.lengthM;
    const on = this.pastM(step / STEPS) / after.lengthM;
    return {
      east: on * after.levelM * Math.sin(after.leaves) - back * before.levelM * Math.sin(before.arrives),
      north: on * after.levelM * Math.cos(after.leaves) - back * before.levelM * Math.cos(before.arrives),
      up: on * after.riseM - back * before.riseM,
    };
  }
}
