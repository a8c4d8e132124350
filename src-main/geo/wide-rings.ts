/**
 * An edge from 170° W to 170° E may cross the antimeridian, or run 340° the other way as it is written. Files mean
 * either. A shape's edges always run the shorter way, so one that is meant as written gets corners along it.
 */
import { between, pairs } from '../base/numbers';
import type { Position } from './position';
import { circlesPole, clockwiseArea, FULL_TURN, HALF_TURN, liesWithin, unwrapRing } from './ring';

/** `surely` is false when the ring can be read the other way too. */
export interface WayRound {
  isAsWritten: boolean;
  surely: boolean;
}

/** About 2000 km, which is across the widest circle that a zone may be. Longer edges are those of masks and boxes. */
const LONGEST_ZONE_EDGE_DEGREES = 18;

const edgesOf = (ring: readonly Position[]): [Position, Position][] => pairs([...ring, ring[0]]);
const stepOf = ([a, b]: [Position, Position]): number => Math.abs(b.lon - a.lon);

/** The ring with every edge running as it is written. */
export function theLongWay(ring: readonly Position[]): Position[] {
  return edgesOf(ring).flatMap(([a, b]) => {
    const pieces = stepOf([a, b]) > HALF_TURN ? Math.ceil(stepOf([a, b]) / (HALF_TURN / 2)) : 1;
    return Array.from({ length: pieces }, (_, piece) => ({
      lat: between(a.lat, b.lat, piece / pieces),
      lon: between(a.lon, b.lon, piece / pieces),
    }));
  });
}

export function wayRound(ring: readonly Position[], holes: readonly (readonly Position[])[]): WayRound {
  const steps = edgesOf(ring).map(stepOf);
  if (steps.every((step) => step <= HALF_TURN)) return { isAsWritten: false, surely: true };
  const isBox = pairs(unwrapRing(ring)).some(
    ([a, b]) => Math.hypot(b.lat - a.lat, b.lon - a.lon) > LONGEST_ZONE_EDGE_DEGREES,
  );
  const spansWorld = steps.some((step) => step >= FULL_TURN);
  if (spansWorld && (isBox || circlesPole(ring) || clockwiseArea(ring) === 0))
    return { isAsWritten: true, surely: true };
  const [holdsShort, holdsLong] = [ring, theLongWay(ring)].map((outer) =>
    holes.every((hole) => liesWithin(hole, outer)),
  );
  return holdsShort === holdsLong ? { isAsWritten: isBox, surely: false } : { isAsWritten: holdsLong, surely: true };
}

/** A polygon's rings, with corners added to those that `isTaken` as written. The first ring is the outer one. */
export function settledRings(rings: Position[][], isTaken: (way: WayRound) => boolean): Position[][] {
  return rings.map((ring, index) =>
    isTaken(wayRound(ring, index === 0 ? rings.slice(1) : [])) ? theLongWay(ring) : ring,
  );
}
