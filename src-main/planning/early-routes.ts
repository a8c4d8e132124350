import type { SearchArea } from './area/search-area';
import type { LatticeRoute } from './lattice/label-search';
import type { LineRoute } from './line-measure';
import { dropWaypoints } from './polish/polish';
import { objectiveFor } from './refine';
import type { AreaSearch } from './search/area-search';
import { effectiveLimits, isTiny, measured } from './search/candidates';
import { draftRoute } from './search/draft';

/** Hears of valid routes, each shorter than the last, while the search goes on. */
export type OnEarlyRoute = (route: LineRoute) => void;

function earlyRoutes(area: SearchArea, onEarlyRoute: OnEarlyRoute | undefined): (route: LatticeRoute) => boolean {
  const { limits } = area.problem;
  let shownM = Infinity;
  return ({ length, points }) => {
    if (onEarlyRoute && length < 0.995 * shownM) {
      shownM = length;
      const { lines } = measured(area, limits, dropWaypoints(objectiveFor(area, limits), points));
      if (lines.withinLimits) onEarlyRoute(lines);
    }
    return false;
  };
}

/** Shows a draft at once, and returns what shows the routes that follow it. */
export function showing(search: AreaSearch, onEarlyRoute: OnEarlyRoute | undefined): (route: LatticeRoute) => boolean {
  const { area } = search;
  const show = earlyRoutes(area, onEarlyRoute);
  const draft = onEarlyRoute && !isTiny(area) ? draftRoute(search, effectiveLimits(area.problem.limits)) : undefined;
  if (draft) show(draft);
  return show;
}
