import type { Trajectory } from '../flight/trajectory';
import type { Mission } from '../model/mission';
import { measureZones, type ZoneFigures } from './airspace';
import { type Chance, chanceOf } from './chance/chance';
import { type Check, faultsIn } from './check';
import { checklistOf } from './checklist';
import { LostLink } from './failsafe/lost-link';
import { type GroundFigures, measureGround } from './ground';
import { flyIn, type Job } from './job';
import { type LinkFigures, measureLink } from './link';

/** What is measured on a trajectory, before it is held against the limits. */
export interface Findings {
  trajectory: Trajectory;
  link: LinkFigures;
  /** Null when the mission's heights cannot be tied to the ground. */
  ground: GroundFigures | null;
  zones: ZoneFigures;
  lostLink: LostLink;
  /** Null when the maps' error is not known. */
  chance: Chance | null;
}

export interface Verdict extends Findings {
  checklist: Check[];
  withinLimits: boolean;
}

/** The one verdict, on a mission as the job's vehicle flies it. The window, `check`, the export gate and the planner all ask here. */
export function judge(job: Job, mission: Mission): Verdict {
  const trajectory = flyIn(job, mission);
  const ground = measureGround(job, trajectory);
  const lostLink = new LostLink(job, trajectory);
  const zones = measureZones(job, trajectory, ground);
  const { unreadZones, clearFailsafe } = job.scenario;
  const unread = unreadZones.filter(
    (each) => zones.unread.includes(each) || (clearFailsafe && each.reach && lostLink.failsafes.reaches(each.reach)),
  );
  const findings = {
    trajectory,
    ground,
    link: measureLink(job, trajectory, ground),
    zones: { ...zones, unread },
    lostLink,
    chance: chanceOf(job, trajectory, ground),
  };
  const checklist = checklistOf(job, findings);
  return { ...findings, checklist, withinLimits: faultsIn(checklist).length === 0 };
}

/** The verdict on the maps as they are, which spares the draws of their error. */
export function judgeAsMapped(job: Job, mission: Mission): Verdict {
  const levels = job.levels.map((level) => ({ ...level, errors: [] }));
  return judge({ ...job, levels }, mission);
}
