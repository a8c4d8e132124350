import type { Task } from '../base/task';
import type { CellGrid } from '../coverage/cell-grid';
import type { SignalMap } from '../coverage/signal-map';
import { fly } from '../flight/fly';
import type { Trajectory } from '../flight/trajectory';
import type { Position } from '../geo/position';
import { buildMission } from '../model/build-mission';
import type { Mission, PlannedMission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import type { Terrain } from '../model/terrain';
import type { Lengths } from '../model/words';

/** A scenario with its files open: all that a flight is judged against. */
export interface Job {
  scenario: Scenario;
  /** The unit in which findings are worded. */
  lengths: Lengths;
  signal: SignalMap;
  /** The signal against its threshold, with the lost areas. Drift is not in it. */
  cells: CellGrid;
  terrain: Terrain | null;
  task: Task;
}

export function flyIn({ scenario, terrain, task }: Job, mission: Mission): Trajectory {
  return fly(mission, scenario, terrain, task);
}

export function missionFor({ scenario, terrain, task }: Job, route: readonly Position[]): PlannedMission {
  return buildMission(route, scenario, terrain, task);
}

/** How far from its track an aircraft may be, when the model of its motion errs by `errorM`. */
export function reachOf({ lateralMarginM }: Scenario, errorM: number): number {
  return lateralMarginM + errorM;
}

/** How far from every zone its track must stay. */
export function zoneDistanceOf({ lateralMarginM, zoneMarginM }: Scenario, errorM: number): number {
  return Math.max(lateralMarginM, zoneMarginM) + errorM;
}
