import { remedyFor } from '../advice/eased-limits';
import { Refusal, toFailure } from '../base/refusal';
import type { Position } from '../geo/position';
import type { RoutePoint } from '../model/mission';
import type { Place } from '../model/place';
import { endOf } from '../model/route';
import { flightTo, type SiteVerdict, whyNoSiteFlights } from '../model/sites';
import {
  findRoute,
  keepsLostLinkLimits,
  planRoute,
  planToSites,
  requireUsableHub,
  Safety,
  type ServedArea,
} from '../planning';
import { judgedSite, refusedSite, siteTooFar, siteWithoutRoute } from '../report/site-verdict';
import { type Job, missionFor, quiet, withChanges } from '../verdict/job';
import { judge, judgeAsMapped, type Verdict } from '../verdict/judge';
import { usableBatterySeconds } from '../verdict/vehicle-checks';
import { jobsFor } from './file-vehicle';
import { openJob, type ScenarioRequest } from './open-job';
import { hasChoice, isSure, surerIn, withUsualConfidence } from './sure-route';
import type { EmittingContext } from './workspace';

export interface ReachRequest extends ScenarioRequest {
  /** Whether to work out the area that is served, which only a window shows. */
  draw: boolean;
  /** A mission of the kind that the routes are for. They are planned as the aircraft that takes it flies. */
  file?: string;
}

/** A site is told of again when a surer route is found for it. */
export type ReachNews = { site: number; verdict: SiteVerdict } | { area: ServedArea };

export interface Reach {
  /** In the order of the scenario's. */
  sites: SiteVerdict[];
  /** Null unless it was asked for. */
  area: ServedArea | null;
  warnings: string[];
}

interface Flight {
  site: Place;
  jobs: Job[];
}

/** A plan of its own is seldom quicker than a shared route by more than this factor. */
const OWN_PLAN_GAIN = 1.15;
const BLOCKED = 'No route was found that keeps clear of the zones and obstacles.';
const NO_LINK = 'No route was found that keeps the link limits, even with the longest timeout that can be set.';

const verdictOn = ({ jobs: [job] }: Flight, route: RoutePoint[]): Verdict => judge(job, missionFor(job, route));

function along(flight: Flight, route: RoutePoint[], verdict = verdictOn(flight, route)): SiteVerdict {
  return judgedSite(flight.site, flight.jobs[0], verdict, route);
}

/** Null when the route breaks a limit that a better one might keep. */
function alongShared(flight: Flight, route: RoutePoint[]): SiteVerdict | null {
  const verdict = verdictOn(flight, route);
  const { batteryS, mission } = verdict.trajectory;
  const usableS = usableBatterySeconds(flight.jobs[0].scenario, mission);
  const isNearMiss = batteryS > usableS && batteryS <= OWN_PLAN_GAIN * usableS;
  const isMisshapen = verdict.checklist.some(
    ({ id, status }) => status === 'broken' && ['waypoints', 'legs'].includes(id),
  );
  const mayBeSafer = verdict.lostLink.breaches.length > 0 && !new Safety(flight.jobs[0], verdict.trajectory).isHopeless;
  return isNearMiss || isMisshapen || mayBeSafer ? null : along(flight, route, verdict);
}

/** As `plan` would. Without a route, the one that came nearest shows what the site needs. */
function alone(flight: Flight, nearest?: RoutePoint[]): SiteVerdict {
  const found = findRoute(flight.jobs);
  if (found.kind === 'route') return along(flight, found.waypoints);
  if (found.kind === 'confidence') return along(flight, found.surest);
  const route = nearest ?? (found.kind === 'limits' ? found.nearest : remedyFor(flight.jobs, found)?.waypoints);
  if (route) return along(flight, route);
  return found.kind === 'blocked'
    ? siteWithoutRoute(flight.site, 'zone', BLOCKED)
    : siteWithoutRoute(flight.site, 'link', NO_LINK);
}

/** Whatever goes wrong with one site is that site's verdict. */
function contained<Result>({ site }: Flight, work: () => Result): Result | SiteVerdict {
  try {
    return work();
  } catch (error) {
    const failure = toFailure(error);
    if (failure.code === 'cancelled') throw error;
    return refusedSite(site, failure);
  }
}

/** The quickest route to each site. Those that need plans of their own come last, so that they hold up no other. */
function* quickest(flights: readonly Flight[], wantsArea: boolean): Generator<ReachNews> {
  const left: { site: number; nearest?: RoutePoint[] }[] = [];
  const allJobs = flights.map(({ jobs }) => jobs);
  for (const news of planToSites(allJobs, wantsArea)) {
    if ('area' in news) {
      yield news;
      continue;
    }
    const { site, found, nearest } = news;
    const flight = flights[site];
    const [job] = flight.jobs;
    const verdict = contained(flight, () => {
      if (found?.kind === 'too-far')
        return siteTooFar(flight.site, judgeAsMapped(job, missionFor(job, found.straight)));
      if (found?.kind === 'route') return alongShared(flight, found.waypoints);
      return found?.kind === 'limits' ? along(flight, found.nearest) : null;
    });
    if (verdict) yield { site, verdict };
    else left.push({ site, nearest });
  }
  for (const { site, nearest } of left)
    yield { site, verdict: contained(flights[site], () => alone(flights[site], nearest)) };
}

/** Surer routes for the sites that are served but fragile. Aiming for one never loses a site. */
function* surer(flights: readonly Flight[], verdicts: readonly SiteVerdict[]): Generator<ReachNews> {
  const fragile = verdicts.flatMap(({ withinLimits, chance }, site) =>
    withinLimits && chance !== null && !isSure(chance) ? { site, chance } : [],
  );
  const sureJobs = fragile.map(({ site }) => withUsualConfidence(flights[site].jobs));
  for (const news of planToSites(sureJobs, false)) {
    if ('area' in news) continue;
    const { site, chance } = fragile[news.site];
    const flight = flights[site];
    const verdict = contained(flight, () => {
      const shared =
        news.found?.kind === 'route' && keepsLostLinkLimits(flight.jobs, news.found.waypoints) && news.found;
      const found = shared || planRoute(sureJobs[news.site]);
      const better = surerIn(flight.jobs, found, chance);
      return better && along(flight, better.waypoints);
    });
    if (verdict?.withinLimits) yield { site, verdict };
  }
}

/** Which of a scenario's sites its start can serve. */
export async function reach(context: EmittingContext<ReachNews>, request: ReachRequest): Promise<Reach> {
  const { scenario, draw, file } = request;
  const problem = whyNoSiteFlights(scenario);
  if (problem) throw new Refusal('bad-input', problem);
  const opened = await openJob(context, request);
  const jobs = quiet(jobsFor(opened, file ? [file] : []));
  requireUsableHub(jobs, endOf(scenario, 'start') as Position);
  const flights = scenario.sites.map((site) => ({ site, jobs: withChanges(jobs, (each) => flightTo(each, site)) }));
  const sites = new Array<SiteVerdict>(flights.length);
  let area: ServedArea | null = null;
  const hear = (stage: string, allNews: Iterable<ReachNews>, isCounted: boolean): void => {
    let count = 0;
    context.task.report({ stage, fraction: null });
    for (const news of allNews) {
      context.task.checkpoint();
      context.emit?.(news);
      if ('area' in news) area = news.area;
      else sites[news.site] = news.verdict;
      if (isCounted && 'site' in news) context.task.report({ stage, fraction: ++count / flights.length });
    }
  };
  hear('Planning for the sites', quickest(flights, draw), true);
  if (scenario.prefersSure && hasChoice(opened)) hear('Looking for surer routes', surer(flights, sites), false);
  return { sites, area, warnings: opened.warnings };
}
