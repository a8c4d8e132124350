import { pairs } from '../../base/numbers';
import type { Task } from '../../base/task';
import { BLOCKED, type CellGrid, HOLE } from '../../coverage/cell-grid';
import { withLateralMargin } from '../../coverage/lateral-margin';
import { levelsOver } from '../../coverage/stack';
import { cellCount, grow, type Window } from '../../coverage/window';
import { FlatMap } from '../../geo/flat-map';
import { onPlaneAbout } from '../../geo/geodesic';
import type { Georeference, GridPoint } from '../../geo/georeference';
import type { Point } from '../../geo/plane';
import type { Position } from '../../geo/position';
import { boundsAround, OUTLINE_ERROR_M } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import { ROUNDING } from '../../verdict/crossings';
import { cellsBetween } from '../../verdict/job';
import type { CellReach } from '../../verdict/near-crossings';
import { Airspace, type Place } from '../airspace';
import { highestOf, type Problem } from '../problem';
import { storedScores } from '../risk';
import type { Area } from './area';
import { Steepness } from './steepness';
import { clearSpotIn, FENCED, markZones } from './zone-cells';

/** The cells that a flight meets at one altitude, or on a climb between two. */
export interface Sheet extends Range {
  states: Uint8Array;
  /** How sure each cell is, once a search has asked. */
  scores: Uint8Array | null;
}

/** A frame of blocked cells, wider than the longest move, saves the searches all bounds checks. */
export const BORDER = 5;
/** A node must stay out of reach of the cells beside its own, and even an exact line must not touch an obstacle. */
const TRACED_CELLS: Range = { low: 0.001, high: 0.48 };
/** An aircraft cuts a usual corner by about half its corner radius, and by no more than this. */
const USUAL_CUT_M = 1;
const GROUND_SPACING_CELLS = 16;

/** Each cell takes on the bits of the one `step` after it. Its centre then stands for the edge between the two. */
function joinWithNext(states: Uint8Array, step: number): void {
  for (let cell = 0; cell < states.length - step; cell++) states[cell] |= states[cell + step];
}

/**
 * The cells of an area as the searches for a seed see them. Holes are widened by the aircraft's reach in steps of half a
 * cell, and what is left of the reach is traced beside each line. A node stands in each cell.
 */
export class SearchGrid {
  readonly width: number;
  readonly height: number;
  readonly frame: Georeference;
  /** The altitudes have the even numbers, and the climbs between them the odd ones. */
  readonly sheets: Sheet[];
  readonly reach: CellReach;
  /** Whether the holes are just as the map has them. */
  readonly isAsMapped: boolean;
  readonly airspace: Airspace;
  /** Null unless steep ground could lift a wing too high. */
  readonly steepness: Steepness | null;
  /** How far from zones a seed stays. */
  readonly zoneM: number;
  /** Metres east and north for a step along each axis, in the middle of the area. */
  private readonly across: Point;
  private readonly down: Point;
  private readonly framed: Window;
  private readonly toTerrain: FlatMap | null;
  private readonly displaced = new Map<number, GridPoint | null>();

  constructor(
    readonly problem: Problem,
    readonly area: Area,
    readonly task: Task,
  ) {
    const { jobs, altitudesM, reachM, cellM } = problem;
    const [job] = jobs;
    const map = job.cells.georeference;
    const widenedM = cellM * Math.floor(reachM / cellM);
    const restX = (reachM - widenedM) / map.cellWidthM;
    const restY = (reachM - widenedM) / map.cellHeightM;
    const shift = { x: restX >= 0.5 ? 0.5 : 0, y: restY >= 0.5 ? 0.5 : 0 };
    const cutM = Math.min(USUAL_CUT_M, (job.scenario.vehicle?.motion?.cornerM ?? 0) / 2);
    const traced = (cells: number): number => Math.min(TRACED_CELLS.high, Math.max(TRACED_CELLS.low, cells));
    this.reach = {
      x: traced(restX - shift.x + cutM / map.cellWidthM),
      y: traced(restY - shift.y + cutM / map.cellHeightM),
    };
    this.isAsMapped = widenedM + shift.x + shift.y === 0;
    this.zoneM = problem.zoneM + 2 * OUTLINE_ERROR_M;

    this.framed = grow(area.window, BORDER);
    const { left, top, width, height } = this.framed;
    this.width = width;
    this.height = height;
    this.frame = map.reframed(left + shift.x, top + shift.y, width, height);
    const stepTo = (dx: number, dy: number): Point =>
      onPlaneAbout(this.frame.centre, this.frame.toPosition({ x: width / 2 + dx, y: height / 2 + dy }));
    this.across = stepTo(1, 0);
    this.down = stepTo(0, 1);
    const { terrain } = job;
    this.toTerrain =
      terrain && new FlatMap((point) => terrain.grid.toGrid(this.frame.toPosition(point)), GROUND_SPACING_CELLS);

    const statesOf = (cells: CellGrid): Uint8Array => {
      // A stop at the edge of the map is within reach of the cells beyond it, which are holes and no obstacles.
      const inner = grow(area.window, 1);
      const read = grow(inner, 1);
      const own = withLateralMargin(cells, Math.max(0, widenedM - ROUNDING * cellM)).states(read, task);
      if (shift.x > 0) joinWithNext(own, 1);
      if (shift.y > 0) joinWithNext(own, read.width);
      const states = new Uint8Array(cellCount(this.framed)).fill(HOLE | BLOCKED);
      for (let row = 1; row < read.height - 1; row++) {
        const from = row * read.width + 1;
        states.set(own.subarray(from, from + inner.width), (row + BORDER - 2) * width + BORDER - 1);
      }
      return states;
    };
    const bands = [
      [altitudesM[0], altitudesM[0]],
      ...pairs(altitudesM).flatMap(([low, high]) => [
        [low, high],
        [high, high],
      ]),
    ];
    this.sheets = bands.map(([low, high]) => ({
      low,
      high,
      states: statesOf(cellsBetween(job, low, high)),
      scores: null,
    }));

    const plane = {
      toPoint: (position: Position): Point => this.inMetres(this.frame.toGrid(position)),
      toPosition: (point: Point): Position => this.frame.toPosition(this.inCells(point)),
    };
    const bounds = boundsAround(this.frame.outline(), this.zoneM + cellM);
    this.airspace = new Airspace(problem.barriers, highestOf(problem), plane, bounds);
    markZones(this, bounds);
    this.steepness = problem.topM < Infinity ? new Steepness(this) : null;
  }

  /** The same cells, for a problem that differs only in its stops. */
  forStopsOf(problem: Problem): SearchGrid {
    return Object.assign(Object.create(SearchGrid.prototype) as SearchGrid, this, { problem });
  }

  inMetres({ x, y }: GridPoint): Point {
    const { across, down } = this;
    return { x: x * across.x + y * down.x, y: x * across.y + y * down.y };
  }

  inCells({ x, y }: Point): GridPoint {
    const { across, down } = this;
    const determinant = across.x * down.y - across.y * down.x;
    return { x: (x * down.y - y * down.x) / determinant, y: (y * across.x - x * across.y) / determinant };
  }

  lengthOf(dx: number, dy: number): number {
    const east = dx * this.across.x + dy * this.down.x;
    const north = dx * this.across.y + dy * this.down.y;
    return Math.sqrt(east * east + north * north);
  }

  cellAt({ x, y }: GridPoint): number {
    return Math.floor(y) * this.width + Math.floor(x);
  }

  centreOf(cell: number): GridPoint {
    return { x: (cell % this.width) + 0.5, y: Math.floor(cell / this.width) + 0.5 };
  }

  /** A node stands at its cell's centre, unless that is too near a zone. Null when no place in the cell is clear. */
  nodeIn(cell: number): GridPoint | null {
    if (!(this.sheets[0].states[cell] & FENCED)) return this.centreOf(cell);
    if (!this.displaced.has(cell)) this.displaced.set(cell, clearSpotIn(this, cell));
    return this.displaced.get(cell) ?? null;
  }

  get hasTerrain(): boolean {
    return this.toTerrain !== null;
  }

  /** Zero without terrain, and NaN where it has a void. */
  groundAt(x: number, y: number): number {
    const point = this.toTerrain?.at(x, y);
    return point ? (this.problem.jobs[0].terrain?.heightOnGrid(point.x, point.y, this.task) ?? 0) : 0;
  }

  placeAt(point: GridPoint, altitudeM: number): Place {
    const { x, y } = this.inMetres(point);
    return { x, y, altitudeM, groundM: this.groundAt(point.x, point.y) };
  }

  scoresOf(sheet: Sheet): Uint8Array {
    const { jobs, strayM } = this.problem;
    const levels = levelsOver(jobs[0].levels, { low: sheet.low - strayM, high: sheet.high + strayM });
    return (sheet.scores ??= storedScores(
      levels.flatMap(({ errors }) => errors),
      this.framed,
      this.task,
    ));
  }

  /** A cell is a hole or is blocked here only if it is at every altitude. */
  loosest(): Uint8Array {
    const [first, ...others] = this.sheets.filter((_, index) => index % 2 === 0).map(({ states }) => states);
    const states = others.length > 0 ? first.slice() : first;
    for (const other of others) for (let cell = 0; cell < states.length; cell++) states[cell] &= other[cell];
    return states;
  }
}
