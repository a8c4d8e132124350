import { largest } from '../base/numbers';
import { type Call, itineraryOf } from '../flight/itinerary';
import { arrivalAt } from '../flight/trajectory';
import type { Position } from '../geo/position';
import { listedPoints, type Waypoint } from '../model/mission';
import type { Role } from '../model/route';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';

/** A waypoint of the mission, with the figures of the flight as it passes. */
export interface WaypointRow extends Position {
  /** Null unless the waypoint is one of the scenario's stops. */
  role: Role | null;
  /** Its place in the planned route. Null for a waypoint that was added between two, and in a checked mission. */
  routeIndex: number | null;
  /** Null when the mission's heights cannot be tied to the ground. */
  aboveGroundM: number | null;
  /** Null for a mission that gives its heights otherwise. */
  aboveTakeOffM: number | null;
  /** Along the path as it is flown. */
  alongM: number;
  /** From the top of the take-off. Null straight above or below the waypoint before, where the track cannot tell it. */
  timeS: number | null;
  /** The longest outage that touches the leg to this waypoint, and whether any of them breaks a limit. */
  outage: { durationS: number; breaksLimit: boolean } | null;
}

interface Numbered extends Waypoint {
  /** Its place in the mission, which its call takes along. */
  order: number;
  routeIndex?: number;
}

const SAME_PLACE_M = 0.002;

/** The call at which each point is passed. The autopilot adds calls, and one that merges points takes the last one's order. */
function callIndexesOf(calls: readonly (Call & Partial<Pick<Numbered, 'order'>>)[]): number[] {
  const indexes: number[] = [];
  calls.forEach(({ order = -1 }, index) => {
    while (indexes.length <= order) indexes.push(index);
  });
  return indexes;
}

/** One row for each waypoint that the report lists, in the same order. */
export function waypointTableOf({ scenario, terrain, task }: Job, { trajectory, link }: Verdict): WaypointRow[] {
  const { mission, calls, moments, hasHeights } = trajectory;
  const points = mission.points.map((point, order): Numbered => ({ ...point, order }));
  const callIndexes = callIndexesOf(itineraryOf({ ...mission, points }, scenario, terrain, task).calls);
  const listed = listedPoints({ points });
  const roles = new Map<string | undefined, Role>(scenario.stops.map(({ id, role }) => [id, role]));
  return listed.map(({ lat, lon, height, order, stopId, routeIndex }, index): WaypointRow => {
    const callIndex = callIndexes[order];
    const { alongM, arrivesAtM } = calls[callIndex];
    const legFromM = index > 0 ? calls[callIndexes[listed[index - 1].order]].alongM : 0;
    const isStacked = callIndex > 0 && alongM - calls[callIndex - 1].alongM < SAME_PLACE_M;
    const outages = index > 0 ? link.outages.filter(({ fromM, toM }) => fromM <= alongM && toM >= legFromM) : [];
    const outage = {
      durationS: largest(outages.map(({ durationS }) => durationS)),
      breaksLimit: outages.some(({ breaksLimit }) => breaksLimit),
    };
    return {
      lat,
      lon,
      role: roles.get(stopId) ?? null,
      routeIndex: routeIndex ?? null,
      aboveGroundM: hasHeights ? arrivesAtM : null,
      aboveTakeOffM: height?.above === 'take-off' ? height.metres : null,
      alongM,
      timeS: isStacked && index > 0 ? null : Math.max(0, arrivalAt(moments, alongM).timeS),
      outage: outages.length > 0 ? outage : null,
    };
  });
}
