import { type Call, itineraryOf } from '../flight/itinerary';
import { distanceBetween, type Span } from '../geo/geodesic';
import type { FileLeg, Height } from '../model/mission';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';

/** A call with where it lies on the track, and its height above the ground. */
export interface Passage extends Call {
  alongM: number;
  altitudeM: number;
}

/** One flight along a leg of the mission as it was, with whatever has been added to it since. */
export interface FlownLeg extends Span {
  /** Undefined for what the autopilot adds by itself. Its `item` is that of the file as it was. */
  file: FileLeg | undefined;
  from: Passage;
  to: Passage;
  /** All its calls, the ends too. */
  calls: Passage[];
  /** The last height that the file has set by its end, and what that is above the take-off point. */
  reference: { height: Height; heightM: number } | null;
  isReturn: boolean;
}

/** No waypoint fits on a shorter leg. */
const SHORTEST_M = 2;

/** The legs of a flight, in order. `originOf` gives the item that each item of the amended file was, or leads to. */
export function legsOf(
  { scenario, terrain, task }: Job,
  { trajectory }: Verdict,
  originOf: (item: number) => number,
): FlownLeg[] {
  const { mission } = trajectory;
  const passages = itineraryOf(mission, scenario, terrain, task).calls.map((call, index): Passage => ({
    ...call,
    alongM: trajectory.calls[index].alongM,
    altitudeM: trajectory.calls[index].arrivesAtM,
  }));
  const legs: FlownLeg[] = [];
  let reference: FlownLeg['reference'] = null;
  let calls: Passage[] = [];
  passages.forEach((to, index) => {
    if (to.height) reference = { height: to.height, heightM: to.heightM };
    calls.push(to);
    const isAdded = to.leg && originOf(to.leg.item + 1) === originOf(to.leg.item);
    if (index === 0 || to.isOnLeg || (isAdded && index < passages.length - 1)) return;
    const from = {
      ...calls[0],
      heightM: calls[0].leavesAtM,
      altitudeM: calls[0].altitudeM + calls[0].leavesAtM - calls[0].heightM,
    };
    // A return's detour ends where the autopilot takes over, at a call that is none of the file's.
    const told = calls.slice(1).findLast(({ leg }) => leg)?.leg;
    const file = told && { ...told, item: originOf(told.item) };
    const isReturn =
      file !== undefined && mission.returnLeg !== undefined && file.item === originOf(mission.returnLeg.item);
    legs.push({
      file,
      from,
      to,
      calls: [from, ...calls.slice(1)],
      reference,
      isReturn,
      fromM: from.alongM,
      toM: to.alongM,
    });
    calls = [to];
  });
  return legs;
}

/** Whether the file has a place for more waypoints on a leg. */
export function takesWaypoints(leg: FlownLeg): leg is FlownLeg & { file: FileLeg } {
  return leg.file !== undefined && !leg.file.isFixed && distanceBetween(leg.from, leg.to) >= SHORTEST_M;
}

export function touches(leg: Span, span: Span): boolean {
  return span.fromM <= leg.toM && span.toM >= leg.fromM;
}
