import { largest, smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { isStack } from '../../coverage/stack';
import { modelOf } from '../../flight/models';
import { distanceBetween } from '../../geo/geodesic';
import { cruiseBandOf } from '../../model/build-mission';
import type { RoutePoint } from '../../model/mission';
import { stopsAhead } from '../../model/route';
import { PROFILES } from '../../model/vehicle';
import { heightsOf } from '../../model/zone';
import { altitudesOf, atHeight, type Job, outageSecondsOf, zoneDistanceOf } from '../../verdict/job';
import type { Problem } from '../problem';
import { problemOf } from '../stops';
import type { Barrier } from './fence-edges';

/** Where a flight may go, and the vehicles that must be able to fly it. */
export interface Space {
  /** At the lowest of the heights. */
  jobs: Job[];
  /** The heights at which it may cruise, from the lowest. */
  heightsM: number[];
  /** The geometric problem at each of them, with the limits as they would be at the top speed. */
  problems: Problem[];
  /** The largest error of the vehicles' models. */
  errorM: number;
}

/** A height at which a stop lies in a zone or an obstacle is left out. If that leaves none, the stop is refused. */
export function spaceOf(jobs: readonly Job[], heightsM: readonly number[] = altitudesOf(jobs[0])): Space {
  const allowedM = jobs[0].scenario.speedMps * smallest(jobs.map(({ scenario }) => outageSecondsOf(scenario)));
  const refusals: Refusal[] = [];
  const usable = heightsM.flatMap((heightM) => {
    const level = jobs.map((job) => atHeight(job, heightM));
    try {
      const problem = problemOf(level);
      return {
        heightM,
        level,
        problem: {
          ...problem,
          limits: { ...problem.limits, maxOutageM: Math.min(problem.limits.maxOutageM, allowedM) },
        },
      };
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'in-obstacle')) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (usable.length === 0) throw refusals[0];
  return {
    jobs: usable[0].level,
    heightsM: usable.map(({ heightM }) => heightM),
    problems: usable.map(({ problem }) => problem),
    errorM: largest(jobs.map(({ scenario }) => modelOf(scenario).errorM)),
  };
}

/** The steepest climb and descent, in metres a metre, that every vehicle flies at full speed. */
export function slopesOf({ jobs }: Space): { up: number; down: number } {
  const rates = jobs.map(({ scenario }) => scenario.vehicle?.motion ?? PROFILES.ardupilot.vehicle.motion);
  const { speedMps } = jobs[0].scenario;
  return {
    up: smallest(rates.map(({ climbMps }) => climbMps)) / speedMps,
    down: smallest(rates.map(({ descentMps }) => descentMps)) / speedMps,
  };
}

/** The zones that hold anywhere in the space. */
export function barriersOf({ jobs: [job], heightsM, problems, errorM }: Space): Barrier[] {
  const always = { low: -Infinity, high: Infinity };
  if (heightsM.length === 1) return problems[0].fences.map((fence) => ({ ...fence, altitudes: always }));
  const { scenario, terrain, task } = job;
  const slackM = cruiseBandOf(scenario).high - scenario.altitudeM + errorM;
  return scenario.zones.map((zone) => {
    const { low, high } = heightsOf(
      zone,
      () => terrain?.rangeUnder(zone.shape, zoneDistanceOf(scenario, errorM), task) ?? null,
    );
    return { ...zone, altitudes: zone.rule === 'keep-in' ? always : { low: low - slackM, high: high + slackM } };
  });
}

/** Stamps a route that was planned at one height with that height, where a stack offers others. */
export function stamped({ jobs: [{ levels, scenario }], heightsM }: Space, route: readonly RoutePoint[]): RoutePoint[] {
  const stops = stopsAhead(scenario);
  return route.map(({ lat, lon, altitudeM = heightsM[0] }, index) => {
    const isDue = stops.length > 1 || index === route.length - 1;
    const stop = isDue && distanceBetween({ lat, lon }, stops[0].position) < 0.01 && stops.shift();
    return { lat, lon, ...(isStack(levels) && { altitudeM }), ...(stop && { stopId: stop.id }) };
  });
}
