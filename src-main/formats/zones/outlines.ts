import { pairs, sum } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { distanceBetween } from '../../geo/geodesic';
import { isSamePlace, longitudeNear, type Position } from '../../geo/position';
import { clockwiseArea, unwrapRing } from '../../geo/ring';
import { theLongWay } from '../../geo/wide-rings';
import { corners } from './shapes';

/** An outline drawn by hand seldom ends exactly where it began. A gap within both of these is closed. */
const WIDEST_GAP_M = 50;
const WIDEST_GAP_SHARE = 0.02;
/** About a hundredth of a square metre. */
const LEAST_SQUARE_DEGREES = 1e-12;

/** Whether a line goes round an area. One that comes back along its own track does not. */
export function isOutline(line: readonly Position[]): boolean {
  const isFlat = (ring: readonly Position[]): boolean => Math.abs(clockwiseArea(ring)) < LEAST_SQUARE_DEGREES;
  if (corners(line).length < 3 || (isFlat(line) && isFlat(theLongWay(line)))) return false;
  const end = line[line.length - 1];
  if (isSamePlace(line[0], end)) return true;
  const gapM = distanceBetween(line[0], end);
  return gapM <= WIDEST_GAP_M && gapM <= WIDEST_GAP_SHARE * sum(pairs(line).map(([a, b]) => distanceBetween(a, b)));
}

/** What a ring goes round twice counts as outside it, which is not what its author meant. */
export function loopsTwice(line: readonly Position[]): boolean {
  const edges = pairs(unwrapRing(corners(line)));
  const headings = edges.map(([a, b]) => Math.atan2(b.lon - a.lon, b.lat - a.lat) / RADIANS);
  const turned = sum(pairs([...headings, headings[0]]).map(([from, to]) => longitudeNear(to - from, 0)));
  return Math.abs(Math.round(turned / 360)) > 1;
}
