import { roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type Action, type Delivery, holdFor } from './action';
import type { Waypoint } from './mission';
import { deliveryOf, nameOf, type Stop } from './route';
import type { Autopilot } from './vehicle';
import { lengthInBoth } from './words';

/** PX4 waits this long for a gripper or a winch. */
export const PX4_PAYLOAD_S = 5;
/** A pause before a payload is lowered and after the climb back, so that both are straight up and down. */
export const STEADYING_S = 1;

/** ArduPlane counts a height in a hover as reached within 5 m, so a VTOL is given this long for the rest. */
export const SETTLING_S = 5;
/** MAV_CMD_DO_GRIPPER, which tells the first gripper to let go. */
export const RELEASE: Action = {
  kind: 'payload',
  item: { format: 'mavlink', command: 211, frame: 2, params: [1, 0, 0, 0, 0, 0, 0] },
};

/** Why a DJI aircraft cannot make each kind of delivery. */
export const NOT_ON_DJI: Record<Delivery['kind'], string> = {
  land: 'a DJI or Litchi mission ends at its first landing',
  release: 'DJI and Litchi missions have no action that releases one',
};

export const DELIVERY_VERBS: Record<Delivery['kind'], string> = {
  land: 'lands and takes off again',
  release: 'releases a payload',
};

/** The height above the ground that a delivery goes down to. */
export function bottomOf(delivery: Delivery): number {
  return delivery.kind === 'land' ? 0 : delivery.heightM;
}

/** All the time that the aircraft stands at the bottom. */
export function secondsAtBottom({ kind, seconds }: Delivery, autopilot: Autopilot | undefined): number {
  return seconds + (kind === 'release' && autopilot === 'px4' ? PX4_PAYLOAD_S : 0);
}

/** Refuses, by name, a delivery that cannot be made at a stop which is reached at `altitudeM`. */
export function checkDelivery(
  stop: Stop,
  stops: readonly Stop[],
  altitudeM: number,
  autopilot: Autopilot | undefined,
): void {
  const delivery = deliveryOf(stop);
  if (!delivery) return;
  const does = `At ${nameOf(stop, stops).toLowerCase()} the aircraft ${DELIVERY_VERBS[delivery.kind]}`;
  if (stop.role === 'start') throw new Refusal('bad-input', `${does}, but at the start it can only hover.`);
  if (delivery.kind === 'land' && stop.id === stops.at(-1)?.id)
    throw new Refusal('bad-input', `${does}, but the flight ends there. Let it fly back, or only land.`);
  if (autopilot === 'dji')
    throw new Refusal(
      'unsupported',
      `${does}, but ${NOT_ON_DJI[delivery.kind]}. Hover there, or fly it with ArduPilot or PX4.`,
    );
  if (bottomOf(delivery) <= altitudeM) return;
  throw new Refusal(
    'bad-input',
    `${does} at ${lengthInBoth(bottomOf(delivery))}, which is above its altitude of ${lengthInBoth(altitudeM)}. Release it lower, or fly higher.`,
  );
}

/** The points that are flown for one of a mission's: itself, and for a delivery the way down and the way up again. */
export function flownAt(
  point: Waypoint & { altitudeM?: number },
  isLast: boolean,
  autopilot: Autopilot | undefined,
): Waypoint[] {
  const { delivery, ...top } = point;
  if (!delivery || !top.height) return [point];
  const bottom = { ...top, holdS: secondsAtBottom(delivery, autopilot), stopLink: delivery.link };
  // Wings do not pass over the stop first, as they would have to come round again.
  if (top.lands) return [bottom, { ...top, holdS: 0, lands: false, takesOff: true }];
  if (delivery.kind === 'land') return [top, { ...bottom, lands: true }, { ...top, holdS: 0, takesOff: true }];
  const metres = roundTo(top.height.metres - (top.altitudeM ?? 0) + delivery.heightM, 2);
  const settlingS = top.hovers ? SETTLING_S : 0;
  return [
    { ...top, holdS: top.holdS + STEADYING_S },
    {
      ...bottom,
      holdS: settlingS + bottom.holdS,
      height: { ...top.height, metres },
      actions: [RELEASE, ...holdFor(delivery.seconds)],
    },
    ...(isLast ? [] : [{ ...top, holdS: settlingS || STEADYING_S }]),
  ];
}

export function flownPoints(points: readonly Waypoint[], autopilot: Autopilot | undefined): Waypoint[] {
  return points.flatMap((point, index) => flownAt(point, index === points.length - 1, autopilot));
}

export function worksPayload({ actions = [] }: Pick<Waypoint, 'actions'>): boolean {
  return actions.some(({ kind }) => kind === 'payload');
}

/** The points, among those that are flown, at which the aircraft lands on the way or works its payload. */
export function bottomsAmong(points: readonly Waypoint[]): Waypoint[] {
  return points.filter((point, index) => worksPayload(point) || (point.lands && index < points.length - 1));
}
