import path from 'node:path';
import { Refusal } from '../base/refusal';
import { type MissionKind, missionKindOf, parseMission } from '../formats/missions';
import { geofenceFor } from '../formats/missions/geofence';
import type { WriteOptions } from '../formats/missions/mission-format';
import { isSameFile, refuseOverwriting } from '../formats/same-file';
import { type FileToWrite, writeAll } from '../formats/write-files';
import type { AircraftSetup } from '../model/aircraft-setup';
import type { Mission, PlannedMission, RoutePoint } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import type { Autopilot } from '../model/vehicle';
import { zonesOf } from '../model/zone';
import { aircraftSetupOf } from '../report/aircraft-settings';
import { LEVEL_GROUND } from '../report/assumptions';
import { reportOn, type RouteReport } from '../report/route-report';
import { type Standing, standingOf } from '../report/standing';
import { warningsOn } from '../report/warnings';
import { checking, passGate, passLimits } from '../verdict/export-gate';
import { missionFor } from '../verdict/job';
import { judge } from '../verdict/judge';
import { zonesAtHeight } from '../verdict/zones-at-height';
import { type AsFlown, asFlown } from './as-flown';
import { requireConfirmed, requireCurrent } from './confirmation';
import { copyOf, requireKnownHeights } from './export-checked';
import { olderRallyCautions, rallyPointsFor, refuseReplacing, withRallyFile } from './export-rally';
import { asExported } from './file-vehicle';
import { flattened } from './flatten';
import { flierOf, writeOptionsOf } from './mission-file';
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
  /** The files that were written beside those that were asked for. */
  beside: string[];
  cautions: string[];
  asFlown: AsFlown[];
}

/** One file, made and read back, but not yet held against the limits. */
interface Draft {
  /** The job and the mission as this file has them flown. */
  job: OpenJob;
  mission: Mission;
  content: Uint8Array;
  beside: FileToWrite[];
  asFlown: AsFlown | null;
  cautions: string[];
  /** Refuses the file unless it passes the gate, and returns what an override let through. */
  pass(allowBreach: boolean): string[];
}

const RESTART = 'Hold the aircraft where it is, upload the mission, make item 1 the current one, and only then go on.';
const OLD_ITEM = 'ArduPilot keeps its old item number through an upload, and would fly straight to that item.';

function inFlightCautions({ flownBy }: MissionKind, { autopilot }: WriteOptions): string[] {
  const usual = autopilot ?? flownBy[0];
  return [
    'The mission has no take-off. Its heights are above the place where the aircraft took off.',
    ...(flownBy.includes('ardupilot') ? [`${RESTART}${usual === 'ardupilot' ? ` ${OLD_ITEM}` : ''}`] : []),
  ];
}

async function written(job: OpenJob, mission: PlannedMission, file: string, losses: string[] = []): Promise<Draft> {
  const kind = missionKindOf(file);
  const format = await kind.load();
  const holding = zonesAtHeight(
    job,
    mission.points.map(({ altitudeM }) => altitudeM),
  );
  const { fences, omissions } = geofenceFor(job, mission, holding, kind);
  const rallyPoints = rallyPointsFor(job, mission, kind);
  const options = { ...writeOptionsOf(job, path.parse(file).name, mission.home), geofence: fences, rallyPoints };
  const content = Buffer.from(format.write(mission, options));
  const alone = { ...parseMission(format, content, flierOf(job.scenario)), name: path.basename(file) };
  const { read, beside, cautions } = withRallyFile(job, alone, rallyPoints, file);
  return {
    job,
    mission,
    content,
    beside,
    asFlown: asFlown(job, checking(job, mission, read).mission, read, kind),
    cautions: [
      ...losses,
      ...omissions,
      ...cautions,
      ...(format.cautions?.(mission, options) ?? []),
      ...(mission.startsInAir ? inFlightCautions(kind, options) : []),
    ],
    pass: (allowBreach) =>
      passGate(job, { ...mission, rallyPoints }, { mission: read, isFlyable: kind.flownBy.length > 0 }, allowBreach),
  };
}

/** A mission made elsewhere keeps every item where the format can hold them, and is plain waypoints where it cannot. */
async function checkedDraft(job: OpenJob, checked: CheckedMission, file: string): Promise<Draft> {
  const copy = await copyOf(job, checked, file);
  if (copy) {
    const { mission, content, beside, cautions } = copy;
    const own = { ...job, scenario: copy.job.scenario };
    const flown = asFlown(own, mission, mission, missionKindOf(file));
    return {
      job: own,
      mission,
      content,
      beside,
      cautions,
      asFlown: flown,
      pass: (allowBreach) => passLimits(own, mission, mission.name, allowBreach),
    };
  }
  requireKnownHeights(job, checked);
  const { mission, losses } = flattened(job, checked);
  const scenario = {
    ...job.scenario,
    zones: zonesOf(job.scenario),
    checked: null,
    line: null,
    inFlight: null,
    edited: null,
  };
  const draft = await written({ ...job, scenario }, mission, file, losses);
  if (!checked.airframe) return draft;
  // On wings such a file is only a drawing of the mission, so it is the mission that is judged.
  const pass = (allowBreach: boolean): string[] => passLimits(job, checked, path.basename(file), allowBreach, false);
  return { ...draft, job, mission: checked, pass };
}

async function draftOf(opened: OpenJob, planned: readonly RoutePoint[], file: string): Promise<Draft> {
  const job = { ...opened, scenario: asExported(opened.scenario, missionKindOf(file)) };
  if (job.scenario.checked) return checkedDraft(job, job.scenario.checked, file);
  requireCurrent(job.scenario, planned);
  return written(job, missionFor(job, planned), file);
}

export async function previewExport(context: Context, { planned, file, ...request }: PreviewRequest): Promise<Preview> {
  const draft = await draftOf(await openJob(context, request), planned, file);
  const { job, mission } = draft;
  const { vehicle } = job.scenario;
  const verdict = judge(job, mission);
  const route = reportOn(job, verdict);
  const flown = draft.asFlown;
  return {
    route,
    standing: standingOf(job.scenario, route),
    setup: aircraftSetupOf(job.scenario, verdict, job),
    warnings: [...(flown ? [flown.summary] : []), ...draft.cautions, ...warningsOn(job, verdict, route)],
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
  const inputs = opened.maps.flatMap(({ files }) => files);
  refuseOverwriting(request.files, inputs);
  const outputs = [];
  for (const file of request.files) {
    const draft = await draftOf(opened, request.planned, file);
    const { content, beside, asFlown: flown } = draft;
    refuseReplacing(file, beside);
    for (const each of beside) refuseOverwriting([each.file], inputs);
    const twin = request.files.find((other) => beside.some((each) => isSameFile(each.file, other)));
    if (twin) throw new Refusal('bad-input', `${twin} is where the rally points of ${file} go. Choose another name.`);
    const waived = draft.pass(request.allowBreach);
    const cautions = [
      ...waived,
      ...(flown ? [flown.summary] : []),
      ...draft.cautions,
      ...olderRallyCautions(file, beside),
    ];
    outputs.push({ file, content, beside, cautions, flown });
  }
  return {
    files: outputs.flatMap((output) => [output, ...output.beside]),
    beside: outputs.flatMap(({ beside }) => beside.map(({ file }) => file)),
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
