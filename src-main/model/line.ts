import { pairs, smallest } from '../base/numbers';
import { distanceBetween, distanceFromLeg, legBetween, onPlaneAbout } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { allStops } from './route';
import type { CheckedMission, Scenario } from './scenario';

/** What the window proposes for a line that has just been dropped. */
export const USUAL_CORRIDOR_M = 30;

/** A line that a flight must still follow, in the order in which it does. */
export interface LineAhead {
  name: string;
  points: Position[];
  corridorM: number;
}

/** How far along a line a place is nearest to it, in legs. Among equals it is the earliest, so that nothing is skipped. */
export function progressAlong(points: readonly Position[], place: Position): number {
  const awayM = pairs(points).map(([from, to]) => distanceFromLeg(place, from, to));
  const leg = awayM.indexOf(smallest(awayM));
  const [end, at] = [points[leg + 1], place].map((position) => onPlaneAbout(points[leg], position));
  return leg + Math.min(1, Math.max(0, (at.x * end.x + at.y * end.y) / (end.x ** 2 + end.y ** 2 || 1)));
}

/** Null when there is no line, or an aircraft in the air has left it behind. */
export function lineAhead(scenario: Scenario): LineAhead | null {
  const { line, corridorM, inFlight, checked, stops } = scenario;
  const all = allStops(scenario);
  const goal = all.find(({ role }) => role === 'goal');
  if (!line || checked || !goal || goal.isPassed) return null;
  const transitM = (points: readonly Position[]): number =>
    distanceBetween(all[0].position, points[0]) + distanceBetween(points[points.length - 1], goal.position);
  const reversed = line.points.toReversed();
  const points = transitM(reversed) < transitM(line.points) ? reversed : line.points;
  const whole = { name: line.name, points, corridorM: corridorM ?? USUAL_CORRIDOR_M };
  const aircraft = inFlight && stops[0].position;
  if (!aircraft) return whole;

  const progress = progressAlong([all[0].position, ...points, goal.position], aircraft) - 1;
  if (progress <= 0) return whole;
  const passed = Math.floor(progress);
  if (passed >= points.length - 1) return null;
  const leg = legBetween(points[passed], points[passed + 1]);
  return { ...whole, points: [leg.at((progress - passed) * leg.lengthM), ...points.slice(passed + 1)] };
}

/** Whether a file that is being checked only draws a line, and tells no aircraft anything. */
export function isLine({ name, source, autopilot }: CheckedMission): boolean {
  return !source && !autopilot && /\.(km[lz]|gpx|(geo)?json)$/i.test(name);
}
