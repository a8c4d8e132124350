import { RunningOutage } from '../../verdict/running-outage';
import type { Column } from './columns';
import type { Part } from './parts';
import type { Sketch, Tracing } from './sketch';

/** The link limits, and what joins outages, as one vehicle meets them. Infinity is no limit. */
export interface LinkRules {
  maxOutageS: number;
  maxOutageM: number;
  maxShare: number;
  /** The longest silence that the link-loss timeout bears, and the coverage that ends one. */
  maxSilenceS: number;
  heardS: number;
  reconnectM: number;
  /** The outage that the aircraft is already in at the start. */
  prior: Column;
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

/** Adds up the parts of a flight, in order. */
class Counter {
  readonly tally = new Tally();
  private readonly outage: RunningOutage;
  /** The same rule with time in place of distance. */
  private readonly silence: RunningOutage;
  /** How much of what the running outage or silence is too long by has been counted. */
  private countedS = 0;

  constructor(private readonly rules: LinkRules) {
    this.outage = new RunningOutage(rules.reconnectM);
    this.silence = new RunningOutage(rules.heardS);
  }

  begin({ lengthM, seconds }: Column): void {
    if (seconds > 0) this.addHole(lengthM, seconds);
  }

  add({ seconds, lengthM, holes, faultM, isOnTheSpot, isBeyondCruise }: Part): void {
    const { tally, outage } = this;
    let doneM = 0;
    let doneS = 0;
    for (let at = 0; at < holes.length; at += 4) {
      this.addCovered(holes[at] - doneM, holes[at + 2] - doneS);
      doneM = holes[at + 1];
      doneS = holes[at + 3];
      if (!isOnTheSpot) tally.outageM += outage.gapM + doneM - holes[at];
      const grownS = this.addHole(doneM - holes[at], doneS - holes[at + 2]);
      if (isBeyondCruise) tally.columnsS += grownS;
      else tally.outageS += grownS;
    }
    this.addCovered(lengthM - doneM, seconds - doneS);
    if (!isOnTheSpot) tally.lengthM += lengthM;
    if (!isBeyondCruise) tally.seconds += seconds;
    tally.faultM += faultM;
  }

  private addCovered(lengthM: number, seconds: number): void {
    this.outage.addCovered(lengthM, seconds);
    this.silence.addCovered(seconds, seconds);
    if (this.countedS > 0) this.countedS = this.overS();
  }

  private addHole(lengthM: number, seconds: number): number {
    this.silence.addHole(seconds, seconds);
    const grownS = this.outage.addHole(lengthM, seconds);
    const overS = this.overS();
    this.tally.excessS += overS - this.countedS;
    this.countedS = overS;
    return grownS;
  }

  private overS(): number {
    const { outage, silence, rules } = this;
    const byLengthS = (outage.lengthM - rules.maxOutageM) / rules.speedMps;
    return Math.max(0, outage.seconds - rules.maxOutageS, byLengthS, silence.seconds - rules.maxSilenceS);
  }
}

/** Parts that are left untraced count as clear, which gives a quick lower bound. */
export function tallyOf(sketch: Sketch, rules: LinkRules, tracing: Tracing = 'all'): Tally {
  const counter = new Counter(rules);
  const { hasStart, hasEnd, legCount } = sketch;
  if (hasStart) {
    counter.begin(rules.prior);
    counter.add(sketch.takeOff());
    for (const part of sketch.turnParts(0, tracing)) counter.add(part);
  }
  for (let leg = 0; leg < legCount; leg++) {
    counter.add(sketch.linePart(leg, tracing));
    if (leg + 1 < legCount || hasEnd) for (const part of sketch.turnParts(leg + 1, tracing)) counter.add(part);
  }
  if (hasEnd) counter.add(sketch.landing());
  return counter.tally;
}

/** Flying longer than `longest` earns no more outage, or the fit would wander about to dilute the share. */
export function breachOf(tally: Tally, { maxShare }: LinkRules, longest: Column): Breach {
  const { seconds, lengthM, excessS, faultM, columnsS } = tally;
  const withoutLinkS = tally.outageS + columnsS;
  const byTimeS = withoutLinkS - maxShare * (Math.min(seconds, longest.seconds) + columnsS);
  const byLengthM = tally.outageM - maxShare * Math.min(lengthM, longest.lengthM);
  const shareS = maxShare === Infinity ? 0 : Math.max(byTimeS, (byLengthM * seconds) / lengthM);
  return {
    outageS: excessS > NOISE ? excessS : 0,
    shareS: shareS > NOISE ? shareS : 0,
    faultM: faultM > NOISE ? faultM : 0,
    withoutLinkS,
  };
}
