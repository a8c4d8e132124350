import { largest } from '../base/numbers';
import { type Call, itineraryOf } from '../flight/itinerary';
import { arrivalAt } from '../flight/trajectory';
import type { Span } from '../geo/geodesic';
import { asWritten, type Position } from '../geo/position';
import { listedPoints, type Waypoint } from '../model/mission';
import type { Role } from '../model/route';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { doingsAt } from './stop-words';
import { wingDoingsAt } from './wing-words';

/** A waypoint of the mission, with the figures of the flight as it passes. */
export interface WaypointRow extends Position {
  /** Set on a last row that is no waypoint of the file: where the autopilot's return, or a last lap, ends. */
  closes: 'return' | 'flight' | null;
  /** Null unless the waypoint is one of the scenario's stops. */
  role: Role | null;
  /** What happens there, in sentences. Empty where the aircraft only passes. */
  doings: string;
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

function outageOn({ outages }: Verdict['link'], leg: Span): WaypointRow['outage'] {
  const touching = outages.filter(({ fromM, toM }) => fromM <= leg.toM + SAME_PLACE_M && toM >= leg.fromM);
  if (touching.length === 0) return null;
  return {
    durationS: largest(touching.map(({ durationS }) => durationS)),
    breaksLimit: touching.some(({ breaksLimit }) => breaksLimit),
  };
}

/** The figures of the flight at one of its calls. `before` is the call of the row before, if there is one. */
function figuresAt(
  { trajectory: { calls, moments, hasHeights }, link }: Verdict,
  call: number,
  before: number | undefined,
): Pick<WaypointRow, 'aboveGroundM' | 'alongM' | 'timeS' | 'outage'> {
  const { alongM, arrivesAtM } = calls[call];
  const isStacked = before !== undefined && call > 0 && alongM - calls[call - 1].alongM < SAME_PLACE_M;
  // The first waypoint has a leg only when the aircraft takes off elsewhere.
  const hasLeg = before !== undefined || alongM >= SAME_PLACE_M;
  return {
    aboveGroundM: hasHeights ? arrivesAtM : null,
    alongM,
    timeS: isStacked ? null : Math.max(0, arrivalAt(moments, alongM).timeS),
    outage: hasLeg ? outageOn(link, { fromM: calls[before ?? 0].alongM, toM: alongM }) : null,
  };
}

/** The flight may go on after its last waypoint, and its outages there must have a row too. */
function closingRows(verdict: Verdict, lastListed: number): WaypointRow[] {
  const { calls, track, ownReturn, hasHeights } = verdict.trajectory;
  const last = calls.length - 1;
  if (!ownReturn && calls[last].alongM - calls[lastListed].alongM < SAME_PLACE_M) return [];
  return [
    {
      ...asWritten(track.at(track.lengthM)),
      closes: ownReturn ? 'return' : 'flight',
      role: null,
      doings: '',
      routeIndex: null,
      aboveTakeOffM: ownReturn && hasHeights ? ownReturn.heightM : null,
      ...figuresAt(verdict, last, lastListed),
    },
  ];
}

/** One row for each waypoint that the report lists, in the same order, and one for whatever is flown after the last. */
export function waypointTableOf({ scenario, terrain, task, lengths }: Job, verdict: Verdict): WaypointRow[] {
  const { mission, descents } = verdict.trajectory;
  const points = mission.points.map((point, order): Numbered => ({ ...point, order }));
  const callIndexes = callIndexesOf(itineraryOf({ ...mission, points }, scenario, terrain, task).calls);
  const listed = listedPoints({ points });
  const called = listed.map(({ order }) => callIndexes[order]);
  const roles = new Map<string | undefined, Role>(scenario.stops.map(({ id, role }) => [id, role]));
  const descentsByRow = new Map(
    descents.map((descent) => [
      called.findIndex((call) => call >= descent.calls[0] && call <= descent.calls[1]),
      descent,
    ]),
  );
  const wing = scenario.vehicle?.wing;
  // A file's landing on the way is listed as one point with the take-off after it.
  const marked = listed.map((point, index) => (descentsByRow.get(index)?.lands ? { ...point, lands: true } : point));
  const doingsOf = (index: number): string[] => {
    const point = marked[index];
    const descent = descentsByRow.get(index);
    if (!wing) return doingsAt(point, descent, lengths);
    // Wings hold by circling, unless they are on the ground.
    const atStop = doingsAt(point.lands ? point : { ...point, holdS: 0 }, descent, lengths);
    return [...atStop, ...wingDoingsAt(wing, mission, marked, index, lengths)];
  };
  const rows = listed.map(({ lat, lon, height, stopId, routeIndex }, index): WaypointRow => ({
    lat,
    lon,
    closes: null,
    role: roles.get(stopId) ?? null,
    doings: doingsOf(index).join(' '),
    routeIndex: routeIndex ?? null,
    aboveTakeOffM: height?.above === 'take-off' ? height.metres : null,
    ...figuresAt(verdict, called[index], called[index - 1]),
  }));
  return [...rows, ...closingRows(verdict, called.at(-1) ?? 0)];
}
