// What a format cannot carry is refused, since the file would not hold the flight that was judged.
import { Refusal } from '../../base/refusal';
import type { Delivery } from '../../model/action';
import { DELIVERY_VERBS } from '../../model/delivery';
import { type PlannedMission, speedsOf } from '../../model/mission';

/** `reason` ends the sentence that names the first hold which the format cannot carry. */
export function checkHolds({ points }: PlannedMission, canCarry: (seconds: number) => boolean, reason: string): void {
  const index = points.findIndex(({ holdS }) => holdS > 0 && !canCarry(holdS));
  if (index < 0) return;
  throw new Refusal(
    'unsupported',
    `Waypoint ${index + 1} holds for ${points[index].holdS} s, and ${reason}. Change the hold, or choose another format.`,
  );
}

/** For a format that can carry no landing on the way and no release. `reasons` end the sentence that names the first. */
export function refuseDeliveries({ points }: PlannedMission, reasons: Record<Delivery['kind'], string>): void {
  points.forEach(({ delivery }, index) => {
    if (!delivery) return;
    throw new Refusal(
      'unsupported',
      `At waypoint ${index + 1} the aircraft ${DELIVERY_VERBS[delivery.kind]}, and ${reasons[delivery.kind]}. Choose another format.`,
    );
  });
}

/** For a format that holds a line and nothing else. */
export function checkIsPlainLine(mission: PlannedMission, format: string): void {
  const reason = `a ${format} file cannot say so`;
  refuseDeliveries(mission, { land: reason, release: reason });
  checkHolds(mission, () => false, reason);
  if (speedsOf(mission).length === 1) return;
  throw new Refusal(
    'unsupported',
    `The legs of this route have different speeds, and a ${format} file cannot say so. Choose another format.`,
  );
}
