import { smallest } from '../../base/numbers';
import type { Curve } from '../../flight/pieces';
import { distanceToSegment, levelDistance, type Point } from '../../geo/plane';
import type { Vehicle } from './parts';
import type { Pin, Section } from './place';

/** By how many metres a wing may be outside a section's corridor, at a place from which it strays by `strayM`. */
export function excessAt({ model, cautionM }: Vehicle, place: Point, { from, to, heldM }: Section, strayM = 0): number {
  return heldM < Infinity
    ? Math.max(0, distanceToSegment(place, from, to) + model.errorM + cautionM + strayM - heldM)
    : 0;
}

/** The most of that on a curve, which passes from one section to the next where it is nearest to its pin. */
export function excessOn(vehicle: Vehicle, curve: Curve, before: Section, pin: Pin): number {
  const after = pin.section;
  if (before.heldM === Infinity && after.heldM === Infinity) return 0;
  const places = Array.from({ length: curve.steps + 1 }, (_, step) => {
    const { east, north } = curve.offsetAt(step);
    return { x: pin.x + east, y: pin.y + north, strayM: curve.strayAt?.(step) ?? 0 };
  });
  const awayM = places.map((place) => levelDistance(place, pin));
  const corner = awayM.indexOf(smallest(awayM));
  const excessesM = places.map((place, step) => excessAt(vehicle, place, step < corner ? before : after, place.strayM));
  // A line must be seen all along, so the flight may not cut a bend by more than the corridor either.
  if (before !== after && after.heldM < Infinity && vehicle.around.problem.jobs[0].scenario.line) {
    const missesM = places.map(
      (place, step) => distanceToSegment(after.from, places[step - 1] ?? place, place) + place.strayM,
    );
    excessesM.push(smallest(missesM) + vehicle.model.errorM + vehicle.cautionM - after.heldM);
  }
  return Math.max(...excessesM);
}
