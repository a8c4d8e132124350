import path from 'node:path';
import { Refusal } from '../base/refusal';
import { isFile } from '../formats/files';
import { type MissionKind, rallyPointsBeside } from '../formats/missions';
import { firmwareOf } from '../formats/missions/fence-store';
import { readRallyFile, withRallyPoints, writeRallyFile } from '../formats/missions/rally';
import { rallyFileOf } from '../formats/missions/rally-name';
import type { FileToWrite } from '../formats/write-files';
import { rallyHeightOf, type RallyPoint } from '../model/lost-link';
import type { Mission } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import { counted } from '../model/words';
import { refugesOf } from '../verdict/failsafe/refuges';
import { flyIn, type Job } from '../verdict/job';
import { rallyPointsOf } from '../verdict/rally-points';

/** A mission as it reads back with the file of rally points that goes beside it, if it needs one. */
export interface WithRally {
  read: CheckedMission;
  beside: FileToWrite[];
  cautions: string[];
}

export const isMavlink = ({ flownBy }: MissionKind): boolean => flownBy.includes('ardupilot');

/** The rally points that go with a mission in a file of this kind. */
export function rallyPointsFor(job: Job, mission: Mission, kind: MissionKind): RallyPoint[] {
  if (!isMavlink(kind)) return [];
  const refuges = refugesOf(job, flyIn(job, mission));
  const points = rallyPointsOf(refuges);
  if (job.scenario.vehicle || refuges.areFilesOwn || kind.endings[0] !== '.plan') return points;
  // With no vehicle they were worked out for ArduPilot, which is not what a plan is then written for.
  const { sites, home, returnHeightM } = refuges;
  return points.map((point, index) => ({
    ...point,
    heightM: rallyHeightOf(sites[index].groundM - home.groundM, returnHeightM, firmwareOf(null) === 'px4'),
  }));
}

export function withRallyFile({ scenario }: Job, read: CheckedMission, points: RallyPoint[], file: string): WithRally {
  const rallyFile = rallyFileOf(file);
  if (rallyFile === null || points.length === 0) return { read, beside: [], cautions: [] };
  const content = Buffer.from(writeRallyFile(points));
  const forPx4 = scenario.vehicle?.autopilot === 'px4' ? ' Its heights are for PX4, and too low for ArduPilot.' : '';
  return {
    read: withRallyPoints(read, readRallyFile(content, null)),
    beside: [{ file: rallyFile, content }],
    cautions: [
      `A waypoint file cannot hold rally points, so a second file beside it, whose name ends in .rally${path.extname(file)}, has the ${counted(points.length, 'landing site')}. Upload that too: in Mission Planner choose RALLY, Load File and Write, or in MAVProxy use "rally load".${forPx4}`,
    ],
  };
}

/** The operator chose only the mission's name, so nothing but an older list of rally points is replaced beside it. */
export function refuseReplacing(mission: string, beside: readonly FileToWrite[]): void {
  if (beside.length === 0) return;
  try {
    rallyPointsBeside(mission, 0);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      'bad-input',
      `The rally points would overwrite ${path.basename(beside[0].file)}, which holds something else. Choose another name.`,
    );
  }
}

export function olderRallyCautions(mission: string, beside: readonly FileToWrite[]): string[] {
  const older = rallyFileOf(mission);
  if (beside.length > 0 || older === null || !isFile(older)) return [];
  return [
    `${path.basename(older)} is an older file, and this mission has no rally points. Delete it, and do not upload it.`,
  ];
}
