import { type Breadth, CHEAPEST } from './lattice/label-search';
import type { PricedRoutes } from './lattice/priced-search';
import { refine } from './refine';
import type { AreaSearch } from './search/area-search';
import { type Candidate, effectiveLimits, measured, validPublishedRoutes } from './search/candidates';
import { type Hull, keepsShare, lagrangianBound } from './search/hull-walk';

const INSIDE_HULL_LABELS = 40_000;

/**
 * A published method's route runs along eight directions. Only if the bound for those is lower must they be run.
 * On a long route that would take many times the plan itself, and eight directions lose too much on it to win.
 */
export function noLongerThanPublished(search: AreaSearch, hull: Hull, route: Candidate): Candidate {
  const { area, eightWay } = search;
  const { limits } = area.problem;
  const { maxOutageM, maxShare } = effectiveLimits(limits);
  if (route.lines.lengthM <= hull.lowerBound || area.isLarge || area.hasManyStops) return route;
  const ceiling = (1.000001 * route.lines.lengthM) / lagrangianBound(eightWay, 1, hull.price, maxShare);
  const exactly = (breadth: Breadth): PricedRoutes =>
    search.run(
      { lattice: eightWay, price: hull.price, maxOutageM },
      { ceiling, breadth: { ...breadth, precision: 'exact' } },
    );
  const { provenCost, routes } = exactly(CHEAPEST);
  if (provenCost >= ceiling) return route;
  // With a share limit the bound is loose where the best route lies inside the hull, so those are looked for as well.
  const inside = { ...CHEAPEST, slack: ceiling, outageStep: 0, mostLabels: INSIDE_HULL_LABELS, maxShare };
  const shorter = [...routes, ...(maxShare < 1 ? exactly(inside).routes : [])]
    .filter((each) => keepsShare(each, { maxOutageM, maxShare }))
    .map(({ points }) => measured(area, limits, points));
  return [...shorter.filter(({ lines }) => lines.withinLimits), ...validPublishedRoutes(area, limits)].reduce(
    (best, rival) => (rival.lines.lengthM < best.lines.lengthM ? refine(area, limits, rival, hull.price) : best),
    route,
  );
}
