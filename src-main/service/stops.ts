import { pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { BLOCKED } from '../coverage/cell-grid';
import { windowAround } from '../coverage/window';
import { distanceBetween } from '../geo/geodesic';
import { asWritten, describePosition, type Position } from '../geo/position';
import { buildMission, type Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { distance } from '../model/words';
import { brokenFences } from '../planning/measure/fence-check';
import type { Problem } from '../planning/problem';
import { airspaceOf, conditionsOf, cruiseHeights, type Setting } from './setting';

interface Stop {
  name: string;
  position: Position;
}

const SAME_PLACE_M = 0.5;
/** Every section between two stops is a search of its own. */
const MOST_VIAS = 200;

function namedStops({ start, vias, goal, ending, inFlight }: Scenario): Stop[] {
  if (!start || !goal) throw new Refusal('bad-input', `Set the ${start ? 'goal' : 'start'} first.`);
  if (vias.length > MOST_VIAS) throw new Refusal('too-large', `A route can have at most ${MOST_VIAS} via points.`);
  return [
    { name: 'The start', position: start },
    ...vias.map((position, index) => ({ name: `Via point ${index + 1}`, position })),
    { name: 'The goal', position: goal },
    ...(ending === 'return' ? [{ name: 'The take-off point', position: inFlight?.tookOffAt ?? start }] : []),
  ].map(({ name, position }) => ({ name, position: asWritten(position) }));
}

function checkOnMap({ signal, lengths }: Setting, { name, position }: Stop): void {
  const isMapped = (place: Position): boolean => signal.layers.some(({ map }) => map.georeference.contains(place));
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

function checkClear({ task }: Setting, problem: Problem, { name, position }: Stop): void {
  const orMargin = problem.fenceMarginM > 0 ? ' or within the lateral margin of' : '';
  const [fence] = brokenFences(problem.fences, [position, position], problem.fenceMarginM);
  if (fence) {
    const place =
      fence.rule === 'no-fly' ? `inside${orMargin} the no-fly zone` : `outside${orMargin} the edge of the keep-in area`;
    throw new Refusal('in-obstacle', `${name} is ${place} "${fence.name}". Move it.`);
  }
  if (problem.cells.states(windowAround([problem.cells.georeference.toGrid(position)]), task)[0] & BLOCKED) {
    throw new Refusal(
      'in-obstacle',
      `${name} is on${orMargin} a cell with no data, and those are set to be obstacles. Move it.`,
    );
  }
}

export function missionFor({ scenario, terrain, task }: Setting, waypoints: readonly Position[]): Mission {
  const { altitudeM, speedMps, inFlight, vehicle } = scenario;
  const settings = {
    altitudeM,
    speedMps,
    terrain,
    tookOffAt: inFlight?.tookOffAt ?? null,
    longestLegM: vehicle?.longestLegM ?? null,
  };
  return buildMission(waypoints, settings, task);
}

/** The planning problem of a setting. It refuses, by name, any stop that no route could use. */
export function problemOf(setting: Setting): Problem {
  const { vehicle, inFlight } = setting.scenario;
  const named = namedStops(setting.scenario);
  const stops = named.map(({ position }) => position);
  for (const stop of named) checkOnMap(setting, stop);
  for (const [from, to] of pairs(named)) {
    if (distanceBetween(from.position, to.position) >= SAME_PLACE_M) continue;
    throw new Refusal(
      'same-position',
      `${from.name} and ${to.name.toLowerCase()} are the same place. Move one of them.`,
    );
  }
  const columns = [...(inFlight ? [] : [stops[0]]), stops[stops.length - 1]];
  const most = vehicle?.mostWaypoints ?? null;
  const problem: Problem = {
    ...conditionsOf(setting, airspaceOf(setting, cruiseHeights(setting), columns).fences),
    stops,
    shortestLegM: vehicle?.shortestLegM ?? Math.min(1, setting.signal.grid.shorterSideM / 2),
    fitsVehicle: (waypoints) => most === null || missionFor(setting, waypoints).points.length <= most,
  };
  for (const stop of named) checkClear(setting, problem, stop);
  return problem;
}

/** Whether waypoints begin and end at the stops, and pass those between in order. */
export function followsStops(waypoints: readonly Position[], stops: readonly Position[]): boolean {
  const isAt = (waypoint: Position, stop: Position | undefined): boolean =>
    !!stop && distanceBetween(waypoint, stop) < 0.01;
  const passed = waypoints.reduce((count, waypoint) => count + Number(isAt(waypoint, stops[count])), 0);
  return passed === stops.length && isAt(waypoints[0], stops[0]) && isAt(waypoints[waypoints.length - 1], stops.at(-1));
}
