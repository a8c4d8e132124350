import { smallest } from '../base/numbers';
import { distanceBetween, pathThrough } from '../geo/geodesic';
import type { Stop } from '../model/route';
import type { Budget } from './budget';
import type { Circle } from './fit/focus';
import type { Problem, Waypoint } from './problem';
import { firstArea } from './seed/area';
import { SearchGrid } from './seed/grid';
import type { Terms } from './seed/line-cost';
import { Seeder } from './seed/seeder';

/** The waypoints at which the part of a route in a circle begins and ends. Both lie outside it, unless the route ends. */
function spanIn(route: readonly Waypoint[], { centre, radiusM }: Circle): [first: number, last: number] {
  const awayM = route.map((point) => distanceBetween(point, centre));
  const { startsM } = pathThrough(route);
  const detoursM = route.slice(1).map((_, leg) => awayM[leg] + awayM[leg + 1] - startsM[leg + 1] + startsM[leg]);
  let first = detoursM.indexOf(smallest(detoursM));
  let last = first + 1;
  while (first > 0 && awayM[first] < radiusM) first--;
  while (last < route.length - 1 && awayM[last] < radiusM) last++;
  return [first, last];
}

/** The problem of one part of a route. Its ends are stops that keep their place and their altitude. */
function partOf(problem: Problem, route: readonly Waypoint[], first: number, last: number): Problem {
  let passed = -1;
  const stops = route.flatMap(({ lat, lon, altitudeM, stopId }, index): Stop | [] => {
    const stop = problem.stops[stopId === undefined ? passed : ++passed];
    if (index < first || index > last) return [];
    const isEnd = (index === first && first > 0) || (index === last && last < route.length - 1);
    if (stopId !== undefined) return isEnd ? { ...stop, altitudeM } : stop;
    return isEnd ? { ...stop, id: '', position: { lat, lon }, altitudeM, actions: [] } : [];
  });
  const hasStart = first === 0;
  return {
    ...problem,
    stops,
    takesOff: problem.takesOff && hasStart,
    priorS: hasStart ? problem.priorS : 0,
    lands: problem.lands && last === route.length - 1,
  };
}

/** A route with the parts in some circles seeded again, and the rest kept. A part for which there is no seed stays. */
export function reseeded(
  problem: Problem,
  route: readonly Waypoint[],
  parts: readonly Circle[],
  terms: Terms,
  budget: Budget,
): Waypoint[] {
  const spans = parts.map((circle) => spanIn(route, circle)).sort(([a], [b]) => b - a);
  const joined = spans.reduce<[number, number][]>((apart, [first, last]) => {
    while (apart.length > 0 && apart[apart.length - 1][0] < last)
      last = Math.max(last, (apart.pop() as [number, number])[1]);
    return [...apart, [first, last]];
  }, []);
  // From the last to the first, so that each leaves the indices of the others as they are.
  return joined.reduce(
    (changed, [first, last]) => {
      const part = partOf(problem, changed, first, last);
      const area = firstArea(
        problem.jobs[0].cells.georeference,
        part.stops.map(({ position }) => position),
      );
      const seed = new Seeder(new SearchGrid(part, area, budget.task), budget, 0).seedAt(terms);
      if (!seed) return changed;
      const points = seed.route.map(({ stopId, ...point }) => (stopId ? { ...point, stopId } : point));
      return changed.toSpliced(first, last - first + 1, ...points);
    },
    [...route],
  );
}
