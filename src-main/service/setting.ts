import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { isInDecibels } from '../coverage/layer';
import type { SignalMap } from '../coverage/signal-map';
import type { SourceMap } from '../coverage/source-map';
import type { Position } from '../geo/position';
import { terrainReference } from '../model/defaults';
import type { Scenario } from '../model/scenario';
import { type Range, Terrain } from '../model/terrain';
import { type Lengths, listed } from '../model/words';
import { type Fence, passage } from '../model/zone';
import { brokenFences } from '../planning/measure/fence-check';
import type { Conditions, LinkLimits } from '../planning/problem';
import type { Context, Workspace } from './workspace';

export interface ScenarioRequest {
  scenario: Scenario;
  lengths: Lengths;
}

/** A scenario with its files open. */
export interface Setting extends ScenarioRequest {
  workspace: Workspace;
  task: Task;
  signal: SignalMap;
  terrain: Terrain | null;
  /** The visible maps and the terrain. */
  maps: SourceMap[];
  warnings: string[];
}

export interface Airspace {
  fences: Fence[];
  /** The names of the zones that the flight surely passes over or under. */
  passed: string[];
}

export function placementWarnings({ name, georeference: { crs, shorterSideM } }: SourceMap): string[] {
  if (crs.accuracyM === null)
    return [`The datum of ${name} has no known shift to WGS84. Check that the map lies in the right place.`];
  if (crs.accuracyM <= shorterSideM) return [];
  return [
    `${name} may lie ${crs.accuracyM} m off, more than a cell, as its datum shift is uncertain. Set a lateral margin that wide.`,
  ];
}

export async function openSetting({ workspace, task }: Context, request: ScenarioRequest): Promise<Setting> {
  const { scenario } = request;
  const signal = await workspace.signal(scenario, task);
  const ground = scenario.terrain && (await workspace.map(terrainReference(scenario.terrain), task));
  const terrain = ground && scenario.terrain && new Terrain(ground, scenario.terrain.toleranceM);
  if (terrain && terrain.toleranceM >= scenario.altitudeM) {
    throw new Refusal(
      'bad-input',
      'The terrain tolerance must be less than the altitude, or the flight could touch the ground.',
    );
  }
  const maps = [...signal.layers.map(({ map }) => map), ...(ground ? [ground] : [])];
  const warnings = maps.flatMap(placementWarnings);
  const withoutLevels = signal.layers.filter(({ reading }) => !isInDecibels(reading.unit)).map(({ map }) => map.name);
  if (scenario.signalMarginDb > 0 && withoutLevels.length > 0) {
    warnings.push(`The signal margin has no effect on ${listed(withoutLevels)}, which holds no levels in dB.`);
  }
  return { scenario, lengths: request.lengths, workspace, task, signal, terrain, maps, warnings };
}

export function limitsOf({ maxOutage, sharePercent, speedMps }: Scenario): LinkLimits {
  return {
    maxOutageM: maxOutage ? maxOutage.value * (maxOutage.unit === 's' ? speedMps : 1) : Infinity,
    maxShare: (sharePercent ?? 100) / 100,
  };
}

/** The heights above the ground between which a planned flight cruises. */
export function cruiseHeights({ scenario: { altitudeM }, terrain }: Setting): Range {
  return { low: altitudeM - (terrain?.toleranceM ?? 0), high: altitudeM + (terrain?.toleranceM ?? 0) };
}

/** The zones that hold at these heights. The aircraft also climbs or descends through all lower ones at `columns`. */
export function airspaceOf(
  { scenario, terrain, task }: Setting,
  heights: Range,
  columns: readonly Position[],
): Airspace {
  const airspace: Airspace = { fences: [], passed: [] };
  for (const zone of scenario.zones) {
    const where = passage(zone, heights, () => terrain?.rangeUnder(zone.shape, scenario.lateralMarginM, task) ?? null);
    if (zone.rule === 'keep-in' && where !== 'within') {
      throw new Refusal(
        'in-obstacle',
        `The flight is not surely between the floor and ceiling of the keep-in area "${zone.name}". Change the altitude, or add terrain.`,
      );
    }
    const holdsColumn = (): boolean =>
      columns.some((column) => brokenFences([zone], [column, column], scenario.lateralMarginM).length > 0);
    if (where === 'under' || (where === 'over' && !holdsColumn())) airspace.passed.push(zone.name);
    else airspace.fences.push(zone);
  }
  return airspace;
}

export function conditionsOf(
  { scenario, workspace, signal }: Setting,
  fences: Fence[],
  speedMps = scenario.speedMps,
): Conditions {
  return {
    cells: workspace.cells(signal, scenario),
    limits: limitsOf(scenario),
    reconnectM: scenario.reconnectS * speedMps,
    priorOutageM: scenario.checked ? 0 : (scenario.inFlight?.outageS ?? 0) * speedMps,
    fences,
    fenceMarginM: scenario.lateralMarginM,
  };
}
