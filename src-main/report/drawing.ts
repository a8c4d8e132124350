import { type Path, pathThrough, type Span } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { timeoutOf } from '../model/lost-link';
import type { Range } from '../model/terrain';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { type Sample, samplesOf } from './failsafe-samples';
import { fencedOf } from './fence-report';
import { endOf, heightsOn, isClearAt } from './lost-link-report';
import { besideMap, type Profile, profileOf } from './profile';
import type { RouteReport } from './route-report';
import { type WaypointRow, waypointTableOf } from './waypoint-table';

/** Lines to draw. They follow the geodesics, and do not jump at the antimeridian. */
export interface Drawing {
  line: Position[];
  outages: { line: Position[]; breaksLimit: boolean }[];
}

/** What the aircraft does if its link is lost at one place and stays lost. */
export interface FailsafeDrawing extends Drawing {
  /** Where along the route the link is lost, and the way that it flies on until the timeout. `line` goes on from there. */
  lostAtM: number;
  runOn: Position[];
  /** The name of the place that it goes to. */
  to: string;
  /** Above the take-off point. */
  heightsM: Range;
  /** These count from where it turns. */
  maxOutageS: number;
  endsAfterS: number;
  lands: boolean;
  isClear: boolean;
}

/** All that a window draws of a verdict. Its `line` is the path as it is flown. */
export interface Picture extends Drawing {
  /** The straight legs between the waypoints, where the aircraft does not keep to them. */
  legs: Position[] | null;
  /** The autopilot's own return to launch. */
  ownReturn: Position[] | null;
  /** The stretches from which the way home is not clear. */
  noWayHome: Position[][];
  /** Flights of the failsafe from along the route, in order. An aircraft that flies on has none. */
  failsafes: FailsafeDrawing[];
  /** The corridor's edge and then its holes, and the fence round it, which is empty when no file can carry one. */
  fence: { corridor: Position[][]; keepIn: Position[] } | null;
  /** The stretches on which the limits break most often under the maps' error. */
  risks: Position[][];
  profile: Profile;
  table: WaypointRow[];
}

const LONGEST_DRAWN_M = 500;
const MOST_ADDED_POINTS = 200;

function lineOver(job: Job, path: Path, { fromM, toM }: Span = { fromM: 0, toM: path.lengthM }): Position[] {
  const steps = Math.min(MOST_ADDED_POINTS, Math.ceil((toM - fromM) / LONGEST_DRAWN_M)) || 1;
  const even = Array.from({ length: steps + 1 }, (_, step) => fromM + ((toM - fromM) * step) / steps);
  return [...even, ...path.startsM.filter((at) => at > fromM && at < toM)]
    .sort((a, b) => a - b)
    .map((at) => besideMap(job, path.at(at)));
}

export function drawingOf(job: Job, path: Path, outages: readonly (Span & { breaksLimit?: boolean })[]): Drawing {
  return {
    line: lineOver(job, path),
    outages: outages.map((outage) => ({ line: lineOver(job, path, outage), breaksLimit: outage.breaksLimit ?? false })),
  };
}

function failsafeDrawingOf(job: Job, verdict: Verdict, { timeS, alongM, flight, path, link }: Sample): FailsafeDrawing {
  const { failsafes, refuges } = verdict.lostLink;
  const lostAtM = failsafes.turnings.momentAt(timeS - (timeoutOf(job.scenario) ?? 0)).alongM;
  return {
    ...drawingOf(
      job,
      path,
      link.outages.map(({ fromM, toM }) => ({ fromM, toM })),
    ),
    lostAtM,
    runOn: lineOver(job, verdict.trajectory.track, { fromM: lostAtM, toM: alongM }),
    to: flight.refuge.name,
    heightsM: heightsOn(flight, refuges.home.groundM),
    maxOutageS: link.maxOutageS,
    endsAfterS: endOf(flight),
    lands: flight.lands,
    isClear: isClearAt(verdict, timeS),
  };
}

function fenceDrawingOf(job: Job, verdict: Verdict): Picture['fence'] {
  const fenced = fencedOf(job, verdict);
  if (!fenced) return null;
  const { corridor, keepIn } = fenced;
  const drawn = (ring: Position[]): Position[] => ring.map((corner) => besideMap(job, corner));
  return { corridor: corridor.rings.map(drawn), keepIn: typeof keepIn === 'string' ? [] : drawn(keepIn.corners) };
}

export function pictureOf(job: Job, verdict: Verdict, { waypoints, wayHome, risks }: RouteReport): Picture {
  const { track, isAircraft, ownReturn } = verdict.trajectory;
  return {
    ...drawingOf(job, track, verdict.link.outages),
    legs: isAircraft && waypoints.length > 2 ? lineOver(job, pathThrough(waypoints)) : null,
    ownReturn: ownReturn && lineOver(job, track, { fromM: ownReturn.fromM, toM: track.lengthM }),
    noWayHome: wayHome.map((span) => lineOver(job, track, span)),
    failsafes: samplesOf(job, verdict).map((sample) => failsafeDrawingOf(job, verdict, sample)),
    fence: fenceDrawingOf(job, verdict),
    risks: risks.map((span) => lineOver(job, track, span)),
    profile: profileOf(job, verdict),
    table: waypointTableOf(job, verdict),
  };
}
