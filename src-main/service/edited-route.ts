import { pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { isStack } from '../coverage/stack';
import { distanceBetween } from '../geo/geodesic';
import { asWritten, describePosition } from '../geo/position';
import type { RoutePoint } from '../model/mission';
import { joinsStops, stopsAhead } from '../model/route';
import type { Job } from '../verdict/job';

const SAME_PLACE_M = 0.01;

/** A file would merge two such waypoints, and so would not hold the route that was judged. */
function refuseRepeats({ terrain }: Job, route: readonly RoutePoint[]): void {
  for (const [from, to] of pairs(route)) {
    const climbs = !terrain && from.altitudeM !== to.altitudeM;
    if (climbs || distanceBetween(from, to) >= SAME_PLACE_M) continue;
    throw new Refusal(
      'same-position',
      `Two waypoints in a row are at ${describePosition(from)}. Move or delete one of them.`,
    );
  }
}

/**
 * The route that the operator edited by hand, as it is flown. Null when there is none, or when it no longer joins the
 * stops, which happens when the command line is given other ones.
 */
export function editedRouteOf(job: Job): RoutePoint[] | null {
  const { edited, checked, inFlight, altitudeM: levelM } = job.scenario;
  if (!edited || checked || !joinsStops(edited, stopsAhead(job.scenario))) return null;
  // Only a stack says what the link is like at other heights. Anywhere else the whole route is at the one altitude.
  const hasOwnHeights = isStack(job.levels) && !inFlight;
  const route = edited.map(({ altitudeM = levelM, stopId, ...position }): RoutePoint => ({
    ...asWritten(position),
    ...(hasOwnHeights && { altitudeM }),
    ...(stopId !== undefined && { stopId }),
  }));
  refuseRepeats(job, route);
  return route;
}
