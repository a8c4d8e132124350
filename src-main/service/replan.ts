import { pairs, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { distanceBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { isInRange } from '../model/fields';
import type { Scenario } from '../model/scenario';
import { distance, speed } from '../model/words';
import type { ScenarioRequest } from './setting';

export interface Replanned {
  scenario: Scenario;
  /** What the new route does not carry over. */
  losses: string[];
}

/** Turns a checked mission into a scenario that visits its waypoints, at its speed and height unless those are `fixed`. */
export function replanScenario(
  { scenario, lengths }: ScenarioRequest,
  fixed = { altitude: false, speed: false },
): Replanned {
  const { checked } = scenario;
  if (!checked) throw new Refusal('bad-input', 'There is no mission to replan.');
  const points = checked.points.filter(
    (point, index, all) => index === 0 || distanceBetween(all[index - 1], point) >= 1,
  );
  const stops = points.map(({ lat, lon }): Position => ({ lat, lon }));
  const speeds = pairs(checked.points).map(([{ speedMps }]) => speedMps ?? scenario.speedMps);
  const heights = [
    ...new Set(
      checked.points.flatMap(({ height }) =>
        height ? [height.above === 'take-off' || height.above === 'ground' ? height.metres : NaN] : [],
      ),
    ),
  ];
  // The highest is kept, since the mission may be that high to clear something.
  const highest = Math.max(...heights);
  const altitudeM = !fixed.altitude && isInRange('altitudeM', highest) ? highest : scenario.altitudeM;
  const speedMps = !fixed.speed && isInRange('speedMps', smallest(speeds)) ? smallest(speeds) : scenario.speedMps;
  const returns = checked.returnsToLaunch && distanceBetween(stops[0], stops[stops.length - 1]) >= 1;
  const losses = [
    ...checked.extras.map((extra) => `It leaves out ${extra}.`),
    ...(checked.unchecked.length > Number(checked.returnsToLaunch)
      ? ['It leaves out the items that could not be checked.']
      : []),
    ...(checked.points.some(({ holdS }) => holdS > 0) ? ['It leaves out the holds.'] : []),
    ...(speeds.some((each) => each !== speedMps) ? [`It flies at ${speed(speedMps, lengths)} throughout.`] : []),
    ...(heights.length === 1 && heights[0] === altitudeM
      ? []
      : [`It flies at ${distance(altitudeM, lengths)} throughout. Check that this height is right.`]),
    returns ? 'It flies back on a planned route, in place of the return to launch.' : 'It lands at the last waypoint.',
  ];
  const route = {
    start: stops[0],
    vias: stops.slice(1, -1),
    goal: stops[stops.length - 1],
    ending: returns ? 'return' : 'land',
  } as const;
  return {
    scenario: { ...scenario, ...route, speedMps, altitudeM, checked: null, inFlight: null, method: 'best' },
    losses,
  };
}
