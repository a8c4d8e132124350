import { pairs } from '../../src-main/base/numbers';
import type { Position } from '../../src-main/geo/position';
import { isLocked } from '../../src-main/model/amendment';
import type { Scenario } from '../../src-main/model/scenario';

/** A leg of the mission being checked that can take more waypoints. */
export interface MissionLeg {
  item: number;
  ends: [Position, Position];
  isLocked: boolean;
}

export function missionLegsOf({ checked, corridorM }: Scenario): MissionLeg[] {
  if (!checked?.source) return [];
  const { points, returnLeg } = checked;
  return pairs([...points, ...(returnLeg ? [{ ...points[0], leg: returnLeg }] : [])]).flatMap(([from, to]) =>
    to.leg && !to.leg.isFixed && (from.lat !== to.lat || from.lon !== to.lon)
      ? { item: to.leg.item, ends: [from, to], isLocked: isLocked(to.leg, corridorM) }
      : [],
  );
}
