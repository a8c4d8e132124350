/** Areas on a plane in metres. Outer rings run anticlockwise, and holes clockwise. */
import { Clipper, EndType, FillRule, JoinType, type Paths64 } from 'clipper2-ts';
import { clamp } from '../base/numbers';
import { type Point, side } from './plane';

export interface Disc extends Point {
  radiusM: number;
}

/** Clipper counts in whole numbers, which are centimetres here. */
const STEPS_A_METRE = 100;
const DISC_SIDES = { least: 8, most: 64 };
const UNITED_AT_ONCE = 4;
/** Only mitred corners use it, and these are round. */
const MITRE_LIMIT = 2;

const toSteps = (rings: readonly Point[][]): Paths64 =>
  rings.map((ring) => ring.map(({ x, y }) => ({ x: Math.round(x * STEPS_A_METRE), y: Math.round(y * STEPS_A_METRE) })));
const toMetres = (paths: Paths64): Point[][] =>
  paths.map((path) => path.map(({ x, y }) => ({ x: x / STEPS_A_METRE, y: y / STEPS_A_METRE })));

/** By Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const chainOf = (run: readonly Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of run) {
      while (chain.length > 1 && side(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...chainOf(sorted), ...chainOf(sorted.reverse())];
}

/** The corners of a polygon that holds a disc, and reaches about `toleranceM` beyond it. */
export function cornersAround({ x, y, radiusM }: Disc, toleranceM: number): Point[] {
  const wanted = Math.PI / Math.acos(radiusM / (radiusM + toleranceM));
  const sides = clamp(Math.ceil(wanted), DISC_SIDES.least, DISC_SIDES.most);
  const outerM = radiusM / Math.cos(Math.PI / sides);
  const corners: Point[] = [];
  for (let corner = 0; corner < sides; corner++) {
    const angle = (2 * Math.PI * corner) / sides;
    corners.push({ x: x + outerM * Math.cos(angle), y: y + outerM * Math.sin(angle) });
  }
  return corners;
}

/** Neighbours in the list are joined first, since all at once would cross each other far more often. */
function united(paths: Paths64): Paths64 {
  if (paths.length <= UNITED_AT_ONCE) return Clipper.union(paths, FillRule.NonZero);
  const half = Math.ceil(paths.length / 2);
  return Clipper.union(united(paths.slice(0, half)), united(paths.slice(half)), FillRule.NonZero);
}

/** The ground that any of some rings surrounds. */
export function unionOfRings(rings: readonly Point[][]): Point[][] {
  return toMetres(united(toSteps(rings)));
}

/**
 * An area that holds everything within `byM` of another, and at most about twice `toleranceM` more. Its largest ring comes
 * first. No part of the other may be narrower than the tolerance.
 */
export function grown(area: readonly Point[][], byM: number, toleranceM: number): Point[][] {
  // Each of the two thinnings, and the chords of the arcs, may cut this much off.
  const cut = (toleranceM * STEPS_A_METRE) / 3;
  const thinned = (paths: Paths64): Paths64 =>
    paths.map((path) => {
      const kept = Clipper.ramerDouglasPeucker(path, cut);
      return kept.length > 2 ? kept : path;
    });
  const delta = (byM + toleranceM) * STEPS_A_METRE;
  const wider = Clipper.inflatePaths(thinned(toSteps(area)), delta, JoinType.Round, EndType.Polygon, MITRE_LIMIT, cut);
  const rings = Clipper.union(thinned(wider), FillRule.Positive);
  return toMetres(rings.sort((a, b) => Clipper.area(b) - Clipper.area(a)));
}

export function areaOf(area: readonly Point[][]): number {
  return Clipper.areaPaths(toSteps(area)) / STEPS_A_METRE ** 2;
}
