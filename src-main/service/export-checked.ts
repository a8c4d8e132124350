import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../base/refusal';
import { missionHeights } from '../flight/heights';
import { type MissionKind, missionKindOf, parseMission, sourceBytes } from '../formats/missions';
import { FENCE_STORES, firmwareOf } from '../formats/missions/fence-store';
import { geofenceFor } from '../formats/missions/geofence';
import { withoutGeofence } from '../formats/missions/geofence-omissions';
import { parseRows } from '../formats/missions/item-rows';
import type { WriteOptions } from '../formats/missions/mission-format';
import type { FileToWrite } from '../formats/write-files';
import { isZip } from '../formats/zip';
import { besidesRoute } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import { listed } from '../model/words';
import { zonesOf } from '../model/zone';
import { requireRallyPoints } from '../verdict/export-gate';
import { measureGround } from '../verdict/ground';
import { flyIn, type Job } from '../verdict/job';
import { zonesAtHeight } from '../verdict/zones-at-height';
import { isMavlink, rallyPointsFor, withRallyFile } from './export-rally';
import { asChecked } from './file-vehicle';
import { flattened } from './flatten';
import { flierOf, writeOptionsOf } from './mission-file';

/** A mission made elsewhere, in a file that holds all of its items. */
export interface Copy {
  content: Uint8Array;
  /** As that file reads, with the fences that the mission must keep to whether or not the file holds them. */
  mission: CheckedMission;
  beside: FileToWrite[];
  cautions: string[];
}

type Made = Pick<Copy, 'content' | 'cautions'>;

export function requireKnownHeights({ scenario, terrain, task }: Job, checked: CheckedMission): void {
  if (missionHeights(checked, scenario.altitudeM, terrain, task).hasHeights) return;
  throw new Refusal(
    'unsupported',
    `The heights of ${checked.name} above take-off are not known. Add terrain, or keep its own format.`,
  );
}

async function asPlan(
  job: Job,
  checked: CheckedMission,
  bytes: Uint8Array,
  kind: MissionKind,
  options: WriteOptions,
): Promise<Made> {
  const { planFrom } = await import('../formats/missions/qgc-plan');
  const { home, items } = parseRows(bytes);
  const cruise = measureGround(job, flyIn(job, checked))?.cruise;
  const holding = cruise ? zonesAtHeight(job, [cruise.low, cruise.high]) : job.scenario.zones;
  const { fences, omissions } = geofenceFor(job, checked, holding, kind);
  const [{ lat, lon }] = checked.points;
  const content = planFrom(
    { home: home ?? { lat, lon, aboveSeaM: null }, items },
    { ...options, geofence: fences },
    job.scenario.speedMps,
  );
  const acts = fences.length > 0 ? [FENCE_STORES[firmwareOf(options.autopilot)].whenItActs] : [];
  return { content: Buffer.from(content), cautions: [...omissions, ...acts] };
}

async function asWaypoints(job: Job, checked: CheckedMission, bytes: Uint8Array, options: WriteOptions): Promise<Made> {
  const { parsePlan } = await import('../formats/missions/qgc-plan');
  const { waypointsFrom } = await import('../formats/missions/waypoints');
  // What is not among a plan's items, such as a structure scan, would be gone without a word.
  const plan = parsePlan(bytes);
  if (plan.unchecked.length > 0)
    throw new Refusal('unsupported', `${checked.name} cannot be written as a waypoint file. ${plan.unchecked[0]}`);
  const losses = besidesRoute({ ...checked, points: [], rallyPointCount: 0 }).map((what) => `It leaves out ${what}.`);
  return {
    content: Buffer.from(waypointsFrom(plan, options)),
    cautions: [...losses, ...withoutGeofence(job, zonesOf(job.scenario), '.waypoints')],
  };
}

/** DJI Pilot 2 opens only an archive, so bare waylines get a template of the same route. */
async function asArchive(
  job: Job,
  checked: CheckedMission,
  bytes: Uint8Array,
  kind: MissionKind,
  options: WriteOptions,
): Promise<Made> {
  const { withWaylines } = await import('../formats/missions/dji/amend');
  const plain = (await kind.load()).write(flattened(job, { ...checked, unchecked: [] }).mission, options);
  const cautions = ['Its template holds only the waypoints, so editing it in DJI Pilot 2 would lose its actions.'];
  return { content: withWaylines(plain as Uint8Array, bytes), cautions };
}

function unchanged(job: Job, bytes: Uint8Array, { endings: [ending] }: MissionKind): Made {
  const { zones } = job.scenario;
  if (ending !== '.plan') return { content: bytes, cautions: withoutGeofence(job, zones, ending) };
  const left = [
    ...(zones.length > 0 ? [`Linkway adds none of your zones to it: ${listed(zones.map(({ name }) => name))}.`] : []),
    ...(job.scenario.fenceMarginM === null ? [] : ['It does not gain the fence round the corridor.']),
  ];
  return { content: bytes, cautions: left.length > 0 ? [`Its geofence stays as it was. ${left.join(' ')}`] : [] };
}

/** A project that was saved before rally points were kept has them only in the mission's own file. */
async function withHeldRallyPoints(checked: CheckedMission, bytes: Uint8Array): Promise<CheckedMission> {
  if (checked.rallyPoints || checked.source?.ending !== '.plan') return checked;
  const { parsePlan } = await import('../formats/missions/qgc-plan');
  return { ...checked, rallyPoints: parsePlan(bytes).rallyPoints };
}

/** Its bytes change only if the file holds rally points that it must not. */
async function withOwnRallyPoints(bytes: Uint8Array, ending: string, options: WriteOptions): Promise<Uint8Array> {
  if (ending === '.waypoints' && parseRows(bytes).rallyRows.length > 0) {
    const { editWaypoints } = await import('../formats/missions/waypoints');
    return Buffer.from(editWaypoints(bytes, {}, options));
  }
  if (ending !== '.plan') return bytes;
  const { parsePlan } = await import('../formats/missions/qgc-plan');
  const { planWithRallyPoints } = await import('../formats/missions/qgc-amend');
  const { rallyPoints = [] } = options;
  return isDeepStrictEqual(parsePlan(bytes).rallyPoints, rallyPoints)
    ? bytes
    : Buffer.from(planWithRallyPoints(bytes, rallyPoints));
}

/** The mission in its own format, or item for item in the other MAVLink one. Null when a format cannot hold its items. */
export async function copyOf(job: Job, checked: CheckedMission, file: string): Promise<(Copy & { job: Job }) | null> {
  if (!checked.source)
    throw new Refusal('bad-input', `${checked.name} is only checked. Repair it, and then export it.`);
  const own = missionKindOf(`mission${checked.source.ending}`);
  const kind = missionKindOf(file);
  if (kind !== own && !(isMavlink(own) && isMavlink(kind))) return null;
  const bytes = sourceBytes(checked.source);
  const rallyPoints = rallyPointsFor(job, await withHeldRallyPoints(checked, bytes), kind);
  const options = { ...writeOptionsOf(job, path.parse(file).name, checked.points[0]), rallyPoints };
  const [ending] = kind.endings;
  let made = unchanged(job, kind === own ? await withOwnRallyPoints(bytes, ending, options) : bytes, kind);
  if (kind !== own)
    made = await (ending === '.plan'
      ? asPlan(job, checked, bytes, kind, options)
      : asWaypoints(job, checked, bytes, options));
  else if (path.extname(file).toLowerCase() === '.kmz' && !isZip(bytes))
    made = await asArchive(job, checked, bytes, kind, options);
  const read = parseMission(await kind.load(), made.content, flierOf(job.scenario));
  const { autopilot = read.autopilot, fences } = checked;
  const alone = {
    ...checked,
    rallyPoints: [],
    rallyPointCount: 0,
    ...read,
    name: path.basename(file),
    autopilot,
    fences,
  };
  const { read: mission, beside, cautions } = withRallyFile(job, alone, rallyPoints, file);
  requireRallyPoints(mission, rallyPoints);
  return {
    ...{ content: made.content, mission, beside, cautions: [...made.cautions, ...cautions] },
    job: { ...job, scenario: asChecked({ ...job.scenario, checked: mission }) },
  };
}
