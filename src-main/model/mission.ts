import { pairs, roundTo } from '../base/numbers';
import type { Task } from '../base/task';
import { legBetween } from '../geo/geodesic';
import { asWritten, type Position } from '../geo/position';
import type { Terrain } from './terrain';

export interface MissionPoint extends Position {
  /** Above the take-off point. */
  heightM: number;
}

/** What a vehicle flies: it takes off under the first point, and lands under the last. */
export interface Mission {
  home: Position;
  /** Null without terrain. */
  homeAboveSeaM: number | null;
  /** False when the aircraft is already in the air. */
  takesOff: boolean;
  points: MissionPoint[];
  /** The ground at the last point, above the take-off point. */
  landingHeightM: number;
  speedMps: number;
}

export interface FlightSettings {
  /** Above the ground. */
  altitudeM: number;
  speedMps: number;
  /** Where an aircraft that is already in the air took off. */
  tookOffAt: Position | null;
  longestLegM: number | null;
  terrain: Terrain | null;
}

const HEIGHT_DECIMALS = 2;
/** The ground is sampled this often a terrain cell, and the tolerance is cut by this share for what lies between. */
const SAMPLES_A_CELL = 8;
const TOLERANCE_KEPT = 0.95;

/** The samples to turn at, so that straight lines between them stay within `tolerance` of all. Greedy, longest first. */
function breakpoints(heights: readonly number[], tolerance: number): number[] {
  const kept = [0];
  for (let from = 0; from < heights.length - 1; kept.push(from)) {
    let [lowest, highest, furthest] = [-Infinity, Infinity, from + 1];
    for (let to = from + 1; to < heights.length && lowest <= highest; to++) {
      const slope = (heights[to] - heights[from]) / (to - from);
      if (slope >= lowest && slope <= highest) furthest = to;
      lowest = Math.max(lowest, slope - tolerance / (to - from));
      highest = Math.min(highest, slope + tolerance / (to - from));
    }
    from = furthest;
  }
  return kept;
}

/** Adds points along the geodesics, so that no leg is longer than `longestM`, climb included. */
export function splitLegs(points: readonly MissionPoint[], longestM: number | null): MissionPoint[] {
  const later = pairs(points).flatMap(([from, to]) => {
    const leg = legBetween(from, to);
    const climb = to.heightM - from.heightM;
    const pieces = longestM === null ? 1 : Math.ceil(Math.hypot(leg.lengthM, climb) / (longestM - 0.02)) || 1;
    const added = Array.from({ length: pieces - 1 }, (_, index) => (index + 1) / pieces).map((share) => ({
      ...asWritten(leg.at(share * leg.lengthM)),
      heightM: roundTo(from.heightM + share * climb, HEIGHT_DECIMALS),
    }));
    return [...added, to];
  });
  return [points[0], ...later];
}

function followGround(from: Position, to: Position, terrain: Terrain, task: Task): MissionPoint[] {
  const leg = legBetween(from, to);
  const steps = Math.ceil(leg.lengthM / Math.max(terrain.cellM / SAMPLES_A_CELL, 1.05));
  const samples = Array.from({ length: steps + 1 }, (_, step) =>
    step === steps ? to : leg.at((leg.lengthM * step) / steps),
  );
  const heights = samples.map((sample) => terrain.heightAt(sample, task));
  return breakpoints(heights, TOLERANCE_KEPT * terrain.toleranceM)
    .slice(1)
    .map((step) => ({ ...asWritten(samples[step]), heightM: heights[step] }));
}

export function buildMission(waypoints: readonly Position[], settings: FlightSettings, task: Task): Mission {
  const { terrain, altitudeM, speedMps, tookOffAt } = settings;
  const home = asWritten(tookOffAt ?? waypoints[0]);
  const homeAboveSeaM = terrain && terrain.heightAt(home, task);
  const ground = terrain
    ? [
        { ...asWritten(waypoints[0]), heightM: terrain.heightAt(waypoints[0], task) },
        ...pairs(waypoints).flatMap(([from, to]) => followGround(from, to, terrain, task)),
      ]
    : waypoints.map((waypoint) => ({ ...asWritten(waypoint), heightM: 0 }));
  const aboveHome = (heightM: number): number => roundTo(heightM - (homeAboveSeaM ?? 0), HEIGHT_DECIMALS);
  return {
    home,
    homeAboveSeaM: homeAboveSeaM && roundTo(homeAboveSeaM, HEIGHT_DECIMALS),
    takesOff: tookOffAt === null,
    points: splitLegs(
      ground.map((point) => ({ ...point, heightM: aboveHome(point.heightM + altitudeM) })),
      settings.longestLegM,
    ),
    landingHeightM: aboveHome(ground[ground.length - 1].heightM),
    speedMps,
  };
}
