import { longitudeNear, type Position } from '../geo/position';
import type { Shape } from '../geo/shape';
import type { Range } from './terrain';
import { withPartsJoined } from './zone-parts';

export interface Fence {
  name: string;
  /** A route stays out of every `no-fly` fence and inside every `keep-in` one. */
  rule: 'no-fly' | 'keep-in';
  shape: Shape;
  /** The same for all parts of one feature. As keep-in areas they are a union, so a route may be in any of them. */
  partOf?: string;
}

export interface HeightLimit {
  metres: number;
  above: 'ground' | 'sea' | 'ellipsoid';
}

/** A fence with the heights between which it holds. Null is the ground, or the sky. */
export interface Zone extends Fence {
  floor: HeightLimit | null;
  ceiling: HeightLimit | null;
}

/** Sea level lies within this of the WGS84 ellipsoid everywhere. */
export const GEOID_M = 110;

/** What a limit could be above the ground, given what is known of the ground. */
function aboveGround({ metres, above }: HeightLimit, ground: () => Range | null): Range {
  if (above === 'ground') return { low: metres, high: metres };
  const range = ground();
  const doubt = above === 'ellipsoid' ? GEOID_M : 0;
  return range
    ? { low: metres - range.high - doubt, high: metres - range.low + doubt }
    : { low: -Infinity, high: Infinity };
}

/** The least and the most by which the level that a limit counts from may lie above sea level. */
function datumOf({ above }: HeightLimit, ground: () => Range | null): Range {
  if (above === 'ground') return ground() ?? { low: -Infinity, high: Infinity };
  return above === 'sea' ? { low: 0, high: 0 } : { low: -GEOID_M, high: GEOID_M };
}

/** Whether a zone's ceiling is nowhere above its floor. That is a slip, and tells nothing of where the zone holds. */
function isUpsideDown({ floor, ceiling }: Zone, ground: () => Range | null): boolean {
  if (!ceiling) return false;
  if (!floor) return ceiling.above === 'ground' && ceiling.metres <= 0;
  if (floor.above === ceiling.above) return floor.metres >= ceiling.metres;
  return floor.metres + datumOf(floor, ground).low >= ceiling.metres + datumOf(ceiling, ground).high;
}

/** The zone as it is judged. A no-fly zone that is upside down holds at every height. */
export function upright(zone: Zone, ground: () => Range | null): Zone {
  return zone.rule === 'no-fly' && isUpsideDown(zone, ground) ? { ...zone, floor: null, ceiling: null } : zone;
}

/**
 * Where a flight within `heights` above the ground passes a zone. It is `over` or `under` only when that is sure,
 * and `within` when it is surely between the floor and the ceiling.
 */
export function passage(
  zone: Zone,
  heights: Range,
  ground: () => Range | null,
): 'over' | 'under' | 'within' | 'unsure' {
  const limits = upright(zone, ground);
  const floor = limits.floor && aboveGround(limits.floor, ground);
  const ceiling = limits.ceiling && aboveGround(limits.ceiling, ground);
  if (floor && floor.low > 0 && heights.high < floor.low) return 'under';
  if (ceiling && heights.low > ceiling.high) return 'over';
  return heights.low >= (floor?.high ?? -Infinity) && heights.high <= (ceiling?.low ?? Infinity) ? 'within' : 'unsure';
}

/** Files round positions differently, and this many degrees is about ten centimetres. */
const SAME_DEGREES = 1e-6;

function isSamePlace(a: Position, b: Position): boolean {
  return Math.abs(a.lat - b.lat) < SAME_DEGREES && Math.abs(longitudeNear(a.lon - b.lon, 0)) < SAME_DEGREES;
}

function hasOutline(shape: Shape, other: Shape): boolean {
  if (shape.kind === 'circle') {
    return (
      other.kind === 'circle' &&
      isSamePlace(shape.centre, other.centre) &&
      Math.abs(shape.radiusM - other.radiusM) < 0.1
    );
  }
  const isSameRing = (ring: Position[], corners: Position[]): boolean =>
    ring.length === corners.length && corners.every((corner) => ring.some((each) => isSamePlace(each, corner)));
  return (
    other.kind === 'polygon' &&
    other.rings.length === 1 &&
    shape.rings.length === 1 &&
    isSameRing(shape.rings[0], other.rings[0])
  );
}

/**
 * The operator's zones, and the fences of a mission that is being checked. An autopilot's fence holds at every height,
 * so one that repeats a zone makes that zone do so, in place of standing beside it.
 */
export function zonesOf({ zones: stored, checked }: { zones: Zone[]; checked: { fences: Zone[] } | null }): Zone[] {
  const zones = withPartsJoined(stored).map((zone) => upright(zone, () => null));
  if (!checked) return zones;
  const repeats = (zone: Zone, fence: Zone): boolean => zone.rule === fence.rule && hasOutline(zone.shape, fence.shape);
  return [
    ...zones.map((zone) => {
      const isFenced = zone.rule === 'no-fly' && checked.fences.some((fence) => repeats(zone, fence));
      return isFenced ? { ...zone, floor: null, ceiling: null } : zone;
    }),
    ...checked.fences.filter((fence) => !zones.some((zone) => repeats(zone, fence))),
  ];
}
