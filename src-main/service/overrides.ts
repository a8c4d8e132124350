import type { Overrides } from '../advice/unrepaired';
import { roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { missionHeights } from '../flight/heights';
import type { Amendment } from '../model/amendment';
import { HEIGHT_DECIMALS } from '../model/build-mission';
import type { Waypoint } from '../model/mission';
import type { CheckedMission } from '../model/scenario';
import type { Job } from '../verdict/job';

/** A parcel that is meant to be let go near the ground must not be dropped from the new altitude. */
export function releasesPayload({ actions = [] }: Waypoint): boolean {
  return actions.some(({ kind }) => kind === 'payload');
}

/** A landing sequence keeps its heights, and so does the point from which a fixed wing glides down to its runway. */
export function setsApproach({ points, airframe }: CheckedMission, index: number): boolean {
  return Boolean(points[index].leg?.isLanding) || (airframe === 'fixed-wing' && Boolean(points.at(index + 1)?.lands));
}

/** The height of each item that puts it at an altitude above the ground. */
function heightsFor({ terrain, task }: Job, mission: CheckedMission, altitudeM: number): Map<number, number> {
  const { homeAboveSeaM, groundAt, hasHeights } = missionHeights(mission, altitudeM, terrain, task);
  if (!hasHeights) {
    throw new Refusal(
      'bad-input',
      `The heights of ${mission.name} cannot be tied to the ground, so it cannot be given another altitude. Add terrain, or change it in its own tool.`,
    );
  }
  return new Map(
    mission.points.flatMap((point, index) => {
      const { leg, height } = point;
      if (!leg || !height || releasesPayload(point) || setsApproach(mission, index)) return [];
      const baseM = height.above === 'ground' ? 0 : groundAt(point) + (height.above === 'sea' ? homeAboveSeaM : 0);
      return [[leg.item, roundTo(baseM + altitudeM, HEIGHT_DECIMALS)]];
    }),
  );
}

/** The change to a mission's file that gives it one altitude, or one speed. */
export function amendmentFor(job: Job, mission: CheckedMission, { altitudeM, speedMps }: Overrides): Amendment {
  return { speedMps, heightsM: altitudeM === undefined ? undefined : heightsFor(job, mission, altitudeM) };
}
