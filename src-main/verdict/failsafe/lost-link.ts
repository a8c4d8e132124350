import { sum } from '../../base/numbers';
import type { Period, Trajectory } from '../../flight/trajectory';
import type { Span } from '../../geo/geodesic';
import { MOST_RETRACED_POINTS } from '../../model/lost-link';
import { distance, joined, type Lengths, listed, ofAllowed } from '../../model/words';
import { type Check, check } from '../check';
import type { Job } from '../job';
import { type Farthest, farthestFrom } from './distances';
import { type BlockedReturn, Failsafes, joinedReturns } from './failsafes';
import { type Refuges, refugesOf } from './refuges';

/** What happens on a lost link. Each part is worked out only once something asks for it. */
export class LostLink {
  readonly refuges: Refuges;
  private known: { failsafes?: Failsafes; parts?: (BlockedReturn & Period)[]; remoteness?: Farthest } = {};

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
  ) {
    this.refuges = refugesOf(job, trajectory);
  }

  get failsafes(): Failsafes {
    return (this.known.failsafes ??= new Failsafes(this.job, this.trajectory, this.refuges));
  }

  get blockedParts(): (BlockedReturn & Period)[] {
    return (this.known.parts ??= [...this.failsafes.blockedParts()]);
  }

  get blocked(): BlockedReturn[] {
    return joinedReturns(this.blockedParts);
  }

  /** How far the aircraft ever is from home and all the landing sites. */
  get remoteness(): Farthest {
    const { home, sites } = this.refuges;
    return (this.known.remoteness ??= farthestFrom(
      this.trajectory,
      [home, ...sites],
      this.job.scenario.siteWithinM ?? Infinity,
    ));
  }

  /** The stretches on which a limit that is set does not hold. */
  get breaches(): Span[] {
    const { clearFailsafe, siteWithinM } = this.job.scenario;
    return [...(clearFailsafe ? this.blocked : []), ...(siteWithinM === null ? [] : this.remoteness.beyond)];
  }

  /** Whether there are none. It stops at the first place where they do not. */
  get keepsLimits(): boolean {
    const { clearFailsafe, siteWithinM } = this.job.scenario;
    if (siteWithinM !== null && this.remoteness.beyond.length > 0) return false;
    return !clearFailsafe || Boolean(this.failsafes.blockedParts().next().done);
  }
}

/** Such as "meets "Works" or the ground". */
export function whatIsMet(blocked: readonly BlockedReturn[]): string {
  const zones = [...new Set(blocked.flatMap((stretch) => stretch.zones))];
  const met = [
    ...(zones.length > 0 ? [listed(zones)] : []),
    ...(blocked.some(({ meetsGround, leavesTerrain }) => meetsGround && !leavesTerrain) ? ['the ground'] : []),
    ...(blocked.some(({ meetsObstacle }) => meetsObstacle) ? ['an obstacle'] : []),
  ];
  const faults = [
    ...(met.length > 0 ? [`meets ${met.join(' or ')}`] : []),
    ...(blocked.some(({ leavesTerrain }) => leavesTerrain) ? ['passes where the terrain file has no ground'] : []),
    ...(blocked.some(({ runsFlat }) => runsFlat) ? ['outlasts the battery'] : []),
  ];
  return joined(faults);
}

/** Such as "along 1.2 km of the route, first at 300 m". A take-off or a landing has no length. */
export function whereAlong(spans: readonly Span[], lengths: Lengths): string {
  const lengthM = sum(spans.map(({ fromM, toM }) => toM - fromM));
  const first = `${distance(spans[0].fromM, lengths)} from the start`;
  return lengthM < 1 ? `at ${first}` : `along ${distance(lengthM, lengths)} of the route, first at ${first}`;
}

function clearChecks({ scenario, terrain, lengths }: Job, lostLink: LostLink): Check[] {
  if (!scenario.clearFailsafe || lostLink.refuges.action === 'continue') return [];
  const { blocked } = lostLink;
  const detail =
    blocked.length > 0
      ? `${whatIsMet(blocked)} ${whereAlong(blocked, lengths)}`
      : `clear from every point${terrain ? '' : ', over level ground'}`;
  return [check('failsafe', "Failsafe's flight", blocked.length === 0, detail)];
}

function siteChecks({ scenario: { siteWithinM }, lengths }: Job, lostLink: LostLink): Check[] {
  if (siteWithinM === null) return [];
  const { metres, beyond } = lostLink.remoteness;
  const isKept = beyond.length === 0;
  const figures = ofAllowed(metres, siteWithinM, isKept, (each, rounding) => distance(each, lengths, rounding));
  return [
    check('site', 'Way to a landing site', isKept, isKept ? figures : `${figures}, ${whereAlong(beyond, lengths)}`),
  ];
}

function retraceChecks({ excerpt }: Job, lostLink: LostLink): Check[] {
  const points = lostLink.refuges.action === 'retrace' && !excerpt ? lostLink.failsafes.retracing?.points : undefined;
  if (points === undefined) return [];
  const fits = points <= MOST_RETRACED_POINTS;
  const detail = `about ${points} points of the ${MOST_RETRACED_POINTS} that ArduPilot can keep${fits ? '' : ', so it may fly straight home'}`;
  return [check('retrace', 'Path to retrace', fits, detail)];
}

export function lostLinkChecks(job: Job, { lostLink }: { lostLink: LostLink }): Check[] {
  return [...clearChecks(job, lostLink), ...siteChecks(job, lostLink), ...retraceChecks(job, lostLink)];
}
