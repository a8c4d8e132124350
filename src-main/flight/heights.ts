import { smallest } from '../base/numbers';
import type { Task } from '../base/task';
import type { Position } from '../geo/position';
import type { Mission, Waypoint } from '../model/mission';
import type { Terrain } from '../model/terrain';

export interface MissionHeights {
  /** The height of each waypoint above the take-off point. */
  heightsM: number[];
  hasHeights: boolean;
  homeAboveSeaM: number;
  /** The ground at a place, above the take-off point. */
  groundAt(position: Position): number;
}

/** A waypoint with no height keeps the one before it, or takes the first that follows. */
function filled(heights: readonly (number | null)[], fallback: number): number[] {
  let last = heights.find((height) => height !== null) ?? fallback;
  return heights.map((height) => (last = height ?? last));
}

/** Brings a mission's heights to one reference. Where that cannot be done, the lowest is put at `assumedM`. */
export function missionHeights(
  mission: Mission,
  assumedM: number,
  terrain: Terrain | null,
  task: Task,
): MissionHeights {
  const { points, home = points[0] } = mission;
  // An autopilot measures from where it is armed, so the terrain there counts for more than a height in the file.
  const knownHomeM = terrain?.heightAt(home, task) ?? mission.homeAboveSeaM ?? NaN;
  const homeAboveSeaM = knownHomeM || 0;
  const groundAt = (position: Position): number => (terrain ? terrain.heightAt(position, task) - homeAboveSeaM : 0);
  const aboveHome = (point: Waypoint): number | null => {
    if (!point.height) return null;
    const { metres, above } = point.height;
    if (above === 'take-off') return metres;
    if (above === 'ground') return metres + groundAt(point);
    return above === 'sea' ? metres - knownHomeM : NaN;
  };
  const heightsM = filled(points.map(aboveHome), NaN);
  if (!heightsM.some(Number.isNaN)) return { heightsM, hasHeights: true, homeAboveSeaM, groundAt };

  const reference = points.find(({ height }) => height)?.height?.above;
  const alike = filled(
    points.map(({ height }) => (height && height.above === reference ? height.metres : null)),
    0,
  );
  const lowest = smallest(alike);
  return {
    heightsM: alike.map((metres) => metres - lowest + assumedM),
    hasHeights: false,
    homeAboveSeaM,
    groundAt: () => 0,
  };
}
