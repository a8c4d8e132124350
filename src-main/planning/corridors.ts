import { largest, pairs, smallest, sum } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { RADIANS } from '../base/units';
import { windowAround } from '../coverage/window';
import { WingModel } from '../flight/wing/wing-model';
import { bearingBetween, distanceBetween, distanceFromLeg, travel } from '../geo/geodesic';
import { asWritten, describePosition, type Position } from '../geo/position';
import { simplified, type Stretch } from '../geo/simplify';
import { type LineAhead, lineAhead, progressAlong } from '../model/line';
import { type Leg, nameOf, type Stop } from '../model/route';
import { findCrossings } from '../verdict/crossings';
import { cellsBetween } from '../verdict/job';
import type { Problem } from './problem';
import { HOLE_CHANCES, storedScores } from './risk';
import { blockageAt } from './stops';

/** No scenario's stop has an id that begins so, as none can be typed. */
export const JOINT = '\0joint ';
/** A line's small wiggles are smoothed away at the cost of this share of its corridor, or each would take a waypoint. */
const SMOOTHED_SHARE = 1 / 8;
/** A joint is tried at these shares of its room from the line, on this many bearings. */
const RINGS = [0.35, 0.7, 0.98];
const BEARINGS = 12;
/** A joint's place is judged by the holes on the way in and out, over this many cells each way. */
const PROBE_CELLS = 3;
/** The line from a joint may need this much room beside a hole. */
const SPARE_M = 1;
const SAFETY_M = 0.05;

/** A joint is a stop of the planner's own, at a bend of the line that is followed, or in line with a runway. */
export function isJoint(stopId: string): boolean {
  return stopId.startsWith(JOINT);
}

/** The place within `roomM` of a bend that has the best link along the line. Among equals, it is the nearest. */
function placeJoint(problem: Problem, joint: Stop, roomM: number, neighbours: readonly Position[]): Position {
  const { jobs, altitudesM, reachM, cellM } = problem;
  const [job] = jobs;
  const bend = joint.position;
  const errors = job.scenario.confidencePercent === null ? [] : job.levels.flatMap((level) => level.errors);
  const grids = altitudesM.map((altitudeM) => cellsBetween(job, altitudeM, altitudeM));
  const costAt = (place: Position): number => {
    const [before, after = place] = neighbours.map((other) =>
      travel(place, bearingBetween(bend, other), Math.min(PROBE_CELLS * cellM, distanceBetween(bend, other))),
    );
    const holesM = grids.map((cells) => {
      const { holes } = findCrossings(cells, [before, place, after], reachM + SPARE_M, job.task);
      return sum(holes.map(({ fromM, toM }) => toM - fromM));
    });
    if (errors.length === 0) return smallest(holesM);
    const [score] = storedScores(errors, windowAround([grids[0].georeference.toGrid(place)]), job.task);
    return smallest(holesM) + Math.round(PROBE_CELLS * cellM * HOLE_CHANCES[score]);
  };
  const around = RINGS.flatMap((ring) =>
    Array.from({ length: BEARINGS }, (_, step) => travel(bend, (360 * step) / BEARINGS, ring * roomM)),
  );
  let best = { place: bend, cost: Infinity };
  for (const place of [bend, ...around].map(asWritten)) {
    const cost = costAt(place);
    if (cost < best.cost && !blockageAt(problem, joint, place)) best = { place, cost };
    if (best.cost === 0) break;
  }
  if (best.cost < Infinity) return best.place;
  throw new Refusal(
    'in-obstacle',
    `At ${describePosition(bend)}, a zone or an obstacle takes up the line's whole corridor. Widen the corridor, or change the line.`,
  );
}

/** How far from a bend a wing may pass, or from its two legs, when it turns there. */
function swingM(
  { models, jobs }: Problem,
  before: Position,
  bend: Position,
  after: Position,
  { speedMps }: Leg,
): number {
  const bearings = [bearingBetween(bend, before) + 180, bearingBetween(bend, after)].map(
    (degrees) => degrees * RADIANS,
  );
  return largest(
    models.map((model) =>
      model instanceof WingModel ? model.swingM(bearings[0], bearings[1], speedMps ?? jobs[0].scenario.speedMps) : 0,
    ),
  );
}

/**
 * A route that passes within the corridor of each bend in turn, and between two keeps within it of the straight line, is
 * that near to all of the line. So each bend becomes a stop, unless one of the operator's is near enough to serve.
 */
function alongLine(problem: Problem, { points, corridorM }: LineAhead): Stop[] {
  const { stops, jobs } = problem;
  const stretches = simplified(points, SMOOTHED_SHARE * corridorM);
  const bends = [stretches[0].from, ...stretches.map(({ to }) => to)];
  const widthOf = (stretch: Stretch | undefined): number => Math.max(0, corridorM - (stretch?.strayM ?? 0) - SAFETY_M);
  const cutM = Math.max(...jobs.map(({ scenario }) => scenario.vehicle?.motion?.cornerM ?? 0));
  const roomAt = (bend: number): number =>
    Math.max(0, Math.min(widthOf(stretches[bend - 1]), widthOf(stretches[bend])) - cutM);
  /** The leg of a stop that has some bends behind it. */
  const legAfter = ({ speedMps }: Leg, passed: number): Leg => {
    const stretch = stretches[passed - 1];
    return stretch
      ? { speedMps, corridorM: widthOf(stretch), axis: [stretch.from, stretch.to] }
      : { speedMps, corridorM: null };
  };

  const goal = stops.findIndex(({ role }) => role === 'goal');
  const way = [stops[0].position, ...bends, stops[goal].position];
  const route: Stop[] = [];
  let passed = 0;
  const add = (stop: Stop): void => {
    while (passed < bends.length && distanceBetween(stop.position, bends[passed]) <= Math.max(roomAt(passed), SAFETY_M))
      passed++;
    route.push({ ...stop, onward: legAfter(stop.onward, passed) });
  };
  add(stops[0]);
  for (const stop of stops.slice(1, goal + 1)) {
    const due =
      stop.role === 'goal' ? bends.length : Math.min(bends.length, Math.floor(progressAlong(way, stop.position)));
    while (
      passed < due &&
      !(passed === due - 1 && distanceBetween(stop.position, bends[passed]) <= Math.max(roomAt(passed), SAFETY_M))
    ) {
      const { onward } = route[route.length - 1];
      const joint: Stop = {
        id: JOINT + passed,
        role: 'via',
        position: bends[passed],
        altitudeM: null,
        actions: [],
        onward,
      };
      const neighbours = [bends[passed - 1], bends[passed + 1]].filter((bend) => bend !== undefined);
      const roomM = roomAt(passed) - swingM(problem, way[passed], bends[passed], way[passed + 2], onward);
      const position = placeJoint(problem, joint, Math.max(0, roomM), neighbours);
      passed++;
      add({ ...joint, position });
    }
    const { axis, corridorM: widthM } = route[route.length - 1].onward;
    if (axis && distanceFromLeg(stop.position, ...axis) > (widthM ?? 0) + SAFETY_M)
      throw new Refusal(
        'bad-input',
        `${nameOf(stop, stops)} is outside the line's corridor. Move it, or widen the corridor.`,
      );
    add(stop);
  }
  return [...route, ...stops.slice(goal + 1)];
}

/** A problem's stops, with the joints of any line that it follows, and each corridor's axis spelled out. */
export function stopsWithCorridors(problem: Problem): Stop[] {
  const line = lineAhead(problem.jobs[0].scenario);
  const stops = line ? alongLine(problem, line) : problem.stops;
  const withAxes = pairs(stops).map(([stop, next]): Stop => {
    const { corridorM, axis = [stop.position, next.position] as const } = stop.onward;
    return corridorM === null ? stop : { ...stop, onward: { ...stop.onward, axis } };
  });
  return [...withAxes, stops[stops.length - 1]];
}
