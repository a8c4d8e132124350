import type { Action, Item } from '../../../model/action';
import type { Height } from '../../../model/mission';

/** One MAVLink mission item, as both .plan and .waypoints files hold it. NaN leaves a parameter unset. */
export interface MavlinkItem {
  command: number;
  frame: number;
  params: number[];
}

export interface ReadItem extends MavlinkItem {
  /** The number by which a jump names it. */
  id: number;
  autoContinue: boolean;
  /** The same for the items of one survey or corridor scan. */
  pattern?: number;
}

/** A project is JSON, which has no NaN. */
export function asStored({ command, frame, params }: MavlinkItem): Item {
  return { format: 'mavlink', command, frame, params: params.map((value) => (Number.isFinite(value) ? value : null)) };
}

export const COMMANDS = {
  waypoint: 16,
  loiterUnlimited: 17,
  loiterTurns: 18,
  loiterTime: 19,
  returnToLaunch: 20,
  land: 21,
  takeOff: 22,
  continueToHeight: 30,
  loiterToHeight: 31,
  splineWaypoint: 82,
  vtolTakeOff: 84,
  vtolLand: 85,
  delay: 93,
  placePayload: 94,
  conditionDelay: 112,
  conditionHeight: 113,
  conditionDistance: 114,
  conditionYaw: 115,
  jump: 177,
  changeSpeed: 178,
  setHome: 179,
  landStart: 189,
  parachute: 208,
  gripper: 211,
  switchFunction: 218,
  jumpTag: 600,
  jumpToTag: 601,
  vtolTransition: 3000,
  rallyPoint: 5100,
  winch: 42_600,
} as const;

export const MOVES: number[] = [
  COMMANDS.placePayload,
  COMMANDS.waypoint,
  COMMANDS.loiterUnlimited,
  COMMANDS.loiterTurns,
  COMMANDS.loiterTime,
  COMMANDS.loiterToHeight,
  COMMANDS.splineWaypoint,
  COMMANDS.takeOff,
  COMMANDS.land,
  COMMANDS.vtolTakeOff,
  COMMANDS.vtolLand,
];
export const CONDITIONS: number[] = [
  COMMANDS.conditionDelay,
  COMMANDS.conditionHeight,
  COMMANDS.conditionDistance,
  COMMANDS.conditionYaw,
];
export const TAKE_OFFS: number[] = [COMMANDS.takeOff, COMMANDS.vtolTakeOff];
export const LANDINGS: number[] = [COMMANDS.land, COMMANDS.vtolLand];
/** What a transition asks for. */
export const VTOL_STATES = { hover: 3, wings: 4 };
export const VTOL: number[] = [COMMANDS.vtolTakeOff, COMMANDS.vtolLand, COMMANDS.vtolTransition];

export const FRAMES = { aboveSea: 0, noPosition: 2, aboveHome: 3 } as const;

/** The kinds of DO_CHANGE_SPEED, and the values that mean something else than a speed. */
export const SPEED = { air: 0, ground: 1, climb: 2, descent: 3, keep: -1, usual: -2 };

/** An item that has no position. */
export function order(command: number, ...params: number[]): MavlinkItem {
  return { command, frame: FRAMES.noPosition, params: [...params, 0, 0, 0, 0, 0, 0, 0].slice(0, 7) };
}

/** A hold is a delay, which also waits on the ground. The -1s say that it is no time of day. */
export function itemsFor(action: Action): MavlinkItem[] {
  if (action.kind === 'hold') return [order(COMMANDS.delay, action.seconds, -1, -1, -1)];
  if (!('item' in action) || action.item.format !== 'mavlink') return [];
  const { command, frame, params } = action.item;
  return [{ command, frame, params: params.map((value) => value ?? NaN) }];
}

/** ArduPilot's switch function that disarms, with the switch high. */
export const DISARM = order(COMMANDS.switchFunction, 81, 2);

export const REFERENCE_OF_FRAME: Record<number, Height['above'] | undefined> = {
  0: 'sea',
  5: 'sea',
  3: 'take-off',
  6: 'take-off',
  10: 'ground',
  11: 'ground',
};

/** Regions of interest, mounts, gimbals and cameras. */
export function isCamera(command: number): boolean {
  const ranges = [
    [80, 80],
    [195, 206],
    [214, 214],
    [530, 534],
    [1000, 1001],
    [2000, 2599],
  ];
  return ranges.some(([first, last]) => command >= first && command <= last);
}

/** Commands that neither move nor delay the aircraft: relays, servos, markers, a fence, a sprayer, an engine and the like. */
export const STILL_COMMANDS = new Set([181, 182, 183, 184, 187, 188, 189, 207, 215, 216, 223, 4501]);
