import { pairs } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { type Mark, markBetween } from '../../flight/failsafe/course';
import { FlatMap } from '../../geo/flat-map';
import { fromPlaneAbout, onPlaneAbout } from '../../geo/geodesic';
import { distanceToSegment, type Point } from '../../geo/plane';
import type { Bounds, Position } from '../../geo/position';
import { type Segment, SegmentIndex } from '../../geo/segment-index';
import { boundsOf, OUTLINE_ERROR_M, outlineOf, overlap, type Shape, shapeContains } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import { GEOID_M, type HeightLimit, upright, type Zone, zonesOf } from '../../model/zone';
import { findCrossings, WIDEST_REACH_CELLS } from '../crossings';
import { type Job, reachOf } from '../job';

/** Something that a failsafe's flight must miss. A void is ground that the terrain does not hold. */
export type Hazard = { kind: 'zone'; zone: Zone } | { kind: 'ground' | 'void' | 'obstacle' };

interface Circle {
  centre: Point;
  radiusM: number;
}

const ANY_HEIGHT: Range = { low: -Infinity, high: Infinity };
const LEVEL: Range = { low: 0, high: 0 };
/** Over this length, a line on the plane is straight on any grid. */
const STRAIGHT_M = 500;
/** The ground under a longer piece is not looked at whole, as that would read much that is far from it. */
const MOST_CELLS = 128;
const SOUNDED_TO_M = 0.25;
const WIDEST_DEGREES = 1;
/** With room for the plane's own stretch. */
const MOST_METRES_A_DEGREE = 113_000;
/** A piece is halved until it is this short, or this share of its berth. */
export const FINEST_PIECE = { metres: 0.5, share: 0.25 };

/** A circle that holds a shape, on any plane about a place that a flight can reach. None holds a shape of many degrees. */
function circleRound(shape: Shape): { centre: Position; radiusM: number } {
  const { south, north, west, east } = boundsOf(shape);
  const degrees = Math.hypot(north - south, (east - west) * Math.cos(Math.max(0, south, -north) * RADIANS));
  const radiusM = degrees > WIDEST_DEGREES ? Infinity : (MOST_METRES_A_DEGREE * degrees) / 2;
  return { centre: { lat: (south + north) / 2, lon: (west + east) / 2 }, radiusM };
}

/** What lies within some bounds that a failsafe could meet. */
export function hazardsIn({ scenario, terrain, levels, task }: Job, bounds: Bounds, hasHeights: boolean): Hazard[] {
  const zones = zonesOf(scenario)
    .filter(({ rule, shape }) => rule === 'keep-in' || overlap(boundsOf(shape), bounds))
    .map((zone) => upright(zone, () => terrain?.rangeUnder(zone.shape, 0, task) ?? null));
  const hasObstacles = levels.some(({ signal }) => signal.layers.some(({ reading }) => reading.noData === 'obstacle'));
  return [
    ...zones.map((zone): Hazard => ({ kind: 'zone', zone })),
    ...(terrain && hasHeights ? ([{ kind: 'ground' }, { kind: 'void' }] as const) : []),
    ...(hasObstacles ? [{ kind: 'obstacle' } as const] : []),
  ];
}

/** The hazards about one landing place, on its plane. */
export class HazardMap {
  private readonly circles = new Map<Zone, Circle>();
  private readonly edges = new Map<Zone, SegmentIndex<Segment>>();
  private readonly toTerrain: FlatMap | null;
  private readonly reachM: number;

  constructor(
    private readonly job: Job,
    private readonly origin: Position,
    /** No flight that is asked about leaves these. */
    private readonly bounds: Bounds,
    private readonly flight: { errorM: number; hasHeights: boolean },
  ) {
    const { terrain, scenario } = job;
    this.toTerrain = terrain && new FlatMap((point) => terrain.grid.toGrid(fromPlaneAbout(origin, point)), STRAIGHT_M);
    this.reachM = reachOf(scenario, flight.errorM);
  }

  meets(hazard: Hazard, marks: readonly Mark[]): boolean {
    const meetsPiece = (from: Mark, to: Mark): boolean => {
      if (!this.mayMeet(hazard, from, to)) return false;
      if (this.isFine(from, to)) return true;
      const middle = markBetween(from, to, 0.5);
      return meetsPiece(from, middle) || meetsPiece(middle, to);
    };
    return marks.some((mark, index) =>
      meetsPiece(marks[index - 1] ?? { ...mark }, index === 0 ? { ...mark, isColumn: true } : mark),
    );
  }

  /** The least height above the ground on the way, if that is under `leastM`. */
  clearanceM(marks: readonly Mark[], leastM: number): number {
    const sound = (from: Mark, to: Mark): void => {
      const boundM = Math.min(from.low, to.low) - this.groundUnder(from, to).high;
      if (boundM > leastM - SOUNDED_TO_M) return;
      if (this.isFine(from, to)) return void (leastM = boundM);
      const middle = markBetween(from, to, 0.5);
      sound(from, middle);
      sound(middle, to);
    };
    for (const [from, to] of pairs(marks)) if (!to.isColumn) sound(from, to);
    return leastM;
  }

  /** The ground at a place, or NaN. */
  groundAt({ x, y }: Point): number {
    const cell = this.toTerrain?.at(x, y);
    return cell ? (this.job.terrain?.heightOnGrid(cell.x, cell.y, this.job.task) ?? 0) : 0;
  }

  private berthM(from: Mark, to: Mark): number {
    return this.reachM + Math.max(from.strayM, to.strayM);
  }

  private isFine(from: Mark, to: Mark): boolean {
    return (
      Math.hypot(to.x - from.x, to.y - from.y) <=
      Math.max(FINEST_PIECE.metres, FINEST_PIECE.share * this.berthM(from, to))
    );
  }

  /** False only when the piece is surely clear of it. */
  private mayMeet(hazard: Hazard, from: Mark, to: Mark): boolean {
    if (hazard.kind === 'zone') return this.mayBreach(hazard.zone, from, to);
    if (hazard.kind !== 'obstacle') {
      if (to.isColumn) return false;
      const { high } = this.groundUnder(from, to);
      if (high === Infinity) return hazard.kind === 'void' || !this.isFine(from, to);
      return hazard.kind === 'ground' && high + this.flight.errorM >= Math.min(from.low, to.low);
    }
    const { levels, task } = this.job;
    const ends = [from, to].map((mark) => fromPlaneAbout(this.origin, mark));
    const berthM = this.berthM(from, to);
    return levels.some(
      ({ cells }) =>
        berthM > WIDEST_REACH_CELLS * cells.georeference.shorterSideM ||
        findCrossings(cells, ends, berthM, task).hitsObstacle,
    );
  }

  private mayBreach(zone: Zone, from: Mark, to: Mark): boolean {
    const isKeepIn = zone.rule === 'keep-in';
    const berthM = this.berthM(from, to) + OUTLINE_ERROR_M;
    const isNearEdge = (): boolean => this.edgesOf(zone).distanceWithin(from, to, berthM) < berthM;
    const isInside = (): boolean => shapeContains(zone.shape, fromPlaneAbout(this.origin, from));
    const { centre, radiusM } = this.circleRound(zone);
    if (distanceToSegment(centre, from, to) > radiusM + berthM) return isKeepIn;
    const ground = zone.floor || zone.ceiling ? this.groundUnder(from, to) : ANY_HEIGHT;
    const floor =
      zone.floor && (zone.floor.above !== 'ground' || zone.floor.metres > 0) && this.heightOf(zone.floor, ground);
    const ceiling = zone.ceiling && this.heightOf(zone.ceiling, ground);
    const low = Math.min(from.low, to.low);
    const high = Math.max(from.high, to.high);
    if (isKeepIn) {
      // Every flight climbs and lands through the floor on the spot.
      const isOut = (floor && !to.isColumn && low < floor.high) || (ceiling && high > ceiling.low);
      return isOut || isNearEdge() || !isInside();
    }
    const { errorM } = this.flight;
    if ((floor && high + errorM < floor.low) || (ceiling && low - errorM > ceiling.high)) return false;
    return isNearEdge() || isInside();
  }

  /** What a limit may be, counted as a mark's heights are. */
  private heightOf({ metres, above }: HeightLimit, ground: Range): Range {
    if (!this.flight.hasHeights) return ANY_HEIGHT;
    if (above === 'ground') return { low: ground.low + metres, high: ground.high + metres };
    const doubtM = this.job.terrain ? (above === 'ellipsoid' ? GEOID_M : 0) : Infinity;
    return { low: metres - doubtM, high: metres + doubtM };
  }

  private groundUnder(from: Mark, to: Mark): Range {
    const { terrain, task } = this.job;
    if (!terrain || !this.toTerrain) return LEVEL;
    const cellM = terrain.grid.shorterSideM;
    if (Math.hypot(to.x - from.x, to.y - from.y) > MOST_CELLS * cellM && !this.isFine(from, to)) return ANY_HEIGHT;
    const a = this.toTerrain.at(from.x, from.y);
    const b = this.toTerrain.at(to.x, to.y);
    const cells = this.berthM(from, to) / cellM;
    return terrain.rangeInBox(
      Math.min(a.x, b.x) - cells,
      Math.min(a.y, b.y) - cells,
      Math.max(a.x, b.x) + cells,
      Math.max(a.y, b.y) + cells,
      task,
    );
  }

  private circleRound(zone: Zone): Circle {
    let circle = this.circles.get(zone);
    if (!circle) {
      const { centre, radiusM } = circleRound(zone.shape);
      this.circles.set(zone, (circle = { centre: onPlaneAbout(this.origin, centre), radiusM }));
    }
    return circle;
  }

  private edgesOf(zone: Zone): SegmentIndex<Segment> {
    let edges = this.edges.get(zone);
    if (!edges) {
      const place = (position: Position): Point => onPlaneAbout(this.origin, position);
      edges = new SegmentIndex(outlineOf(zone.shape, this.bounds).map(([a, b]) => ({ a: place(a), b: place(b) })));
      this.edges.set(zone, edges);
    }
    return edges;
  }
}
