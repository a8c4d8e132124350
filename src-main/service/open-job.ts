import { Refusal } from '../base/refusal';
import { isInDecibels } from '../coverage/layer';
import type { SourceMap } from '../coverage/source-map';
import { levelNearest } from '../coverage/stack';
import { thresholdWarnings } from '../coverage/vetting';
import { withReconnectsSettled } from '../model/links';
import { flightHeightsOf, withRoomToFollow } from '../model/map-height';
import type { Scenario } from '../model/scenario';
import { Terrain } from '../model/terrain';
import { distance, lengthInBoth, type Lengths, listed, type Speeds, USUAL_SPEEDS } from '../model/words';
import { WIDEST_REACH_CELLS } from '../verdict/crossings';
import { cellsBetween, isErrorKnown, type Job } from '../verdict/job';
import { asChecked } from './file-vehicle';
import { openGround } from './ground';
import { coverageOf } from './levels';
import type { Context, Workspace } from './workspace';

export interface ScenarioRequest {
  scenario: Scenario;
  lengths: Lengths;
  speeds?: Speeds;
}

/** A job, with what is said of its files. */
export interface OpenJob extends Job {
  workspace: Workspace;
  /** The visible maps and the terrain. */
  maps: SourceMap[];
  warnings: string[];
}

export function placementWarnings({ name, georeference: { crs, shorterSideM } }: SourceMap): string[] {
  if (crs.accuracyM === null)
    return [
      `It is not known how well the coordinates of ${name} agree with GPS. Check that the map lies in the right place.`,
    ];
  if (crs.accuracyM <= shorterSideM) return [];
  return [
    `${name} may lie ${lengthInBoth(crs.accuracyM)} off, as its coordinate system agrees no better with GPS. Allow for that much drift.`,
  ];
}

export async function openJob({ workspace, task }: Context, request: ScenarioRequest): Promise<OpenJob> {
  const scenario = withRoomToFollow(asChecked(request.scenario));
  const signal = await workspace.signal(scenario, task);
  const ground = scenario.terrain && (await openGround({ workspace, task }, scenario.terrain));
  const terrain = ground && scenario.terrain && new Terrain(ground, scenario.terrain.toleranceM);
  if (terrain && !scenario.checked && terrain.toleranceM >= flightHeightsOf(scenario, 0)[0]) {
    throw new Refusal(
      'bad-input',
      'The terrain tolerance must be less than the altitude, or the flight could touch the ground.',
    );
  }
  const maps = [...signal.layers.map(({ map }) => map), ...(ground ? [ground] : [])];
  const warnings = maps.flatMap((map) => [...placementWarnings(map), ...(map.notes ?? [])]);
  warnings.push(...thresholdWarnings(signal.layers));
  const withoutLevels = signal.layers.filter(({ reading }) => !isInDecibels(reading.unit)).map(({ map }) => map.name);
  if (scenario.signalMarginDb > 0 && withoutLevels.length > 0) {
    warnings.push(
      `The signal margin has no effect on ${listed(withoutLevels)}. It needs a map with signal levels in dB.`,
    );
  }
  const widestDriftM = WIDEST_REACH_CELLS * signal.grid.shorterSideM;
  if (scenario.lateralMarginM > widestDriftM) {
    throw new Refusal(
      'too-large',
      `The drift is too wide for so fine a map. Use at most ${distance(widestDriftM, request.lengths, 'down')}.`,
    );
  }
  const { levels, links } = await coverageOf({ workspace, task }, scenario);
  if (scenario.confidencePercent !== null && !isErrorKnown({ levels })) {
    const hasLevels = withoutLevels.length < signal.layers.length;
    const cause = hasLevels ? 'the error of the maps' : 'a map with signal levels in dB';
    const remedy = hasLevels && scenario.mapErrorDb === null ? 'Give the map error, or leave' : 'Leave';
    throw new Refusal('bad-input', `A confidence needs ${cause}. ${remedy} the confidence out.`);
  }
  const nearest = levelNearest(levels, scenario.altitudeM).signal;
  const cells = cellsBetween({ scenario, levels, terrain, task }, scenario.altitudeM, scenario.altitudeM);
  return {
    scenario: withReconnectsSettled(scenario),
    lengths: request.lengths,
    speeds: request.speeds ?? USUAL_SPEEDS[request.lengths],
    workspace,
    task,
    levels,
    links,
    signal: nearest,
    cells,
    terrain,
    maps,
    warnings,
  };
}
