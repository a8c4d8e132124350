import { largest, pairs, smallest } from '../base/numbers';
import { itineraryOf } from '../flight/itinerary';
import { straysAt, type Trajectory } from '../flight/trajectory';
import { distanceBetween, distanceFromLeg, onPlaneAbout, type Path, pathThrough } from '../geo/geodesic';
import { distanceToSegment, type Point } from '../geo/plane';
import { describePosition, type Position } from '../geo/position';
import { type Segment, SegmentIndex } from '../geo/segment-index';
import { type LineAhead, lineAhead } from '../model/line';
import { nameOf, type Stop, stopsAhead } from '../model/route';
import { distance } from '../model/words';
import { type Check, check } from './check';
import type { Job } from './job';
import type { Findings } from './judge';

/** Waypoints are rounded, so one that is meant to be on a line may be this far off it. */
const ON_THE_LINE_M = 0.01;
/** Between samples this share of the corridor apart, a straight leg cannot bow out by more than that rounding. */
const STEP = { share: 0.05, leastM: 0.25, most: 20_000 };
/** Over this length a geodesic is straight on a plane about any place of the flight. */
const STRAIGHT_M = 200;
const PASSING_STEP_M = 2;
const LABEL = 'Corridor';

interface Piece extends Segment {
  fromM: number;
  /** How far from it the aircraft may be. */
  slackM: number;
}

/** A wing cannot hold its track, so all that it may stray from there must be within a corridor too. */
function slackAt({ wing, strays, errorM }: Trajectory, alongM: number): number {
  if (!wing) return 0;
  const straysM = straysAt(strays, alongM).map(({ strayM }) => strayM);
  return errorM + largest(straysM, 0);
}

function strayEdgesOf({ wing, strays }: Trajectory): number[] {
  return wing ? strays.flatMap(({ fromM, toM }) => [fromM, toM]) : [];
}

/** A line on a plane, which tells how far a place is from it. */
class FlatLine {
  private readonly index: SegmentIndex<Piece>;
  private readonly pieces: Piece[];

  /** `flown` is the trajectory whose track it is. */
  constructor(path: Path, origin: Position, flown?: Trajectory) {
    const steps = Math.ceil(path.lengthM / STRAIGHT_M);
    const marksM = [
      ...path.startsM,
      ...Array.from({ length: steps }, (_, step) => (path.lengthM * step) / steps),
      path.lengthM,
      ...(flown ? strayEdgesOf(flown) : []),
    ];
    const points = marksM.sort((a, b) => a - b).map((alongM) => ({ alongM, ...onPlaneAbout(origin, path.at(alongM)) }));
    this.pieces = pairs(points).map(([a, b]) => ({
      a,
      b,
      fromM: a.alongM,
      slackM: flown ? slackAt(flown, (a.alongM + b.alongM) / 2) : 0,
    }));
    this.index = new SegmentIndex(this.pieces);
  }

  /** Places along it, with their distances from its start. */
  samples(stepM: number): (Point & { alongM: number; slackM: number })[] {
    return this.pieces.flatMap(({ a, b, fromM, slackM }) => {
      const lengthM = Math.hypot(b.x - a.x, b.y - a.y);
      const steps = Math.ceil(lengthM / stepM) || 1;
      return Array.from({ length: steps + 1 }, (_, step) => ({
        x: a.x + ((b.x - a.x) * step) / steps,
        y: a.y + ((b.y - a.y) * step) / steps,
        alongM: fromM + (lengthM * step) / steps,
        slackM,
      }));
    });
  }

  /** How far along it the line first surely comes within reach of a place, from some distance on. Infinity if it never does. */
  firstNear(place: Point, withinM: number, afterM = 0): number {
    if (withinM < 0) return Infinity;
    return smallest(
      this.index.near(place, withinM).flatMap(({ a, b, fromM, slackM }) => {
        const reachM = withinM - slackM;
        const lengthM = Math.hypot(b.x - a.x, b.y - a.y);
        if (fromM + lengthM < afterM || distanceToSegment(place, a, b) > reachM) return [];
        const alongM = ((place.x - a.x) * (b.x - a.x) + (place.y - a.y) * (b.y - a.y)) / (lengthM || 1);
        const asideSquared = (place.x - a.x) ** 2 + (place.y - a.y) ** 2 - alongM ** 2;
        return fromM + Math.max(0, alongM - Math.sqrt(Math.max(0, reachM ** 2 - asideSquared)));
      }),
    );
  }
}

/** From where it comes to the line until it has been near all of it, the flight stays near. It may come and go freely. */
function lineCheck({ lengths }: Job, { name, points, corridorM }: LineAhead, trajectory: Trajectory): Check {
  const { track, wing } = trajectory;
  const path = pathThrough(points);
  const middle = path.at(path.lengthM / 2);
  const line = new FlatLine(path, middle);
  const flight = new FlatLine(track, middle, trajectory);
  const reachM = corridorM + ON_THE_LINE_M;
  const stepM = Math.max(STEP.share * corridorM, STEP.leastM, path.lengthM / STEP.most);
  const width = distance(corridorM, lengths, 'down');
  const broken = (how: string, place: Position): Check =>
    check('corridor', LABEL, false, `${how}, first at ${describePosition(place)}`);

  const samples = line.samples(stepM);
  const fromM = flight.firstNear(samples[0], reachM);
  const metM = samples.map((sample) => flight.firstNear(sample, reachM, fromM < Infinity ? fromM : 0));
  const missed = metM.indexOf(Infinity);
  const [is, goes, flier] = wing ? ['may be', 'may stray', 'the aircraft'] : ['is', 'goes', 'the route'];
  if (missed >= 0)
    return broken(`a part of ${name} ${is} over ${width} from ${flier}`, path.at(samples[missed].alongM));
  const toM = largest(metM);
  const outside = flight
    .samples(stepM)
    .find(
      (sample) =>
        sample.alongM > fromM && sample.alongM < toM && line.firstNear(sample, reachM - sample.slackM) === Infinity,
    );
  if (outside) return broken(`${flier} ${goes} over ${width} from ${name}`, track.at(outside.alongM));
  return check('corridor', LABEL, true, `within ${width} of all of ${name}`);
}

/** Where a wing comes nearest to a stop, which is one of its calls. It takes up the next leg before that. */
function passingM({ track, calls }: Trajectory, { position }: Stop, call: number): number {
  const fromM = calls[call].alongM;
  const toM = calls[call + 1]?.alongM ?? fromM;
  const awayM = (alongM: number): number => distanceBetween(track.at(alongM), position);
  let alongM = fromM;
  while (alongM + PASSING_STEP_M <= toM && awayM(alongM + PASSING_STEP_M) < awayM(alongM)) alongM += PASSING_STEP_M;
  return alongM;
}

/** How far from the straight line between two stops a wing may be. */
function wingOffM(trajectory: Trajectory, from: Stop, to: Stop, callIds: readonly (string | undefined)[]): number {
  const { track } = trajectory;
  const [fromM, toM] = [from, to].map((stop) => passingM(trajectory, stop, callIds.indexOf(stop.id)));
  const marksM = [...track.startsM, ...strayEdgesOf(trajectory)].filter((alongM) => alongM > fromM && alongM < toM);
  return largest(
    [fromM, ...marksM, toM].map(
      (alongM) => distanceFromLeg(track.at(alongM), from.position, to.position) + slackAt(trajectory, alongM),
    ),
  );
}

function legChecks({ scenario, lengths, terrain, task }: Job, { trajectory }: Findings): Check[] {
  const { mission, wing } = trajectory;
  const stops = scenario.checked ? [] : stopsAhead(scenario);
  const indexes = new Map(mission.points.map(({ stopId }, index) => [stopId, index]));
  const isNamed = ({ id }: Stop): boolean => indexes.has(id);
  const legs = pairs(stops).filter((ends) => ends[0].onward.corridorM !== null && ends.every(isNamed));
  if (legs.length === 0) return [];
  const callIds = wing && itineraryOf(mission, scenario, terrain, task).calls.map(({ stopId }) => stopId);
  const faults = legs.flatMap(([from, to]) => {
    const corridorM = from.onward.corridorM ?? Infinity;
    const points = mission.points.slice(indexes.get(from.id), indexes.get(to.id));
    const offM = callIds
      ? wingOffM(trajectory, from, to, callIds)
      : largest(points.map((point) => distanceFromLeg(point, from.position, to.position)));
    if (offM <= corridorM + ON_THE_LINE_M) return [];
    const leg = `from ${nameOf(from, stops).toLowerCase()} to ${nameOf(to, stops).toLowerCase()}`;
    return `${leg}, ${wing ? 'the aircraft may stray' : 'the route lies'} up to ${distance(offM, lengths, 'up')} from the straight line, where ${distance(corridorM, lengths, 'down')} is allowed`;
  });
  return [check('corridor', LABEL, faults.length === 0, faults[0] ?? 'each leg stays within its own')];
}

/** How near the flight keeps to the line that it must follow, and to the legs that have a corridor. */
export function corridorChecks(job: Job, findings: Findings): Check[] {
  const line = lineAhead(job.scenario);
  return [...(line ? [lineCheck(job, line, findings.trajectory)] : []), ...legChecks(job, findings)];
}
