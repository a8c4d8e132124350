import { declaredAs, type Descent, type Trajectory } from '../flight/trajectory';
import { describePosition } from '../geo/position';
import { nameOf, stopsAhead } from '../model/route';
import { joined, wholeLength } from '../model/words';
import type { Job } from './job';

const MOST_NAMED = 3;
/** A home that moves up or down by less than this changes no verdict. */
const SAME_GROUND_M = 1;

/** Such as "via point 1 and the goal". A file's stops have only their positions. */
export function namesOfDescents({ scenario }: Pick<Job, 'scenario'>, descents: readonly Descent[]): string {
  const stops = stopsAhead(scenario);
  const nameAt = (descent: Descent): string => {
    const stop = stops.find(({ id }) => id === descent.stopId);
    return stop ? nameOf(stop, stops).toLowerCase() : describePosition(descent);
  };
  const names = [...new Set(descents.map(nameAt))];
  const more = names.length - MOST_NAMED;
  return joined(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more stops`] : names);
}

/** Null when the operator has spoken for every stop at which no map holds. */
export function unknownLinkReason(job: Job, trajectory: Trajectory): string | null {
  const unknown = declaredAs(trajectory, null);
  if (unknown.length === 0) return null;
  return `The link near the ground at ${namesOfDescents(job, unknown)} is unknown, as no map holds there. Declare ${unknown.length > 1 ? 'each stop' : 'that stop'} as covered, or as a permitted outage.`;
}

/** Null unless PX4 takes off again from other ground than its home's, with heights that count from home. */
export function movedHomeReason(job: Job, { descents, mission }: Trajectory): string | null {
  const countsFromHome = mission.points.some(({ height }) => height?.above === 'take-off');
  const moved = descents.find(({ lands, groundM }) => lands && Math.abs(groundM) > SAME_GROUND_M);
  if (job.scenario.vehicle?.autopilot !== 'px4' || !countsFromHome || !moved) return null;
  const by = `${wholeLength(Math.abs(moved.groundM), job.lengths)} ${moved.groundM > 0 ? 'higher' : 'lower'}`;
  return `PX4 up to release 1.16 moves its home to where it takes off again, so after ${namesOfDescents(job, [moved])} it may fly ${by} than planned. Release the payload there without landing.`;
}
