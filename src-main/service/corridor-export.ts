import path from 'node:path';
import { Refusal } from '../base/refusal';
import { type CorridorDocument, corridorKml } from '../formats/corridor-kml';
import { endingOf } from '../formats/files';
import { refuseOverwriting } from '../formats/same-file';
import { type FileToWrite, writeAll } from '../formats/write-files';
import { extentOf, HALF_TURN } from '../geo/ring';
import { shapeContains } from '../geo/shape';
import { mapPathsOf } from '../model/defaults';
import { LOST_LINK_NAMES } from '../model/lost-link';
import type { RoutePoint } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { distance, shortLength } from '../model/words';
import { type Fenced, fencedOf, linkShareWords, spellArea } from '../report/fence-report';
import { reportOn } from '../report/route-report';
import { type Job, missionFor } from '../verdict/job';
import { judge, type Verdict } from '../verdict/judge';
import { requireConfirmed, requireCurrent } from './confirmation';
import { jobsFor } from './file-vehicle';
import { openJob, type ScenarioRequest } from './open-job';
import type { Context } from './workspace';

export interface CorridorRequest extends ScenarioRequest {
  /** Ignored when the scenario holds a mission to check. */
  planned: RoutePoint[];
  file: string;
  /** The missions that are exported with it, whose aircraft it is for. */
  files?: string[];
}

function heightWords({ lengths, terrain }: Job, { ground, trajectory }: Verdict, { corridor }: Fenced): string[] {
  if (!ground) return ['The heights of this mission above the ground are not known.'];
  const spell = (metres: number): string => shortLength(metres, lengths, 'up');
  const cruise = [...new Set([ground.cruise.low, ground.cruise.high].map((metres) => shortLength(metres, lengths)))];
  const aboveSea = terrain ? `, which is ${spell(trajectory.homeAboveSeaM + corridor.highestM)} above sea level` : '';
  return [
    `The route cruises at ${cruise.join(' to ')} above the ground${terrain ? '' : ', which is taken to be level'}.`,
    `No flight goes higher than ${spell(corridor.highestM)} above the take-off point${aboveSea}.`,
  ];
}

function descriptionOf(job: Job, verdict: Verdict, fenced: Fenced): string[] {
  const { marginM, areaM2 } = fenced.corridor;
  const { action } = verdict.lostLink.refuges;
  const failsafes = action === 'continue' ? '' : " and of the failsafe's flight from every point of it";
  const sites = job.scenario.siteWithinM === null ? '' : ', and of the straight way to the nearest landing site';
  return [
    `This corridor holds everything within ${distance(marginM, job.lengths)} of the route${failsafes}${sites}.`,
    verdict.trajectory.isAircraft
      ? "The aircraft's turns and its straying from the track are allowed for."
      : 'It is drawn for exact lines, without the turns and stops of a real aircraft.',
    `It covers ${spellArea(areaM2, job.lengths)}. At the heights flown, ${linkShareWords(fenced)}. Ground that is off the maps counts as having none.`,
    ...heightWords(job, verdict, fenced),
    `On a lost link: ${LOST_LINK_NAMES[action].toLowerCase()}.`,
  ];
}

function placesOf({ lostLink: { refuges } }: Verdict, { corridor: { rings } }: Fenced): CorridorDocument['places'] {
  return [
    { ...refuges.home, description: 'The take-off point.' },
    ...refuges.sites.map((site) => ({
      ...site,
      description: shapeContains({ kind: 'polygon', rings }, site)
        ? 'A landing site.'
        : 'A landing site outside the corridor, to which no failsafe on this route goes.',
    })),
  ];
}

/** Refuses what can be told before any work is done. */
export function requireCorridorFile({ fenceMarginM }: Scenario, file: string): void {
  if (endingOf(file) !== '.kml')
    throw new Refusal('bad-input', `A corridor is written as KML, so ${path.basename(file)} must end in .kml.`);
  if (fenceMarginM === null)
    throw new Refusal('bad-input', 'A corridor needs the room to leave on each side of the flight. Set that first.');
}

/** The corridor as a KML polygon, for an application to a regulator. */
export async function corridorFile(context: Context, request: CorridorRequest): Promise<FileToWrite> {
  const { scenario, planned, file } = request;
  requireCorridorFile(scenario, file);
  requireConfirmed(scenario);
  if (!scenario.checked) requireCurrent(scenario, planned);
  const [job] = jobsFor(await openJob(context, request), request.files ?? []);
  refuseOverwriting([file], [...mapPathsOf(scenario), ...job.maps.flatMap(({ files }) => files)]);
  const verdict = judge(job, job.scenario.checked ?? missionFor(job, planned));
  const fenced = fencedOf(job, verdict) as Fenced;
  const { rings } = fenced.corridor;
  const { west, east } = extentOf(rings[0]);
  if (west < -HALF_TURN || east > HALF_TURN)
    throw new Refusal('unsupported', 'The corridor crosses the antimeridian, where a KML polygon would be misread.');
  const content = corridorKml({
    name: path.parse(file).name,
    description: [
      ...descriptionOf(job, verdict, fenced),
      `Linkway's verdict on the route: ${reportOn(job, verdict).headline}`,
    ],
    rings,
    route: verdict.trajectory.track.points,
    places: placesOf(verdict, fenced),
  });
  return { file, content };
}

export async function exportCorridor(context: Context, request: CorridorRequest): Promise<void> {
  writeAll([await corridorFile(context, request)]);
}
