import { pairs } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { bearingBetween, distanceBetween, travel } from '../../geo/geodesic';
import { isSamePlace, longitudeNear, type Position } from '../../geo/position';
import { checkCornerCount } from './zone-reader';

/** The side of a true curve on which its polygon lies: away from the centre, or towards it. */
export type Side = 'outside' | 'inside';

/** Degrees clockwise from north. A negative `sweep` runs anticlockwise. */
export interface Arc {
  centre: Position;
  radiusM: number;
  from: number;
  sweep: number;
}

/** How far a chord may stray from its arc. */
const CHORD_ERROR_M = 1;
const WIDEST_STEP_DEGREES = 15;
/** Edges are straight in degrees, so they bend on the ground. One of this length bends by less than `SLACK_M` to 87°. */
const LONGEST_EDGE_M = 500;
const SLACK_M = 0.1;
/** The share of a leg over which its direction is measured. */
const NUDGE = 1e-4;

const withSlack = (metres: number, side: Side): number =>
  side === 'outside' ? metres + SLACK_M : Math.max(metres - SLACK_M, metres / 2);

/** Corners from one end of an arc to the other, whose edges never cross it. */
export function arcCorners({ centre, radiusM, from, sweep }: Arc, side: Side): Position[] {
  const closeStep = 2 * Math.acos(radiusM / (radiusM + CHORD_ERROR_M));
  const stepDegrees = Math.min(Math.min(closeStep, LONGEST_EDGE_M / radiusM) / RADIANS, WIDEST_STEP_DEGREES);
  const steps = Math.max(1, Math.ceil(Math.abs(sweep) / stepDegrees));
  // A chord is nearest to the centre at its middle, where it has the cosine of half its angle times the radius.
  const stretch = side === 'outside' ? 1 / Math.cos((sweep / steps / 2) * RADIANS) : 1;
  const cornerM = withSlack(radiusM, side) * stretch;
  return Array.from({ length: steps + 1 }, (_, step) => travel(centre, from + (sweep * step) / steps, cornerM));
}

/** A leg that is straight in degrees, as the lines of GeoJSON are. Both functions take a share of its length. */
interface Stretch {
  lengthM: number;
  at(share: number): Position;
  heading(share: number): number;
}

function stretchBetween(from: Position, to: Position): Stretch {
  const east = longitudeNear(to.lon, from.lon) - from.lon;
  const at = (share: number): Position => ({
    lat: from.lat + share * (to.lat - from.lat),
    lon: from.lon + share * east,
  });
  const heading = (share: number): number => {
    const start = Math.min(share, 1 - NUDGE);
    return bearingBetween(at(start), at(start + NUDGE));
  };
  return { lengthM: distanceBetween(from, to), at, heading };
}

/** The left edge of a corridor, and the half circle round its far end. */
function leftEdge(line: readonly Position[], halfWidthM: number, side: Side): Position[] {
  const legs = pairs(line).map(([from, to]) => stretchBetween(from, to));
  const offsetM = withSlack(halfWidthM, side);
  const edge: Position[] = [];
  let startShare = 0;
  legs.forEach((leg, index) => {
    const next = legs.at(index + 1);
    const turn = next ? longitudeNear(next.heading(0) - leg.heading(1), 0) : 180;
    // Inside a turn the two edges meet short of the corner, provided that both legs are long enough.
    const shortM = turn < 0 ? offsetM * Math.tan((-turn / 2) * RADIANS) : 0;
    const edgesMeet = next !== undefined && shortM <= Math.min(leg.lengthM, next.lengthM) / 2;
    const endShare = edgesMeet ? 1 - shortM / leg.lengthM : 1;
    const pieces = Math.ceil(leg.lengthM / LONGEST_EDGE_M);
    checkCornerCount(edge.length + pieces);
    for (let piece = 0; piece <= pieces; piece++) {
      const share = startShare + ((endShare - startShare) * piece) / pieces;
      edge.push(travel(leg.at(share), leg.heading(share) - 90, offsetM));
    }
    const corner = leg.at(1);
    if (turn > 0)
      edge.push(...arcCorners({ centre: corner, radiusM: halfWidthM, from: leg.heading(1) - 90, sweep: turn }, side));
    else if (!edgesMeet) edge.push(corner);
    startShare = edgesMeet ? shortM / next.lengthM : 0;
  });
  return edge;
}

/**
 * Rings for everything within `halfWidthM` of a line. Where one ring overlaps itself, the overlap counts as outside.
 * That is safe for an area to stay `inside`, which must be one ring. To keep `outside`, each leg gets a ring of its own.
 */
export function* corridorRings(line: readonly Position[], halfWidthM: number, side: Side): Generator<Position[]> {
  const distinct = line.filter((position, index) => index === 0 || !isSamePlace(position, line[index - 1]));
  for (const part of side === 'inside' ? [distinct] : pairs(distinct))
    yield [...leftEdge(part, halfWidthM, side), ...leftEdge([...part].reverse(), halfWidthM, side)];
}
