import type { Pace } from './pace';
import type { Curve, Line, Mark, Run } from './pieces';

/** At this step, taking the speed as even misplaces the aircraft by about a centimetre. */
const STEP_S = 0.2;

/** What is left of a leg's pace between the curves at its ends. */
export class PacedLine implements Line {
  readonly seconds: number;
  readonly fromM: number;
  readonly toM: number;
  private readonly fromS: number;

  constructor(
    private readonly pace: Pace,
    run: Run,
    entry: Curve,
    exit: Curve,
  ) {
    this.fromS = entry.seconds;
    this.seconds = pace.seconds - entry.seconds - exit.seconds;
    this.fromM = entry.afterM;
    this.toM = run.lengthM - exit.beforeM;
  }

  timeAt(distanceM: number): number {
    if (distanceM <= this.fromM) return 0;
    return distanceM >= this.toM ? this.seconds : this.pace.timeAt(distanceM) - this.fromS;
  }

  marks(): Mark[] {
    const { pace, fromS, seconds } = this;
    const fromM = pace.distanceAt(fromS);
    const lengthM = pace.distanceAt(fromS + seconds) - fromM;
    return pace
      .sampleTimes(STEP_S)
      .filter((timeS) => timeS > fromS && timeS < fromS + seconds && lengthM > 0)
      .map((timeS) => [timeS - fromS, (pace.distanceAt(timeS) - fromM) / lengthM]);
  }
}
