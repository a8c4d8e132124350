import { isSamePlace, type Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';
import type { StatedHeights } from './heights';
import { corners, polygon } from './shapes';

/** One piece of a GeoJSON feature or a KML placemark. Heights of its own come before those in the properties. */
export type Part = { heights?: StatedHeights } & (
  | { kind: 'area'; shape: Shape }
  | { kind: 'line'; positions: Position[] }
  | { kind: 'point'; position: Position }
  | { kind: 'other'; reason: string; positions: Position[] }
);

export const NO_GEOMETRY = 'it has no geometry';

const keyOf = ({ lat, lon }: Position): string => `${lat},${lon}`;

/** The part for a line, which is a point when it goes nowhere. */
export function lineThrough(positions: Position[]): Part {
  if (positions.length === 0) return { kind: 'other', reason: NO_GEOMETRY, positions };
  const goesNowhere = positions.every((position) => isSamePlace(position, positions[0]));
  return goesNowhere ? { kind: 'point', position: positions[0] } : { kind: 'line', positions };
}

/** The parts for a feature's polygons. A volume is drawn as a lid, a base and upright walls, which are one area. */
export function areasOf(polygons: Position[][][]): Part[] {
  const area = (rings: Position[][]): Part => ({ kind: 'area', shape: polygon(rings) });
  const isWall = (rings: Position[][]): boolean => rings.length === 1 && corners(rings[0]).length < 3;
  const flat = polygons.filter((rings) => !isWall(rings));
  if (polygons.length === 1 && flat.length === 1) return flat.map(area);
  const distinct = new Map(flat.map((rings) => [rings.map((ring) => ring.map(keyOf).join(' ')).join(';'), rings]));
  const areas = [...distinct.values()].map(area);
  if (flat.length === polygons.length) return areas;

  const covered = new Set(flat.flat(2).map(keyOf));
  const positions = polygons.filter(isWall).flat(2);
  if (positions.length > 0 && positions.every((position) => covered.has(keyOf(position)))) return areas;
  return [...areas, { kind: 'other', reason: 'it has a polygon that covers no ground', positions }];
}
