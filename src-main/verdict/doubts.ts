import { pairs } from '../base/numbers';
import { mapHeightsOf } from '../model/map-height';
import { unreadReason } from '../model/unread-zone';
import { distance, listed } from '../model/words';
import type { CheckId } from './check';
import type { Job } from './job';
import type { Findings } from './judge';
import { SAME_PLACE_M } from './spells';
import { movedHomeReason, unknownLinkReason } from './stop-doubts';
import { usableBatterySeconds } from './vehicle-checks';

/** Something that could not be bounded. No limit that it touches is ever shown as kept. */
export interface Doubt {
  reason: string;
  touches: readonly CheckId[];
}

/** The limits that depend on where and when the aircraft flies. */
const FLOWN: readonly CheckId[] = [
  'outage',
  'share',
  'confidence',
  'corridor',
  'zones',
  'obstacles',
  'terrain',
  'height',
  'timeout',
  'endurance',
  'failsafe',
  'site',
];

const LINK: readonly CheckId[] = ['outage', 'share', 'confidence', 'timeout'];
export const STAYS = 'On a lost link its file has it hover or land where it is, and only a flight home can be judged.';

/** The battery must have this much to spare for a climb and a descent of unknown height: enough for about 500 m. */
const UNKNOWN_CLIMB_S = 540;

/** What cannot be told when a mission's heights are not tied to the ground. */
function touchedByHeights(job: Job, { trajectory, link }: Findings): CheckId[] {
  const { scenario, terrain } = job;
  const { track, isAircraft, mission, batteryS } = trajectory;
  const mapHeights = mapHeightsOf(scenario).length;
  const isEndInHole =
    isAircraft && link.outages.some(({ fromM, toM }) => fromM === 0 || toM >= track.lengthM - SAME_PLACE_M);
  // A landing on the way, or a climb between heights of two references, takes a time that is not known.
  const references = new Set(mission.points.flatMap(({ height }) => height?.above ?? []));
  const climbs = references.size > 1 || mission.points.slice(0, -1).some(({ lands }) => lands);
  const isLinkUnknown = isEndInHole || (climbs && link.outages.length > 0) || mapHeights > 1;
  return [
    ...(terrain ? (['terrain', 'failsafe'] as const) : []),
    ...(mapHeights > 0 ? (['height'] as const) : []),
    ...(isLinkUnknown ? LINK : []),
    ...(batteryS + UNKNOWN_CLIMB_S > usableBatterySeconds(scenario, mission) ? (['endurance'] as const) : []),
  ];
}

function heightDoubts(job: Job, findings: Findings): Doubt[] {
  const { ground } = findings;
  if (!ground) {
    const touches = touchedByHeights(job, findings);
    return touches.length > 0 ? [{ reason: 'Its heights above the ground are not known.', touches }] : [];
  }
  if (job.terrain || ground.leastClearanceM > 0) return [];
  const reason = `It flies as low as ${distance(ground.leastClearanceM, job.lengths, 'down')}, measured from its take-off point. Add terrain to show that it clears the ground.`;
  return [{ reason, touches: ['zones', 'height'] }];
}

function timeDoubts({ scenario }: Job, { trajectory, link }: Findings): Doubt[] {
  const { mission, waitsM, track } = trajectory;
  const hasEndurance = (scenario.vehicle?.enduranceMin ?? null) !== null;
  const doubts: Doubt[] = [];
  if (hasEndurance && mission.startsInAir && (scenario.inFlight?.batteryPercent ?? null) === null) {
    doubts.push({ reason: 'The battery that is left has not been given.', touches: ['endurance'] });
  }
  if (hasEndurance && waitsM.some((atM) => atM < track.lengthM - SAME_PLACE_M)) {
    doubts.push({ reason: 'It waits on the way, for a time that the file does not give.', touches: ['endurance'] });
  }
  const endsInOutage = link.outages.some(({ toM }) => toM >= track.lengthM - SAME_PLACE_M);
  const endless: CheckId[] = [
    ...(hasEndurance ? (['endurance'] as const) : []),
    ...(scenario.sharePercent !== null && link.share > 0 ? (['share'] as const) : []),
    ...(endsInOutage ? (['outage', 'timeout'] as const) : []),
  ];
  if (mission.isEndless && endless.length > 0) doubts.push({ reason: 'It repeats without end.', touches: endless });
  return doubts;
}

/** A leg that follows the ground is modelled in short pieces, and the bounds on a curve hold only for whole legs. */
function curveDoubts({ terrain }: Job, { trajectory }: Findings): Doubt[] {
  if (terrain && trajectory.wing && trajectory.mission.points.some(({ followsGround }) => followsGround))
    return [{ reason: 'It follows the ground on its wings, by a rule that is not modelled.', touches: FLOWN }];
  const curves = pairs(trajectory.mission.points).some(
    ([from, to]) =>
      to.followsGround && (to.isSpline || to.circles || from.circles || to.curvesFreely || from.curvesFreely),
  );
  return terrain && curves
    ? [{ reason: 'It flies a spline, a free curve or a circle while it follows the ground.', touches: FLOWN }]
    : [];
}

function zoneDoubts({ zones: { unread } }: Findings): Doubt[] {
  if (unread.length === 0) return [];
  const several = `${listed(unread.map(({ name }) => name))} lie near the route, and may be zones that could not be read.`;
  const reason = unread.length === 1 ? `${unreadReason(unread[0])} It may reach the route.` : several;
  return [{ reason, touches: ['zones', 'failsafe'] }];
}

function stopDoubts(job: Job, { trajectory }: Findings): Doubt[] {
  const doubts = [
    { reason: movedHomeReason(job, trajectory), touches: FLOWN },
    { reason: unknownLinkReason(job, trajectory), touches: LINK },
  ];
  return doubts.flatMap(({ reason, touches }) => (reason ? { reason, touches } : []));
}

function lostLinkDoubts({ scenario }: Job, { trajectory, lostLink }: Findings): Doubt[] {
  const { action, sites, areFilesOwn } = lostLink.refuges;
  const { checked, clearFailsafe } = scenario;
  if (trajectory.ownReturn && action === 'site' && sites.length > 0 && !areFilesOwn)
    return [{ reason: 'Its return may go to a landing site in place of home.', touches: FLOWN }];
  if (clearFailsafe && action === 'home' && checked?.staysOnLinkLoss) return [{ reason: STAYS, touches: ['failsafe'] }];
  const areUnknown = checked?.rallyPointCount && !checked.rallyPoints && sites.length === 0;
  const reason = 'The project does not hold its rally points. Open the mission again.';
  return areUnknown && clearFailsafe && action !== 'continue' ? [{ reason, touches: ['failsafe'] }] : [];
}

export function doubtsOf(job: Job, findings: Findings): Doubt[] {
  return [
    ...findings.trajectory.mission.unchecked.map((reason) => ({ reason, touches: FLOWN })),
    ...curveDoubts(job, findings),
    ...zoneDoubts(findings),
    ...heightDoubts(job, findings),
    ...timeDoubts(job, findings),
    ...stopDoubts(job, findings),
    ...lostLinkDoubts(job, findings),
  ];
}
