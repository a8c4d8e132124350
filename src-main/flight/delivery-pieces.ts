import type { Delivery } from '../model/action';
import { secondsAtBottom, STEADYING_S } from '../model/delivery';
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

/** What `fly` makes of a delivery's points, for a planner that has no mission yet. Null if the vehicle cannot fly it. */
export function deliveryPieces(
  model: VehicleModel,
  autopilot: Autopilot | undefined,
  { delivery, holdS, altitudeM, groundM, isLast }: DeliveryStop,
): Spot[] | null {
  const stay = model.hold(secondsAtBottom(delivery, autopilot));
  const pieces =
    delivery.kind === 'land'
      ? [holdS > 0 ? model.hold(holdS) : [], model.arrive(altitudeM, groundM), stay, model.depart(altitudeM)]
      : [
          model.hold(holdS + STEADYING_S),
          straightUp(model, delivery.heightM - altitudeM),
          stay,
          ...(isLast ? [] : [straightUp(model, altitudeM - delivery.heightM), model.hold(STEADYING_S)]),
        ];
  return pieces.every((spots) => spots !== null) ? pieces.flat() : null;
}
