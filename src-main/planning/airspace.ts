import Flatbush from 'flatbush';
import { between, sharesWithin } from '../base/numbers';
import type { Point } from '../geo/plane';
import type { Bounds, Position } from '../geo/position';
import { type Segment, SegmentIndex } from '../geo/segment-index';
import { boundsOf, outlineOf, overlap, shapeContains } from '../geo/shape';
import type { Range } from '../model/terrain';
import { type Barrier, isUnbounded, isWall } from './barriers';

/** Metres on a plane, the altitude above the ground, and that ground's height above sea level. */
export interface Place extends Point {
  altitudeM: number;
  groundM: number;
}

export interface Plane {
  toPoint(position: Position): Point;
  toPosition(point: Point): Position;
}

/** A barrier with the part of its edge that lies in the area. */
export interface Outlined {
  barrier: Barrier;
  edges: Segment[];
}

interface Volume extends Outlined {
  index: SegmentIndex<Segment>;
}

/** Touching an edge counts as this many metres too near, since distance alone cannot tell how deep a crossing goes. */
const CROSSING_M = 50;

const seaHeight = ({ altitudeM, groundM }: Place): number => altitudeM + groundM;
const outsideBy = (value: number, { low, high }: Range): number => Math.max(0, low - value, value - high);

function nearness(edges: SegmentIndex<Segment>, from: Point, to: Point, distanceM: number): number {
  const nearestM = edges.distanceWithin(from, to, distanceM);
  return distanceM - nearestM + (nearestM === 0 ? CROSSING_M : 0);
}

/**
 * The zones of an area, on a plane. A route starts on the right side of every wall, so it keeps them all if it keeps its
 * distance from their edges. A zone with a floor or a ceiling is a volume, which can be entered from above or below too.
 */
export class Airspace {
  readonly walls: Outlined[];
  readonly volumes: Volume[];
  readonly wallEdges: SegmentIndex<Segment>;
  private readonly keptIn: Barrier[];
  private readonly boxes: Flatbush | null;

  constructor(
    barriers: readonly Barrier[],
    highestM: number,
    private readonly plane: Plane,
    bounds: Bounds,
  ) {
    const near = barriers.filter(
      ({ shape, altitudes }) => altitudes.low <= highestM && overlap(boundsOf(shape), bounds),
    );
    const outlined = near.map((barrier) => ({
      barrier,
      edges: outlineOf(barrier.shape, bounds).map(([a, b]) => ({ a: plane.toPoint(a), b: plane.toPoint(b) })),
    }));
    this.walls = outlined.filter(({ barrier }) => isWall(barrier, highestM));
    this.wallEdges = new SegmentIndex(this.walls.flatMap(({ edges }) => edges));
    this.volumes = outlined
      .filter(({ barrier }) => !isWall(barrier, highestM))
      .map((volume) => ({ ...volume, index: new SegmentIndex(volume.edges) }));
    this.keptIn = barriers.filter(
      ({ zone, altitudes, aboveSea }) => zone.rule === 'keep-in' && !(isUnbounded(altitudes) && isUnbounded(aboveSea)),
    );
    this.boxes = this.volumes.length > 0 ? new Flatbush(this.volumes.length) : null;
    for (const { barrier } of this.volumes) this.boxes?.add(...this.boxOf(barrier, bounds));
    this.boxes?.finish();
  }

  /** By how many metres a line comes nearer to a zone than `distanceM`. */
  intrusion(from: Place, to: Place, distanceM: number): number {
    let faultM = nearness(this.wallEdges, from, to, distanceM);
    if (!this.boxes) return faultM;
    const met = this.boxes.search(
      Math.min(from.x, to.x) - distanceM,
      Math.min(from.y, to.y) - distanceM,
      Math.max(from.x, to.x) + distanceM,
      Math.max(from.y, to.y) + distanceM,
    );
    for (const volume of met) faultM += this.entry(this.volumes[volume], from, to, distanceM);
    return faultM;
  }

  /** By how many metres a place in the cruise is above or below a keep-in area. */
  excursion(place: Place): number {
    let faultM = 0;
    for (const { altitudes, aboveSea } of this.keptIn)
      faultM += outsideBy(place.altitudeM, altitudes) + outsideBy(seaHeight(place), aboveSea);
    return faultM;
  }

  get hasHeightsToKeep(): boolean {
    return this.keptIn.length > 0;
  }

  /** A box round the part of a barrier that lies in the area. */
  boxOf({ shape }: Barrier, bounds: Bounds): [number, number, number, number] {
    const own = boundsOf(shape);
    const { west, east } = own.east - own.west < bounds.east - bounds.west ? own : bounds;
    const lats = [Math.max(own.south, bounds.south), Math.min(own.north, bounds.north)];
    const corners = [...lats, (lats[0] + lats[1]) / 2].flatMap((lat) =>
      [west, (west + east) / 2, east].map((lon) => this.plane.toPoint({ lat, lon })),
    );
    const xs = corners.map(({ x }) => x);
    const ys = corners.map(({ y }) => y);
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  /** Only the part of the line that is between the floor and the ceiling counts. */
  private entry({ barrier, index }: Volume, from: Place, to: Place, distanceM: number): number {
    const { altitudes, aboveSea, shape } = barrier;
    const byGround = sharesWithin(from.altitudeM, to.altitudeM, altitudes.low, altitudes.high);
    const bySea = byGround && sharesWithin(seaHeight(from), seaHeight(to), aboveSea.low, aboveSea.high);
    if (!byGround || !bySea) return 0;
    const shares = [Math.max(byGround.low, bySea.low), Math.min(byGround.high, bySea.high)];
    if (shares[0] > shares[1]) return 0;
    const [a, b] = shares.map((share) => ({ x: between(from.x, to.x, share), y: between(from.y, to.y, share) }));
    const isInside = shapeContains(shape, this.plane.toPosition(a));
    return isInside ? distanceM + CROSSING_M : nearness(index, a, b, distanceM);
  }
}
