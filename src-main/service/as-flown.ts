import type { MissionKind } from '../formats/missions';
import type { Mission } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import { type Autopilot, PROFILES } from '../model/vehicle';
import { faultsIn } from '../verdict/check';
import type { Job } from '../verdict/job';
import { judgeAsMapped } from '../verdict/judge';
import { asChecked } from './file-vehicle';

/** How a file that was planned for no vehicle fares under the autopilot that takes it, with that one's usual motion. */
export interface AsFlown {
  file: string;
  vehicle: Autopilot;
  withinLimits: boolean;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  summary: string;
}

/** Null when the route was judged for a vehicle already, or when no aircraft flies the file. */
export function asFlown(job: Job, mission: Mission, read: CheckedMission, kind: MissionKind): AsFlown | null {
  const { vehicle } = job.scenario;
  if (vehicle?.motion || kind.flownBy.length === 0) return null;
  const autopilot = read.autopilot ?? vehicle?.autopilot ?? kind.flownBy[0];
  // The terrain's tolerance is no limit of the operator's, and was used up without regard to cut corners.
  const { link, checklist } = judgeAsMapped(
    { ...job, scenario: asChecked({ ...job.scenario, checked: { ...read, autopilot } }) },
    { ...mission, cruiseBand: undefined },
  );
  const faults = faultsIn(checklist).map(({ label, detail }) => `${label.toLowerCase()}: ${detail}`);
  const flown = `As ${PROFILES[autopilot].name} flies ${read.name}, it`;
  return {
    file: read.name,
    vehicle: autopilot,
    withinLimits: faults.length === 0,
    maxOutageM: link.maxOutageM,
    maxOutageS: link.maxOutageS,
    outageRatio: link.share,
    summary:
      faults.length === 0
        ? `${flown} keeps its limits too, with that autopilot's usual settings.`
        : `${flown} is not within limits (${faults.join('; ')}). Choose that vehicle, and plan again before you fly.`,
  };
}
