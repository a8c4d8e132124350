import type { Position } from '../geo/position';
import type { FileLeg, Height } from './mission';
import type { CheckedMission } from './scenario';

/** A waypoint that a repair adds. Its height counts from the same level as that of the item that it leads to. */
export interface AddedPoint extends Position {
  height: Height;
  speedMps: number;
}

/** For some items of a file, the waypoints that go just before each. */
export type Additions = ReadonlyMap<number, readonly AddedPoint[]>;

/** All the ways in which a mission's file is ever changed. */
export interface Amendment {
  added?: Additions;
  /** New heights for some items, each counted from the level that it has. */
  heightsM?: ReadonlyMap<number, number>;
  /** One speed for every leg. */
  speedMps?: number;
}

/** Tells, for an item of an amended file, the item that it was or that it leads to. */
export function originsUnder(added: Additions): (item: number) => number {
  const counts = [...added].map(([item, points]) => ({ item, count: points.length })).sort((a, b) => a.item - b.item);
  return (amended) => {
    let origin = amended;
    for (const { item, count } of counts) origin = origin > item ? Math.max(item, origin - count) : origin;
    return origin;
  };
}

/** Work is not bent, unless a corridor says how far it may be. The operator's word goes before both. */
export function isLocked({ isLocked: byOperator, isWork = false }: FileLeg, corridorM: number | null): boolean {
  return byOperator ?? (isWork && corridorM === null);
}

/** The same mission with each of its legs changed, that of the return too. */
export function withLegs(mission: CheckedMission, change: (leg: FileLeg) => FileLeg): CheckedMission {
  return {
    ...mission,
    points: mission.points.map((point) => (point.leg ? { ...point, leg: change(point.leg) } : point)),
    ...(mission.returnLeg && { returnLeg: change(mission.returnLeg) }),
  };
}
