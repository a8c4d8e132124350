import path from 'node:path';
import { pairs, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { writeAtomically } from '../formats/files';
import { missionKindOf, parseMission } from '../formats/missions';
import { geofenceFor } from '../formats/missions/geofence';
import type { MissionFormat, WriteOptions } from '../formats/missions/mission-format';
import type { ReadPoint } from '../formats/missions/read-mission';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { type Mission, splitLegs } from '../model/mission';
import { LEVEL_GROUND } from './report/assumptions';
import { checklistOf } from './report/checklist';
import { flightOf } from './report/flight';
import { measureFlight } from './report/measured-flight';
import { openSetting, type ScenarioRequest, type Setting } from './setting';
import { followsStops, missionFor, problemOf } from './stops';
import type { Context } from './workspace';

export interface ExportRequest extends ScenarioRequest {
  planned: Position[];
  files: string[];
  /** The operator's explicit wish to export a route that breaks a limit. It never extends to a zone or the ground. */
  allowBreach: boolean;
}

export interface Exported {
  cautions: string[];
}

const NEVER_WAIVED = ['zones', 'obstacles', 'terrain'];
const HEIGHT_ROUNDING_M = 0.02;

function fitToFormat(mission: Mission, { legs }: MissionFormat, name: string): Mission {
  if (!legs) return mission;
  if (smallest(pairs(mission.points).map(([from, to]) => distanceBetween(from, to))) < legs.shortestM) {
    throw new Refusal(
      'bad-input',
      `A ${name} mission needs legs of at least ${legs.shortestM} m. Raise the vehicle's shortest leg.`,
    );
  }
  return { ...mission, points: splitLegs(mission.points, legs.longestM) };
}

/** Whether a file gives back the places, heights and speed that went into it. */
function isFaithful({ points, homeAboveSeaM, speedMps }: Mission, read: readonly ReadPoint[]): boolean {
  const matches = ({ lat, lon, height, speedMps: readSpeed }: ReadPoint, index: number): boolean => {
    const wanted = points[index];
    const heightM = height ? height.metres - (height.above === 'sea' ? (homeAboveSeaM ?? NaN) : 0) : wanted.heightM;
    const sameSpeed = Math.abs((readSpeed ?? speedMps) - speedMps) < 1e-6;
    return (
      lat === wanted.lat && lon === wanted.lon && Math.abs(heightM - wanted.heightM) < HEIGHT_ROUNDING_M && sameSpeed
    );
  };
  return read.length === points.length && read.every(matches);
}

/** The file's content, once it has been read back and has passed the same checks as the route on screen. */
async function verifiedContent(
  setting: Setting,
  planned: Mission,
  file: string,
  options: WriteOptions,
  allowBreach: boolean,
): Promise<{ content: Uint8Array; cautions: string[] }> {
  const { name, load } = missionKindOf(file);
  const format = await load();
  const mission = fitToFormat(planned, format, name);
  const content = Buffer.from(format.write(mission, options));
  if (!isFaithful(mission, parseMission(format, content).points)) {
    throw new Refusal('internal', `The ${name} file did not read back as it was written, so it was not saved.`);
  }
  const broken = checklistOf(setting, measureFlight(setting, flightOf(mission))).filter(
    ({ status }) => status !== 'kept',
  );
  const describe = (checks: typeof broken): string =>
    checks.map(({ label, detail }) => `${label.toLowerCase()}: ${detail}`).join('; ');
  const refused = broken.filter(({ id }) => !allowBreach || NEVER_WAIVED.includes(id));
  if (refused.length > 0)
    throw new Refusal(
      'breaks-limits',
      `${path.basename(file)} was not written. It would break a limit (${describe(refused)}).`,
    );
  return {
    content,
    cautions: [
      ...(broken.length > 0 ? [`Exported although it breaks a limit (${describe(broken)}).`] : []),
      ...(format.cautions?.(mission, options) ?? []),
    ],
  };
}

/** Writes missions. Nothing is written unless every file passes, against the maps as they are on disk now. */
export async function exportMissions(context: Context, request: ExportRequest): Promise<Exported> {
  const setting = await openSetting(context, request);
  const { vehicle, checked } = request.scenario;
  const problem = problemOf(setting);
  if (checked || !followsStops(request.planned, problem.stops)) {
    throw new Refusal(
      'bad-input',
      'This route no longer matches the start, via points and goal. Wait for the new one.',
    );
  }
  const mission = missionFor(setting, request.planned);
  const geofence = geofenceFor(problem.fences, mission.points);
  const outputs = await Promise.all(
    request.files.map(async (file) => {
      const options = {
        name: path.parse(file).name,
        autopilot: vehicle?.autopilot ?? null,
        djiModel: vehicle?.djiModel ?? 'M3E',
        geofence,
      };
      return { file, ...(await verifiedContent(setting, mission, file, options, request.allowBreach)) };
    }),
  );
  for (const { file, content } of outputs) writeAtomically(file, content);
  const general = [
    ...(setting.terrain ? [] : [LEVEL_GROUND]),
    ...(mission.takesOff
      ? []
      : ['The mission has no take-off. Its heights are above the place where the aircraft took off.']),
  ];
  return { cautions: [...new Set([...outputs.flatMap(({ cautions }) => cautions), ...general])] };
}
