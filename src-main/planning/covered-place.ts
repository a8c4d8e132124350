import type { CellGrid } from '../coverage/cell-grid';
import { grow, intersect, wholeOf, windowAround } from '../coverage/window';
import type { GridPoint } from '../geo/georeference';
import { asWritten, type Position } from '../geo/position';
import { bottomOf } from '../model/delivery';
import { deliveryOf, type Stop } from '../model/route';
import { findCrossings } from '../verdict/crossings';
import { cellsBetween, type Job } from '../verdict/job';
import { isJoint } from './corridors';
import { type Problem, problemOf } from './problem';
import { HOLE_CHANCES, storedScores } from './risk';
import { straightLength } from './seed/area';
import { blockageAt } from './stops';
import { describeSwing, swingAt } from './swings';

/** A stop that moves by more than this share of the straight way is no longer the operator's. */
const FURTHEST = { cells: 150, share: 1 / 3 };
/** For a confidence, a place may take this share of the chance of failing that is allowed. */
const RISK_AT_A_STOP = 0.1;
/** Each candidate needs an exact look, so only the nearest are given one. */
const MOST_CANDIDATES = 3000;

/** For each altitude that a stop may have, the cells that the aircraft meets there. At an end or a delivery it also climbs or descends. */
function cellsAt({ jobs, stops, models, altitudesM, takesOff }: Problem, stop: Stop): CellGrid[] {
  const touchesDown = models[0].isAircraft && ((stop.id === stops[0].id && takesOff) || stop.id === stops.at(-1)?.id);
  const delivery = deliveryOf(stop);
  return (stop.altitudeM === null ? altitudesM : [stop.altitudeM]).map((altitudeM) =>
    cellsBetween(jobs[0], touchesDown ? 0 : Math.min(altitudeM, delivery ? bottomOf(delivery) : Infinity), altitudeM),
  );
}

function isInHole(
  problem: Problem,
  stop: Stop,
  place: Position,
  strayM = swingAt(problem, stop)?.strayM ?? 0,
): boolean {
  return cellsAt(problem, stop).every(
    (cells) => findCrossings(cells, [place, place], problem.reachM + strayM, problem.jobs[0].task).holes.length > 0,
  );
}

/** The stops that have a link, but from which a wing may stray into a hole, each with a sentence on how. */
export function stopsNearHoles(jobs: readonly Job[]): { stop: Stop; how: string }[] {
  const problem = problemOf(jobs);
  return problem.stops.flatMap((stop) => {
    const swing = swingAt(problem, stop);
    return swing && isInHole(problem, stop, stop.position) && !isInHole(problem, stop, stop.position, 0)
      ? { stop, how: describeSwing(jobs[0], swing) }
      : [];
  });
}

export function stopsInHoles(jobs: readonly Job[]): Stop[] {
  const problem = problemOf(jobs);
  return problem.stops.filter((stop) => !isJoint(stop.id) && isInHole(problem, stop, stop.position));
}

/** The middle of the nearest cell that has a link, with a cell to spare around it, and is clear of zones. */
export function nearestCoveredPlace(jobs: readonly Job[], { id }: Stop): Position | null {
  const problem = problemOf(jobs);
  const stop = problem.stops.find((each) => each.id === id) as Stop;
  const [cells] = cellsAt(problem, stop);
  const grid = cells.georeference;
  const origin = grid.toGrid(stop.position);
  const window = intersect(grow(windowAround([origin]), FURTHEST.cells), wholeOf(grid));
  const states = cells.states(window, jobs[0].task);
  const { levels, scenario } = jobs[0];
  const errors = scenario.confidencePercent === null ? [] : levels.flatMap((level) => level.errors);
  const scores = storedScores(errors, window, jobs[0].task);
  const mostChance = RISK_AT_A_STOP * (1 - (scenario.confidencePercent ?? 0) / 100);
  const centreOf = (cell: number): GridPoint => ({
    x: window.left + (cell % window.width) + 0.5,
    y: window.top + Math.floor(cell / window.width) + 0.5,
  });
  const apartM = ({ x, y }: GridPoint): number =>
    Math.hypot((x - origin.x) * grid.cellWidthM, (y - origin.y) * grid.cellHeightM);
  const isCovered = (cell: number): boolean =>
    [0, -1, 1, -window.width, window.width].every(
      (step) => states[cell + step] === 0 && HOLE_CHANCES[scores[cell + step]] <= mostChance,
    );
  const furthestM = FURTHEST.share * straightLength(problem.stops.map(({ position }) => position));
  const candidates = Array.from(states.keys())
    .filter(isCovered)
    .map((cell) => ({ cell, apartM: apartM(centreOf(cell)) }))
    .filter((each) => each.apartM <= furthestM)
    .sort((a, b) => a.apartM - b.apartM);
  const { terrain, task } = jobs[0];
  for (const { cell } of candidates.slice(0, MOST_CANDIDATES)) {
    const place = asWritten(grid.toPosition(centreOf(cell)));
    const under = terrain?.grid.toGrid(place);
    const hasGround = !under || !Number.isNaN(terrain?.heightOnGrid(under.x, under.y, task));
    if (hasGround && !isInHole(problem, stop, place) && !blockageAt(problem, stop, place)) return place;
  }
  return null;
}
