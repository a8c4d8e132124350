import type { AddedPoint, Amendment } from '../../../model/amendment';
import type { Autopilot } from '../../../model/vehicle';
import type { Home } from './follow';
import { COMMANDS, FRAMES, type MavlinkItem, MOVES, type ReadItem } from './items';

/** A MAVLink mission, whichever of the two formats holds it. */
export interface ItemList {
  home: Home | null;
  items: ReadItem[];
}

/** An item of an amended list. `at` is its place in the old one, or if it is new, that of the item that it goes before. */
export interface AmendedItem extends ReadItem {
  at: number;
  isNew: boolean;
}

const FRAME_OF = { 'take-off': FRAMES.aboveHome, sea: FRAMES.aboveSea, ellipsoid: FRAMES.aboveSea, ground: 10 };
const GROUND_SPEED = 1;

const setsSpeed = ({ command, params }: MavlinkItem): boolean =>
  command === COMMANDS.changeSpeed && params[0] <= GROUND_SPEED;

/** Without an acceptance radius PX4 would turn early, and to it a yaw of 0 means north. */
function waypointAt({ lat, lon, height }: AddedPoint, autopilot: Autopilot | null, cornerM: number): MavlinkItem {
  const params = [0, cornerM, 0, autopilot === 'px4' ? NaN : 0, lat, lon, height.metres];
  return { command: COMMANDS.waypoint, frame: FRAME_OF[height.above], params };
}

/** The place for an item that sets the speed, if none does before the first leg. A take-off must stay the first move. */
function placeForSpeed(items: readonly ReadItem[]): number {
  const firstLeg = items.findIndex(({ command }) => MOVES.includes(command) && command !== COMMANDS.takeOff);
  return items.slice(0, firstLeg).some(setsSpeed) ? -1 : firstLeg;
}

/** The items are numbered from `firstId`, and each jump names the item that it did. */
export function amendedItems(
  items: readonly ReadItem[],
  { added, heightsM, speedMps }: Amendment,
  { autopilot, cornerM }: { autopilot: Autopilot | null; cornerM: number },
  firstId: number,
): AmendedItem[] {
  const speedAt = speedMps === undefined ? -1 : placeForSpeed(items);
  const listed = items.flatMap((item, at): AmendedItem[] => {
    const fresh = (added?.get(at) ?? []).map((point) => waypointAt(point, autopilot, cornerM));
    if (at === speedAt)
      fresh.unshift({
        command: COMMANDS.changeSpeed,
        frame: FRAMES.noPosition,
        params: [GROUND_SPEED, speedMps ?? -1, -1, 0, 0, 0, 0],
      });
    const params = [...item.params];
    params[6] = heightsM?.get(at) ?? params[6];
    if (setsSpeed(item)) params[1] = speedMps ?? params[1];
    return [
      ...fresh.map((each) => ({ ...each, id: NaN, autoContinue: true, at, isNew: true })),
      { ...item, params, at, isNew: false },
    ];
  });
  // Of several items with one number, a jump goes to the first.
  const ids = new Map(listed.map(({ id }, index) => [id, firstId + index] as const).reverse());
  return listed.map((item, index) => ({
    ...item,
    id: firstId + index,
    params:
      item.command === COMMANDS.jump ? item.params.with(0, ids.get(item.params[0]) ?? item.params[0]) : item.params,
  }));
}
