import type { NoRoute } from '../advice/no-route';
import { explainUnrepaired, type Overrides } from '../advice/unrepaired';
import { sum } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { missionHeights } from '../flight/heights';
import { NOT_AN_AIRCRAFT, OTHER_VEHICLE } from '../formats/missions/read-mission';
import { isLine } from '../model/line';
import type { CheckedMission, Scenario } from '../model/scenario';
import { stopsAlong } from '../model/stop-edits';
import { counted, distance, speed } from '../model/words';
import { type Amend, type Repair, repairOf } from '../repair/repair';
import { breaksMendable } from '../repair/troubles';
import { flyIn, type Job, quiet, withChanges } from '../verdict/job';
import { jobsFor } from './file-vehicle';
import { type Edit, editable } from './mission-file';
import { openJob, type ScenarioRequest } from './open-job';
import { amendmentFor, releasesPayload, setsApproach } from './overrides';
import type { Context } from './workspace';

export interface ReplanRequest extends ScenarioRequest {
  overrides?: Overrides;
  /** The missions that it will be written to. It is repaired as the aircraft that take those files fly. */
  files?: string[];
}

export interface Replanned {
  /** What becomes of the scenario: it holds the repaired mission, or follows the line. */
  changes: Partial<Scenario>;
  /** What was done, in sentences. The first says the most. */
  notes: string[];
  /** The length of the mission as it was. */
  originalM: number;
  /** Set when the mission still breaks a limit that a repair is meant to mend. */
  failure: NoRoute | null;
}

function following(
  { lengths, scenario }: Job,
  { name, points, unchecked }: CheckedMission,
  corridorM: number,
): Pick<Replanned, 'changes' | 'notes'> {
  if (unchecked.length > 0)
    throw new Refusal(
      'bad-input',
      `${name} holds several lines that do not meet end to end. Keep only the one to follow.`,
    );
  const line = { name, points: points.map(({ lat, lon }) => ({ lat, lon })) };
  const stops = stopsAlong([line.points[0], line.points[line.points.length - 1]]);
  return {
    changes: { line, stops, corridorM, checked: null, inFlight: null, edited: null, method: 'best' },
    notes: [
      `The route stays within ${distance(corridorM, lengths)} of all of ${name}.`,
      ...(points.some(({ height }) => height)
        ? ["The line's own heights are not used, as they may be those of what is inspected."]
        : []),
      ...(scenario.edited ? ['It takes the place of the route that was edited by hand.'] : []),
    ],
  };
}

function repaired(
  jobs: readonly Job[],
  given: CheckedMission,
  edit: Edit,
  overrides: Overrides,
): { repair: Repair; amend: Amend } {
  const isOverridden = (overrides.altitudeM ?? overrides.speedMps) !== undefined;
  const mission = isOverridden ? edit(given, amendmentFor(jobs[0], given, overrides)) : given;
  const amend: Amend = (added) => edit(mission, { added });
  // An altitude that is asked for holds for the detours too.
  const level = withChanges(jobs, () => (overrides.altitudeM === undefined ? {} : { floorM: null, ceilingM: null }));
  return { amend, repair: repairOf(level, mission, amend, { followsGround: overrides.altitudeM !== undefined }) };
}

function notesOn(
  { lengths, speeds, scenario }: Job,
  { added, mission }: Repair,
  { altitudeM, speedMps }: Overrides,
): string[] {
  const count = sum([...added.values()].map(({ length }) => length));
  const isOverridden = (altitudeM ?? speedMps) !== undefined;
  const inPattern =
    mission.patterns?.length &&
    (altitudeM !== undefined ||
      (count > 0 && scenario.corridorM !== null) ||
      mission.points.some(({ leg }) => leg?.isLocked === false));
  const exceptions = [
    ...(mission.points.some(releasesPayload) ? ['where it releases a payload'] : []),
    ...(mission.points.some((_, index) => setsApproach(mission, index)) ? ['on its approach'] : []),
  ];
  const kept = exceptions.length > 0 ? `, except ${exceptions.join(' and ')}` : '';
  const where = mission.points.some(({ leg }) => leg?.isLanding) ? 'up to its landing sequence' : 'throughout';
  return [
    count > 0
      ? `The repair adds ${counted(count, 'waypoint')} to ${counted(added.size, 'leg')}. Every item that was there stays.`
      : `No waypoint was added${isOverridden ? '' : ', and the mission is unchanged'}.`,
    ...(altitudeM === undefined ? [] : [`It now flies at ${distance(altitudeM, lengths)}${kept}.`]),
    ...(speedMps === undefined ? [] : [`It now flies at ${speed(speedMps, speeds)} ${where}.`]),
    ...(inPattern
      ? [
          `If you edit its ${mission.patterns?.[0]} in QGroundControl, that is drawn afresh, without any change made within it here.`,
        ]
      : []),
  ];
}

/** A line has no heights that an aircraft could fly, unless they can be tied to the ground. */
function overridesFor({ scenario, terrain, task }: Job, checked: CheckedMission, asked: Overrides): Overrides {
  if (checked.source || asked.altitudeM !== undefined) return asked;
  if (checked.points.every(({ height }) => !height)) return { ...asked, altitudeM: scenario.altitudeM };
  if (missionHeights(checked, scenario.altitudeM, terrain, task).hasHeights) return asked;
  throw new Refusal(
    'bad-input',
    `The heights of ${checked.name} above the ground are not known. Add terrain, or give an altitude.`,
  );
}

/** Repairs the mission that is being checked. A line with a corridor becomes a flight along it. */
export async function replan(
  context: Context,
  { overrides: asked = {}, files = [], ...request }: ReplanRequest,
): Promise<Replanned> {
  const jobs = jobsFor(await openJob(context, request), files);
  const [job] = jobs;
  const { checked, corridorM } = job.scenario;
  if (!checked) throw new Refusal('bad-input', 'There is no mission to repair.');
  if (checked.unchecked.some((reason) => reason.startsWith(OTHER_VEHICLE)))
    throw new Refusal('unsupported', `The mission was not repaired. ${NOT_AN_AIRCRAFT}`);
  const originalM = flyIn(job, checked).track.lengthM;
  if (isLine(checked) && corridorM !== null) return { ...following(job, checked, corridorM), originalM, failure: null };

  const overrides = overridesFor(job, checked, asked);
  const { mission, edit, losses } = await editable(job, checked);
  const { repair, amend } = repaired(jobs, mission, edit, overrides);
  const retry = (changes: Partial<Scenario>, more: Overrides): Repair =>
    repaired(
      withChanges(quiet(jobs), () => changes),
      mission,
      edit,
      { ...overrides, ...more },
    ).repair;
  return {
    changes: { checked: repair.mission },
    notes: [...notesOn(job, repair, overrides), ...losses],
    originalM,
    failure: repair.verdicts.some(breaksMendable) ? explainUnrepaired({ jobs, repair, amend, retry }) : null,
  };
}
