import { largest } from '../base/numbers';
import { type Call, itineraryOf } from '../flight/itinerary';
import { arrivalAt } from '../flight/trajectory';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { legLength, listedPoints, type Waypoint } from '../model/mission';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';

/** A waypoint of the mission, with the figures of the flight as it passes. */
export interface WaypointRow extends Position {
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

interface Called extends Waypoint {
  callIndex: number;
}

const SAME_PLACE_M = 0.002;

/** The autopilot adds calls of its own, merges repeated points and may move a take-off, so each point is looked for. */
function withCalls(points: readonly Waypoint[], calls: readonly Call[]): Called[] {
  let callIndex = 0;
  return points.map((point, index) => {
    const isIt = (call: Call): boolean =>
      point.takesOff ? !!call.takesOff : distanceBetween(call, point) < SAME_PLACE_M;
    const movesOn = index > 0 && !point.takesOff && legLength(points[index - 1], point) >= SAME_PLACE_M;
    let found = callIndex + Number(movesOn);
    while (found < calls.length && !isIt(calls[found])) found++;
    if (found < calls.length) callIndex = found;
    return { ...point, callIndex };
  });
}

/** One row for each waypoint that the report lists, in the same order. */
export function waypointTableOf({ scenario, terrain, task }: Job, { trajectory, link }: Verdict): WaypointRow[] {
  const { mission, calls, moments, hasHeights } = trajectory;
  const points = withCalls(mission.points, itineraryOf(mission, scenario, terrain, task).calls);
  const listed = listedPoints({ points }) as Called[];
  return listed.map(({ lat, lon, height, callIndex }, index): WaypointRow => {
    const { alongM, arrivesAtM } = calls[callIndex];
    const legFromM = index > 0 ? calls[listed[index - 1].callIndex].alongM : 0;
    const isStacked = callIndex > 0 && alongM - calls[callIndex - 1].alongM < SAME_PLACE_M;
    const outages = index > 0 ? link.outages.filter(({ fromM, toM }) => fromM <= alongM && toM >= legFromM) : [];
    const outage = {
      durationS: largest(outages.map(({ durationS }) => durationS)),
      breaksLimit: outages.some(({ breaksLimit }) => breaksLimit),
    };
    return {
      lat,
      lon,
      aboveGroundM: hasHeights ? arrivesAtM : null,
      aboveTakeOffM: height?.above === 'take-off' ? height.metres : null,
      alongM,
      timeS: isStacked && index > 0 ? null : Math.max(0, arrivalAt(moments, alongM).timeS),
      outage: outages.length > 0 ? outage : null,
    };
  });
}
