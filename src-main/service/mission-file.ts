import { Refusal } from '../base/refusal';
import { missionKindOf, missionWithSource, sourceBytes } from '../formats/missions';
import type { Flier, WriteOptions } from '../formats/missions/mission-format';
import { withRallyPoints } from '../formats/missions/rally';
import type { Position } from '../geo/position';
import { type Amendment, originsUnder, withLegs } from '../model/amendment';
import type { CheckedMission, Scenario } from '../model/scenario';
import { PROFILES } from '../model/vehicle';
import { airframeOf } from '../model/wing';
import type { Job } from '../verdict/job';
import { flattened } from './flatten';

/** Gives a mission with its file changed, as that file then reads. */
export type Edit = (mission: CheckedMission, amendment: Amendment) => CheckedMission;

export function flierOf({ vehicle }: Scenario): Flier {
  return { autopilot: vehicle?.autopilot, airframe: airframeOf(vehicle) };
}

export function writeOptionsOf({ scenario, terrain, task }: Job, name: string, home: Position): WriteOptions {
  const { vehicle, runwayDeg } = scenario;
  const wing = vehicle?.wing;
  const groundAt = (place: Position): number =>
    terrain ? terrain.heightAt(place, task) - terrain.heightAt(home, task) : 0;
  return {
    name,
    autopilot: vehicle?.autopilot ?? null,
    djiModel: vehicle?.djiModel ?? PROFILES.dji.vehicle.djiModel,
    cornerM: (vehicle?.motion ?? PROFILES.ardupilot.vehicle.motion).cornerM,
    geofence: [],
    ...(wing && { wings: { airframe: wing.airframe, runwayDeg, circleRadiusM: wing.circleRadiusM, groundAt } }),
  };
}

/** The operator's locks, and their word on which autopilot flies it, are not in the file. */
function withOperatorsWord(read: CheckedMission, before: CheckedMission, { added }: Amendment): CheckedMission {
  const legsOf = ({ points, returnLeg }: CheckedMission): NonNullable<CheckedMission['returnLeg']>[] =>
    [...points.map(({ leg }) => leg), returnLeg].filter((leg) => leg !== undefined);
  const originOf = originsUnder(added ?? new Map());
  const oldLegs = legsOf(before);
  const byItem = new Map(oldLegs.map((leg) => [leg.item, leg]));
  // A new speed may add an item, but no leg.
  const olds = new Map(
    legsOf(read).map(({ item }, index) => [item, added ? byItem.get(originOf(item)) : oldLegs[index]]),
  );
  const { name, autopilot, fences, rallyPoints } = before;
  const whole = { ...before, ...read, name, autopilot, fences };
  return withLegs(rallyPoints ? withRallyPoints(whole, rallyPoints) : whole, (leg) => {
    const isLocked = olds.get(leg.item)?.isLocked;
    return isLocked === undefined ? leg : { ...leg, isLocked };
  });
}

/**
 * A mission with a file that can be edited, and the means to do so. One that has none, such as a line, is first written
 * as plain waypoints, and `losses` says what that leaves out.
 */
export async function editable(
  job: Job,
  checked: CheckedMission,
): Promise<{ mission: CheckedMission; edit: Edit; losses: string[] }> {
  const { scenario } = job;
  const kind = missionKindOf(
    `mission${checked.source?.ending ?? (scenario.vehicle?.autopilot === 'dji' ? '.kmz' : '.waypoints')}`,
  );
  const format = await kind.load();
  const editor = await kind.loadEditor?.();
  if (!editor)
    throw new Refusal('damaged', `The project's copy of ${checked.name} is damaged. Open the mission again.`);
  const options = writeOptionsOf(job, checked.name, checked.points[0]);
  const read = (content: string | Uint8Array): CheckedMission => ({
    ...missionWithSource(kind, format, Buffer.from(content), flierOf(scenario)),
    name: checked.name,
  });
  const edit: Edit = (mission, amendment) =>
    withOperatorsWord(
      read(editor(sourceBytes(mission.source as NonNullable<CheckedMission['source']>), amendment, options)),
      mission,
      amendment,
    );
  if (checked.source) return { mission: checked, edit, losses: [] };
  if (scenario.vehicle?.wing) {
    throw new Refusal(
      'unsupported',
      `${checked.name} has no take-off and no approach for an aircraft with wings. Give a corridor, and Linkway plans a flight along it.`,
    );
  }
  const { mission, losses } = flattened(job, checked);
  const { autopilot, fences } = checked;
  return {
    mission: { ...read(format.write(mission, options)), ...(autopilot && { autopilot }), fences },
    edit,
    losses,
  };
}
