import { largest, pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { modelOf } from '../flight/models';
import { distanceBetween } from '../geo/geodesic';
import { describePosition, type Position } from '../geo/position';
import { cruiseBandOf } from '../model/build-mission';
import { endOf, nameOf, stopsAhead } from '../model/route';
import type { Scenario } from '../model/scenario';
import type { Range } from '../model/terrain';
import { distance } from '../model/words';
import { passage, type Zone } from '../model/zone';
import { refuseKeepIn } from '../verdict/airspace';
import { findCrossings } from '../verdict/crossings';
import { brokenFences } from '../verdict/fence-check';
import { type Job, missionFor, reachOf, zoneDistanceOf } from '../verdict/job';
import type { LinkLimits, Problem } from './problem';

interface Stop {
  name: string;
  position: Position;
}

const SAME_PLACE_M = 0.5;
/** Every section between two stops is a search of its own. */
const MOST_VIAS = 200;

function namedStops(scenario: Scenario): Stop[] {
  const stops = stopsAhead(scenario);
  if (stops.length === 0)
    throw new Refusal('bad-input', `Set the ${endOf(scenario, 'start') ? 'goal' : 'start'} first.`);
  if (stops.filter(({ role }) => role === 'via').length > MOST_VIAS)
    throw new Refusal('too-large', `A route can have at most ${MOST_VIAS} via points.`);
  return stops.map((stop) => ({ name: nameOf(stop, stops), position: stop.position }));
}

function checkOnMap({ signal, levels, lengths }: Job, { name, position }: Stop): void {
  const isMapped = (place: Position): boolean =>
    levels.flatMap((level) => level.signal.layers).some(({ map }) => map.georeference.contains(place));
  if (signal.grid.contains(position) && isMapped(position)) return;
  const where = `${name}, ${describePosition(position)},`;
  if (Math.abs(position.lon) <= 90 && isMapped({ lat: position.lon, lon: position.lat })) {
    throw new Refusal(
      'swapped-position',
      `${where} is off the map, but latitude and longitude look swapped. Latitude comes first.`,
    );
  }
  const { centre } = signal.grid;
  const away = distance(distanceBetween(position, centre), lengths);
  throw new Refusal(
    'off-map',
    `${where} is off the map, ${away} from its middle at ${describePosition(centre)}. Move it onto the map.`,
  );
}

function checkClear({ task, lengths }: Job, problem: Problem, reachM: number, { name, position }: Stop): void {
  const within = (metres: number): string => (metres > 0 ? ` or within ${distance(metres, lengths)} of` : '');
  const [fence] = brokenFences(problem.fences, [position, position], problem.fenceMarginM);
  if (fence) {
    const near = within(problem.fenceMarginM);
    const place =
      fence.rule === 'no-fly' ? `inside${near} the no-fly zone` : `outside${near} the edge of the keep-in area`;
    throw new Refusal('in-obstacle', `${name} is ${place} "${fence.name}". Move it.`);
  }
  if (findCrossings(problem.cells, [position, position], reachM, task).hitsObstacle) {
    throw new Refusal(
      'in-obstacle',
      `${name} is on${within(reachM)} a cell with no data, and those are set to be obstacles. Move it.`,
    );
  }
}

export function limitsOf({ maxOutage, sharePercent, speedMps }: Scenario): LinkLimits {
  return {
    maxOutageM: maxOutage ? maxOutage.value * (maxOutage.unit === 's' ? speedMps : 1) : Infinity,
    maxShare: (sharePercent ?? 100) / 100,
  };
}

/** The zones that a planned flight must go round. It also climbs or descends through all lower ones at `columns`. */
export function fencesOf(
  { scenario, terrain, task }: Job,
  altitudesM: readonly number[],
  errorM: number,
  columns: readonly Position[],
): Zone[] {
  const band = cruiseBandOf(scenario, altitudesM);
  const distanceM = zoneDistanceOf(scenario, errorM);
  return scenario.zones.filter((zone) => {
    const ground = (): Range | null => terrain?.rangeUnder(zone.shape, distanceM, task) ?? null;
    if (zone.rule === 'keep-in') return passage(zone, band, ground) === 'within' || refuseKeepIn(zone);
    const where = passage(zone, { low: band.low - errorM, high: band.high + errorM }, ground);
    const holdsColumn = (): boolean =>
      columns.some((column) => brokenFences([zone], [column, column], distanceM).length > 0);
    return where !== 'under' && (where !== 'over' || holdsColumn());
  });
}

/** The start, any via points, and the goal. A stop that is off the map, or on another, is refused by name. */
export function stopsOf(job: Job): Position[] {
  const named = namedStops(job.scenario);
  for (const stop of named) checkOnMap(job, stop);
  for (const [from, to] of pairs(named)) {
    if (distanceBetween(from.position, to.position) >= SAME_PLACE_M) continue;
    throw new Refusal(
      'same-position',
      `${from.name} and ${to.name.toLowerCase()} are the same place. Move one of them.`,
    );
  }
  return named.map(({ position }) => position);
}

/**
 * The geometric problem behind a route that the vehicles of all these jobs must fly.
 * It refuses, by name, any stop that no route could use.
 */
export function problemOf(jobs: readonly Job[]): Problem {
  const [job] = jobs;
  const { scenario, cells } = job;
  const { inFlight, speedMps, reconnectS } = scenario;
  const stops = stopsOf(job);
  const errorM = largest(jobs.map((each) => modelOf(each.scenario).errorM));
  const columns = [...(inFlight ? [] : [stops[0]]), stops[stops.length - 1]];
  const holds = (each: Job, waypoints: readonly Position[]): boolean => {
    const most = each.scenario.vehicle?.mostWaypoints ?? null;
    return most === null || missionFor(each, waypoints).points.length <= most;
  };
  const problem: Problem = {
    cells,
    limits: limitsOf(scenario),
    reconnectM: reconnectS * speedMps,
    priorOutageM: (inFlight?.outageS ?? 0) * speedMps,
    fences: fencesOf(job, [scenario.altitudeM], errorM, columns),
    fenceMarginM: zoneDistanceOf(scenario, errorM),
    stops,
    shortestLegM: largest(
      jobs.map((each) => each.scenario.vehicle?.shortestLegM ?? Math.min(1, cells.georeference.shorterSideM / 2)),
    ),
    fitsVehicle: (waypoints) => jobs.every((each) => holds(each, waypoints)),
  };
  for (const stop of namedStops(scenario)) checkClear(job, problem, reachOf(scenario, errorM), stop);
  return problem;
}
