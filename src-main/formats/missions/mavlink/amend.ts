import type { AddedPoint, Amendment } from '../../../model/amendment';
import type { Autopilot } from '../../../model/vehicle';
import type { WriteOptions } from '../mission-format';
import type { Home } from './follow';
import {
  COMMANDS,
  FRAMES,
  LANDINGS,
  type MavlinkItem,
  MOVES,
  order,
  type ReadItem,
  SPEED,
  TAKE_OFFS,
  VTOL_STATES,
} from './items';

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

const setsSpeed = ({ command, params }: MavlinkItem): boolean =>
  command === COMMANDS.changeSpeed && params[0] <= SPEED.ground;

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

/** On wings that is before each leg out of a hover, since PX4 forgets a speed as it takes to its wings. */
function placesForAirspeed(items: readonly ReadItem[], isPx4: boolean): number[] {
  const places: number[] = [];
  let isUnset = true;
  let landStart: number | undefined;
  items.forEach((item, at) => {
    const { command, params } = item;
    if (command === COMMANDS.landStart) landStart = at;
    else if (LANDINGS.includes(command)) landStart = undefined;
    if (command === COMMANDS.vtolTransition) isUnset ||= isPx4 && params[0] === VTOL_STATES.wings;
    else if (TAKE_OFFS.includes(command)) isUnset = true;
    else if (setsSpeed(item) && landStart === undefined) isUnset = false;
    else if (MOVES.includes(command) && isUnset) {
      places.push(landStart ?? at);
      isUnset = false;
    }
  });
  return places;
}

/** Whether an item lies between the start of a landing sequence and its landing. */
function isInLanding(items: readonly ReadItem[], at: number): boolean {
  const marks = [COMMANDS.landStart, ...LANDINGS];
  return items.slice(0, at).findLast(({ command }) => marks.includes(command))?.command === COMMANDS.landStart;
}

/** The items are numbered from `firstId`, and each jump names the item that it did. */
export function amendedItems(
  items: readonly ReadItem[],
  { added, heightsM, speedMps }: Amendment,
  { autopilot, cornerM, wings }: Pick<WriteOptions, 'autopilot' | 'cornerM' | 'wings'>,
  firstId: number,
): AmendedItem[] {
  const speedsAt = wings ? placesForAirspeed(items, autopilot === 'px4') : [placeForSpeed(items)];
  const listed = items.flatMap((item, at): AmendedItem[] => {
    const fresh = (added?.get(at) ?? []).map((point) => waypointAt(point, autopilot, wings ? 0 : cornerM));
    if (speedMps !== undefined && speedsAt.includes(at))
      fresh.unshift(order(COMMANDS.changeSpeed, wings ? SPEED.air : SPEED.ground, speedMps, -1));
    const params = [...item.params];
    params[6] = heightsM?.get(at) ?? params[6];
    if (speedMps !== undefined && setsSpeed(item) && !(wings && isInLanding(items, at)))
      params.splice(0, 2, wings ? SPEED.air : params[0], speedMps);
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
