import { largest, pairs, smallest } from '../../base/numbers';
import type { Leg } from '../../geo/geodesic';
import type { Range } from '../../model/terrain';
import type { Timeline } from '../../model/timeline';
import type { Setting } from '../setting';
import type { Flight } from './flight';

export interface GroundProfile {
  distancesM: number[];
  groundM: number[];
  flightM: number[];
}

const GROUND_SAMPLES_A_CELL = 4;

export function groundProfile(
  { terrain, task }: Setting,
  flight: Flight,
  path: Leg,
  { distances }: Timeline,
): GroundProfile | null {
  if (!terrain) return null;
  const home = flight.homeAboveSeaM ?? terrain.heightAt(flight.points[0], task);
  const levels: number[] = [];
  for (const point of flight.points) {
    const base =
      point.height &&
      { 'take-off': home, sea: 0, ground: terrain.heightAt(point, task), ellipsoid: NaN }[point.height.above];
    // A landing has no height of its own: the aircraft gets there at the height that it had.
    levels.push(point.height ? (base as number) + point.height.metres : (levels.at(-1) ?? NaN));
  }
  if (levels.some(Number.isNaN)) return null;
  const profile: GroundProfile = { distancesM: [], groundM: [], flightM: [] };
  pairs(distances).forEach(([from, to], leg) => {
    const steps = Math.ceil(((to - from) * GROUND_SAMPLES_A_CELL) / terrain.cellM) || 1;
    for (let step = leg === 0 ? 0 : 1; step <= steps; step++) {
      const along = from + ((to - from) * step) / steps;
      profile.distancesM.push(along);
      profile.groundM.push(terrain.heightAt(path.at(along), task));
      profile.flightM.push(levels[leg] + ((levels[leg + 1] - levels[leg]) * step) / steps);
    }
  });
  return profile;
}

export function heightsAboveGround({ points }: Flight, ground: GroundProfile | null): Range | null {
  const stated = points.flatMap(({ height }) => height ?? []);
  const isRelative = stated.length > 0 && stated.every(({ above }) => above === 'take-off' || above === 'ground');
  const heights = ground
    ? ground.flightM.map((level, index) => level - ground.groundM[index])
    : stated.map(({ metres }) => metres);
  return ground || isRelative ? { low: smallest(heights), high: largest(heights) } : null;
}
