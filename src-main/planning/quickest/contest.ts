import { pairs, smallest, sum } from '../../base/numbers';
import { modelOf } from '../../flight/models';
import type { VehicleModel } from '../../flight/vehicle-model';
import type { Position } from '../../geo/position';
import type { Scenario } from '../../model/scenario';
import { outageAllowedBy } from '../../model/vehicle';
import { reconnectDistance } from '../../verdict/crossings';
import { type Job, missionFor } from '../../verdict/job';
import type { Problem } from '../problem';
import type { Contest, Entrant } from './anneal';
import type { Column, LinkRules } from './breach';
import { Sketch } from './sketch';
import type { Pin, Surroundings } from './surroundings';

/** The sketch and the verdict time an outage alike to well within this. */
const SAFETY = { seconds: 0.01, share: 1e-3, reconnectM: 0.02, lengthM: 0.01 };
/** A flight this much longer than the route that it starts from earns no more outage. */
const MOST_PADDING = 1.15;

/** The longest outage that a scenario's own limit and its link-loss timeout allow, in seconds. */
export function outageSecondsOf({ maxOutage, vehicle, reconnectS }: Scenario): number {
  const byTimeoutS = vehicle?.timeoutS ? outageAllowedBy(vehicle.timeoutS, reconnectS) : Infinity;
  return Math.min(byTimeoutS, maxOutage?.unit === 's' ? maxOutage.value : Infinity);
}

function rulesOf({ scenario, cells }: Job, model: VehicleModel, caution: number): LinkRules {
  const { maxOutage, sharePercent, speedMps, altitudeM, inFlight } = scenario;
  const nothing = { seconds: 0, lengthM: 0 };
  const column = (seconds: number): Column => (model.errorM > 0 ? { seconds, lengthM: altitudeM } : nothing);
  const priorS = inFlight?.outageS ?? 0;
  return {
    maxOutageS: Math.max(0, outageSecondsOf(scenario) - caution * SAFETY.seconds),
    maxOutageM: maxOutage?.unit === 'm' ? Math.max(0, maxOutage.value - caution * SAFETY.lengthM) : Infinity,
    maxShare: (sharePercent ?? 100) >= 100 ? Infinity : ((sharePercent ?? 0) / 100) * (1 - caution * SAFETY.share),
    reconnectM: reconnectDistance({ cells, reconnectM: scenario.reconnectS * speedMps }) + caution * SAFETY.reconnectM,
    prior: { seconds: priorS, lengthM: priorS * speedMps },
    takeOff: inFlight ? nothing : column(model.takeOffSeconds(altitudeM)),
    landing: column(model.landingSeconds(altitudeM)),
    speedMps,
  };
}

/** Each unit of `caution` beyond the first keeps a little further from every limit. */
export function entrantsOf(jobs: readonly Job[], problem: Problem, around: Surroundings, caution: number): Entrant[] {
  // One route is written for all, so it has the legs that the strictest vehicle needs.
  const longestLegM = smallest(jobs.map(({ scenario }) => scenario.vehicle?.longestLegM ?? Infinity));
  return jobs.map((job) => {
    const model = modelOf(job.scenario);
    const berth = around.berthFor(model.errorM + (caution - 1) * SAFETY.lengthM);
    const flyer = {
      model,
      around,
      berth,
      speedMps: job.scenario.speedMps,
      shortestLegM: problem.shortestLegM,
      longestLegM,
    };
    return { flyer, rules: rulesOf(job, model, caution) };
  });
}

export function pinsOf(
  jobs: readonly Job[],
  { stops }: Problem,
  around: Surroundings,
  route: readonly Position[],
): Pin[] {
  const points = jobs.reduce((earlier: readonly Position[], job) => missionFor(job, earlier).points, route);
  let next = 0;
  return points.map((point) => {
    const isStop = point.lat === stops[next]?.lat && point.lon === stops[next].lon;
    return around.pinOf(isStop ? stops[next++] : point, isStop);
  });
}

export function contestFor(
  jobs: readonly Job[],
  around: Surroundings,
  entrants: Entrant[],
  pins: readonly Pin[],
): Contest {
  const lengthM = sum(pairs(pins).map(([from, to]) => Math.hypot(to.x - from.x, to.y - from.y)));
  return {
    around,
    entrants,
    mostWaypoints: smallest(jobs.map(({ scenario }) => scenario.vehicle?.mostWaypoints ?? Infinity)),
    budget: { seconds: MOST_PADDING * Sketch.of(entrants[0].flyer, pins).seconds, lengthM: MOST_PADDING * lengthM },
    task: jobs[0].task,
  };
}
