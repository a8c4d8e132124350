import { withLegs } from '../../model/amendment';
import type { CheckedMission } from '../../model/scenario';
import { sourceBytes } from './index';
import type { Flier } from './mission-format';
import { qgcPlan } from './qgc-plan';
import { withRallyPoints } from './rally';
import { waypoints } from './waypoints';

/** The same MAVLink items mean other things to another airframe, and on wings to the other autopilot. */
export function asFlownBy(checked: CheckedMission, flier: Flier): CheckedMission {
  const { name, source, fences, autopilot, stopLink, fits, airframe = 'multicopter', readFor } = checked;
  const isAsRead = airframe === flier.airframe && (airframe === 'multicopter' || readFor === flier.autopilot);
  if (isAsRead || !source || !fits) return checked;
  const alone = (source.ending === '.plan' ? qgcPlan : waypoints).read(sourceBytes(source), flier);
  const read = checked.rallyPoints ? withRallyPoints(alone, checked.rallyPoints) : alone;
  const legs = [...checked.points.map(({ leg }) => leg), checked.returnLeg];
  const locks = new Map(legs.map((leg) => [leg?.item, leg?.isLocked]));
  return withLegs({ ...read, name, source, fences, autopilot, stopLink }, (leg) => {
    const isLocked = locks.get(leg.item);
    return isLocked === undefined ? leg : { ...leg, isLocked };
  });
}
