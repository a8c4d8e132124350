import { between, clamp, largest, roundTo, sharesWithin } from '../../base/numbers';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { bandOf, type Level, levelsOver } from '../../coverage/stack';
import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import { onPlaneAbout } from '../../geo/geodesic';
import type { GridPoint } from '../../geo/georeference';
import { asWritten, type Position } from '../../geo/position';
import { boundsAround, OUTLINE_ERROR_M } from '../../geo/shape';
import { HEIGHT_DECIMALS, TOLERANCE_KEPT } from '../../model/build-mission';
import type { RoutePoint } from '../../model/mission';
import type { Range } from '../../model/terrain';
import { merged } from '../../verdict/crossings';
import { heightStrayOf, type Job, reachOf, zoneDistanceOf } from '../../verdict/job';
import { type CellReach, NearCrossings, reachInCells } from '../../verdict/near-crossings';
import { FenceEdges } from './fence-edges';
import { FlatMap, fromPlaneAbout } from './flat-map';
import { levelDistance, type Pin, type Place } from './place';
import { BEST_SCORE, HOLE_CHANCES, meanAlong, storedScores } from './risk-map';
import { barriersOf, type Space } from './space';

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
  zoneM: number;
}

/** Waypoints may move this far beyond the routes that the search starts from. */
const ROOM = { cells: 24, share: 0.1 };
/** Covers the rounding of written positions, and the chords that stand for a corner. */
const SAFETY_M = 0.01;
/** Heights are written to the centimetre, and may round towards a neighbouring level. */
const HEIGHT_SAFETY_M = 0.02;
/** Written heights are rounded, so the ground is followed a little more closely than the mission asks. */
const TOLERANCE_USED = 0.98;
/** Mending never keeps further than this from holes and zones. */
const MOST_CAUTION_M = 1;
const SAMPLED_CORNERS = [0, 0.5, 1];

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
export class Surroundings {
  readonly cellM: number;
  private readonly job: Job;
  private readonly origin: Position;
  private readonly map: FlatMap;
  private readonly ground: FlatMap | null;
  private readonly edges: FenceEdges;
  /** Waypoints stay in here. */
  private readonly room: Window;
  /** The room, and as far beyond it as any trace can look. */
  private readonly window: Window;
  private readonly sheets: Sheet[];
  private readonly crossings = new NearCrossings();

  constructor(space: Space, routes: readonly (readonly Position[])[]) {
    const { jobs, heightsM, errorM } = space;
    const { levels, cells, terrain, task } = (this.job = jobs[0]);
    const grid = cells.georeference;
    const around = windowAround(routes.flat().map((position) => grid.toGrid(position)));
    this.cellM = grid.shorterSideM;
    this.room = intersect(
      grow(around, ROOM.cells + Math.ceil(ROOM.share * Math.max(around.width, around.height))),
      wholeOf(grid),
    );
    const local = grid.reframed(this.room.left, this.room.top, this.room.width, this.room.height);
    this.origin = local.centre;
    const widest = this.berthFor(errorM, MOST_CAUTION_M);
    this.window = grow(this.room, Math.ceil(widest.reach.x) + 3, Math.ceil(widest.reach.y) + 3);
    const strayM = heightStrayOf(this.job);
    const flown = { low: heightsM[0] - strayM, high: heightsM[heightsM.length - 1] + strayM };
    this.sheets = levelsOver(levels, flown).map((level) => ({
      low: bandOf(levels, levels.indexOf(level)).low - strayM,
      high: bandOf(levels, levels.indexOf(level)).high + strayM,
      level,
      states: level.cells.states(this.window, task),
      scores: null,
    }));
    this.map = new FlatMap(this.origin, grid);
    this.ground = terrain && new FlatMap(this.origin, terrain.grid);
    this.edges = new FenceEdges(
      barriersOf(space),
      this.origin,
      boundsAround(local.outline(), widest.zoneM + this.cellM),
    );
  }

  /** For a vehicle whose model errs by `errorM`. The widest reach anywhere in the room is used everywhere. */
  berthFor(errorM: number, cautionM: number): Berth {
    const { scenario, cells } = this.job;
    const { left, top, width, height } = this.room;
    const safeM = errorM + cautionM + SAFETY_M + new FlatMap(this.origin, cells.georeference).errorM;
    const reaches = SAMPLED_CORNERS.flatMap((u) =>
      SAMPLED_CORNERS.map((v) =>
        reachInCells(cells.georeference, { x: left + u * width, y: top + v * height }, reachOf(scenario, safeM)),
      ),
    );
    return {
      reach: { x: largest(reaches.map(({ x }) => x)), y: largest(reaches.map(({ y }) => y)) },
      zoneM: zoneDistanceOf(scenario, errorM) + safeM - errorM + OUTLINE_ERROR_M,
    };
  }

  /** Null outside the room, and where the terrain has no ground. */
  pinAt({ x, y, altitudeM }: Place): Pin | null {
    if (!Number.isFinite(x + y) || !this.isInRoom(this.map.toGrid(x, y))) return null;
    const groundM = this.groundAt(x, y);
    return Number.isNaN(groundM) ? null : { x, y, altitudeM, groundM, stop: null };
  }

  pinOf(point: RoutePoint & { altitudeM: number }, stop: Position | null): Pin {
    const { x, y } = onPlaneAbout(this.origin, point);
    return { x, y, altitudeM: point.altitudeM, groundM: this.job.terrain?.heightAt(point, this.job.task) ?? 0, stop };
  }

  pointOf(pin: Pin): RoutePoint {
    return {
      ...(pin.stop ?? asWritten(fromPlaneAbout(this.origin, pin))),
      altitudeM: roundTo(pin.altitudeM, HEIGHT_DECIMALS),
    };
  }

  trace(from: Place, to: Place, { reach, zoneM }: Berth): Traced {
    const traced: Traced = { holes: [], faultM: this.edges.intrusion(from, to, zoneM) };
    let sheetsMet = 0;
    for (const { low, high, states } of this.sheets) {
      const shares = sharesWithin(from.altitudeM, to.altitudeM, low - HEIGHT_SAFETY_M, high + HEIGHT_SAFETY_M);
      if (!shares) continue;
      this.traceSheet(states, from, to, shares, reach, traced);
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
        const stored = (sheet.scores ??= storedScores(sheet.level.errors, window, this.job.task));
        score = Math.min(score, stored[left], stored[right], stored[Math.floor(y) * window.width + Math.floor(x)]);
      }
      return HOLE_CHANCES[score];
    });
  }

  /** By how many metres a straight leg strays further from the ground's shape than a mission may. */
  terrainFault(from: Pin, to: Pin, levelM: number): number {
    const { terrain } = this.job;
    if (!terrain) return 0;
    const steps = Math.ceil(levelM / terrain.stepM);
    let strayM = 0;
    for (let step = 1; step < steps; step++) {
      const share = step / steps;
      const groundM = this.groundAt(between(from.x, to.x, share), between(from.y, to.y, share));
      if (Number.isNaN(groundM)) return levelM;
      strayM = Math.max(strayM, Math.abs(groundM - between(from.groundM, to.groundM, share)));
    }
    return Math.max(0, strayM - TOLERANCE_USED * TOLERANCE_KEPT * terrain.toleranceM);
  }

  /** Adds what lies on one sheet between two shares of a line. */
  private traceSheet(
    states: Uint8Array,
    from: Place,
    to: Place,
    { low, high }: Range,
    reach: CellReach,
    traced: Traced,
  ): void {
    const { crossings, window } = this;
    const lengthM = (high - low) * levelDistance(from, to);
    const pieces = Math.ceil(lengthM / this.map.spacingM) || 1;
    const shareAt = (piece: number): number => between(low, high, piece / pieces);
    let a = this.inWindow(between(from.x, to.x, low), between(from.y, to.y, low));
    for (let piece = 0; piece < pieces; piece++) {
      const b = this.inWindow(between(from.x, to.x, shareAt(piece + 1)), between(from.y, to.y, shareAt(piece + 1)));
      const seen = crossings.trace(states, window.width, a, b, reach, HOLE);
      for (let index = 0; index < crossings.used; index++) traced.holes.push(shareAt(piece + crossings.spans[index]));
      if (seen & BLOCKED) {
        crossings.trace(states, window.width, a, b, reach, BLOCKED);
        for (let index = 0; index < crossings.used; index += 2) {
          traced.faultM += 1 + ((crossings.spans[index + 1] - crossings.spans[index]) * lengthM) / pieces;
        }
      }
      a = b;
    }
  }

  private groundAt(x: number, y: number): number {
    const { terrain, task } = this.job;
    if (!terrain || !this.ground) return 0;
    const cell = this.ground.toGrid(x, y);
    return terrain.heightOnGrid(cell.x, cell.y, task);
  }

  private isInRoom({ x, y }: GridPoint): boolean {
    const { left, top, width, height } = this.room;
    return x >= left && y >= top && x < left + width && y < top + height;
  }

  /** A leg can bow out of the room on a map in degrees. It is then held to the edge, and the verdict corrects that. */
  private inWindow(x: number, y: number): GridPoint {
    const { room, window } = this;
    const cell = this.map.toGrid(x, y);
    return {
      x: clamp(cell.x, room.left - 1, room.left + room.width) - window.left,
      y: clamp(cell.y, room.top - 1, room.top + room.height) - window.top,
    };
  }
}
