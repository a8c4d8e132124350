import type { Delivery } from '../model/action';
import { secondsAtBottom, SETTLING_S, STEADYING_S } from '../model/delivery';
import type { Autopilot } from '../model/vehicle';
import { NO_CURVE, type Spot } from './pieces';
import type { VehicleModel } from './vehicle-model';

/** A stop with a delivery. Its ground is above the take-off point, and its altitude above that ground. */
export interface DeliveryStop {
  delivery: Delivery;
  holdS: number;
  altitudeM: number;
  groundM: number;
  /** Set when the last landing follows, so that the aircraft does not climb back. */
  isLast: boolean;
}

/** A leg straight up or down, from rest to rest. */
function straightUp(model: VehicleModel, riseM: number): Spot[] | null {
  if (riseM === 0) return [];
  const line = model.cruise(model.run({ levelM: 0, riseM, leaves: 0, arrives: 0 }, 1), NO_CURVE, NO_CURVE);
  if (!line) return null;
  const marks = [[0, 0], ...line.marks(), [line.seconds, 1]];
  return marks.slice(1).map(([seconds, share], before) => ({
    seconds: seconds - marks[before][0],
    riseM: riseM * (share - marks[before][1]),
    isOnGround: false,
  }));
}

function allOf(pieces: readonly (Spot[] | null)[]): Spot[] | null {
  return pieces.every((spots) => spots !== null) ? pieces.flat() : null;
}

/**
 * A landing on the way from `downM` above the ground, a wait, and a take-off to `upM`. An aircraft settles before it sinks
 * and at the top of its climb. That time is at the height of the maps, where no word on the stop may stand in for them.
 */
export function stopOver(
  model: VehicleModel,
  groundM: number,
  downM: number,
  waitS: number,
  upM: number,
): Spot[] | null {
  const settling = model.isAircraft ? model.hold(STEADYING_S) : [];
  const wait = waitS > 0 ? model.hold(waitS) : [];
  const onTheGround = wait && wait.map((spot) => ({ ...spot, isOnGround: true }));
  return allOf([settling, model.arrive(downM, groundM), onTheGround, model.depart(upM), settling]);
}

/** What `fly` makes of a delivery's points, for a planner that has no mission yet. Null if the vehicle cannot fly it. */
export function deliveryPieces(
  model: VehicleModel,
  autopilot: Autopilot | undefined,
  { delivery, holdS, altitudeM, groundM, isLast }: DeliveryStop,
): Spot[] | null {
  const waitS = secondsAtBottom(delivery, autopilot);
  if (delivery.kind === 'land')
    return allOf([holdS > 0 ? model.hold(holdS) : [], stopOver(model, groundM, altitudeM, waitS, altitudeM)]);
  const hover = model.rotors ?? model;
  const settlingS = model.rotors ? SETTLING_S : 0;
  return allOf([
    model.hold(holdS + STEADYING_S),
    straightUp(hover, delivery.heightM - altitudeM),
    model.hold(settlingS + waitS),
    ...(isLast ? [] : [straightUp(hover, altitudeM - delivery.heightM), model.hold(settlingS || STEADYING_S)]),
  ]);
}
