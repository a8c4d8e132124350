import type { Sketch } from './sketch';

/** The link limits, and what joins or lengthens outages, as one vehicle meets them. */
export interface LinkRules {
  maxOutageS: number;
  maxOutageM: number;
  /** Infinity when there is no limit. */
  maxShare: number;
  reconnectM: number;
  /** The outage that the aircraft is already in at the start. */
  prior: Column;
  /** What an outage gains by holding the take-off, or the landing. */
  takeOff: Column;
  landing: Column;
  /** Turns metres over a limit into seconds. */
  speedMps: number;
}

export interface Column {
  seconds: number;
  lengthM: number;
}

/** How far a sketch is from its limits. All are zero when it keeps them. */
export interface Breach {
  /** Summed over the outages, so that progress on each of several shows. */
  outageS: number;
  shareS: number;
  faultM: number;
}

const AT_THE_END_M = 1e-6;

/** Flying longer than `budget` earns no more outage, or the search would wander about to dilute the share. */
export function breachOf(sketch: Sketch, rules: LinkRules, budget: Column): Breach {
  const { maxOutageS, maxOutageM, maxShare, reconnectM, prior, takeOff, landing, speedMps } = rules;
  const breach = { outageS: 0, shareS: 0, faultM: 0 };
  const total = { seconds: 0, lengthM: 0, beyondCruiseS: 0 };
  // The outage that is still open, if any, with what it holds besides the cruise.
  const open = {
    fromM: 0,
    toM: prior.seconds > 0 ? 0 : -Infinity,
    fromS: 0,
    toS: 0,
    moreS: prior.seconds,
    moreM: prior.lengthM,
  };
  const addColumn = ({ seconds, lengthM }: Column): void => {
    open.moreS += seconds;
    open.moreM += lengthM;
    total.beyondCruiseS += seconds;
  };
  const close = (): void => {
    if (open.toM < 0) return;
    const seconds = open.toS - open.fromS;
    const lengthM = open.toM - open.fromM;
    breach.outageS += Math.max(0, seconds + open.moreS - maxOutageS, (lengthM + open.moreM - maxOutageM) / speedMps);
    total.seconds += seconds;
    total.lengthM += lengthM;
    open.moreS = open.moreM = 0;
  };

  let startM = 0;
  let startS = 0;
  for (let index = 0; index < sketch.partCount; index++) {
    const { seconds, lengthM, holes, faultM } = sketch.part(index);
    for (let at = 0; at < holes.length; at += 4) {
      if (startM + holes[at] - open.toM >= reconnectM) {
        close();
        open.fromM = startM + holes[at];
        open.fromS = startS + holes[at + 2];
        if (open.fromM === 0) addColumn(takeOff);
      }
      open.toM = startM + holes[at + 1];
      open.toS = startS + holes[at + 3];
    }
    startM += lengthM;
    startS += seconds;
    breach.faultM += faultM;
  }
  if (open.toM > startM - AT_THE_END_M) addColumn(landing);
  close();
  if (maxShare === Infinity) return breach;
  const byTimeS =
    total.seconds + total.beyondCruiseS - maxShare * (Math.min(startS, budget.seconds) + total.beyondCruiseS);
  const byLengthM = total.lengthM - maxShare * Math.min(startM, budget.lengthM);
  breach.shareS = Math.max(0, byTimeS, (byLengthM * startS) / startM);
  return breach;
}
