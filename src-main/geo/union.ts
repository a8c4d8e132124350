/**
 * The ground that several shapes cover together. Their edges are cut wherever they meet, and a piece is kept when
 * there is cover on just one of its sides.
 */
import Flatbush from 'flatbush';
import { between, pairs } from '../base/numbers';
import { distanceToSegment, type Point } from './plane';
import type { Position } from './position';
import { extentOf, flatRing, middleLongitude, shifted, shiftTowards } from './ring';
import { boundsOf, circleRing, type Shape } from './shape';

/** Corners at one place are one object, with longitude as x. */
interface Edge {
  a: Point;
  b: Point;
  /** The shapes that it bounds. */
  parts: number[];
}

/** Files round positions, so parts that were drawn to touch may miss by this many degrees, about ten centimetres. */
const TOUCH = 1e-6;

/** Gives one object for all places that touch. */
function cornerFinder(): (place: Point) => Point {
  const cells = new Map<string, Point[]>();
  const steps = [-1, 0, 1];
  return (place) => {
    const keyOf = (across: number, up: number): string =>
      `${Math.floor(place.x / TOUCH) + across} ${Math.floor(place.y / TOUCH) + up}`;
    const known = steps
      .flatMap((across) => steps.flatMap((up) => cells.get(keyOf(across, up)) ?? []))
      .find(({ x, y }) => Math.hypot(x - place.x, y - place.y) < TOUCH);
    if (!known) cells.set(keyOf(0, 0), [...(cells.get(keyOf(0, 0)) ?? []), place]);
    return known ?? place;
  };
}

/** Finds the edges that reach into the box between two places. */
function edgeFinder(edges: readonly Edge[]): (a: Point, b: Point) => Edge[] {
  const boxOf = (a: Point, b: Point, margin: number): [number, number, number, number] => [
    Math.min(a.x, b.x) - margin,
    Math.min(a.y, b.y) - margin,
    Math.max(a.x, b.x) + margin,
    Math.max(a.y, b.y) + margin,
  ];
  const boxes = new Flatbush(edges.length);
  for (const { a, b } of edges) boxes.add(...boxOf(a, b, TOUCH));
  boxes.finish();
  return (a, b) => boxes.search(...boxOf(a, b, 0)).map((index) => edges[index]);
}

function crossingOf({ a, b }: Edge, other: Edge): Point | null {
  const side = (from: Point, to: Point, { x, y }: Point): number =>
    (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  const first = side(other.a, other.b, a);
  const second = side(other.a, other.b, b);
  if (first * second >= 0 || side(a, b, other.a) * side(a, b, other.b) >= 0) return null;
  const share = first / (first - second);
  return { x: between(a.x, b.x, share), y: between(a.y, b.y, share) };
}

/** Cuts each edge where another crosses it or ends on it. Pieces that coincide become one. */
function cut(edges: readonly Edge[], cornerAt: (place: Point) => Point): Edge[] {
  const near = edgeFinder(edges);
  const pieces = new Map<string, Edge>();
  for (const edge of edges) {
    const { a, b } = edge;
    const met = near(a, b).flatMap((other) => {
      const crossing = crossingOf(edge, other);
      const touching = [other.a, other.b].filter((end) => distanceToSegment(end, a, b) < TOUCH);
      return crossing ? [...touching, cornerAt(crossing)] : touching;
    });
    const along = ({ x, y }: Point): number => (x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y);
    const inner = [...new Set(met)].filter((corner) => corner !== a && corner !== b);
    for (const ends of pairs([a, ...inner.sort((p, q) => along(p) - along(q)), b])) {
      const [from, to] = [...ends].sort((p, q) => p.y - q.y || p.x - q.x);
      const key = `${from.x} ${from.y} ${to.x} ${to.y}`;
      pieces.set(key, { a: from, b: to, parts: [...(pieces.get(key)?.parts ?? []), ...edge.parts] });
    }
  }
  return [...pieces.values()];
}

/** The edges with cover on one side only. A ray from each tells which shapes cover the side that it leaves by. */
function outerEdges(edges: readonly Edge[]): Edge[] {
  const near = edgeFinder(edges);
  return edges.filter((edge) => {
    const { a, b } = edge;
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const [along, across] = Math.abs(b.y - a.y) > Math.abs(b.x - a.x) ? (['x', 'y'] as const) : (['y', 'x'] as const);
    const isAhead = ({ a: from, b: to }: Edge): boolean =>
      from[across] > middle[across] !== to[across] > middle[across] &&
      between(from[along], to[along], (middle[across] - from[across]) / (to[across] - from[across])) > middle[along];
    const covering = new Set<number>();
    const cross = ({ parts }: Edge): void => parts.forEach((part) => covering.delete(part) || covering.add(part));
    near(middle, { ...middle, [along]: Infinity })
      .filter((other) => other !== edge && isAhead(other))
      .forEach(cross);
    const isCoveredAhead = covering.size > 0;
    cross(edge);
    return isCoveredAhead !== covering.size > 0;
  });
}

/** Joins edges into rings that pass no corner twice. Null if some edge leads nowhere. */
function ringsOf(edges: readonly Edge[]): Point[][] | null {
  const neighbours = new Map<Point, Set<Point>>();
  const link = (from: Point, to: Point): void => void neighbours.set(from, (neighbours.get(from) ?? new Set()).add(to));
  for (const { a, b } of edges) {
    link(a, b);
    link(b, a);
  }
  const rings: Point[][] = [];
  for (const [start, ways] of neighbours) {
    const path = [start];
    const places = new Map([[start, 0]]);
    while (ways.size > 0 || path.length > 1) {
      const here = path[path.length - 1];
      const [next] = neighbours.get(here) ?? [];
      if (!next) return null;
      neighbours.get(here)?.delete(next);
      neighbours.get(next)?.delete(here);
      const place = places.get(next);
      if (place === undefined) places.set(next, path.push(next) - 1);
      else {
        const loop = path.splice(place + 1);
        for (const corner of loop) places.delete(corner);
        rings.push([next, ...loop]);
      }
    }
  }
  return rings;
}

/** A circle becomes a polygon within it. Null when the shapes cover nothing, or are too tangled to be joined. */
export function unionOf(shapes: readonly Shape[]): Shape | null {
  const cornerAt = cornerFinder();
  const reference = middleLongitude(boundsOf(shapes[0]));
  const edges = shapes.flatMap((shape, part) =>
    (shape.kind === 'circle' ? [circleRing(shape.centre, shape.radiusM)] : shape.rings)
      .map(flatRing)
      .map(({ corners, bounds }) => shifted(corners, shiftTowards(middleLongitude(bounds), reference)))
      .flatMap((corners) => pairs(corners.map(({ lat, lon }) => cornerAt({ x: lon, y: lat }))))
      .flatMap(([a, b]) => (a === b ? [] : { a, b, parts: [part] })),
  );
  // A cut moves an edge by a hair, which can bring it across another.
  const rings = edges.length > 0 ? ringsOf(outerEdges(cut(cut(edges, cornerAt), cornerAt))) : null;
  if (!rings?.length) return null;
  const placed = (ring: Point[]): Position[] => {
    const corners = ring.map(({ x, y }) => ({ lat: y, lon: x }));
    return shifted(corners, shiftTowards(middleLongitude(extentOf(corners)), 0));
  };
  return { kind: 'polygon', rings: rings.map(placed) };
}
