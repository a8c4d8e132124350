import { levelDistance, type Point } from '../../geo/plane';
import type { Position } from '../../geo/position';
import type { Pin } from './place';

export interface Circle {
  centre: Position;
  radiusM: number;
}

/** The parts of a route that annealing may change, when the rest of it is already a good flight. */
export type Focus = readonly { centre: Point; radiusM: number }[];

/** The indices of the pins at both ends of every leg that comes into focus. */
export function pinsNear(pins: readonly Pin[], focus: Focus): number[] {
  const near: number[] = [];
  for (let to = 1; to < pins.length; to++) {
    const legM = levelDistance(pins[to - 1], pins[to]);
    const isNear = focus.some(
      ({ centre, radiusM }) =>
        levelDistance(pins[to - 1], centre) + levelDistance(centre, pins[to]) <= legM + 2 * radiusM,
    );
    if (isNear) near.push(...(near.at(-1) === to - 1 ? [to] : [to - 1, to]));
  }
  return near;
}
