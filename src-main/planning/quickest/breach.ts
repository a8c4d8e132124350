import type { Column } from './columns';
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

/** Flying longer than `budget` earns no more outage, or the search would wander about to dilute the share. */
export function breachOf(
  sketch: Sketch,
  rules: LinkRules,
  ends: { takeOffM: number; landingM: number },
  budget: Column,
): Breach {
  const { maxOutageS, maxOutageM, maxShare, reconnectM, prior, speedMps } = rules;
  const takeOff = rules.takeOff(ends.takeOffM);
  const landing = rules.landing(ends.landingM);
  const breach = { outageS: 0, shareS: 0, faultM: 0, withoutLinkS: 0 };
  const total = { seconds: 0, lengthM: 0, beyondCruiseS: 0 };
  // The outage that is still open, if any, with what it holds besides the cruise.
  const open = {
    fromM: 0,
    toM: prior.seconds + takeOff.seconds > 0 ? 0 : -Infinity,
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

  const addHole = (fromM: number, toM: number, fromS: number, toS: number): void => {
    if (fromM - open.toM >= reconnectM) {
      close();
      open.fromM = fromM;
      open.fromS = fromS;
    }
    open.toM = toM;
    open.toS = toS;
  };

  addColumn(takeOff);
  let startM = 0;
  let startS = 0;
  for (let index = 0; index < sketch.partCount; index++) {
    const { seconds, lengthM, holes, faultM } = sketch.part(index);
    for (let at = 0; at < holes.length; at += 4) {
      addHole(startM + holes[at], startM + holes[at + 1], startS + holes[at + 2], startS + holes[at + 3]);
    }
    startM += lengthM;
    startS += seconds;
    breach.faultM += faultM;
  }
  if (landing.seconds > 0) addHole(startM, startM, startS, startS);
  addColumn(landing);
  close();
  breach.withoutLinkS = total.seconds + total.beyondCruiseS;
  if (maxShare === Infinity) return breach;
  const byTimeS =
    total.seconds + total.beyondCruiseS - maxShare * (Math.min(startS, budget.seconds) + total.beyondCruiseS);
  const byLengthM = total.lengthM - maxShare * Math.min(startM, budget.lengthM);
  breach.shareS = Math.max(0, byTimeS, (byLengthM * startS) / startM);
  return breach;
}
