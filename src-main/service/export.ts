import path from 'node:path';
import { type MissionKind, missionKindOf, parseMission } from '../formats/missions';
import { geofenceFor } from '../formats/missions/geofence';
import type { MissionFormat, WriteOptions } from '../formats/missions/mission-format';
import { refuseOverwriting } from '../formats/same-file';
import { type FileToWrite, writeAll } from '../formats/write-files';
import type { AircraftSetup } from '../model/aircraft-setup';
import type { PlannedMission, RoutePoint } from '../model/mission';
import { type Autopilot, PROFILES } from '../model/vehicle';
import { aircraftSetupOf } from '../report/aircraft-settings';
import { LEVEL_GROUND } from '../report/assumptions';
import { reportOn, type RouteReport } from '../report/route-report';
import { type Standing, standingOf } from '../report/standing';
import { warningsOn } from '../report/warnings';
import { passGate, type ReadBack } from '../verdict/export-gate';
import { missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { zonesAtHeight } from '../verdict/zones-at-height';
import { type AsFlown, asFlown } from './as-flown';
import { requireConfirmed, requireCurrent } from './confirmation';
import { asExported } from './file-vehicle';
import { type OpenJob, openJob, type ScenarioRequest } from './open-job';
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
  standing: Standing;
  setup: AircraftSetup;
  warnings: string[];
  /** Null for exact lines. */
  flownBy: Autopilot | null;
}

export interface Exported {
  cautions: string[];
  asFlown: AsFlown[];
}

/** All that goes into one file. */
interface Draft {
  job: OpenJob;
  kind: MissionKind;
  format: MissionFormat;
  mission: PlannedMission;
  options: WriteOptions;
  /** The zones and ceilings that the file's geofence does not hold, in sentences. */
  omissions: string[];
}

interface Written {
  content: Buffer;
  readBack: ReadBack;
  asFlown: AsFlown | null;
}

const RESTART = 'Hold the aircraft where it is, upload the mission, make item 1 the current one, and only then go on.';
const OLD_ITEM = 'ArduPilot keeps its old item number through an upload, and would fly straight to that item.';

async function draftOf(opened: OpenJob, planned: readonly RoutePoint[], file: string): Promise<Draft> {
  const kind = missionKindOf(file);
  const job = { ...opened, scenario: asExported(opened.scenario, kind) };
  const { vehicle } = job.scenario;
  requireCurrent(job.scenario, planned);
  const mission = missionFor(job, planned);
  const fences = zonesAtHeight(
    job,
    mission.points.map(({ altitudeM }) => altitudeM),
  );
  const geofence = geofenceFor(job, mission, fences, kind);
  const options = {
    name: path.parse(file).name,
    autopilot: vehicle?.autopilot ?? null,
    djiModel: vehicle?.djiModel ?? PROFILES.dji.vehicle.djiModel,
    cornerM: (vehicle?.motion ?? PROFILES.ardupilot.vehicle.motion).cornerM,
    geofence: geofence.fences,
  };
  return { job, kind, format: await kind.load(), mission, options, omissions: geofence.omissions };
}

/** The file's bytes, what they say when they are read again, and how that fares if no vehicle was chosen. */
function written({ job, kind, format, mission, options }: Draft, file: string): Written {
  const content = Buffer.from(format.write(mission, options));
  const read = { ...parseMission(format, content), name: path.basename(file) };
  const readBack = { mission: read, isFlyable: kind.flownBy.length > 0 };
  return { content, readBack, asFlown: asFlown(job, mission, read, kind) };
}

function inFlightCautions({ kind, options }: Draft): string[] {
  const isMavlink = kind.flownBy.includes('ardupilot');
  const usual = options.autopilot ?? kind.flownBy[0];
  return [
    'The mission has no take-off. Its heights are above the place where the aircraft took off.',
    ...(isMavlink ? [`${RESTART}${usual === 'ardupilot' ? ` ${OLD_ITEM}` : ''}`] : []),
  ];
}

function cautionsOn(draft: Draft): string[] {
  const { format, mission, options, omissions } = draft;
  return [
    ...omissions,
    ...(format.cautions?.(mission, options) ?? []),
    ...(mission.startsInAir ? inFlightCautions(draft) : []),
  ];
}

export async function previewExport(context: Context, { planned, file, ...request }: PreviewRequest): Promise<Preview> {
  const draft = await draftOf(await openJob(context, request), planned, file);
  const { job, mission } = draft;
  const { vehicle } = job.scenario;
  const verdict = judge(job, mission);
  const route = reportOn(job, verdict);
  const flown = written(draft, file).asFlown;
  return {
    route,
    standing: standingOf(job.scenario, route),
    setup: aircraftSetupOf(job.scenario, verdict, job),
    warnings: [...(flown ? [flown.summary] : []), ...warningsOn(job, verdict, route), ...cautionsOn(draft)],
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
    const { content, readBack, asFlown: flown } = written(draft, file);
    const waived = passGate(draft.job, draft.mission, readBack, request.allowBreach);
    const cautions = [...waived, ...(flown ? [flown.summary] : []), ...cautionsOn(draft)];
    outputs.push({ file, content, cautions, flown });
  }
  return {
    files: outputs,
    asFlown: outputs.flatMap(({ flown }) => flown ?? []),
    cautions: [...new Set([...outputs.flatMap(({ cautions }) => cautions), ...(opened.terrain ? [] : [LEVEL_GROUND])])],
  };
}

/** Nothing is written unless every file passes the gate. */
export async function exportMissions(context: Context, request: ExportRequest): Promise<Exported> {
  const { files, ...exported } = await missionFiles(context, request);
  writeAll(files);
  return exported;
}
