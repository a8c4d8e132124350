import { largest, pairs } from '../../base/numbers';
import { type Mark, markBetween } from '../../flight/failsafe/course';
import { FlatMap } from '../../geo/flat-map';
import { fromPlaneAbout, onPlaneAbout } from '../../geo/geodesic';
import { distanceToSegment, type Point } from '../../geo/plane';
import type { Bounds, Position } from '../../geo/position';
import { type Segment, SegmentIndex } from '../../geo/segment-index';
import { boundsOf, OUTLINE_ERROR_M, outlineOf, overlap, shapeContains } from '../../geo/shape';
import type { Range } from '../../model/terrain';
import { GEOID_M, type HeightLimit, upright, type Zone, zonesOf } from '../../model/zone';
import { findCrossings, WIDEST_REACH_CELLS } from '../crossings';
import { type Job, reachOf } from '../job';

/** Something that a failsafe's flight must miss. */
export type Hazard = { kind: 'zone'; zone: Zone } | { kind: 'ground' | 'obstacle' };

/** A zone's edge on one plane, with a circle that holds all of it. */
interface Outline {
  edges: SegmentIndex<Segment>;
  centre: Point;
  radiusM: number;
  isEmpty: boolean;
}

const ANY_HEIGHT: Range = { low: -Infinity, high: Infinity };
const LEVEL: Range = { low: 0, high: 0 };
/** Over this length, a line on the plane is straight on any grid. */
const STRAIGHT_M = 500;
/** The ground under a longer piece is not looked at whole, as that would read much that is far from it. */
const MOST_CELLS = 128;
const SOUNDED_TO_M = 0.25;
/** A piece is halved until it is this short, or this share of its berth. */
const FINEST = { metres: 0.5, share: 0.25 };

/** What lies within some bounds that a failsafe could meet. */
export function hazardsIn({ scenario, terrain, levels, task }: Job, bounds: Bounds, hasHeights: boolean): Hazard[] {
  const unread = scenario.unreadZones.flatMap(({ name, reach: shape }): Zone[] =>
    shape ? [{ name, shape, rule: 'no-fly', floor: null, ceiling: null }] : [],
  );
  const zones = [...zonesOf(scenario), ...unread]
    .filter(({ rule, shape }) => rule === 'keep-in' || overlap(boundsOf(shape), bounds))
    .map((zone) => upright(zone, () => terrain?.rangeUnder(zone.shape, 0, task) ?? null));
  const hasObstacles = levels.some(({ signal }) => signal.layers.some(({ reading }) => reading.noData === 'obstacle'));
  return [
    ...zones.map((zone): Hazard => ({ kind: 'zone', zone })),
    ...(terrain && hasHeights ? [{ kind: 'ground' } as const] : []),
    ...(hasObstacles ? [{ kind: 'obstacle' } as const] : []),
  ];
}

/** The hazards about one landing place, on its plane. */
export class HazardMap {
  private readonly outlines = new Map<Zone, Outline>();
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
    return Math.hypot(to.x - from.x, to.y - from.y) <= Math.max(FINEST.metres, FINEST.share * this.berthM(from, to));
  }

  /** False only when the piece is surely clear of it. */
  private mayMeet(hazard: Hazard, from: Mark, to: Mark): boolean {
    if (hazard.kind === 'zone') return this.mayBreach(hazard.zone, from, to);
    if (hazard.kind === 'ground')
      return !to.isColumn && !(this.groundUnder(from, to).high + this.flight.errorM < Math.min(from.low, to.low));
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
    const { edges, centre, radiusM, isEmpty } = this.outlineOf(zone);
    const isKeepIn = zone.rule === 'keep-in';
    const berthM = this.berthM(from, to) + OUTLINE_ERROR_M;
    const isFar = isEmpty || distanceToSegment(centre, from, to) > radiusM + berthM;
    const isNearEdge = (): boolean => !isFar && edges.distanceWithin(from, to, berthM) < berthM;
    const isInside = (): boolean => shapeContains(zone.shape, fromPlaneAbout(this.origin, from));
    if (!isKeepIn && isFar && !isEmpty && this.isWithinBounds(zone)) return false;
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

  /** A zone that reaches beyond the bounds may hold a place that is far from all of its edge within them. */
  private isWithinBounds({ shape }: Zone): boolean {
    const { south, north, west, east } = boundsOf(shape);
    const { bounds } = this;
    return south > bounds.south && north < bounds.north && west > bounds.west && east < bounds.east;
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

  private outlineOf(zone: Zone): Outline {
    let outline = this.outlines.get(zone);
    if (outline) return outline;
    const place = (position: Position): Point => onPlaneAbout(this.origin, position);
    const edges = outlineOf(zone.shape, this.bounds).map(([a, b]) => ({ a: place(a), b: place(b) }));
    const centre = edges[0]?.a ?? { x: 0, y: 0 };
    const radiusM = largest(
      edges.flatMap(({ a, b }) => [a, b].map(({ x, y }) => Math.hypot(x - centre.x, y - centre.y))),
      0,
    );
    this.outlines.set(
      zone,
      (outline = { edges: new SegmentIndex(edges), centre, radiusM, isEmpty: edges.length === 0 }),
    );
    return outline;
  }
}
