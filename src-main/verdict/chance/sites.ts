import type { Point } from '../../geo/plane';

/** A cell whose error is drawn: its centre in metres, and which of the independent errors it has. */
export interface Site extends Point {
  field: number;
}

/** The candidates are the latest sites, and the latest few of each square around, where a route comes back. */
const LATEST = 10;
const LATEST_IN_SQUARE = 16;
const SQUARE_M = 40;
/** More squares than any map has along a side. */
const STRIDE = 2 ** 20;

const squareOf = ({ x, y, field }: Site): number =>
  (field * STRIDE + Math.floor(y / SQUARE_M)) * STRIDE + Math.floor(x / SQUARE_M);

/** Finds for each site, taken in their order, the nearest ones that came before it. */
export class EarlierSites {
  private readonly squares = new Map<number, number[]>();

  constructor(private readonly sites: readonly Site[]) {}

  /** Indices of sites with the same error, the nearest first. */
  nearestTo(index: number, count: number): number[] {
    const { sites, squares } = this;
    const site = sites[index];
    const apart = (other: number): number => (sites[other].x - site.x) ** 2 + (sites[other].y - site.y) ** 2;
    const nearest: number[] = [];
    const offer = (other: number): void => {
      let rank = nearest.length;
      while (rank > 0 && apart(other) < apart(nearest[rank - 1])) rank--;
      if (rank >= count || sites[other].field !== site.field || nearest.includes(other)) return;
      nearest.splice(rank, 0, other);
      if (nearest.length > count) nearest.pop();
    };
    for (let other = index - 1; other >= Math.max(0, index - LATEST); other--) offer(other);
    const square = squareOf(site);
    for (let right = -1; right <= 1; right++) {
      for (let up = -1; up <= 1; up++) squares.get(square + up * STRIDE + right)?.forEach(offer);
    }
    squares.set(square, [...(squares.get(square) ?? []).slice(1 - LATEST_IN_SQUARE), index]);
    return nearest;
  }
}
