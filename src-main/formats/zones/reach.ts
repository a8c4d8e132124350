import { clamp } from '../../base/numbers';
import { longitudeNear, type Position } from '../../geo/position';
import { boundsAround, type Shape } from '../../geo/shape';
import type { Properties } from './properties';
import { circle, LARGEST_RADIUS_M } from './shapes';
import { hintedSizeM } from './sizes';

/** Zones round a site, such as a heliport, a prison or a power station, seldom reach further. */
const POINT_REACH_M = 5000;
/** Some countries keep drones this far from any airfield. */
const AIRFIELD_REACH_M = 10_000;
/** A line or a picture shows its own extent, so this is only for a strip beside it. */
export const OUTLINE_REACH_M = 1000;
/** Wider than this, a box could be taken to run the other way round the Earth. */
const WIDEST_BOX_DEGREES = 170;

const AIRFIELD =
  /air ?(port|field|strip|base)|a[eé]ro(port|drom|puerto)|aeródrom|flug(hafen|platz)|flygplats|lufthavn/i;

/** A circle round one position, or a box round several. Null when they give no place, or span half the world. */
export function reachAround(positions: readonly Position[], marginM: number): Shape | null {
  if (positions.length === 0 || marginM > LARGEST_RADIUS_M) return null;
  if (positions.length === 1) return circle(positions[0], marginM);
  const { south, west, north, east } = boundsAround(positions, marginM);
  if (east - west > WIDEST_BOX_DEGREES) return null;
  const corner = (lat: number, lon: number): Position => ({ lat: clamp(lat, -90, 90), lon: longitudeNear(lon, 0) });
  return {
    kind: 'polygon',
    rings: [[corner(south, west), corner(north, west), corner(north, east), corner(south, east)]],
  };
}

/** The reach of a feature whose size is not known. Whatever its properties hint at is added to the usual distance. */
export function reachOf(positions: readonly Position[], properties: Properties): Shape | null {
  const isAirfield = properties.all(/./).some(([, value]) => typeof value === 'string' && AIRFIELD.test(value));
  const usualM = positions.length === 1 ? POINT_REACH_M : OUTLINE_REACH_M;
  return reachAround(positions, (isAirfield ? AIRFIELD_REACH_M : usualM) + hintedSizeM(properties));
}
