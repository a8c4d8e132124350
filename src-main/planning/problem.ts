import { largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { isStack } from '../coverage/stack';
import { modelOf } from '../flight/models';
import type { VehicleModel } from '../flight/vehicle-model';
import { FIELDS } from '../model/fields';
import { roomToStray } from '../model/map-height';
import type { RoutePoint } from '../model/mission';
import type { Stop } from '../model/route';
import type { Scenario } from '../model/scenario';
import { PROFILES } from '../model/vehicle';
import type { Wing } from '../model/wing';
import { slopesOf } from '../model/wing-legs';
import { checkWingStops } from '../model/wing-mission';
import { distance } from '../model/words';
import { altitudesOf, heightStrayOf, type Job, outageSecondsOf, reachOf, zoneDistanceOf } from '../verdict/job';
import { type Barrier, barriersOf } from './barriers';
import { isJoint, stopsWithCorridors } from './corridors';
import { wingTopOf } from './headroom';
import { stopsWithRunways } from './runways';
import { refuseBlockedStops, stopsOf } from './stops';

export interface LinkLimits {
  /** The longest single outage (COD). Infinity when there is no limit. */
  maxOutageM: number;
  /** The share of the route without link (COR), from 0 to 1. At 1 there is no limit. */
  maxShare: number;
}

/** A point of a route while it is being planned. */
export type Waypoint = RoutePoint & { altitudeM: number };

/** All that a search needs to know of a flight, which the vehicles of all the jobs must be able to fly. */
export interface Problem {
  /** The first is the one whose time counts. */
  jobs: readonly Job[];
  models: VehicleModel[];
  hasWings: boolean;
  stops: Stop[];
  /** False where the stops are only a part of a route, and that end of it is in the air. */
  takesOff: boolean;
  lands: boolean;
  /** The ground at the take-off point. */
  homeGroundM: number;
  /** The outage that the aircraft is already in at the first stop. */
  priorS: number;
  /** The altitudes at which it may cruise, from the lowest, and how far from them it strays over the ground. */
  altitudesM: number[];
  strayM: number;
  /** How high above the ground steep terrain may lift a wing. Infinity is no limit. */
  topM: number;
  /** The tightest limits of any vehicle, its link-loss timeout included. Infinity is none. */
  limits: { outageS: number; outageM: number; share: number };
  /** How far from its track the aircraft may be, and how far from zones the track must stay. */
  reachM: number;
  zoneM: number;
  barriers: Barrier[];
  cellM: number;
  legs: { shortestM: number; longestM: number; mostWaypoints: number };
  /** The slowest climb and descent of any vehicle. */
  rates: { climbMps: number; descentMps: number };
}

/** The operator's limits, as they would be on exact lines at the scenario's speed. */
export function limitsOf({ maxOutage, sharePercent, speedMps }: Scenario): LinkLimits {
  return {
    maxOutageM: maxOutage ? maxOutage.value * (maxOutage.unit === 's' ? speedMps : 1) : Infinity,
    maxShare: (sharePercent ?? 100) / 100,
  };
}

function requireRoomToStray({ scenario, terrain, task, lengths }: Job): void {
  const leastM = FIELDS.toleranceM.low;
  if (!terrain || roomToStray(scenario) >= leastM || terrain.strayM(task) === 0) return;
  throw new Refusal(
    'bad-input',
    `Over uneven ground a flight strays up and down, so it needs ${distance(leastM, lengths, 'up')} of room to the floor and to the ceiling. Change one of those, or the altitude.`,
  );
}

function ratesOf(wing: Wing, scenario: Scenario): Problem['rates'] {
  const { up, down } = slopesOf(wing, scenario);
  return { climbMps: up * scenario.speedMps, descentMps: down * scenario.speedMps };
}

/** It refuses, by name, any stop that no route could use. */
export function problemOf(jobs: readonly Job[]): Problem {
  const [job] = jobs;
  const { scenario, levels } = job;
  const { maxOutage, sharePercent, inFlight } = scenario;
  const stops = stopsOf(job);
  const vehicles = jobs.map((each) => each.scenario.vehicle);
  const motions = vehicles.map((vehicle) => vehicle?.motion ?? PROFILES.ardupilot.vehicle.motion);
  const homeGroundM = job.terrain?.heightAt(inFlight?.tookOffAt ?? stops[0].position, job.task) ?? 0;
  const wing = scenario.vehicle?.wing;
  if (wing && !job.excerpt) checkWingStops(scenario, wing, stops);
  const models = jobs.map((each) => modelOf(each.scenario, {}, homeGroundM + scenario.altitudeM));
  const errorM = largest(models.map((model) => model.errorM));
  const cellM = job.cells.georeference.shorterSideM;
  const asked = isStack(levels) ? stops.flatMap(({ altitudeM }) => altitudeM ?? []) : [];
  const problem: Problem = {
    jobs,
    models,
    hasWings: wing !== undefined,
    stops,
    takesOff: !inFlight && !job.excerpt,
    lands: !job.excerpt,
    homeGroundM,
    priorS: job.excerpt?.priorOutageS ?? inFlight?.outageS ?? 0,
    altitudesM: [...new Set([...altitudesOf(job), ...asked])].sort((a, b) => a - b),
    strayM: heightStrayOf(job),
    topM: wingTopOf(job),
    limits: {
      outageS: sharePercent === 0 ? 0 : smallest(jobs.map((each) => outageSecondsOf(each.scenario))),
      outageM: maxOutage?.unit === 'm' ? maxOutage.value : Infinity,
      share: sharePercent === null || sharePercent >= 100 ? Infinity : sharePercent / 100,
    },
    reachM: reachOf(scenario, errorM),
    zoneM: zoneDistanceOf(scenario, errorM),
    barriers: barriersOf(job, errorM),
    cellM,
    legs: {
      shortestM: largest(vehicles.map((vehicle) => vehicle?.shortestLegM ?? Math.min(1, cellM / 2))),
      longestM: smallest(vehicles.map((vehicle) => vehicle?.longestLegM ?? Infinity)),
      mostWaypoints: smallest(vehicles.map((vehicle) => vehicle?.mostWaypoints ?? Infinity)),
    },
    rates: wing
      ? ratesOf(wing, scenario)
      : {
          climbMps: smallest(motions.map(({ climbMps }) => climbMps)),
          descentMps: smallest(motions.map(({ descentMps }) => descentMps)),
        },
  };
  requireRoomToStray(job);
  refuseBlockedStops(problem);
  return { ...problem, stops: stopsWithRunways({ ...problem, stops: stopsWithCorridors(problem) }) };
}

export function highestOf({ altitudesM, stops }: Problem): number {
  return largest([...altitudesM, ...stops.map(({ altitudeM }) => altitudeM ?? 0)]);
}

/** The speed that is asked for on the leg after a stop. */
export function speedAfter({ jobs }: Problem, { onward }: Stop): number {
  return onward.speedMps ?? jobs[0].scenario.speedMps;
}

/** The route straight through the stops. */
export function straightAt({ stops }: Problem, altitudeM: number): Waypoint[] {
  return stops.map((stop) => ({ ...stop.position, altitudeM: stop.altitudeM ?? altitudeM, stopId: stop.id }));
}

/** A route as it is handed out. It has altitudes only where the scenario's own does not say everything. */
export function handedOut({ jobs: [{ levels }], stops }: Problem, route: readonly Waypoint[]): RoutePoint[] {
  const hasAltitudes = isStack(levels) || stops.some(({ altitudeM }) => altitudeM !== null);
  return route.map(({ lat, lon, altitudeM, stopId }) => ({
    lat,
    lon,
    ...(hasAltitudes && { altitudeM }),
    ...(stopId !== undefined && !isJoint(stopId) && { stopId }),
  }));
}
