import type { Column } from './columns';
import type { Sketch, Tracing } from './sketch';

/** The link limits, and what joins or lengthens outages, as one vehicle meets them. */
export interface LinkRules {
  maxOutageS: number;
  maxOutageM: number;
  /** Infinity when there is no limit. */
  maxShare: number;
  reconnectM: number;
  /** The outage that the aircraft is already in at the start. */
  prior: Column;
  /** The outage of the take-off to an altitude, and of the landing from one. */
  takeOff(altitudeM: number): Column;
  landing(altitudeM: number): Column;
  /** Turns metres over a limit into seconds. */
  speedMps: number;
}

/** How far a sketch is from its limits. The first three are zero when it keeps them. */
export interface Breach {
  /** Summed over the outages, so that progress on each of several shows. */
  outageS: number;
  shareS: number;
  faultM: number;
  withoutLinkS: number;
}

/** Adding and taking away leaves this little of a breach that is gone. */
const NOISE = 1e-9;

/** What a sketch adds up to. Every figure is a sum, so a change to a few legs is counted from those legs alone. */
export class Tally {
  seconds = 0;
  lengthM = 0;
  /** Without link in the cruise. */
  outageS = 0;
  outageM = 0;
  /** Without link in the take-off and the landing. */
  columnsS = 0;
  /** By how much the outages, together, are too long. */
  excessS = 0;
  faultM = 0;

  /** This tally with one excerpt's taken out, and another's put in. */
  exchanging(old: Tally, fresh: Tally): Tally {
    const tally = new Tally();
    tally.seconds = this.seconds - old.seconds + fresh.seconds;
    tally.lengthM = this.lengthM - old.lengthM + fresh.lengthM;
    tally.outageS = this.outageS - old.outageS + fresh.outageS;
    tally.outageM = this.outageM - old.outageM + fresh.outageM;
    tally.columnsS = this.columnsS - old.columnsS + fresh.columnsS;
    tally.excessS = this.excessS - old.excessS + fresh.excessS;
    tally.faultM = this.faultM - old.faultM + fresh.faultM;
    return tally;
  }
}

/** Joins holes into outages as they are met, and adds each to a tally when it ends. */
class OutageCounter {
  private fromM = 0;
  private toM = -Infinity;
  private fromS = 0;
  private toS = 0;
  /** What the open outage holds besides the cruise. */
  private moreS = 0;
  private moreM = 0;

  constructor(
    private readonly tally: Tally,
    private readonly rules: LinkRules,
  ) {}

  addHole(fromM: number, toM: number, fromS: number, toS: number): void {
    if (fromM - this.toM >= this.rules.reconnectM) {
      this.close();
      this.fromM = fromM;
      this.fromS = fromS;
    }
    this.toM = toM;
    this.toS = toS;
  }

  /** An outage that is spent in one place, where the tally has got to. */
  addOnTheSpot({ seconds, lengthM }: Column): void {
    const { tally } = this;
    if (seconds > 0) this.addHole(tally.lengthM, tally.lengthM, tally.seconds, tally.seconds);
    this.moreS += seconds;
    this.moreM += lengthM;
  }

  close(): void {
    if (this.toM < 0) return;
    const { tally, rules } = this;
    const seconds = this.toS - this.fromS;
    const lengthM = this.toM - this.fromM;
    const overM = lengthM + this.moreM - rules.maxOutageM;
    tally.excessS += Math.max(0, seconds + this.moreS - rules.maxOutageS, overM / rules.speedMps);
    tally.outageS += seconds;
    tally.outageM += lengthM;
    this.moreS = this.moreM = 0;
  }
}

/** Parts that are left untraced count as clear, which gives a quick lower bound. */
export function tallyOf(sketch: Sketch, rules: LinkRules, tracing: Tracing = 'all'): Tally {
  const tally = new Tally();
  const counter = new OutageCounter(tally, rules);
  const { takeOffM, landingM, partCount } = sketch;
  if (takeOffM !== null) {
    const takeOff = rules.takeOff(takeOffM);
    counter.addOnTheSpot(rules.prior);
    counter.addOnTheSpot(takeOff);
    tally.columnsS += takeOff.seconds;
  }
  for (let index = 0; index < partCount; index++) {
    const { seconds, lengthM, holes, faultM } = sketch.part(index, tracing);
    const startM = tally.lengthM;
    const startS = tally.seconds;
    for (let at = 0; at < holes.length; at += 4) {
      counter.addHole(startM + holes[at], startM + holes[at + 1], startS + holes[at + 2], startS + holes[at + 3]);
    }
    tally.lengthM += lengthM;
    tally.seconds += seconds;
    tally.faultM += faultM;
  }
  if (landingM !== null) {
    const landing = rules.landing(landingM);
    counter.addOnTheSpot(landing);
    tally.columnsS += landing.seconds;
  }
  counter.close();
  return tally;
}

/** Flying longer than `budget` earns no more outage, or the search would wander about to dilute the share. */
export function breachOf(tally: Tally, { maxShare }: LinkRules, budget: Column): Breach {
  const { seconds, lengthM, excessS, faultM, columnsS } = tally;
  const withoutLinkS = tally.outageS + columnsS;
  const byTimeS = withoutLinkS - maxShare * (Math.min(seconds, budget.seconds) + columnsS);
  const byLengthM = tally.outageM - maxShare * Math.min(lengthM, budget.lengthM);
  const shareS = maxShare === Infinity ? 0 : Math.max(byTimeS, (byLengthM * seconds) / lengthM);
  return {
    outageS: excessS > NOISE ? excessS : 0,
    shareS: shareS > NOISE ? shareS : 0,
    faultM: faultM > NOISE ? faultM : 0,
    withoutLinkS,
  };
}
