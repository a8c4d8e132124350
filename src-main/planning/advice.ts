import { roundUp } from '../base/numbers';
import { straightLength } from './area/search-area';
import type { Gap } from './gap/narrowest-gap';
import { GREEDY, type LatticeRoute } from './lattice/label-search';
import type { LineRoute } from './line-measure';
import type { LinkLimits } from './problem';
import { AreaSearch } from './search/area-search';
import { type Candidate, findCandidates, isTiny, measured } from './search/candidates';

/** Why there is no route, and the smallest limits at which there is one. */
export interface Advice {
  fault: 'outage' | 'share' | 'both' | 'blocked';
  /** Null when zones or obstacles cut the stops off from each other. */
  remedy: { limits: LinkLimits; route: LineRoute } | null;
  /** False when the map goes on beyond the largest area that can be searched, and a route might lie there. */
  searchedAll: boolean;
}

interface Remedy {
  limits: LinkLimits;
  route: Candidate;
}

/** A suggestion is within this factor of the smallest limit that works, before it is rounded up. */
const PRECISION = 1.012;
/** Enough of a price on outage to leave most shares with room to spare. */
const PLAIN_PRICE = 0.4;
const DIGITS = 3;

const withRoom = (figure: number): number => roundUp(figure * (1 + 2e-4), DIGITS);

/** What planning would find at these limits, before polishing. */
function anyRoute(search: AreaSearch, limits: LinkLimits): Candidate | null {
  return findCandidates(search, limits, () => true).findValid();
}

function keepingOutage({ area }: AreaSearch, maxOutageM: number, routes: LatticeRoute[]): Candidate[] {
  return routes
    .map(({ points }) => measured(area, { maxOutageM, maxShare: 1 }, points))
    .filter(({ lines }) => lines.withinLimits);
}

/** On a large area, a greedy route comes far sooner than the cheapest. It counts if its outage would suit even the straight line. */
function plainRoute(search: AreaSearch, { maxOutageM, maxShare }: LinkLimits): Candidate | null {
  const { area, fine } = search;
  if (!area.isLarge) return null;
  const price = maxShare < 1 ? PLAIN_PRICE : 0;
  const { routes } = search.run({ lattice: fine, price, maxOutageM }, { breadth: GREEDY });
  const suiting = routes.filter(
    ({ outage }) => maxShare >= 1 || outage <= maxShare * straightLength(area.problem.stops),
  );
  return keepingOutage(search, maxOutageM, suiting)[0] ?? null;
}

/** Bisects above `refusedM`. It is needed where the flood errs low, because a reconnect time or a via joins outages. */
function leastOutage(search: AreaSearch, refusedM: number): Candidate | null {
  const within = (maxOutageM: number): Candidate | null => {
    if (isTiny(search.area)) return anyRoute(search, { maxOutageM, maxShare: 1 });
    const { routes } = search.run({ lattice: search.fine, price: 0, maxOutageM }, { breadth: GREEDY });
    return keepingOutage(search, maxOutageM, routes)[0] ?? null;
  };
  let low = refusedM;
  let best = within(2 * low + search.area.reconnectM) ?? within(Infinity);
  for (let high = best?.lines.maxOutageM ?? 0; high > low * PRECISION && high > low + 0.01;) {
    // Finding a route is far quicker than showing that there is none, so the tries lean towards the high end.
    const middle = Math.max(Math.min(low ** 0.25 * high ** 0.75, high / PRECISION), high / 8);
    const route = within(middle);
    if (route) [best, high] = [route, Math.min(middle, route.lines.maxOutageM)];
    else low = middle;
  }
  return best;
}

/**
 * The route with the least outage also has the least share, among routes that fly no further than they need.
 * A search can come across one that does fly further, so such a share is suggested only once planning confirms it.
 */
function leastShare(search: AreaSearch, maxOutageM: number): Candidate | null {
  const within = (maxShare: number): Candidate | null => anyRoute(search, { maxOutageM, maxShare });
  // These two searches are the planner's own last tries, so they need no confirming.
  const leanest = [search.fine, search.eightWay].flatMap((lattice) => search.leanest(lattice, maxOutageM).routes);
  let [best = within(1)] = keepingOutage(search, maxOutageM, leanest).sort(
    (a, b) => a.lines.outageRatio - b.lines.outageRatio,
  );
  while (best && isTiny(search.area)) {
    const tighter = within(best.lines.outageRatio / PRECISION);
    if (!tighter || tighter.lines.outageRatio >= best.lines.outageRatio) break;
    if (!within(withRoom(tighter.lines.outageRatio))) break;
    best = tighter;
  }
  return best;
}

function remedyBy(route: Candidate, { maxOutageM, maxShare }: LinkLimits): Remedy {
  const { outageRatio } = route.lines;
  const eased = outageRatio <= maxShare ? maxShare : Math.min(1, withRoom(outageRatio));
  return { route, limits: { maxOutageM, maxShare: eased } };
}

function withShareEased(search: AreaSearch, limits: LinkLimits): Remedy | null {
  if (limits.maxShare >= 1 || search.gapBeyond(limits.maxOutageM)) return null;
  const route = leastShare(search, limits.maxOutageM);
  return route && remedyBy(route, limits);
}

/** Keeps the outage limit as it is given, and eases the share only if it must. */
function remedyAt(search: AreaSearch, limits: LinkLimits): Remedy | null {
  const route = plainRoute(search, limits) ?? anyRoute(search, limits);
  return route ? remedyBy(route, limits) : withShareEased(search, limits);
}

function findRemedy(search: AreaSearch, limits: LinkLimits, gap: Gap | null): Remedy | null {
  if (gap?.outageM === Infinity) return null;
  const first = gap ? { ...limits, maxOutageM: withRoom(gap.outageM) } : limits;
  // With no gap these are the limits that planning has just failed at, so it need not be tried again.
  const remedy = gap ? remedyAt(search, first) : withShareEased(search, first);
  const route = remedy ? null : leastOutage(search, first.maxOutageM);
  if (!route) return remedy;
  const eased = { ...limits, maxOutageM: withRoom(route.lines.maxOutageM) };
  return remedyAt(search, eased) ?? remedyBy(route, eased);
}

export function advise(first: AreaSearch, limits: LinkLimits): Advice {
  let search = first;
  search.area.task.report({ stage: 'No route. Finding limits that work', fraction: null });
  let gap = search.gapBeyond(limits.maxOutageM);
  for (let wider; gap?.reachedOpenSide && (wider = search.area.widened()); gap = search.gapBeyond(limits.maxOutageM)) {
    search = new AreaSearch(wider);
  }
  const searchedAll = !gap?.reachedOpenSide;
  const found = findRemedy(search, limits, gap);
  if (!found) return { fault: 'blocked', remedy: null, searchedAll };
  const { maxOutageM, maxShare } = found.limits;
  const fault = maxOutageM === limits.maxOutageM ? 'share' : maxShare === limits.maxShare ? 'outage' : 'both';
  const route = measured(search.area, found.limits, found.route.points).lines;
  return { fault, remedy: { limits: found.limits, route }, searchedAll };
}
