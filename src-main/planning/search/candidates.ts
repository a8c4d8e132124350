import { sum } from '../../base/numbers';
import { cellCount } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import { PUBLISHED_METHODS } from '../../model/method';
import type { SearchArea } from '../area/search-area';
import type { LatticeRoute } from '../lattice/label-search';
import { Lattice } from '../lattice/lattice';
import { type LineRoute, measureLines } from '../line-measure';
import type { LinkLimits } from '../problem';
import { runPublished } from '../published/published';
import { type AreaSearch, TOP_PRICE } from './area-search';
import { type Effort, type Hull, HullWalk, keepsShare } from './hull-walk';

/** A route in a search area's coordinates, with its verdict. */
export interface Candidate {
  points: GridPoint[];
  lines: LineRoute;
}

export interface Candidates {
  /** An unpolished route that passes the line measure, after further searches if the hull holds none. */
  findValid(): Candidate | null;
  /** Null when the outage limit alone rules out every route. */
  hull: Hull | null;
  /** Without a valid route: whether a larger area might hold one. */
  reachedOpenSide: boolean;
}

type OnRoute = (route: LatticeRoute) => boolean;

const TIGHT_EXCESS = 40;
const FAR_OVER = 1.5;

/** On an area this small, running the published methods costs next to nothing. */
export function isTiny(area: SearchArea): boolean {
  return cellCount(area) <= 128 ** 2;
}

export function measured(area: SearchArea, limits: LinkLimits, points: GridPoint[]): Candidate {
  return { points, lines: measureLines({ ...area.problem, limits }, area.toPositions(points), area.task) };
}

/** A limit of zero on either figure allows no outage at all, which needs no trading. */
export function effectiveLimits(limits: LinkLimits): LinkLimits {
  return limits.maxShare === 0 || limits.maxOutageM === 0 ? { maxOutageM: 0, maxShare: 1 } : limits;
}

export function validPublishedRoutes(area: SearchArea, limits: LinkLimits): Candidate[] {
  return PUBLISHED_METHODS.flatMap((method) => runPublished(area, limits, method, null) ?? []).filter(
    ({ lines }) => lines.withinLimits,
  );
}

/** By what factor the straight line would be over the share limit, if it cut long outages short. */
function straightExcess(area: SearchArea, limits: LinkLimits): number {
  const { outages, lengthM } = measured(area, limits, area.stops).lines;
  return sum(outages.map((outage) => Math.min(outage.lengthM, limits.maxOutageM))) / lengthM / limits.maxShare;
}

/** A first guess, fitted to simulated maps. The last of the outage is the dearest to shed. */
function firstPrice(excess: number): number {
  return excess > 1 ? 0.4 * Math.log(excess) * Math.sqrt(Math.max(1, excess / 8)) : 0;
}

/** Whether no error of the lattice's could hide that a route keeps the share. */
function isFarOver({ outage, length }: LatticeRoute, { maxShare }: LinkLimits, { cellM }: SearchArea): boolean {
  return outage > FAR_OVER * maxShare * length + cellM;
}

/** Under a very tight share, the route with the least outage comes first, as it may show that none keeps the share. */
function hullOf(search: AreaSearch, limits: LinkLimits, onRoute: OnRoute, effort: Effort): Hull {
  const { area, fine } = search;
  const excess = straightExcess(area, limits);
  const lean = area.isLarge && excess > TIGHT_EXCESS ? search.leanest(fine, limits.maxOutageM) : null;
  if (lean?.routes.length && lean.routes.every((route) => isFarOver(route, limits, area)))
    return { routes: [...lean.routes], price: TOP_PRICE, lowerBound: 0, reachedOpenSide: lean.reachedOpenSide };
  return new HullWalk(search, fine, limits, onRoute, effort).walk(firstPrice(excess), lean?.routes ?? []);
}

/**
 * Searches one area for lattice routes within the limits. This alone decides whether there is a route; polishing
 * only shortens one. `onRoute` hears of each promising route, and ends the search by returning true.
 */
export function findCandidates(
  search: AreaSearch,
  wanted: LinkLimits,
  onRoute: OnRoute,
  effort: Effort = 'full',
): Candidates {
  const { area, fine } = search;
  const limits = effectiveLimits(wanted);
  const gap = search.gapBeyond(limits.maxOutageM);
  if (gap) return { hull: null, findValid: () => null, reachedOpenSide: gap.reachedOpenSide };

  const firstValid = (routes: LatticeRoute[]): Candidate | null => {
    for (const { points } of [...routes].sort((a, b) => a.length - b.length).slice(0, 4)) {
      const candidate = measured(area, wanted, points);
      if (candidate.lines.withinLimits) return candidate;
    }
    return null;
  };
  const hull = hullOf(search, limits, onRoute, effort);
  const keeping = hull.routes.filter((route) => keepsShare(route, limits));
  const leanest = (lattice: Lattice, maxOutageM = limits.maxOutageM): Candidate | null => {
    const { routes } = search.leanest(lattice, maxOutageM);
    hull.routes.push(...routes);
    return firstValid(routes.filter((route) => !isFarOver(route, limits, area)));
  };
  const findValid = (): Candidate | null => {
    if (hull.routes.length === 0) return null;
    // On a map in degrees the lattice's lengths are a little off, so the line measure judges even a route that it
    // refused. And the same outage over the longer legs of eight directions is a smaller share.
    let valid = firstValid(keeping) ?? leanest(fine) ?? leanest(search.eightWay);
    // Routes that the lattice passed and the line measure did not sit right at a limit. Keep clear of it.
    if (hull.routes.some((route) => keepsShare(route, limits))) {
      valid ??= leanest(
        new Lattice(area, 3, 1.001 * area.reconnectM * area.metric.mostStretch),
        0.995 * limits.maxOutageM,
      );
    }
    return valid ?? (isTiny(area) ? (validPublishedRoutes(area, wanted)[0] ?? null) : null);
  };
  return { hull, findValid, reachedOpenSide: hull.reachedOpenSide };
}
