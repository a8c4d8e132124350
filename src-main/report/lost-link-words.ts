import type { LostLinkAction } from '../model/lost-link';
import { distance, duration, joined, type Lengths, listed, percent } from '../model/words';
import { STAYS } from '../verdict/doubts';
import { whatIsMet, whereAlong } from '../verdict/failsafe/lost-link';
import type { Refuges } from '../verdict/failsafe/refuges';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import type { LostLinkReport } from './lost-link-report';
import type { RouteReport } from './route-report';

export const DOINGS: Record<LostLinkAction, string> = {
  continue: 'flies on',
  home: 'goes home',
  retrace: 'retraces its route',
  site: 'goes to the nearest landing site, or home if that is nearer',
};

const LEFT_OUT: Record<Refuges['leftOut'][number]['cause'], string> = {
  zone: 'in or beside a zone',
  terrain: 'where the terrain has no ground',
  room: 'beyond what the autopilot has room for, and furthest from the route',
};

/** A failsafe's outage is worth a warning when it is longer than this, and than the route's own. */
const NOTABLE_OUTAGE_S = 10;

function leftOutWarnings({ leftOut }: Refuges): string[] {
  return Object.entries(LEFT_OUT).flatMap(([cause, words]) => {
    const names = leftOut.filter((site) => site.cause === cause).map(({ name }) => name);
    return names.length > 0 ? `Landing sites that are ${words} are left out: ${listed(names)}.` : [];
  });
}

/** The worst of the failsafe's flights, in one or two sentences. */
export function lostLinkSummary(report: LostLinkReport, lengths: Lengths): string {
  const { action, farthestM, longestS, maxOutageS, leastClearanceM, batteryPercent } = report;
  const does = `On a lost link it ${DOINGS[action]}.`;
  if (action === 'continue') return does;
  const figures = [
    `is up to ${distance(farthestM, lengths, 'up')} away`,
    `takes up to ${duration(longestS, 'up')}`,
    maxOutageS > 0 ? `has an outage of up to ${duration(maxOutageS, 'up')}` : 'has no outage',
    ...(leastClearanceM !== null && leastClearanceM > 0
      ? [`clears the ground by ${distance(leastClearanceM, lengths, 'down')}`]
      : []),
    ...(batteryPercent === null ? [] : [`leaves ${percent(batteryPercent / 100, 'down')} of the battery`]),
  ];
  return `${does} That ${joined(figures)}.`;
}

export function lostLinkWarnings({ scenario, lengths }: Job, verdict: Verdict, route: RouteReport): string[] {
  const { refuges } = verdict.lostLink;
  const { action, maxOutageS, batteryPercent, worst } = route.lostLink;
  const from = (spot: { alongM: number }): string => `From ${distance(spot.alongM, lengths)} along the route`;
  const reservePercent = scenario.vehicle?.reservePercent ?? 0;
  const warnings = leftOutWarnings(refuges);
  if (action === 'home' && scenario.checked?.staysOnLinkLoss) return [STAYS];
  if (route.wayHome.length > 0 && !scenario.clearFailsafe)
    warnings.push(
      `On a lost link the aircraft ${DOINGS[action]}. That flight ${whatIsMet(route.wayHome)} ${whereAlong(route.wayHome, lengths)}.`,
    );
  if (worst.outage && maxOutageS > Math.max(NOTABLE_OUTAGE_S, 2 * route.maxOutageS))
    warnings.push(`${from(worst.outage)}, the failsafe flies for ${duration(maxOutageS, 'up')} without a link.`);
  if (worst.battery && batteryPercent !== null && batteryPercent > 0 && batteryPercent < reservePercent)
    warnings.push(
      `${from(worst.battery)}, the failsafe's flight ends with ${percent(batteryPercent / 100, 'down')} of the battery, which is under the reserve.`,
    );
  return warnings;
}

export function lostLinkAssumptions({ scenario }: Job, { lostLink }: Verdict): string[] {
  const { action, areFilesOwn } = lostLink.refuges;
  const onBoard =
    action === 'site'
      ? ` It holds ${areFilesOwn ? "the mission's rally points" : 'the landing sites as rally points'}.`
      : '';
  const circles = action !== 'continue' && scenario.vehicle?.wing?.airframe === 'fixed-wing';
  return [
    `On a lost link the aircraft ${DOINGS[action]}.${onBoard}${circles ? ' It circles there, and one lap of that is judged.' : ''}`,
  ];
}
