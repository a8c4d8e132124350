import { Refusal } from '../base/refusal';
import { listedPoints, type Mission, type PlannedMission, type Waypoint } from '../model/mission';
import { type Check, type CheckId, faultsIn } from './check';
import type { Job } from './job';
import { judge } from './judge';

const NEVER_WAIVED: readonly CheckId[] = ['zones', 'obstacles', 'terrain'];
const HEIGHT_ROUNDING_M = 0.02;
const SPEED_ROUNDING_MPS = 1e-6;

/** Whether a file gives back the places, heights and speed that went into it, and no flying besides. */
function isFaithful({ points, homeAboveSeaM, speedMps }: PlannedMission, read: Mission): boolean {
  const matches = ({ lat, lon, height, speedMps: readMps, holdS }: Waypoint, index: number): boolean => {
    const wanted = points[index];
    const heightM = height
      ? height.metres - (height.above === 'sea' ? (homeAboveSeaM ?? NaN) : 0)
      : wanted.height.metres;
    const isSamePlace =
      lat === wanted.lat && lon === wanted.lon && Math.abs(heightM - wanted.height.metres) < HEIGHT_ROUNDING_M;
    return isSamePlace && Math.abs((readMps ?? speedMps) - speedMps) < SPEED_ROUNDING_MPS && holdS === 0;
  };
  const listed = listedPoints(read);
  const fliesMore = read.unchecked.length > 0 || read.returnsToLaunch || read.leavesOnLinkLoss;
  return !fliesMore && listed.length === points.length && listed.every(matches);
}

function described(checks: readonly Check[]): string {
  return checks.map(({ label, detail }) => `${label.toLowerCase()}: ${detail}`).join('; ');
}

/**
 * Refuses a file unless it reads back as the mission, and that is within limits as the job's vehicle flies it.
 * Returns what the operator's override let through.
 */
export function passGate(
  job: Job,
  mission: PlannedMission,
  readBack: Mission,
  name: string,
  allowBreach: boolean,
): string[] {
  if (!isFaithful(mission, readBack)) {
    throw new Refusal('internal', `${name} did not read back as it was written, so it was not saved.`);
  }
  const broken = faultsIn(judge(job, mission).checklist);
  const refused = broken.filter(({ id }) => !allowBreach || NEVER_WAIVED.includes(id));
  if (refused.length > 0) {
    throw new Refusal('breaks-limits', `${name} was not written. It would break a limit (${described(refused)}).`);
  }
  return broken.length > 0 ? [`Exported although it breaks a limit (${described(broken)}).`] : [];
}
