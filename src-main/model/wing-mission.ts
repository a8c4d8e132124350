import { largest, pairs } from '../base/numbers';
import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { distanceBetween, legBetween } from '../geo/geodesic';
import { asWritten } from '../geo/position';
import { ordersBetween, type Placed, type Stated } from './orders';
import { deliveryOf, holdSecondsOf, nameOf, type Stop } from './route';
import type { Scenario } from './scenario';
import type { Terrain } from './terrain';
import type { Wing } from './wing';
import { approachLengthM, FIRST_LEG_M, slopesOf } from './wing-legs';
import { eased, highestAbout, type Station, stationsAlong, thinnedStations } from './wing-profile';
import { speedInBoth } from './words';

interface Terms {
  scenario: Scenario;
  wing: Wing;
  terrain: Terrain | null;
  task: Task;
  /** False where that end of the route is in the air. */
  takesOff: boolean;
  lands: boolean;
}

/** How far below its altitude, beyond the terrain's tolerance, a wing may come as it lags and turns. */
export const WING_SLACK_M = 10;
/** A waypoint is added to a leg only if this much of the leg is left beyond it. */
const REST_OF_LEG_M = 150;
/** A smaller change of height is not worth a circle. */
const LEAST_CIRCLED_M = 16;
const TO_HEIGHT = { radiusM: 0, turns: 0, untilHeight: true };

/** Refuses, by name, what this airframe cannot do. */
export function checkWingStops(
  { speedMps, runwayDeg, landingRunwayDeg, inFlight, vehicle }: Scenario,
  wing: Wing,
  stops: readonly Stop[],
): void {
  const { airframe, leastAirspeedMps, mostAirspeedMps } = wing;
  if (airframe === 'fixed-wing' && (inFlight ? (landingRunwayDeg ?? runwayDeg) : runwayDeg) === null)
    throw new Refusal('bad-input', 'A fixed wing takes off and lands along a runway, so give its direction.');
  for (const stop of stops) {
    const askedMps = stop.onward.speedMps ?? speedMps;
    if (askedMps < leastAirspeedMps || askedMps > mostAirspeedMps) {
      throw new Refusal(
        'bad-input',
        `The airspeed of ${speedInBoth(askedMps)} is not between the aircraft's least, ${speedInBoth(leastAirspeedMps)}, and its highest, ${speedInBoth(mostAirspeedMps)}.`,
      );
    }
    const refusal = (rest: string): Refusal =>
      new Refusal('unsupported', `At ${nameOf(stop, stops).toLowerCase()} the aircraft ${rest}`);
    const kind = deliveryOf(stop)?.kind;
    if (kind === 'release' && airframe === 'fixed-wing')
      throw refusal('is lowered to release a payload, but a fixed wing cannot hover. Let it circle there.');
    if (kind === 'release' && stop === stops.at(-1))
      throw refusal('releases a payload, but a VTOL can do that only on its way. Let it fly back, or only land.');
    if (kind === 'land' && airframe === 'fixed-wing')
      throw refusal('lands and takes off again, but a fixed wing cannot take off again by itself. Plan two flights.');
    if (kind === 'land' && vehicle?.autopilot === 'ardupilot' && deliveryOf(stop)?.seconds)
      throw refusal(
        "stays on the ground, but ArduPilot's VTOLs wait only while disarmed. Set that stay to 0 s, or plan two flights.",
      );
    if (holdSecondsOf(stop) > 0 && (kind || stop === stops[0] || stop === stops.at(-1)))
      throw refusal('hovers, but on wings it can only circle, and not where it takes off or lands.');
  }
}

/** A point on a leg, some way from one of its ends. None if the leg is too short to need it. */
function pointOn(from: Stated, to: Stated, metres: number, end: 'from' | 'to'): Stated[] {
  const leg = legBetween(from, to);
  if (leg.lengthM < metres + REST_OF_LEG_M) return [];
  const atM = end === 'from' ? metres : leg.lengthM - metres;
  const orders = ordersBetween(from, to, end === 'from' ? atM / leg.lengthM : 1);
  return [{ ...asWritten(leg.at(atM)), ...orders }];
}

/** A VTOL's first and last legs are short, since it follows no line on the one, and slows early on the other. */
function withShortEnds(route: readonly Stated[], { wing, takesOff, lands }: Terms): Stated[] {
  if (wing.airframe !== 'vtol') return [...route];
  const points = route.toSpliced(1, 0, ...(takesOff ? pointOn(route[0], route[1], FIRST_LEG_M, 'from') : []));
  const [before, last] = points.slice(-2);
  return points.toSpliced(-1, 0, ...(lands ? pointOn(before, last, approachLengthM(wing, before.speedMps), 'to') : []));
}

/** Heights that clear the terrain at slopes that the wing can follow. Where an end is too low for them, it circles. */
function overTerrain(
  route: readonly Stated[],
  terrain: Terrain,
  { scenario, wing, task, takesOff, lands }: Terms,
): Placed[] {
  const slopes = slopesOf(wing, { ...scenario, speedMps: largest(route.map(({ speedMps }) => speedMps)) });
  const isVtol = wing.airframe === 'vtol';
  const ownM = (point: Stated): number => terrain.heightAt(point, task) + point.altitudeM;
  const circleM = (point: Stated): number =>
    highestAbout(point, 2 * wing.circleRadiusM, terrain, task) + point.altitudeM;
  const all = stationsAlong(route, terrain, task);
  const last = route.length - 1;
  // The first and the last leg of a flight have no waypoints of their own.
  const inner = { from: takesOff ? 1 : 0, to: lands ? last - 1 : last };
  const isInner = ({ point, isPoint }: Station): boolean =>
    point >= inner.from && (point < inner.to || (point === inner.to && isPoint));
  const highestOn = (leg: number): number =>
    largest(all.filter(({ point }) => point === leg).map(({ heightM }) => heightM));
  const approachM = isVtol ? Math.max(highestOn(last - 1), highestOn(last)) : ownM(route[last]);
  const stations = all.filter(isInner);
  if (stations.length === 0) return route.map((point) => ({ ...point, heightM: Math.max(highestOn(0), highestOn(1)) }));
  const end = stations[stations.length - 1];
  if (takesOff) stations[0].heightM = Math.max(stations[0].heightM, highestOn(0));
  if (lands) end.heightM = Math.max(end.heightM, approachM);
  const profile = thinnedStations(eased(stations, slopes), terrain.toleranceM / 2);

  const placed = profile.map(({ lat, lon, heightM, point, isPoint }): Placed => {
    const from = route[point];
    if (isPoint) return { ...from, heightM };
    const to = route[point + 1];
    return {
      lat,
      lon,
      heightM,
      ...ordersBetween(from, to, distanceBetween(from, { lat, lon }) / distanceBetween(from, to)),
    };
  });

  const circling = (point: Placed, heightM: number): Placed => ({
    ...asWritten(point),
    ...ordersBetween(point, point, 0),
    heightM,
    circles: TO_HEIGHT,
  });
  const [first] = placed;
  if (takesOff) {
    const climbM = slopes.up * distanceBetween(route[0], first) * (isVtol ? 0.5 : 0);
    const circles = first.heightM - climbM - highestOn(0) > LEAST_CIRCLED_M;
    const lowM = Math.min(first.heightM, Math.max(highestOn(0), circleM(first)));
    if (circles && first.heightM - lowM > LEAST_CIRCLED_M)
      placed.splice(0, 1, { ...first, heightM: lowM }, circling(first, first.heightM));
    placed.unshift({ ...route[0], heightM: Math.max(highestOn(0), placed[0].heightM - climbM) });
  } else if (scenario.inFlight) {
    const startM = ownM(route[0]);
    placed.splice(
      0,
      1,
      { ...first, heightM: startM },
      ...(first.heightM - startM > LEAST_CIRCLED_M ? [circling(first, first.heightM)] : []),
    );
  }
  if (!lands) return placed;
  const top = placed[placed.length - 1];
  const lowM = Math.max(approachM, circleM(top));
  if (top.heightM - lowM > LEAST_CIRCLED_M) placed.push(circling(top, lowM));
  return [...placed, { ...route[last], heightM: placed[placed.length - 1].heightM }];
}

/** The one point of a delivery, at which a flight ends and the next begins. */
function stopBetween(arrival: Placed, departure: Placed, { terrain, task }: Terms): Placed {
  // A landing's own height is not flown, so it stands for that of the take-off after it.
  if (departure.delivery?.kind === 'land') return { ...departure, lands: true };
  const heightM = Math.max(arrival.heightM, departure.heightM);
  return { ...departure, hovers: true, heightM, altitudeM: heightM - (terrain?.heightAt(departure, task) ?? 0) };
}

/** A route's points, and those that wings need besides. Heights are above sea level, or above level ground. */
export function onWings(route: readonly Stated[], terms: Terms): Placed[] {
  const { terrain } = terms;
  const last = route.length - 1;
  const ends = route.flatMap(({ delivery }, index) => (index === 0 || index === last || delivery ? index : []));
  const placed: Placed[] = [];
  for (const [from, to] of pairs(ends)) {
    const own = { ...terms, takesOff: from > 0 || terms.takesOff, lands: to < last || terms.lands };
    const points = withShortEnds(route.slice(from, to + 1), own);
    const sortie = terrain
      ? overTerrain(points, terrain, own)
      : points.map((point) => ({ ...point, heightM: point.altitudeM }));
    const arrival = placed.pop();
    placed.push(arrival ? stopBetween(arrival, sortie[0], terms) : sortie[0], ...sortie.slice(1));
  }
  return terms.lands ? placed.with(-1, { ...placed[placed.length - 1], lands: true }) : placed;
}
