import { type Bounds, longitudeNear } from '../geo/position';
import type { Unit } from './layer';

/**
 * How layers make one signal, by their indices: the links, each link's maps, and each map's tiles. A place needs any one
 * link, all of that link's maps, and any tile of each.
 */
export type Bond = readonly (readonly (readonly number[])[])[];

/** What tells the tiles of one map from two maps. */
export interface Sheet {
  /** The same for the overlays of one file. */
  source: string;
  unit: Unit | null;
  heightM: number | null;
  bounds: Bounds;
}

/** Tiles overlap by a margin, and their bounds by a little more, where their grid is not square to north. */
const MOST_OVERLAP = 0.25;

function liesBeside(a: Bounds, b: Bounds): boolean {
  const shift = longitudeNear(b.west, a.west) - b.west;
  const width = Math.min(a.east, b.east + shift) - Math.max(a.west, b.west + shift);
  const height = Math.min(a.north, b.north) - Math.max(a.south, b.south);
  const areaOf = ({ west, east, south, north }: Bounds): number => (east - west) * (north - south);
  return Math.max(0, width) * Math.max(0, height) < MOST_OVERLAP * Math.min(areaOf(a), areaOf(b));
}

export function areTiles(a: Sheet, b: Sheet): boolean {
  return a.unit === b.unit && a.heightM === b.heightM && (a.source === b.source || liesBeside(a.bounds, b.bounds));
}

/** Gathers some of the sheets, by their indices, into maps. */
export function mapsAmong(sheets: readonly Sheet[], indices: readonly number[]): number[][] {
  const maps: number[][] = [];
  for (const index of indices) {
    const map = maps.find((tiles) => tiles.every((tile) => areTiles(sheets[tile], sheets[index])));
    if (map) map.push(index);
    else maps.push([index]);
  }
  return maps;
}

/** With "any", all layers are tiles of one map. With "all", each is a map of one link. */
export function plainBond(combination: 'any' | 'all', count: number): Bond {
  const indices = Array.from({ length: count }, (_, index) => index);
  return combination === 'any' ? [[indices]] : [indices.map((index) => [index])];
}
