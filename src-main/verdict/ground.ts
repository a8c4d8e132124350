import { largest, pairs, smallest } from '../base/numbers';
import { type Moment, momentBetween, straysAt, type Trajectory } from '../flight/trajectory';
import { highestAround } from '../model/highest-ground';
import type { Range, Terrain } from '../model/terrain';
import { type Job, reachOf } from './job';

/** The aircraft and the ground under it at one place. Heights are above sea level, or above take-off without terrain. */
export interface Sounding {
  timeS: number;
  alongM: number;
  flightM: number;
  groundM: number;
  isOnGround: boolean;
  /** False on the ground, and on the way down and up again at a stop. */
  isCruise: boolean;
}

export interface GroundFigures {
  /** In order along the track. Between two, both heights change evenly. */
  soundings: Sounding[];
  /** The heights above the ground between which the aircraft cruises. */
  cruise: Range;
  /** The least at any time in the air, if the aircraft strays to wherever the ground is highest. */
  leastClearanceM: number;
}

/** The ground beside the track is looked at again once the aircraft has sunk this far. */
const SINK_M = 1;

function soundingsOf({ terrain, task }: Job, { track, moments, homeAboveSeaM }: Trajectory): Sounding[] {
  const sound = ({ timeS, alongM, heightM, isOnGround = false, isLowered }: Moment): Sounding => ({
    timeS,
    alongM,
    flightM: heightM + (terrain ? homeAboveSeaM : 0),
    groundM: terrain?.heightAt(track.at(alongM), task) ?? 0,
    isOnGround,
    isCruise: !isOnGround && !isLowered,
  });
  const later = pairs(moments).flatMap(([from, to]) => {
    task.checkpoint();
    const steps = terrain ? Math.ceil((to.alongM - from.alongM) / terrain.stepM) : 0;
    const shares = Array.from({ length: Math.max(0, steps - 1) }, (_, step) => (step + 1) / steps);
    return [
      ...shares.map((share) => sound({ ...momentBetween(from, to, share), isLowered: from.isLowered && to.isLowered })),
      sound(to),
    ];
  });
  return [sound(moments[0]), ...later];
}

/** The least clearance over the ground beside the track, looked for in each cell and on each way down. */
function clearanceBeside(
  job: Job,
  terrain: Terrain,
  { track, strays, errorM, homeAboveSeaM }: Trajectory,
  airborne: Sounding[],
): number {
  let leastM = Infinity;
  let last = { alongM: -Infinity, flightM: Infinity };
  for (const { alongM, flightM } of airborne) {
    if (alongM - last.alongM < terrain.grid.shorterSideM / 2 && last.flightM - flightM < SINK_M) continue;
    last = { alongM, flightM };
    const here = straysAt(strays, alongM);
    const dipsM = here.map(({ heightStrayM, lowestM }) => Math.max(flightM - heightStrayM, homeAboveSeaM + lowestM));
    const lowM = Math.min(flightM, ...dipsM);
    const reachM =
      reachOf(job.scenario, errorM) +
      largest(
        here.map(({ strayM }) => strayM),
        0,
      );
    if (reachM > terrain.stepM || lowM < flightM)
      leastM = Math.min(leastM, lowM - highestAround(track.at(alongM), reachM, terrain, job.task));
  }
  return leastM;
}

/** Null when the mission's heights cannot be tied to the ground. Without terrain, that is level with the take-off. */
export function measureGround(job: Job, trajectory: Trajectory): GroundFigures | null {
  if (!trajectory.hasHeights) return null;
  const soundings = soundingsOf(job, trajectory);
  const airborne = soundings.filter(({ isOnGround }) => !isOnGround);
  const clearanceOf = ({ flightM, groundM }: Sounding): number => flightM - groundM;
  const clearances = soundings.filter(({ isCruise }) => isCruise).map(clearanceOf);
  const cruise = { low: smallest(clearances), high: largest(clearances) };
  const besideM = job.terrain
    ? clearanceBeside(job, job.terrain, trajectory, airborne)
    : smallest(trajectory.strays.map(({ lowestM }) => lowestM));
  return { soundings, cruise, leastClearanceM: Math.min(smallest(airborne.map(clearanceOf)), besideM) };
}
