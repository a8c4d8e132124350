import { pairs } from '../../src-main/base/numbers';
import { flown, missionOf, point } from './jobs';

/** The ground speed from each moment to the next. */
export const speedsOf = ({ moments }) =>
  pairs(moments)
    .filter(([from, to]) => to.timeS - from.timeS > 1e-6)
    .map(([from, to]) => (to.alongM - from.alongM) / (to.timeS - from.timeS));

/** Two legs of 200 m with a turn between them, and the least speed within 100 m of it. */
export function cornerOf(settings, degrees) {
  const turn = (degrees * Math.PI) / 180;
  const points = [point(0), point(200), point(200 + 200 * Math.cos(turn), 200 * Math.sin(turn))];
  const trajectory = flown(settings, missionOf(points));
  const moments = trajectory.moments.filter(({ alongM }) => alongM > 100 && alongM < 300);
  return { trajectory, slowestMps: Math.min(...speedsOf({ moments })) };
}
