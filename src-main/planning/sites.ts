import { largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { cellCount, grow, intersect, wholeOf, type Window, windowAround } from '../coverage/window';
import { legBetween } from '../geo/geodesic';
import type { Position } from '../geo/position';
import { plainStop } from '../model/route';
import { type Job, withChanges } from '../verdict/job';
import { Budget } from './budget';
import { type Ends, endsOf } from './fit/columns';
import { withoutLostLinkLimits } from './for-lost-link';
import { firstTerms } from './loop';
import { firstPrice } from './plan-route';
import { type Problem, problemOf, speedAfter } from './problem';
import { RISK_PRICE } from './risk-price';
import { SearchGrid } from './seed/grid';
import { LineCost, type Terms } from './seed/line-cost';
import { type Section, sectionsOf } from './seed/section';
import { PRICE } from './seed/share';
import { type Allowance, Spread } from './seed/spread';
import { type ServedArea, servedAreaOf } from './served-area';
import { alongPath, batteryToSpare, type Lack, type SiteOutcome, withoutSearch } from './site-route';
import { withSlowLinksNarrowed } from './slow-links';

export type SiteNews = (SiteOutcome & { site: number }) | { area: ServedArea };

interface Waiting {
  site: number;
  problem: Problem;
  ends: Ends;
  shareUsed: number;
  nearest?: SiteOutcome['nearest'];
}

/** A search holds about 70 bytes for each node. Sites beyond so many get plans of their own. */
const MOST_NODES = 5_500_000;
/** A plan of its own takes about as long as a shared search does over this many nodes. */
const NODES_A_PLAN = 250_000;
/** Each further search raises a price by this factor, and to at least this. */
const DEARER = { factor: 8, least: 1 };
/** Just far enough from the hub to be another place. */
const BESIDE_M = 0.6;

/** Refuses, by name, a hub from which no flight could start. */
export function requireUsableHub(jobs: readonly Job[], hub: Position): void {
  const { centre } = jobs[0].cells.georeference;
  const beside = legBetween(hub, { ...centre, lat: centre.lat + (centre.lat < hub.lat ? -1e-4 : 1e-4) }).at(BESIDE_M);
  problemOf(withChanges(jobs, ({ stops }) => ({ stops: [stops[0], plainStop('goal', beside)] })));
}

/** What the way out to any place may use. The battery must also last for the climb, the stop and any way back. */
function allowanceOf(problem: Problem, { pricing, from, to }: Section): Allowance {
  const { grid, terms } = pricing;
  const straightS = grid.lengthOf(to.x - from.x, to.y - from.y) * pricing.paceOf(to.x - from.x, to.y - from.y);
  return {
    seconds: straightS + batteryToSpare(problem).spareS / (terms.isBothWays ? 2 : 1),
    share: problem.limits.share,
  };
}

/** The cells about the hub that the battery could reach, or as many of them as memory allows. */
function windowAbout(problem: Problem): { window: Window; hasAll: boolean } {
  const { stops, altitudesM, jobs } = problem;
  const map = jobs[0].cells.georeference;
  const hub = windowAround([map.toGrid(stops[0].position)]);
  const speedMps = largest(stops.map((stop) => speedAfter(problem, stop)));
  const rangeM = (batteryToSpare(problem).usableS * speedMps) / (stops.length - 1);
  const mostCells = Math.min(rangeM / map.shorterSideM, Math.max(map.width, map.height));
  for (let cells = mostCells; ; cells *= 0.95) {
    const window = intersect(grow(hub, Math.ceil(cells) + 2), wholeOf(map));
    if (cellCount(window) * altitudesM.length <= MOST_NODES) return { window, hasAll: cells === mostCells };
  }
}

function isWithin({ left, top, width, height }: Window, { jobs, stops }: Problem): boolean {
  const { x, y } = jobs[0].cells.georeference.toGrid(stops[1].position);
  return x >= left && x < left + width && y >= top && y < top + height;
}

/** What a site's own plan would refuse is left for that plan to say. */
function unlessRefused<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal && error.code !== 'cancelled') return null;
    throw error;
  }
}

/** One search from the hub. It returns the sites for which another, at a higher price, could do better. */
function* search(
  grid: SearchGrid,
  hub: Problem,
  waiting: readonly Waiting[],
  terms: Terms,
  hasAll: boolean,
  served: Uint8Array | null,
): Generator<SiteNews, (Waiting & { lacks: Lack })[]> {
  const [own] = sectionsOf(grid.forStopsOf(hub), terms, endsOf(hub));
  const slowestMps = smallest(hub.stops.slice(0, -1).map((stop) => speedAfter(hub, stop)));
  const section = { ...own, speedMps: slowestMps, pricing: new LineCost(grid, terms, slowestMps) };
  const spread = new Spread(grid, section, new Budget(grid.task), allowanceOf(hub, section), served);
  const grids = waiting.map(({ problem }) => grid.forStopsOf(withSlowLinksNarrowed(problem)));
  const targets = waiting.map(({ ends }, index) => sectionsOf(grids[index], terms, ends)[0]);
  const unreached = new Set(waiting);
  const lacking = [];
  for (const [index, path] of spread.pathsTo(targets)) {
    const { site, ends } = waiting[index];
    const outcome = unlessRefused(() => alongPath(grids[index], ends, path, terms, hasAll));
    const { lacks, found = null, nearest = waiting[index].nearest } = outcome ?? {};
    unreached.delete(waiting[index]);
    if (lacks) lacking.push({ ...waiting[index], nearest, lacks });
    else yield { site, found, nearest };
  }
  for (const { site } of unreached) yield { site, found: null };
  if (served) {
    spread.finish();
    yield { area: servedAreaOf(grid, served, !hasAll) };
  }
  return lacking;
}

function* searchAll(hub: Problem, all: readonly Waiting[], wantsArea: boolean): Generator<SiteNews> {
  const { window, hasAll } = windowAbout(hub);
  const isWorthSharing = ({ length }: readonly Waiting[]): boolean =>
    length * NODES_A_PLAN >= cellCount(window) * hub.altitudesM.length;
  let waiting = all.filter(({ problem }) => isWithin(window, problem));
  const alone = all.filter(({ problem }) => !isWithin(window, problem));
  if (wantsArea || isWorthSharing(waiting)) {
    const stops = [hub.stops[0], ...waiting.map(({ problem }) => problem.stops[1])];
    const { jobs } = withSlowLinksNarrowed({ ...hub, stops });
    const grid = new SearchGrid({ ...hub, jobs }, { window, detourM: Infinity }, jobs[0].task);
    const served = wantsArea ? new Uint8Array(grid.width * grid.height) : null;
    const sharesUsed = waiting.map(({ shareUsed }) => shareUsed).sort((a, b) => a - b);
    let terms: Terms = {
      ...firstTerms(hub),
      outagePrice: firstPrice(sharesUsed[sharesUsed.length >> 1] ?? 0),
      riskPrice: jobs[0].scenario.confidencePercent === null ? 0 : RISK_PRICE.first,
      isBothWays: hub.stops.length > 2,
    };
    const tops = { outagePrice: PRICE.enough, riskPrice: RISK_PRICE.most / DEARER.factor };
    do {
      const lacking = yield* search(grid, hub, waiting, terms, hasAll, served);
      const before = terms;
      const canRise = ({ lacks }: { lacks: Lack }): boolean => before[lacks] < tops[lacks];
      alone.push(...lacking.filter((each) => !canRise(each)));
      waiting = lacking.filter(canRise);
      for (const { lacks } of lacking.filter(canRise))
        terms = { ...terms, [lacks]: Math.max(DEARER.least, DEARER.factor * before[lacks]) };
    } while (isWorthSharing(waiting));
  }
  for (const { site, nearest } of [...waiting, ...alone]) yield { site, found: null, nearest };
}

/**
 * Plans flights that differ only in their goal, with one search from their start for all of them. Each site is told of
 * once, as soon as it is known. Only a share without link or a confidence can call for further searches.
 */
export function* planToSites(flights: readonly (readonly Job[])[], wantsArea: boolean): Generator<SiteNews> {
  const waiting: Waiting[] = [];
  let hub: Problem | null = null;
  for (const [site, jobs] of flights.entries()) {
    const first = unlessRefused(() => {
      const problem = problemOf(withoutLostLinkLimits(jobs));
      return { problem, outcome: withoutSearch(problem), ends: endsOf(problem) };
    });
    hub ??= first?.problem ?? null;
    if (!first) yield { site, found: null };
    else if ('found' in first.outcome) yield { site, ...first.outcome };
    else waiting.push({ site, problem: first.problem, ends: first.ends, ...first.outcome });
  }
  if (hub) yield* searchAll(hub, waiting, wantsArea);
}
