import path from 'node:path';
import { Refusal } from '../base/refusal';
import { modelOf } from '../flight/models';
import { missionKindOf, parseMission } from '../formats/missions';
import { geofenceFor } from '../formats/missions/geofence';
import type { MissionFormat, WriteOptions } from '../formats/missions/mission-format';
import { refuseOverwriting } from '../formats/same-file';
import { type FileToWrite, writeAll } from '../formats/write-files';
import type { PlannedMission, RoutePoint } from '../model/mission';
import { type Autopilot, PROFILES } from '../model/vehicle';
import { fencesOf, followsStops, stopsOf } from '../planning/stops';
import { passGate } from '../verdict/export-gate';
import { missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { requireConfirmed } from './confirmation';
import { asExported } from './file-vehicle';
import { type OpenJob, openJob, type ScenarioRequest } from './open-job';
import { LEVEL_GROUND } from './report/assumptions';
import { reportOn, type RouteReport } from './report/route-report';
import { warningsOn } from './report/warnings';
import type { Context } from './workspace';

export interface PreviewRequest extends ScenarioRequest {
  planned: RoutePoint[];
  /** Only its ending counts. */
  file: string;
}

export interface ExportRequest extends ScenarioRequest {
  planned: RoutePoint[];
  files: string[];
  /** The operator's explicit wish to export a route that breaks a limit. It never extends to a zone or the ground. */
  allowBreach: boolean;
}

/** A route as one kind of file flies it. */
export interface Preview {
  route: RouteReport;
  warnings: string[];
  /** Null for exact lines. */
  flownBy: Autopilot | null;
}

export interface Exported {
  cautions: string[];
}

/** All that goes into one file. */
interface Draft {
  job: OpenJob;
  format: MissionFormat;
  mission: PlannedMission;
  options: WriteOptions;
  /** The zones and ceilings that the file's geofence does not hold, in sentences. */
  omissions: string[];
}

async function draftOf(opened: OpenJob, planned: readonly RoutePoint[], file: string): Promise<Draft> {
  const kind = missionKindOf(file);
  const job = { ...opened, scenario: asExported(opened.scenario, kind) };
  const { vehicle, checked } = job.scenario;
  const stops = stopsOf(job);
  if (checked || !followsStops(planned, stops)) {
    throw new Refusal(
      'bad-input',
      'This route no longer matches the start, via points and goal. Wait for the new one.',
    );
  }
  const mission = missionFor(job, planned);
  const fences = fencesOf(
    job,
    mission.points.map(({ altitudeM }) => altitudeM),
    modelOf(job.scenario).errorM,
    [],
  );
  const geofence = geofenceFor(job, mission, fences, kind);
  const options = {
    name: path.parse(file).name,
    autopilot: vehicle?.autopilot ?? null,
    djiModel: vehicle?.djiModel ?? PROFILES.dji.vehicle.djiModel,
    cornerM: (vehicle?.motion ?? PROFILES.ardupilot.vehicle.motion).cornerM,
    geofence: geofence.fences,
  };
  return { job, format: await kind.load(), mission, options, omissions: geofence.omissions };
}

function cautionsOn({ format, mission, options, omissions }: Draft): string[] {
  return [
    ...omissions,
    ...(format.cautions?.(mission, options) ?? []),
    ...(mission.startsInAir
      ? ['The mission has no take-off. Its heights are above the place where the aircraft took off.']
      : []),
  ];
}

export async function previewExport(context: Context, { planned, file, ...request }: PreviewRequest): Promise<Preview> {
  const draft = await draftOf(await openJob(context, request), planned, file);
  const { job, mission } = draft;
  const { vehicle } = job.scenario;
  const verdict = judge(job, mission);
  const route = reportOn(job, verdict);
  return {
    route,
    warnings: [...warningsOn(job, verdict, route), ...cautionsOn(draft)],
    flownBy: vehicle?.motion ? vehicle.autopilot : null,
  };
}

/** What each mission file would hold. Every one must pass the gate, against the maps as they are on disk now. */
export async function missionFiles(
  context: Context,
  request: ExportRequest,
): Promise<Exported & { files: FileToWrite[] }> {
  requireConfirmed(request.scenario);
  const opened = await openJob(context, request);
  refuseOverwriting(
    request.files,
    opened.maps.flatMap(({ files }) => files),
  );
  const outputs = [];
  for (const file of request.files) {
    const draft = await draftOf(opened, request.planned, file);
    const { job, format, mission, options } = draft;
    const content = Buffer.from(format.write(mission, options));
    const waived = passGate(job, mission, parseMission(format, content), path.basename(file), request.allowBreach);
    outputs.push({ file, content, cautions: [...waived, ...cautionsOn(draft)] });
  }
  return {
    files: outputs,
    cautions: [...new Set([...outputs.flatMap(({ cautions }) => cautions), ...(opened.terrain ? [] : [LEVEL_GROUND])])],
  };
}

/** Nothing is written unless every file passes the gate. */
export async function exportMissions(context: Context, request: ExportRequest): Promise<Exported> {
  const { files, cautions } = await missionFiles(context, request);
  writeAll(files);
  return { cautions };
}
