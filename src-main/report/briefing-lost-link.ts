// The crew knows when the link went, and not when the failsafe turned. So the card is read from that moment.
import type { Period } from '../flight/trajectory';
import type { Fact, LostLinkCard } from '../formats/briefing/briefing';
import type { Table } from '../formats/briefing/table';
import { describePosition, type Position } from '../geo/position';
import type { Place } from '../model/place';
import { clock, distance, duration, percent, seconds, wholeLength } from '../model/words';
import type { Refuges } from '../verdict/failsafe/refuges';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { timesFrom, waypointBefore } from './briefing-tables';
import { failsafeOf, FLIES_ON } from './failsafe-setup';
import type { LostLinkReport, LostLinkStretch } from './lost-link-report';
import { DOINGS } from './lost-link-words';
import type { WaypointRow } from './waypoint-table';
import { endsInCircles } from './wing-setup';

/** The times at which the link may be lost. With no stretch, the failsafe takes the aircraft nowhere. */
interface Part extends Period {
  stretch: LostLinkStretch | null;
}

const isAt = (one: Position, other: Position): boolean => one.lat === other.lat && one.lon === other.lon;
const later = (timeS: number): string => `+${clock(Math.ceil(timeS))}`;

/** A unit that both ends share is given once. */
function span(from: string, to: string): string {
  const [figure, unit] = from.split(' ');
  return from === to ? from : `${unit === to.split(' ')[1] ? figure : from} to ${to}`;
}

export const siteLabel = (index: number): string => `S${index + 1}`;

function labelled({ sites }: Refuges, place: Place): string {
  const index = sites.findIndex((site) => site.name === place.name && isAt(site, place));
  return index < 0 ? place.name : `${siteLabel(index)} ${place.name}`;
}

/** They follow each other without a gap, from the take-off to the landing. */
function partsOf({ trajectory: { moments }, lostLink }: Verdict, report: LostLinkReport, timeoutS: number): Part[] {
  const parts: Part[] = [];
  const add = (toS: number, stretch: Part['stretch']): void => {
    const fromS = parts.at(-1)?.toS ?? moments[0].timeS;
    if (toS > fromS) parts.push({ fromS, toS, stretch });
  };
  for (const period of lostLink.failsafes.periods) {
    add(period.fromS - timeoutS, null);
    for (const stretch of report.stretches)
      if (stretch.fromS >= period.fromS && stretch.fromS <= period.toS) add(stretch.toS - timeoutS, stretch);
  }
  add(moments[moments.length - 1].timeS, null);
  return parts;
}

function stretchesTable(
  job: Job,
  verdict: Verdict,
  report: LostLinkReport,
  waypoints: readonly WaypointRow[],
  timeoutS: number,
): Table {
  const { scenario, lengths } = job;
  const { trajectory, lostLink } = verdict;
  const circles = !!scenario.vehicle && endsInCircles(scenario.vehicle, trajectory);
  const parts = partsOf(verdict, report, timeoutS);
  const alongAt = (timeS: number): number => lostLink.failsafes.turnings.momentAt(timeS).alongM;
  const timeAt = (timeS: number): string => {
    if (timeS >= 0) return clock(timeS);
    return timeS === trajectory.moments[0].timeS ? 'Take-off' : `−${clock(Math.ceil(-timeS))}`;
  };
  const staying = (index: number): string => {
    if (index === parts.length - 1)
      return trajectory.wing && trajectory.ownReturn ? 'Ends as planned' : 'Lands as planned';
    return index === 0 ? 'Lands where it took off' : 'Lands at the stop';
  };
  const going = ({ to, heightsM, heardAfterS, maxOutageS, endsAfterS, isClear }: LostLinkStretch): string[] => [
    `${labelled(lostLink.refuges, to)}${isClear ? '' : '. NOT CLEAR'}`,
    Number.isFinite(heightsM.low) ? span(wholeLength(heightsM.low, lengths), wholeLength(heightsM.high, lengths)) : '',
    heardAfterS === null ? 'Perhaps never' : later(timeoutS + heardAfterS),
    maxOutageS > 0 ? clock(Math.ceil(maxOutageS)) : 'None',
    circles
      ? later(timeoutS + endsAfterS.high)
      : span(later(Math.floor(timeoutS + endsAfterS.low)), later(timeoutS + endsAfterS.high)),
  ];
  const rows = parts.map(({ fromS, toS, stretch }, index) => {
    const fromM = alongAt(fromS);
    const toM = alongAt(toS);
    const cells = [
      span(timeAt(fromS), timeAt(toS)),
      span(distance(fromM, lengths), distance(toM, lengths)),
      span(waypointBefore(waypoints, fromM), waypointBefore(waypoints, toM)),
      ...(stretch ? going(stretch) : [staying(index), '', '', '', '']),
    ];
    return { cells, isAlarming: stretch?.isClear === false };
  });
  const unclear = rows.some(({ isAlarming }) => isAlarming)
    ? ' From a stretch that is not clear, the flight may meet a zone, an obstacle or the ground, or outlast the battery.'
    : '';
  return {
    caption: `Find the row for the moment when the link was lost. ${timesFrom(job)} Those with a + count from the loss of the link. It is heard again when the maps give it a link, unless the fault is on board or in the network, and may then meet another outage on the way.${unclear}`,
    columns: [
      { heading: 'Link lost at', kind: 'unbroken' },
      { heading: 'Flown', kind: 'unbroken' },
      { heading: 'After waypoint', kind: 'unbroken' },
      { heading: 'Goes to', kind: 'words' },
      { heading: 'Above take-off', kind: 'unbroken' },
      { heading: 'Heard again by', kind: 'unbroken' },
      { heading: 'Longest outage', kind: 'unbroken' },
      { heading: circles ? 'Circles there by' : 'Lands at', kind: 'unbroken' },
    ],
    rows,
  };
}

function worstFacts({ lengths }: Job, report: LostLinkReport, waypoints: readonly WaypointRow[]): Fact[] {
  const { worst, maxOutageS, farthestM, longestS, leastClearanceM, batteryPercent } = report;
  const fact = (label: string, figure: string | null, spot: { alongM: number } | null): Fact[] => {
    const place =
      spot &&
      `, if it turns ${distance(spot.alongM, lengths)} along the route, after waypoint ${waypointBefore(waypoints, spot.alongM)}`;
    return figure === null ? [] : [{ label, text: figure + (place ?? ''), isWide: true }];
  };
  const clearance = (metres: number): string => (metres > 0 ? distance(metres, lengths, 'down') : 'None');
  return [
    ...fact('Longest flight', duration(longestS, 'up'), worst.longest),
    ...fact('Farthest to go', distance(farthestM, lengths, 'up'), worst.farthest),
    ...fact('Longest outage', maxOutageS > 0 ? duration(maxOutageS, 'up') : 'None', worst.outage),
    ...fact('Least clearance', leastClearanceM === null ? null : clearance(leastClearanceM), worst.clearance),
    ...fact('Least battery', batteryPercent === null ? null : percent(batteryPercent / 100, 'down'), worst.battery),
  ];
}

function sitesTable({ action, sites }: Refuges): Table | null {
  if (sites.length === 0) return null;
  return {
    caption:
      action === 'site'
        ? 'The aircraft holds these landing sites as rally points.'
        : 'The failsafe does not go to these landing sites. The aircraft goes there only on your command.',
    columns: [
      { heading: 'No.', kind: 'unbroken' },
      { heading: 'Landing site', kind: 'words' },
      { heading: 'Position', kind: 'unbroken' },
    ],
    rows: sites.map((site, index) => ({ cells: [siteLabel(index), site.name, describePosition(site)] })),
  };
}

export function lostLinkCard(
  job: Job,
  verdict: Verdict,
  report: LostLinkReport,
  waypoints: readonly WaypointRow[],
): LostLinkCard {
  const { trajectory, lostLink } = verdict;
  const { moments } = trajectory;
  const failsafe = failsafeOf(job.scenario, verdict);
  const sites = sitesTable(lostLink.refuges);
  if (failsafe.action === 'continue') {
    const ends = `The flight ends as planned, at ${clock(Math.ceil(moments[moments.length - 1].timeS))}. ${timesFrom(job)}`;
    return { summary: `It flies on. ${FLIES_ON} ${ends}`, stretches: null, worst: [], sites };
  }
  const atOnce = job.scenario.vehicle?.autopilot === 'dji';
  const timeoutS = atOnce ? 0 : failsafe.timeoutS;
  const when = atOnce ? 'As soon as the link is lost' : `After ${seconds(timeoutS)} without a link`;
  return {
    summary: `${when}, the aircraft ${DOINGS[failsafe.action]}. Do not expect it to take up its mission when the link is back.`,
    stretches: stretchesTable(job, verdict, report, waypoints, timeoutS),
    worst: worstFacts(job, report, waypoints),
    sites,
  };
}
