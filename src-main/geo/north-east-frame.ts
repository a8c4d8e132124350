// ArduPilot steers on a plane of its own. North is the difference of latitude from home, and east is the difference of
// longitude, shrunk by the cosine of the latitude halfway to home. A leg is straight on that plane, and no geodesic.
import { between } from '../base/numbers';
import { RADIANS } from '../base/units';
import { distanceBetween, legBetween } from './geodesic';
import { longitudeNear, type Position } from './position';

/** A place on a leg, with the share of the leg that lies before it. */
export interface Bend extends Position {
  share: number;
}

function placeOnLeg(home: Position, from: Position, to: Position, share: number): Position {
  const shrinking = (lat: number): number => Math.cos(((lat + home.lat) / 2) * RADIANS);
  const east = ({ lat, lon }: Position): number => longitudeNear(lon - home.lon, 0) * shrinking(lat);
  const lat = between(from.lat, to.lat, share);
  return { lat, lon: longitudeNear(home.lon + between(east(from), east(to), share) / shrinking(lat), 0) };
}

/** Into how many equal pieces a leg must be cut for the two lines to stay within `apartM` of each other on every one. */
export function piecesWithin(apartM: number, home: Position, from: Position, to: Position): number {
  const geodesic = legBetween(from, to);
  const gapM = distanceBetween(geodesic.at(geodesic.lengthM / 2), placeOnLeg(home, from, to, 1 / 2));
  // The gap grows with the square of the length.
  return Math.ceil(Math.sqrt(gapM / apartM)) || 1;
}

/** The places inside a leg between which geodesics stay within `apartM` of it. */
export function bendsOf(apartM: number, home: Position, from: Position, to: Position): Bend[] {
  const pieces = piecesWithin(apartM, home, from, to);
  return Array.from({ length: pieces - 1 }, (_, index) => (index + 1) / pieces).map((share) => ({
    ...placeOnLeg(home, from, to, share),
    share,
  }));
}
