import { pairs, smallest, sum } from '../../base/numbers';
import { modelOf } from '../../flight/models';
import type { VehicleModel } from '../../flight/vehicle-model';
import type { Position } from '../../geo/position';
import type { RoutePoint } from '../../model/mission';
import { reconnectDistance } from '../../verdict/crossings';
import { type Job, missionFor, outageSecondsOf } from '../../verdict/job';
import type { LinkRules } from './breach';
import { columnOutage } from './columns';
import { levelDistance, type Pin } from './place';
import { Sketch } from './sketch';
import { slopesOf, type Space } from './space';
import type { Contest, Entrant } from './standing';
import type { Surroundings } from './surroundings';

/** The sketch and the verdict time an outage alike to well within this. */
const SAFETY = { seconds: 0.01, share: 1e-3, reconnectM: 0.02, lengthM: 0.01 };

function rulesOf(
  { heightsM, problems: [{ stops }] }: Space,
  job: Job,
  model: VehicleModel,
  caution: number,
): LinkRules {
  const { scenario, cells } = job;
  const { maxOutage, sharePercent, speedMps, inFlight } = scenario;
  const priorS = inFlight?.outageS ?? 0;
  const columnsAt = (end: Position, kind: 'takeOff' | 'landing'): LinkRules['takeOff'] => {
    const columns = new Map(heightsM.map((heightM) => [heightM, columnOutage(job, model, end, kind, heightM)]));
    return (altitudeM) => columns.get(altitudeM) ?? columnOutage(job, model, end, kind, altitudeM);
  };
  return {
    maxOutageS: Math.max(0, outageSecondsOf(scenario) - caution * SAFETY.seconds),
    maxOutageM: maxOutage?.unit === 'm' ? Math.max(0, maxOutage.value - caution * SAFETY.lengthM) : Infinity,
    maxShare: (sharePercent ?? 100) >= 100 ? Infinity : ((sharePercent ?? 0) / 100) * (1 - caution * SAFETY.share),
    reconnectM: reconnectDistance({ cells, reconnectM: scenario.reconnectS * speedMps }) + caution * SAFETY.reconnectM,
    prior: { seconds: priorS, lengthM: priorS * speedMps },
    takeOff: columnsAt(stops[0], 'takeOff'),
    landing: columnsAt(stops[stops.length - 1], 'landing'),
    speedMps,
  };
}

/** Each unit of `caution` beyond the first keeps a little further from every limit. */
export function entrantsOf(space: Space, around: Surroundings, caution: number): Entrant[] {
  const { jobs, problems } = space;
  // One route is written for all, so it has the legs that the strictest vehicle needs.
  const legs = {
    shortestLegM: problems[0].shortestLegM,
    longestLegM: smallest(jobs.map(({ scenario }) => scenario.vehicle?.longestLegM ?? Infinity)),
    slopes: slopesOf(space),
  };
  return jobs.map((job) => {
    const model = modelOf(job.scenario);
    const berth = around.berthFor(model.errorM, (caution - 1) * SAFETY.lengthM);
    return {
      flyer: { ...legs, model, around, berth, speedMps: job.scenario.speedMps },
      rules: rulesOf(space, job, model, caution),
    };
  });
}

export function pinsOf(
  { jobs, problems: [{ stops }] }: Space,
  around: Surroundings,
  route: readonly RoutePoint[],
): Pin[] {
  const [first, ...others] = jobs;
  const points = others.reduce((earlier, job) => missionFor(job, earlier).points, missionFor(first, route).points);
  let next = 0;
  return points.map((point) => {
    const isStop = point.lat === stops[next]?.lat && point.lon === stops[next].lon;
    return around.pinOf(point, isStop ? stops[next++] : null);
  });
}

export function contestFor(
  { jobs, heightsM }: Space,
  around: Surroundings,
  entrants: Entrant[],
  pins: readonly Pin[],
  riskPrice: number,
  padding: number,
): Contest {
  const lengthM = sum(pairs(pins).map(([from, to]) => levelDistance(from, to)));
  return {
    around,
    entrants,
    heightsM,
    mostWaypoints: smallest(jobs.map(({ scenario }) => scenario.vehicle?.mostWaypoints ?? Infinity)),
    riskPrice,
    budget: { seconds: padding * Sketch.of(entrants[0].flyer, pins).seconds, lengthM: padding * lengthM },
    focus: null,
    task: jobs[0].task,
  };
}
