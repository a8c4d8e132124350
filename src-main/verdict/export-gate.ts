import { Refusal } from '../base/refusal';
import { listedPoints, type Mission, type PlannedMission, type Waypoint } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import { type Check, type CheckId, faultsIn } from './check';
import type { Job } from './job';
import { judge } from './judge';

/** A file as it was read back. */
export interface ReadBack {
  mission: CheckedMission;
  /** A file that is only for viewing tells no aircraft anything, and may hold no heights. */
  isFlyable: boolean;
}

const NEVER_WAIVED: readonly CheckId[] = ['zones', 'obstacles', 'terrain'];
const HEIGHT_ROUNDING_M = 0.02;
const HOLD_ROUNDING_S = 1e-3;
const SPEED_ROUNDING_MPS = 1e-6;

/** Whether a file does the job: it passes the planned places, with their heights, holds and speeds, and goes nowhere else. */
function isFaithful({ points, homeAboveSeaM }: PlannedMission, read: Mission): boolean {
  const matches = ({ lat, lon, height, speedMps, holdS }: Waypoint, index: number): boolean => {
    const wanted = points[index];
    const heightM = height
      ? height.metres - (height.above === 'sea' ? (homeAboveSeaM ?? NaN) : 0)
      : wanted.height.metres;
    const isSamePlace =
      lat === wanted.lat && lon === wanted.lon && Math.abs(heightM - wanted.height.metres) < HEIGHT_ROUNDING_M;
    // A file that sets no speed can only stand for a route that has one throughout.
    const isSameSpeed = Math.abs((speedMps ?? points[0].speedMps) - wanted.speedMps) < SPEED_ROUNDING_MPS;
    return isSamePlace && isSameSpeed && Math.abs(holdS - wanted.holdS) < HOLD_ROUNDING_S;
  };
  const listed = listedPoints(read);
  const fliesMore = read.unchecked.length > 0 || read.returnsToLaunch || read.leavesOnLinkLoss;
  return !fliesMore && listed.length === points.length && listed.every(matches);
}

/** The job of checking a file, fences included. No file says that its aircraft is already in the air, so the plan does. */
export function checking(job: Job, planned: PlannedMission, read: CheckedMission): { job: Job; mission: Mission } {
  const { home, startsInAir, cruiseBand } = planned;
  const first = startsInAir ? read.points.findIndex(({ isImplied }) => !isImplied) : 0;
  return {
    job: { ...job, scenario: { ...job.scenario, checked: read } },
    mission: { ...read, points: read.points.slice(first), home, startsInAir, cruiseBand },
  };
}

function described(checks: readonly Check[]): string {
  return checks.map(({ label, detail }) => `${label.toLowerCase()}: ${detail}`).join('; ');
}

/**
 * Refuses a file unless what was read back from it does the planned job, and is within limits as the job's vehicle
 * flies it. Returns what the operator's override let through.
 */
export function passGate(job: Job, planned: PlannedMission, readBack: ReadBack, allowBreach: boolean): string[] {
  const { name } = readBack.mission;
  if (!isFaithful(planned, readBack.mission)) {
    throw new Refusal('internal', `${name} did not read back as it was written, so it was not saved.`);
  }
  const flown = readBack.isFlyable ? checking(job, planned, readBack.mission) : { job, mission: planned };
  return passLimits(flown.job, flown.mission, name, allowBreach);
}

/** The second half of the gate, for a file that is its own plan. */
export function passLimits(job: Job, mission: Mission, name: string, allowBreach: boolean): string[] {
  const broken = faultsIn(judge(job, mission).checklist);
  const refused = broken.filter(({ id }) => !allowBreach || NEVER_WAIVED.includes(id));
  if (refused.length > 0) {
    throw new Refusal('breaks-limits', `${name} was not written. It would break a limit (${described(refused)}).`);
  }
  return broken.length > 0 ? [`Exported although it breaks a limit (${described(broken)}).`] : [];
}
