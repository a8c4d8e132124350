import type { Task } from '../base/task';
import type { CellGrid } from '../coverage/cell-grid';
import type { SignalMap } from '../coverage/signal-map';
import { cellsOver, isStack, type Level, levelNearest, type Link } from '../coverage/stack';
import { commandedSpeed } from '../flight/commanded-speed';
import { fly } from '../flight/fly';
import type { Trajectory } from '../flight/trajectory';
import { buildMission } from '../model/build-mission';
import { leavesAtOnce, timeoutOf } from '../model/lost-link';
import { flightHeightsOf } from '../model/map-height';
import type { Mission, PlannedMission, RoutePoint } from '../model/mission';
import { withSpeeds } from '../model/route';
import type { Scenario } from '../model/scenario';
import type { Terrain } from '../model/terrain';
import { outageAllowedBy } from '../model/vehicle';
import { WING_HEIGHT_STRAY_M } from '../model/wing-legs';
import type { Lengths, Speeds } from '../model/words';
import type { Refuges } from './failsafe/refuges';

/** A scenario with its files open: all that a flight is judged against. */
export interface Job {
  scenario: Scenario;
  /** The units in which findings are worded. */
  lengths: Lengths;
  speeds: Speeds;
  /** One level, or a stack of them from the lowest. */
  levels: Level[];
  /** Empty unless the maps name their links. `levels` is what those that the aircraft flies by give together. */
  links: Link[];
  /** The level nearest to the scenario's altitude. */
  signal: SignalMap;
  /** What a level flight at that altitude meets. */
  cells: CellGrid;
  terrain: Terrain | null;
  /** Set when the stops are a part of a longer flight, which is in the air at both ends of them. */
  excerpt?: { priorOutageS: number; refuges?: Refuges };
  task: Task;
}

/** An outage sums the model's error over a stretch, but a zone is entered at the worst place. Flights stray up to 1.13 m. */
const WORST_ERROR_M = 1.2;

type Straying = Pick<Job, 'scenario' | 'levels' | 'terrain' | 'task'>;

/** How far a planned flight may stray from its altitude, where that changes which maps count. */
export function heightStrayOf({ scenario, levels, terrain, task }: Straying): number {
  return isStack(levels)
    ? Math.max(terrain?.strayM(task) ?? 0, scenario.vehicle?.wing ? WING_HEIGHT_STRAY_M.usual : 0)
    : 0;
}

/** The cells that a planned flight between two altitudes may meet. */
export function cellsBetween(job: Straying, lowM: number, highM: number): CellGrid {
  const strayM = heightStrayOf(job);
  return cellsOver(job.levels, { low: lowM - strayM, high: highM + strayM });
}

/** The altitudes at which a planned flight may cruise, from the lowest. */
export function altitudesOf(job: Job): number[] {
  return flightHeightsOf(job.scenario, heightStrayOf(job));
}

/** The job of a level flight at one height. */
export function atHeight<Open extends Job>(job: Open, altitudeM: number): Open {
  return {
    ...job,
    scenario: { ...job.scenario, altitudeM, keepsAltitude: true },
    signal: levelNearest(job.levels, altitudeM).signal,
    cells: cellsBetween(job, altitudeM, altitudeM),
  };
}

/** The job of an aircraft that has only one of the links. */
export function withOnly(job: Job, { levels, reconnectS }: Link): Job {
  return { ...job, levels, links: [], scenario: { ...job.scenario, reconnectS } };
}

/** The same jobs under other settings. */
export function withChanges(jobs: readonly Job[], changes: (scenario: Scenario) => Partial<Scenario>): Job[] {
  return jobs.map((job) => ({ ...job, scenario: { ...job.scenario, ...changes(job.scenario) } }));
}

/** The same jobs, for work whose progress is not to be shown. */
export function quiet(jobs: readonly Job[]): Job[] {
  return jobs.map((job) => ({ ...job, task: { ...job.task, report: () => undefined } }));
}

export function isErrorKnown({ levels }: Pick<Job, 'levels'>): boolean {
  return levels[0].errors.length > 0;
}

/** The longest outage that a scenario's own limit and its link-loss timeout allow, in seconds. */
export function outageSecondsOf(scenario: Scenario): number {
  if (leavesAtOnce(scenario)) return 0;
  const { maxOutage, reconnectS } = scenario;
  const timeoutS = timeoutOf(scenario);
  const byTimeoutS = timeoutS ? outageAllowedBy(timeoutS, reconnectS) : Infinity;
  return Math.min(byTimeoutS, maxOutage?.unit === 's' ? maxOutage.value : Infinity);
}

export function flyIn({ scenario, terrain, task }: Job, mission: Mission): Trajectory {
  return fly(leavesAtOnce(scenario) ? { ...mission, leavesOnLinkLoss: true } : mission, scenario, terrain, task);
}

export function missionFor({ scenario, terrain, excerpt, task }: Job, route: readonly RoutePoint[]): PlannedMission {
  const commanded = withSpeeds(scenario, (speedMps) => commandedSpeed({ ...scenario, speedMps }, route));
  const mission = buildMission(route, commanded, terrain, task, excerpt !== undefined);
  return excerpt ? { ...mission, priorOutageS: excerpt.priorOutageS, startsInAir: true, endsInAir: true } : mission;
}

/** How far from its track an aircraft may be, when the model of its motion errs by `errorM`. */
export function reachOf({ lateralMarginM }: Scenario, errorM: number): number {
  return lateralMarginM + errorM;
}

/** How far from every zone its track must stay. */
export function zoneDistanceOf({ lateralMarginM, zoneMarginM }: Scenario, errorM: number): number {
  return Math.max(lateralMarginM, zoneMarginM) + (errorM > 0 ? Math.max(errorM, WORST_ERROR_M) : 0);
}
