import { between, pairs } from '../../base/numbers';
import { type Crs, projectorFor, WGS84 } from '../../geo/crs';
import { distanceToSegment, type Point } from '../../geo/plane';
import { longitudeNear, type Position } from '../../geo/position';
import { lonLat } from './shapes';
import { checkCornerCount } from './zone-reader';

/** A stretch of a line in a file's own coordinates, at each share of the way along it. */
export type Curve = (share: number) => readonly number[];

/** Turns a file's coordinates into positions. */
export interface Placing {
  point(coordinates: readonly number[]): Position;
  /** With corners added wherever an edge that is straight in the file bends in degrees. */
  line(corners: readonly (readonly number[])[]): Position[];
  /** The corners that follow a curve, after its start. */
  along(curve: Curve): Position[];
}

/** About five centimetres. */
const STRAY_DEGREES = 5e-7;
/** An edge that no halving makes straight lies across a seam of the projection. */
const LEAST_SHARE = 2 ** -16;
/** Both are tried, since an S-bend or a full circle has its middle in line with its ends. */
const SAMPLES = [1 / 4, 1 / 2];

function follow(point: Placing['point'], curve: Curve): Position[] {
  const corners: Position[] = [];
  const walk = (from: number, start: Position, to: number, end: Position): void => {
    const flat = ({ lat, lon }: Position): Point => ({ x: longitudeNear(lon, start.lon), y: lat });
    const samples = SAMPLES.map((share) => point(curve(between(from, to, share))));
    const isStraight = samples.every((each) => distanceToSegment(flat(each), flat(start), flat(end)) < STRAY_DEGREES);
    if (isStraight || to - from < LEAST_SHARE) return checkCornerCount(corners.push(end));
    walk(from, start, (from + to) / 2, samples[1]);
    walk((from + to) / 2, samples[1], to, end);
  };
  walk(0, point(curve(0)), 1, point(curve(1)));
  return corners;
}

export function placingIn(crs: Crs): Placing {
  const projector = projectorFor(crs);
  const point: Placing['point'] = crs.code === WGS84.code ? lonLat : ([x, y]) => lonLat(projector.inverse(x, y));
  const along = (curve: Curve): Position[] => follow(point, curve);
  const line: Placing['line'] = (corners) =>
    projector.isGeographic
      ? corners.map(point)
      : [
          ...corners.slice(0, 1).map(point),
          ...pairs(corners).flatMap(([a, b]) =>
            along((share) => (share === 1 ? b : [between(a[0], b[0], share), between(a[1], b[1], share)])),
          ),
        ];
  return { point, line, along };
}
