import { pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { distanceBetween } from '../geo/geodesic';
import { describePosition, type Position } from '../geo/position';
import { bottomOf } from '../model/delivery';
import { deliveryOf, nameOf, type Stop, stopsAhead } from '../model/route';
import { distance } from '../model/words';
import { keepInRefusal } from '../verdict/airspace';
import { findCrossings } from '../verdict/crossings';
import { brokenFences } from '../verdict/fence-check';
import { cellsBetween, type Job } from '../verdict/job';
import { meetsHeights } from './barriers';
import type { Problem } from './problem';
import { describeSwing, swingAt } from './swings';

const SAME_PLACE_M = 0.5;
/** Every section between two stops is a search of its own. */
const MOST_VIAS = 200;

function checkOnMap({ signal, levels, lengths }: Job, name: string, position: Position): void {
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

/** The stops that are still to be flown. One that is off the map, or on another, is refused by name. */
export function stopsOf(job: Job): Stop[] {
  const stops = stopsAhead(job.scenario);
  if (stops.length === 0) throw new Refusal('bad-input', 'Set the start and the goal first.');
  if (stops.filter(({ role }) => role === 'via').length > MOST_VIAS)
    throw new Refusal('too-large', `A route can have at most ${MOST_VIAS} via points.`);
  for (const stop of stops) checkOnMap(job, nameOf(stop, stops), stop.position);
  for (const [from, to] of pairs(stops)) {
    if (distanceBetween(from.position, to.position) >= SAME_PLACE_M) continue;
    const names = `${nameOf(from, stops)} and ${nameOf(to, stops).toLowerCase()}`;
    throw new Refusal('same-position', `${names} are the same place. Move one of them.`);
  }
  return stops;
}

/** Why a stop cannot be at a place, at any of its altitudes. Null when it can. */
export function blockageAt(problem: Problem, stop: Stop, position: Position): Refusal | null {
  const { jobs, stops, barriers } = problem;
  const [job] = jobs;
  const swing = swingAt(problem, stop);
  const [zoneM, reachM] = [problem.zoneM, problem.reachM].map((metres) => metres + (swing?.strayM ?? 0));
  const remedy = !swing
    ? 'Move it.'
    : `${describeSwing(job, swing)} ${swing.place === 'in the air' ? 'Fly it further off first.' : 'Move the point.'}`;
  const name = nameOf(stop, stops);
  const within = (metres: number): string => (metres > 0 ? ` or within ${distance(metres, job.lengths)} of` : '');
  const touchesDown = (stop === stops[0] && problem.takesOff) || (stop === stops.at(-1) && problem.lands);
  const delivery = deliveryOf(stop);
  const groundM = job.terrain?.heightAt(position, job.task) ?? 0;
  const near = new Set(
    brokenFences(
      barriers.map(({ zone }) => zone),
      [position, position],
      zoneM,
    ),
  );
  const refusals = (stop.altitudeM === null ? problem.altitudesM : [stop.altitudeM]).map((altitudeM) => {
    const bottomM = Math.min(altitudeM, delivery ? bottomOf(delivery) : Infinity);
    const lowM = touchesDown ? 0 : bottomM;
    for (const barrier of barriers) {
      const { zone } = barrier;
      const isKeepIn = zone.rule === 'keep-in';
      if (isKeepIn && !meetsHeights(barrier, altitudeM, altitudeM, groundM))
        return keepInRefusal(zone, job.terrain !== null);
      if (!near.has(zone) || !(isKeepIn || meetsHeights(barrier, lowM, altitudeM, groundM))) continue;
      const place = isKeepIn
        ? `outside${within(zoneM)} the edge of the keep-in area`
        : `inside${within(zoneM)} the no-fly zone`;
      const isOnTheWayDown = delivery && !isKeepIn && !meetsHeights(barrier, altitudeM, altitudeM, groundM);
      const what = isOnTheWayDown ? `The descent at ${name.toLowerCase()}` : name;
      return new Refusal('in-obstacle', `${what} is ${place} "${zone.name}". ${remedy}`);
    }
    const cells = cellsBetween(job, problem.models[0].isAircraft ? lowM : bottomM, altitudeM);
    if (!findCrossings(cells, [position, position], reachM, job.task).hitsObstacle) return null;
    const cause = `${name} is on${within(reachM)} a cell with no data, and those are set to be obstacles.`;
    return new Refusal('in-obstacle', `${cause} ${remedy}`);
  });
  return refusals.includes(null) ? null : refusals[0];
}

export function refuseBlockedStops(problem: Problem): void {
  for (const stop of problem.stops) {
    const refusal = blockageAt(problem, stop, stop.position);
    if (refusal) throw refusal;
  }
}
