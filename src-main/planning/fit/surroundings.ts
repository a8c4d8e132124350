import { between, clamp, largest, sharesWithin } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { bandOf, type Level, levelsOver } from '../../coverage/stack';
import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import { SETTLED } from '../../flight/wing/wing-curves';
import { FlatMap } from '../../geo/flat-map';
import { onPlaneAbout, travel } from '../../geo/geodesic';
import type { Georeference, GridPoint } from '../../geo/georeference';
import { levelDistance, type Point } from '../../geo/plane';
import type { Position } from '../../geo/position';
import { boundsAround, OUTLINE_ERROR_M } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import { rhumbBowM } from '../../model/wing-legs';
import { merged, ROUNDING } from '../../verdict/crossings';
import { reachOf, zoneDistanceOf } from '../../verdict/job';
import { type CellReach, NearCrossings, reachInCells } from '../../verdict/near-crossings';
import { Airspace, type Place, type Plane } from '../airspace';
import { highestOf, type Problem } from '../problem';
import { BEST_SCORE, HOLE_CHANCES, meanAlong, storedScores } from '../risk';
import { Ground } from './ground';

/** What lies along one straight line. */
export interface Traced {
  /** Pairs of fractions of the line: where each stretch within reach of a hole begins and ends. */
  holes: number[];
  /** How far it is, in metres, from keeping clear of zones and obstacles. */
  faultM: number;
}

/** How far from a track the aircraft may be, and how far from zones it must stay. */
export interface Berth {
  reach: CellReach;
  reachM: number;
  zoneM: number;
  /** A hole that an exact line clips for less than this is no hole. */
  sliverM: number;
}

/** Waypoints may move this far beyond the routes that the fit starts from. */
const ROOM = { cells: 24, share: 0.1 };
/** Covers the rounding of written positions, and for an aircraft the chords that stand for a curve. */
const SAFETY_M = { lines: 0.002, aircraft: 0.01 };
/** Heights are written to the centimetre, and may round towards a neighbouring level. */
const HEIGHT_SAFETY_M = 0.02;
/** A repair never keeps further than this from holes and zones. */
const MOST_CAUTION = { metres: 1, cells: 0.02, wingsM: 8 };
/** The work of a trace grows with the square of its reach, so a turn's stray is followed only this far. */
const MOST_STRAY = { metres: 800, cells: 64 };
const SAMPLED_CORNERS = [0, 0.5, 1];
/** Over this length, or this many cells, a line on the plane is straight on any grid. */
const STRAIGHT = { leastM: 200, cells: 4 };

export function mostCautionM({ cellM, hasWings }: Problem): number {
  return hasWings ? MOST_CAUTION.wingsM : Math.max(MOST_CAUTION.metres, MOST_CAUTION.cells * cellM);
}

/** A wing's turns are followed only until it is this near to its line, so it may be that far off on any leg. */
export function unsettledM({ hasWings }: Problem): number {
  return hasWings ? SETTLED.metres : 0;
}

const mostStrayM = (cellM: number): number => Math.min(MOST_STRAY.metres, MOST_STRAY.cells * cellM);

/** Pairs of ends in order, with those that overlap made one. */
function united(ends: readonly number[]): number[] {
  const spans = Array.from({ length: ends.length / 2 }, (_, pair) => ({
    fromM: ends[2 * pair],
    toM: ends[2 * pair + 1],
  }));
  return merged(spans).flatMap(({ fromM, toM }) => [fromM, toM]);
}

/** One level's cells within the window, and the altitudes at which they count. */
interface Sheet extends Range {
  level: Level;
  states: Uint8Array;
  scores: Uint8Array | null;
}

/** The coverage, zones and ground around some routes, laid on a plane so that a leg is measured in a microsecond. */
export class Surroundings implements Plane {
  readonly ground: Ground;
  readonly airspace: Airspace;
  private readonly grid: Georeference;
  private readonly origin: Position;
  private readonly map: FlatMap;
  /** Waypoints stay in here. */
  private readonly room: Window;
  /** The room, and as far beyond it as any trace can look. */
  private readonly window: Window;
  private readonly sheets: Sheet[];
  private readonly crossings = new NearCrossings();

  constructor(
    readonly problem: Problem,
    places: readonly Position[],
  ) {
    const { jobs, models, strayM, cellM } = problem;
    const [{ levels, cells, terrain, task }] = jobs;
    const grid = (this.grid = cells.georeference);
    const around = windowAround(places.map((position) => grid.toGrid(position)));
    const spare = ROOM.cells + Math.ceil(ROOM.share * Math.max(around.width, around.height));
    this.room = intersect(grow(around, spare), wholeOf(grid));
    const local = grid.reframed(this.room.left, this.room.top, this.room.width, this.room.height);
    this.origin = local.centre;
    this.map = new FlatMap(
      (point) => grid.toGrid(this.toPosition(point)),
      Math.max(STRAIGHT.leastM, STRAIGHT.cells * cellM),
    );
    const widest = this.berthFor(
      largest(models.map(({ errorM }) => errorM)) + (problem.hasWings ? mostStrayM(cellM) : 0),
      mostCautionM(problem) + unsettledM(problem),
    );
    this.window = grow(this.room, Math.ceil(widest.reach.x) + 3, Math.ceil(widest.reach.y) + 3);
    this.sheets = levelsOver(levels, { low: 0, high: highestOf(problem) + strayM }).map((level) => {
      const { low, high } = bandOf(levels, levels.indexOf(level));
      return {
        low: low - strayM,
        high: high + strayM,
        level,
        states: level.cells.states(this.window, task),
        scores: null,
      };
    });
    this.ground = new Ground(terrain, this, task, !problem.hasWings);
    const bounds = boundsAround(local.outline(), widest.zoneM + cellM);
    this.airspace = new Airspace(problem.barriers, highestOf(problem), this, bounds);
  }

  toPoint(position: Position): Point {
    return onPlaneAbout(this.origin, position);
  }

  toPosition({ x, y }: Point): Position {
    return travel(this.origin, Math.atan2(x, y) / RADIANS, Math.hypot(x, y));
  }

  /** Whether a route lies well inside. */
  holds(places: readonly Position[]): boolean {
    const { left, top, width, height } = intersect(
      grow(windowAround(places.map((place) => this.grid.toGrid(place))), ROOM.cells / 2),
      wholeOf(this.grid),
    );
    return this.isInRoom({ x: left, y: top }) && this.isInRoom({ x: left + width - 1, y: top + height - 1 });
  }

  hasRoomAt({ x, y }: Point): boolean {
    return Number.isFinite(x + y) && this.isInRoom(this.map.at(x, y));
  }

  /** For a vehicle whose model errs by `errorM`. The widest reach anywhere in the room is used everywhere. */
  berthFor(errorM: number, cautionM: number): Berth {
    const { scenario } = this.problem.jobs[0];
    const { left, top, width, height } = this.room;
    const isExact = reachOf(scenario, errorM) === 0;
    // This much is lost by interpolating on a grid in degrees.
    const bendM = 2 * rhumbBowM(this.map.spacing, this.origin.lat);
    const safeM = cautionM + (isExact ? SAFETY_M.lines : SAFETY_M.aircraft) + bendM;
    const reaches = SAMPLED_CORNERS.flatMap((u) =>
      SAMPLED_CORNERS.map((v) =>
        reachInCells(this.grid, { x: left + u * width, y: top + v * height }, reachOf(scenario, errorM) + safeM),
      ),
    );
    return {
      reach: { x: largest(reaches.map(({ x }) => x)), y: largest(reaches.map(({ y }) => y)) },
      reachM: reachOf(scenario, errorM) + safeM,
      zoneM: zoneDistanceOf(scenario, errorM) + safeM + OUTLINE_ERROR_M,
      // A sliver may be cut in two by a waypoint.
      sliverM: isExact ? 0.45 * ROUNDING * this.problem.cellM : 0,
    };
  }

  /** For a place from which the aircraft may stray further than on a line. */
  widened(berth: Berth, strayM: number): Berth {
    const byM = Math.min(strayM, mostStrayM(this.problem.cellM));
    const scale = 1 + byM / berth.reachM;
    const reach = { x: scale * berth.reach.x, y: scale * berth.reach.y };
    return { reach, reachM: berth.reachM + byM, zoneM: berth.zoneM + strayM, sliverM: berth.sliverM };
  }

  trace(from: Place, to: Place, berth: Berth): Traced {
    const traced: Traced = { holes: [], faultM: this.airspace.intrusion(from, to, berth.zoneM) };
    let sheetsMet = 0;
    for (const { low, high, states } of this.sheets) {
      const shares = sharesWithin(from.altitudeM, to.altitudeM, low - HEIGHT_SAFETY_M, high + HEIGHT_SAFETY_M);
      if (!shares) continue;
      this.traceSheet(states, from, to, shares, berth, traced);
      sheetsMet++;
    }
    if (sheetsMet > 1) traced.holes = united(traced.holes);
    return traced;
  }

  /** The share of a leg that is expected to be holes, by the worst cell among the levels, and on either side as far as the reach. */
  expectedShare(from: Place, to: Place, { reach }: Berth): number {
    const { window, sheets } = this;
    const a = this.inWindow(from.x, from.y);
    const b = this.inWindow(to.x, to.y);
    const spanCells = levelDistance(a, b) || 1;
    const asideX = (reach.x * (a.y - b.y)) / spanCells;
    const asideY = (reach.y * (b.x - a.x)) / spanCells;
    return meanAlong(a, b, (share) => {
      const x = between(a.x, b.x, share);
      const y = between(a.y, b.y, share);
      const altitudeM = between(from.altitudeM, to.altitudeM, share);
      const left = Math.floor(y - asideY) * window.width + Math.floor(x - asideX);
      const right = Math.floor(y + asideY) * window.width + Math.floor(x + asideX);
      let score = BEST_SCORE;
      for (const sheet of sheets) {
        if (altitudeM <= sheet.low || altitudeM >= sheet.high) continue;
        const stored = (sheet.scores ??= storedScores(sheet.level.errors, window, this.problem.jobs[0].task));
        score = Math.min(score, stored[left], stored[right], stored[Math.floor(y) * window.width + Math.floor(x)]);
      }
      return HOLE_CHANCES[score];
    });
  }

  /** Adds what lies on one sheet between two shares of a line. */
  private traceSheet(
    states: Uint8Array,
    from: Place,
    to: Place,
    { low, high }: Range,
    { reach, sliverM }: Berth,
    traced: Traced,
  ): void {
    const { crossings, window } = this;
    const { holes } = traced;
    const lengthM = (high - low) * levelDistance(from, to);
    const pieces = Math.ceil(lengthM / this.map.spacing) || 1;
    const step = (high - low) / pieces;
    let a = this.inWindow(between(from.x, to.x, low), between(from.y, to.y, low));
    for (let piece = 0; piece < pieces; piece++) {
      const end = low + (piece + 1) * step;
      const b = this.inWindow(between(from.x, to.x, end), between(from.y, to.y, end));
      const seen = crossings.trace(states, window.width, a, b, reach, HOLE);
      const { spans } = crossings;
      for (let index = 0; index < crossings.used; index += 2) {
        if (lengthM > 0 && ((spans[index + 1] - spans[index]) * lengthM) / pieces < sliverM) continue;
        holes.push(low + (piece + spans[index]) * step, low + (piece + spans[index + 1]) * step);
      }
      if (seen & BLOCKED) {
        crossings.trace(states, window.width, a, b, reach, BLOCKED);
        for (let index = 0; index < crossings.used; index += 2)
          traced.faultM += 1 + ((crossings.spans[index + 1] - crossings.spans[index]) * lengthM) / pieces;
      }
      a = b;
    }
  }

  private isInRoom({ x, y }: GridPoint): boolean {
    const { left, top, width, height } = this.room;
    return x >= left && y >= top && x < left + width && y < top + height;
  }

  /** A leg can bow out of the room on a map in degrees. It is then held to the edge, and the verdict corrects that. */
  private inWindow(x: number, y: number): GridPoint {
    const { room, window } = this;
    const cell = this.map.at(x, y);
    return {
      x: clamp(cell.x, room.left - 1, room.left + room.width + 1) - window.left,
      y: clamp(cell.y, room.top - 1, room.top + room.height + 1) - window.top,
    };
  }
}
