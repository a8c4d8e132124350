import type { Span } from '../geo/geodesic';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { Waypoint } from '../model/mission';
import { secondsToBeHeard } from '../model/vehicle';
import type { CheckId } from '../verdict/check';
import { isErrorKnown, type Job, outageSecondsOf } from '../verdict/job';
import { judgeAsMapped, type Verdict } from '../verdict/judge';
import type { Outage } from '../verdict/outage-tally';
import { type FlownLeg, touches } from './legs';

const CLEARANCES: readonly CheckId[] = ['zones', 'obstacles', 'terrain'];
/** The limits that another way between two waypoints can mend. */
const MENDABLE: readonly CheckId[] = ['outage', 'share', 'timeout', 'confidence', 'failsafe', 'site', ...CLEARANCES];

const brokenAmong = ({ checklist }: Verdict, ids: readonly CheckId[]): number =>
  checklist.filter(({ id, status }) => status === 'broken' && ids.includes(id)).length;

export function breaksMendable(verdict: Verdict): boolean {
  return brokenAmong(verdict, MENDABLE) > 0;
}

/** The chance that a repair aims for: the limit, or the usual one when a sure route is preferred. Zero is none. */
export function chanceWanted(job: Job): number {
  const { confidencePercent, prefersSure } = job.scenario;
  return (confidencePercent ?? (prefersSure && isErrorKnown(job) ? USUAL_CONFIDENCE_PERCENT : 0)) / 100;
}

/** The outages that are too long, alone or in a chain that makes one silence. */
export function outagesTooLong({ scenario }: Job, { link, trajectory }: Verdict): Outage[] {
  const allowedS = trajectory.mission.leavesOnLinkLoss ? 0 : outageSecondsOf({ ...scenario, maxOutage: null });
  const chains: Outage[][] = [];
  link.outages.forEach((outage, index) => {
    const last = link.outages[index - 1];
    if (last && outage.startS - last.startS - last.durationS < secondsToBeHeard(scenario.reconnectS))
      chains[chains.length - 1].push(outage);
    else chains.push([outage]);
  });
  return chains.flatMap((chain) => {
    const last = chain[chain.length - 1];
    return last.startS + last.durationS - chain[0].startS > allowedS
      ? chain
      : chain.filter(({ breaksLimit }) => breaksLimit);
  });
}

/** A verdict does not say where it meets a zone or the ground, so each leg is flown by itself. */
function isClear(job: Job, { trajectory: { home, homeAboveSeaM, hasHeights } }: Verdict, { calls }: FlownLeg): boolean {
  const points = calls.map(({ lat, lon, heightM, speedMps }): Waypoint => ({
    lat,
    lon,
    speedMps,
    holdS: 0,
    height: hasHeights ? { metres: heightM, above: 'take-off' } : null,
  }));
  const mission = { points, home, homeAboveSeaM, startsInAir: true, endsInAir: true, priorOutageS: 0, unchecked: [] };
  return brokenAmong(judgeAsMapped(job, mission), CLEARANCES) === 0;
}

/** The legs that have a part in breaking a limit, or in falling short of the chance that is wanted. */
export function troubledLegs(job: Job, verdict: Verdict, legs: readonly FlownLeg[]): FlownLeg[] {
  const { link, chance, lostLink } = verdict;
  const spans: Span[] = [
    ...lostLink.breaches,
    ...(link.keepsShare ? outagesTooLong(job, verdict) : link.outages),
    ...(chance && chance.holds < chanceWanted(job) ? chance.risks : []),
  ];
  const meetsSomething = brokenAmong(verdict, CLEARANCES) > 0;
  return legs.filter(
    (leg) => spans.some((span) => touches(leg, span)) || (meetsSomething && !isClear(job, verdict, leg)),
  );
}
