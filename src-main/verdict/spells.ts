import { between, clamp, lastWhere, pairs } from '../base/numbers';
import {
  arrivalAt,
  declaredAs,
  departureFrom,
  type Moment,
  momentBetween,
  type Period,
  type Trajectory,
} from '../flight/trajectory';
import type { Span } from '../geo/geodesic';

/** A part of a flight, by three measures at once. */
export interface Spell extends Span {
  fromS: number;
  toS: number;
  /** Distances along the track, with all that has been flown straight up or down on the spot. */
  fromFlownM: number;
  toFlownM: number;
  /** Whether the aircraft holds, waits, climbs or descends on the spot within it. */
  hasPause: boolean;
}

export const SAME_PLACE_M = 1e-3;

export function holds({ fromM, toM }: Span, alongM: number): boolean {
  return alongM >= fromM - SAME_PLACE_M && alongM <= toM + SAME_PLACE_M;
}

/** The same flight, with a moment at each of some times. They are in order. */
function withMomentsAt(moments: Moment[], timesS: readonly number[]): Moment[] {
  if (timesS.length === 0) return moments;
  const later = pairs(moments).flatMap(([from, to]) => [
    ...timesS
      .filter((timeS) => timeS > from.timeS && timeS < to.timeS)
      .map((timeS) => ({ ...momentBetween(from, to, (timeS - from.timeS) / (to.timeS - from.timeS)), timeS })),
    to,
  ]);
  return [moments[0], ...later];
}

/** Turns stretches of a track, and periods of a flight, into spells. */
export class Timeline {
  readonly whole: Period;
  /** The outages that the operator permits at stops. Neither their time nor what is flown in them is counted. */
  private readonly permitted: Period[];
  private readonly moments: Moment[];
  /** What has been flown in circles, or straight up or down, by each moment. */
  private readonly risesM = [0];
  /** In order. */
  private readonly pausesM: number[];

  constructor(trajectory: Trajectory) {
    const { moments, isAircraft, cruiseS, waitsM, mission } = trajectory;
    // No permission keeps an aircraft on a route that its file tells it to leave.
    this.permitted = mission.leavesOnLinkLoss
      ? []
      : declaredAs(trajectory, 'outage').flatMap(({ unmapped }) => unmapped);
    // Exact lines model no real aircraft, so they have no take-off or landing to count.
    this.moments = withMomentsAt(
      moments.filter(({ timeS }) => isAircraft || (timeS >= 0 && timeS <= cruiseS)),
      this.permitted.flatMap(({ fromS, toS }) => [fromS, toS]),
    );
    this.whole = { fromS: this.moments[0].timeS, toS: this.moments[this.moments.length - 1].timeS };
    const pausesM = [...waitsM];
    for (const [from, to] of pairs(this.moments)) {
      const isOnTheSpot = to.alongM - from.alongM < SAME_PLACE_M && to.timeS > from.timeS;
      const flownM = Math.abs(to.heightM - from.heightM) + (to.circledM ?? 0);
      this.risesM.push(
        this.risesM[this.risesM.length - 1] +
          (isOnTheSpot && this.countedBetween(from.timeS, to.timeS) > 0 ? flownM : 0),
      );
      if (isOnTheSpot) pausesM.push(from.alongM);
    }
    this.pausesM = pausesM.sort((a, b) => a - b);
  }

  /** The time between two others, less the outages that are permitted. */
  countedBetween(fromS: number, toS: number): number {
    let seconds = Math.max(0, toS - fromS);
    for (const period of this.permitted)
      seconds -= Math.max(0, Math.min(toS, period.toS) - Math.max(fromS, period.fromS));
    return seconds;
  }

  /** From when the aircraft first reaches a stretch to when it last leaves it, as far as that lies within a period. */
  over(span: Span, within = this.whole): Spell | null {
    const arrivesS = arrivalAt(this.moments, span.fromM).timeS;
    const leavesS = departureFrom(this.moments, span.toM).timeS;
    if (leavesS < within.fromS || arrivesS > within.toS) return null;
    const { fromM, toM } = this.during(within);
    const period = { fromS: Math.max(arrivesS, within.fromS), toS: Math.min(leavesS, within.toS) };
    return this.spell(period, { fromM: Math.max(span.fromM, fromM), toM: Math.min(span.toM, toM) });
  }

  during(period: Period): Spell {
    const alongAt = (timeS: number): number => this.valueAt(timeS, (index) => this.moments[index].alongM);
    return this.spell(period, { fromM: alongAt(period.fromS), toM: alongAt(period.toS) });
  }

  private spell({ fromS, toS }: Period, { fromM, toM }: Span): Spell {
    const { pausesM } = this;
    const riseAt = (timeS: number): number => this.valueAt(timeS, (index) => this.risesM[index]);
    const lastPause = lastWhere(pausesM.length, (index) => pausesM[index] <= toM + SAME_PLACE_M);
    const hasPause = lastPause >= 0 && holds({ fromM, toM }, pausesM[lastPause]);
    return { fromS, toS, fromM, toM, fromFlownM: fromM + riseAt(fromS), toFlownM: toM + riseAt(toS), hasPause };
  }

  private valueAt(timeS: number, valueOf: (index: number) => number): number {
    const { moments } = this;
    const index = Math.max(
      0,
      lastWhere(moments.length, (each) => moments[each].timeS <= timeS),
    );
    if (index === moments.length - 1) return valueOf(index);
    const share = (timeS - moments[index].timeS) / (moments[index + 1].timeS - moments[index].timeS);
    return between(valueOf(index), valueOf(index + 1), clamp(share || 0, 0, 1));
  }
}
