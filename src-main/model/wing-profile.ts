import { between, largest, pairs } from '../base/numbers';
import type { Task } from '../base/task';
import { bearingBetween, distanceBetween, legBetween } from '../geo/geodesic';
import { asWritten, type Position } from '../geo/position';
import { breakpoints } from './breakpoints';
import { highestAround } from './highest-ground';
import type { Terrain } from './terrain';
import { LEAST_SLOPED_M } from './wing-legs';

/** A place on a wing's route, with the least height above the sea that it should have there. */
export interface Station extends Position {
  heightM: number;
  /** The point of the route that it is, or that the leg which it lies on leaves. */
  point: number;
  isPoint: boolean;
}

/** A waypoint for the height lies at least this far from a corner, or it would put off the turn. */
export const STATION_M = 150;
/** A wing that turns right round swings about this far from its corner. */
const WIDEST_SWING_M = 180;
const ROUNDING_M = 0.1;

/** The highest ground at a place and about it. */
export function highestAbout(place: Position, radiusM: number, terrain: Terrain, task: Task): number {
  return Math.max(terrain.heightAt(place, task), highestAround(place, radiusM, terrain, task));
}

/**
 * Stations along a route. Each is its altitude above the highest ground as far as the next on either side, since a wing
 * comes late to a height, and at a corner as far as it may swing.
 */
export function stationsAlong(
  route: readonly (Position & { altitudeM: number })[],
  terrain: Terrain,
  task: Task,
): Station[] {
  const stations: Station[] = [];
  let behindM = -Infinity;
  pairs(route).forEach(([from, to], point) => {
    const leg = legBetween(from, to);
    const count = Math.max(1, Math.floor(leg.lengthM / STATION_M));
    const fine = Math.ceil(leg.lengthM / count / terrain.stepM) || 1;
    const turn = point > 0 ? bearingBetween(from, to) - bearingBetween(from, route[point - 1]) : 180;
    const swingM = WIDEST_SWING_M * Math.abs(Math.cos((turn * Math.PI) / 360));
    for (let step = 0; step < count; step++) {
      const placeAt = (steps: number): Position => leg.at((leg.lengthM * steps) / count);
      const aheadM = largest(
        Array.from({ length: fine + 1 }, (_, each) => terrain.heightAt(placeAt(step + each / fine), task)),
      );
      const besideM = step === 0 ? highestAbout(from, swingM, terrain, task) : -Infinity;
      stations.push({
        ...asWritten(step === 0 ? from : placeAt(step)),
        heightM: Math.max(behindM, aheadM, besideM) + between(from.altitudeM, to.altitudeM, step / count),
        point,
        isPoint: step === 0,
      });
      behindM = aheadM;
    }
  });
  const last = route[route.length - 1];
  return [
    ...stations,
    { ...asWritten(last), heightM: behindM + last.altitudeM, point: route.length - 1, isPoint: true },
  ];
}

/** The lowest heights that are nowhere below those of the stations, and no steeper than the slopes. */
export function eased(stations: readonly Station[], { up, down }: { up: number; down: number }): Station[] {
  const lifted = stations.map((station) => ({ ...station }));
  for (const [from, to] of pairs(lifted))
    to.heightM = Math.max(to.heightM, from.heightM - down * distanceBetween(from, to));
  for (const [from, to] of pairs(lifted).reverse())
    from.heightM = Math.max(from.heightM, to.heightM - up * distanceBetween(from, to));
  return lifted;
}

/** ArduPilot makes a small descent at once. So one is cut into steps that are each too small to matter when they come early. */
function withEarlyDescents(leg: readonly Station[], from: number, to: number, toleranceM: number): Station[] {
  if (leg[from].heightM - leg[to].heightM > LEAST_SLOPED_M + ROUNDING_M) return [leg[to]];
  const kept: Station[] = [];
  // A station's own height already clears the ground back to the one before it.
  for (let step = from + 1, highestM = -Infinity; step < to; step++) {
    highestM = Math.max(highestM, leg[step].heightM);
    if (highestM - leg[step + 1].heightM <= toleranceM) continue;
    kept.push(leg[step]);
    highestM = -Infinity;
  }
  return [...kept, leg[to]];
}

/** The points of the route, and enough stations between them to follow the others' heights within a tolerance. */
export function thinnedStations(stations: readonly Station[], toleranceM: number): Station[] {
  const points = stations.flatMap(({ isPoint }, index) => (isPoint ? index : []));
  const later = pairs(points).flatMap(([first, last]) => {
    const leg = stations.slice(first, last + 1);
    const steps = breakpoints(
      leg.map(({ heightM }) => heightM),
      toleranceM,
    );
    return pairs(steps).flatMap(([from, to]) => withEarlyDescents(leg, from, to, toleranceM));
  });
  return [stations[0], ...later];
}
