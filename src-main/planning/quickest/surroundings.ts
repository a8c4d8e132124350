import { between, clamp, largest } from '../../base/numbers';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import { grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import { onPlaneAbout } from '../../geo/geodesic';
import type { GridPoint } from '../../geo/georeference';
import type { Point } from '../../geo/plane';
import { asWritten, type Position } from '../../geo/position';
import { boundsAround, OUTLINE_ERROR_M } from '../../geo/shape';
import { TOLERANCE_KEPT } from '../../model/build-mission';
import type { Fence } from '../../model/zone';
import { type Job, reachOf, zoneDistanceOf } from '../../verdict/job';
import { type CellReach, NearCrossings, reachInCells } from '../../verdict/near-crossings';
import { FenceEdges } from './fence-edges';
import { FlatMap, fromPlaneAbout } from './flat-map';

/** A waypoint while it is being placed: metres east and north on the plane, and the ground under it. */
export interface Pin extends Point {
  groundM: number;
  /** The start, a via point or the goal, which never moves. */
  stop: Position | null;
}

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
/** Written heights are rounded, so the ground is followed a little more closely than the mission asks. */
const TOLERANCE_USED = 0.98;
const SAMPLED_CORNERS = [0, 0.5, 1];

/** The coverage, zones and ground around some routes, laid on a plane so that a leg is measured in a microsecond. */
export class Surroundings {
  readonly cellM: number;
  private readonly origin: Position;
  private readonly map: FlatMap;
  private readonly ground: FlatMap | null;
  private readonly edges: FenceEdges;
  /** Waypoints stay in here. */
  private readonly room: Window;
  /** The room, and as far beyond it as any trace can look. */
  private readonly window: Window;
  private readonly states: Uint8Array;
  private readonly crossings = new NearCrossings();

  constructor(
    private readonly job: Job,
    fences: readonly Fence[],
    routes: readonly Position[][],
    mostErrorM: number,
  ) {
    const { cells, terrain, task } = job;
    const grid = cells.georeference;
    const around = windowAround(routes.flat().map((position) => grid.toGrid(position)));
    this.cellM = grid.shorterSideM;
    this.room = intersect(
      grow(around, ROOM.cells + Math.ceil(ROOM.share * Math.max(around.width, around.height))),
      wholeOf(grid),
    );
    const local = grid.reframed(this.room.left, this.room.top, this.room.width, this.room.height);
    this.origin = local.centre;
    const widest = this.berthFor(mostErrorM);
    this.window = grow(this.room, Math.ceil(widest.reach.x) + 2, Math.ceil(widest.reach.y) + 2);
    this.states = cells.states(this.window, task);
    this.map = new FlatMap(this.origin, grid);
    this.ground = terrain && new FlatMap(this.origin, terrain.grid);
    this.edges = new FenceEdges(
      fences,
      this.origin,
      boundsAround(local.outline(), widest.zoneM + this.cellM),
      widest.zoneM,
    );
  }

  /** For a vehicle whose model errs by `errorM`. The widest reach anywhere in the room is used everywhere. */
  berthFor(errorM: number): Berth {
    const { scenario, cells } = this.job;
    const { left, top, width, height } = this.room;
    const safeM = errorM + SAFETY_M + new FlatMap(this.origin, cells.georeference).errorM;
    const reaches = SAMPLED_CORNERS.flatMap((u) =>
      SAMPLED_CORNERS.map((v) =>
        reachInCells(cells.georeference, { x: left + u * width, y: top + v * height }, reachOf(scenario, safeM)),
      ),
    );
    return {
      reach: { x: largest(reaches.map(({ x }) => x)), y: largest(reaches.map(({ y }) => y)) },
      zoneM: zoneDistanceOf(scenario, safeM) + OUTLINE_ERROR_M,
    };
  }

  /** Null outside the room, and where the terrain has no ground. */
  pinAt(x: number, y: number): Pin | null {
    const cell = this.map.toGrid(x, y);
    const groundM = this.groundAt(x, y);
    return this.isInRoom(cell) && !Number.isNaN(groundM) ? { x, y, groundM, stop: null } : null;
  }

  pinOf(position: Position, isStop: boolean): Pin {
    const { x, y } = onPlaneAbout(this.origin, position);
    return { x, y, groundM: this.job.terrain?.heightAt(position, this.job.task) ?? 0, stop: isStop ? position : null };
  }

  positionOf(pin: Pin): Position {
    return pin.stop ?? asWritten(fromPlaneAbout(this.origin, pin));
  }

  trace(from: Point, to: Point, { reach, zoneM }: Berth): Traced {
    const { crossings, states, window, map } = this;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const lengthM = Math.sqrt(dx * dx + dy * dy);
    const pieces = Math.ceil(lengthM / map.spacingM) || 1;
    const holes: number[] = [];
    let faultM = this.edges.intrusion(from, to, zoneM);
    let a = this.inWindow(from.x, from.y);
    for (let piece = 0; piece < pieces; piece++) {
      const b = this.inWindow(from.x + (dx * (piece + 1)) / pieces, from.y + (dy * (piece + 1)) / pieces);
      const seen = crossings.trace(states, window.width, a, b, reach, HOLE);
      for (let index = 0; index < crossings.used; index++) holes.push((piece + crossings.spans[index]) / pieces);
      if (seen & BLOCKED) {
        crossings.trace(states, window.width, a, b, reach, BLOCKED);
        for (let index = 0; index < crossings.used; index += 2) {
          faultM += 1 + ((crossings.spans[index + 1] - crossings.spans[index]) * lengthM) / pieces;
        }
      }
      a = b;
    }
    return { holes, faultM };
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
