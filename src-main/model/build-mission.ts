import { largest, pairs, roundTo, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { distanceBetween, legBetween } from '../geo/geodesic';
import { piecesWithin } from '../geo/north-east-frame';
import { asWritten, type Position } from '../geo/position';
import { commandsInWords } from './action';
import { breakpoints } from './breakpoints';
import { checkDelivery } from './delivery';
import { leavesAtOnce } from './lost-link';
import type { PlannedMission, RoutePoint } from './mission';
import { ordersBetween, type Placed, type Spot, type Stated } from './orders';
import { deliveryOf, holdSecondsOf, nameOf, type Stop, stopsAhead } from './route';
import type { Scenario } from './scenario';
import type { Range, Terrain } from './terrain';
import { rhumbBowM } from './wing-legs';
import { checkWingStops, onWings, WING_SLACK_M } from './wing-mission';

export const HEIGHT_DECIMALS = 2;
/** The tolerance is cut to this share, for the ground that lies between two samples. */
export const TOLERANCE_KEPT = 0.95;

/** ArduPilot may fly this far from the line that was planned. */
const OFF_GEODESIC_M = 0.1;
const WING_OFF_GEODESIC_M = 0.4;

/** Adds points along the geodesics, so that no leg is too long for the vehicle, or for it to keep to the geodesic. */
function splitLegs(points: readonly Placed[], home: Position, vehicle: Scenario['vehicle']): Placed[] {
  const longestM = vehicle?.longestLegM ?? Infinity;
  const leavesGeodesics = vehicle?.motion && vehicle.autopilot === 'ardupilot';
  const later = pairs(points).flatMap(([from, to]) => {
    const leg = legBetween(from, to);
    const climb = to.heightM - from.heightM;
    const wingPieces = Math.ceil(Math.sqrt(rhumbBowM(leg.lengthM, from.lat) / WING_OFF_GEODESIC_M)) || 1;
    const pieces = Math.max(
      Math.ceil(Math.hypot(leg.lengthM, climb) / (longestM - 0.02)),
      vehicle?.wing ? wingPieces : leavesGeodesics ? piecesWithin(OFF_GEODESIC_M, home, from, to) : 1,
    );
    const added = Array.from({ length: pieces - 1 }, (_, index) => (index + 1) / pieces).map((share) => ({
      ...asWritten(leg.at(share * leg.lengthM)),
      heightM: roundTo(from.heightM + share * climb, HEIGHT_DECIMALS),
      ...ordersBetween(from, to, share),
    }));
    return [...added, to];
  });
  return [points[0], ...later];
}

/** The ground at `to`, and at enough places before it that straight lines between them stay within `toleranceM`. */
export function followGround(from: Position, to: Position, terrain: Terrain, toleranceM: number, task: Task): Spot[] {
  const leg = legBetween(from, to);
  const steps = Math.ceil(leg.lengthM / terrain.stepM);
  const samples = Array.from({ length: steps + 1 }, (_, step) =>
    step === steps ? to : leg.at((leg.lengthM * step) / steps),
  );
  const heights = samples.map((sample) => terrain.heightAt(sample, task));
  return breakpoints(heights, toleranceM)
    .slice(1)
    .map((step) => ({ ...asWritten(samples[step]), heightM: heights[step] }));
}

/** The heights above the ground between which a planned flight cruises. A corner is cut in height too. */
export function cruiseBandOf(
  { altitudeM, terrain, vehicle }: Scenario,
  altitudesM: readonly number[] = [altitudeM],
): Range {
  // A wing cannot follow the ground down into every dip.
  if (terrain && vehicle?.wing)
    return { low: Math.max(0, smallest(altitudesM) - terrain.toleranceM - WING_SLACK_M), high: Infinity };
  const slackM = terrain ? terrain.toleranceM + (vehicle?.motion?.cornerM ?? 0) : 0;
  return { low: Math.max(0, smallest(altitudesM) - slackM), high: largest(altitudesM) + slackM };
}

/** A route's points, and those that following the ground adds. Heights are above sea level, or above level ground. */
function overGround(route: readonly Stated[], terrain: Terrain | null, task: Task): Placed[] {
  const lifted = (point: Stated, groundM: number): Placed => ({ ...point, heightM: groundM + point.altitudeM });
  if (!terrain) return route.map((point) => lifted(point, 0));
  const later = pairs(route).flatMap(([from, to]) =>
    followGround(from, to, terrain, TOLERANCE_KEPT * terrain.toleranceM, task).map((ground, index, all) => {
      if (index === all.length - 1) return lifted(to, ground.heightM);
      const share = Math.min(1, distanceBetween(from, ground) / distanceBetween(from, to));
      return lifted({ ...ground, ...ordersBetween(from, to, share) }, ground.heightM);
    }),
  );
  return [lifted(route[0], terrain.heightAt(route[0], task)), ...later];
}

function refuseCommands(stops: readonly Stop[]): void {
  for (const stop of stops) {
    const [commands] = commandsInWords(stop.actions);
    if (!commands) continue;
    throw new Refusal(
      'unsupported',
      `${nameOf(stop, stops)} has ${commands}, and a planned route can only hover, land or release a payload at a stop. Take that out of the project.`,
    );
  }
}

/** Gives each point of a route the height and the job of the stop that it is, and the speed of the leg that it is on. */
function withOrders(route: readonly RoutePoint[], scenario: Scenario, isExcerpt: boolean): Stated[] {
  const stops = stopsAhead(scenario);
  refuseCommands(stops);
  if (scenario.vehicle?.wing && !isExcerpt) checkWingStops(scenario, scenario.vehicle.wing, stops);
  const byId = new Map<string | undefined, Stop>(stops.map((stop) => [stop.id, stop]));
  let speedMps = scenario.speedMps;
  return route.map((point, routeIndex) => {
    const stop = byId.get(point.stopId);
    // No leg leaves the last point.
    if (stop && routeIndex < route.length - 1) speedMps = stop.onward.speedMps ?? scenario.speedMps;
    const altitudeM = stop?.altitudeM ?? point.altitudeM ?? scenario.altitudeM;
    const delivery = stop && deliveryOf(stop);
    if (stop) checkDelivery(stop, stops, altitudeM, scenario.vehicle?.autopilot);
    return {
      ...asWritten(point),
      altitudeM,
      ...(delivery && { delivery }),
      speedMps,
      holdS: stop ? holdSecondsOf(stop) : 0,
      routeIndex,
      ...(point.stopId !== undefined && { stopId: point.stopId }),
    };
  });
}

/** The mission that flies a route, with waypoints added to follow the ground and to keep legs short enough. */
export function buildMission(
  route: readonly RoutePoint[],
  scenario: Scenario,
  terrain: Terrain | null,
  task: Task,
  /** Whether the route is a part of a longer flight, and in the air at both ends. */
  isExcerpt = false,
): PlannedMission {
  const { inFlight, vehicle } = scenario;
  const home = asWritten(inFlight?.tookOffAt ?? route[0]);
  const homeAboveSeaM = terrain && terrain.heightAt(home, task);
  const stated = withOrders(route, scenario, isExcerpt);
  const ends = { takesOff: !inFlight && !isExcerpt, lands: !isExcerpt };
  const placed = vehicle?.wing
    ? onWings(stated, { scenario, wing: vehicle.wing, terrain, task, ...ends })
    : overGround(stated, terrain, task);
  const last = placed[placed.length - 1];
  const aboveHome = (heightM: number): number => roundTo(heightM - (homeAboveSeaM ?? 0), HEIGHT_DECIMALS);
  const points = splitLegs(
    placed.map((point) => ({ ...point, heightM: aboveHome(point.heightM) })),
    home,
    vehicle,
  );
  return {
    points: points.map(({ heightM, ...point }) => ({
      ...point,
      height: { metres: heightM, above: 'take-off' },
    })),
    ...(vehicle?.wing && { airframe: vehicle.wing.airframe }),
    home,
    homeAboveSeaM: homeAboveSeaM && roundTo(homeAboveSeaM, HEIGHT_DECIMALS),
    startsInAir: inFlight !== null,
    cruiseBand: cruiseBandOf(
      scenario,
      stated.map(({ altitudeM }) => altitudeM),
    ),
    landingHeightM: aboveHome(vehicle?.wing ? (terrain?.heightAt(last, task) ?? 0) : last.heightM - last.altitudeM),
    ...(leavesAtOnce(scenario) && { leavesOnLinkLoss: true }),
    // A DJI file holds its own return height, which can then clear whatever the route had to climb over.
    ...(vehicle?.autopilot === 'dji' && {
      returnHeightM: Math.ceil(
        largest(
          points.map(({ heightM }) => heightM),
          vehicle.returnHeightM,
        ),
      ),
    }),
    unchecked: [],
  };
}
