import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { encodeSurveyMap } from '../../formats/survey-map';
import { writeAll } from '../../formats/write-files';
import type { Georeference } from '../../geo/georeference';
import { lengthInBoth } from '../../model/words';
import { buildMap, SurveyModel } from '../../survey/build-map';
import { evidenceOf, spotsOn, surveyGrid } from '../../survey/grid';
import type { SurveySettings } from '../../survey/log-settings';
import { type Measure, MEASURE_NAMES } from '../../survey/readings';
import { HEIGHT_REACH } from '../../survey/signal-field';
import { NO_SERVICE, type Surface } from '../../survey/surface';
import type { Context } from '../workspace';
import { type OpenSurvey, openSurvey, summariseReadings } from './summary';

export interface WantedMap {
  file: string;
  heightM: number;
  measure: Measure;
}

export interface BuiltMap extends WantedMap {
  columns: number;
  rows: number;
  cellM: number;
  /** The root mean square error on readings hidden by place. Null when there were too few to hide. */
  crossValidatedErrorDb: number | null;
  /** The area that has a level, and the area in which service was lost. The rest is unknown. */
  mappedKm2: number;
  lostKm2: number;
}

/** Reports the progress of one of several equal steps as a share of them all. */
export function stepOf(task: Task, stage: string, step: number, steps: number): Task {
  task.report({ stage, fraction: step / steps });
  return {
    checkpoint: () => task.checkpoint(),
    report: ({ fraction }) => task.report({ stage, fraction: (step + (fraction ?? 0)) / steps }),
  };
}

/** The file's bytes and its figures. Of the logs, only the carrier's name goes into it. */
export function finishMap(
  wanted: WantedMap,
  grid: Georeference,
  surface: Surface,
  { signal: { fit } }: SurveyModel,
  { carriers }: OpenSurvey,
): { built: BuiltMap; bytes: Uint8Array } {
  const crossValidatedErrorDb = fit.errorDb === null ? null : Number(fit.errorDb.toFixed(2));
  const facts = {
    CARRIER: carriers.map(({ name }) => name).join(', '),
    CROSS_VALIDATED_ERROR_DB: String(crossValidatedErrorDb ?? 'unknown'),
  };
  const km2Where = (holds: (value: number) => boolean): number =>
    (surface.values.reduce((count, value) => count + Number(holds(value)), 0) * grid.cellWidthM * grid.cellHeightM) /
    1e6;
  return {
    built: {
      ...wanted,
      columns: grid.width,
      rows: grid.height,
      cellM: Number(grid.shorterSideM.toPrecision(2)),
      crossValidatedErrorDb,
      mappedKm2: km2Where((value) => value > NO_SERVICE),
      lostKm2: km2Where((value) => value <= NO_SERVICE),
    },
    bytes: encodeSurveyMap({ ...surface, ...wanted, grid, facts }),
  };
}

function refuseHeight({ heightM, measure }: WantedMap, { readings }: OpenSurvey): never {
  const { heights, flownHeightsM } = summariseReadings(readings.filter((reading) => !Number.isNaN(reading[measure])));
  throw new Refusal(
    'bad-input',
    `Nothing is known of ${MEASURE_NAMES[measure]} at ${lengthInBoth(heightM)}. The readings are from ${lengthInBoth(heights.low)} to ${lengthInBoth(heights.high)} ` +
      `above the ground, mostly at ${flownHeightsM.map(lengthInBoth).join(', ')}, and a map must lie within ${lengthInBoth(HEIGHT_REACH.beyondM)} of some.`,
  );
}

/** No file is written until all are built, so a refusal or a cancelled build leaves nothing behind. */
export function writeMaps(survey: OpenSurvey, maps: readonly WantedMap[], task: Task): BuiltMap[] {
  const { readings } = survey;
  const measures = [...new Set(maps.map(({ measure }) => measure))];
  for (const measure of measures) {
    if (readings.every((reading) => Number.isNaN(reading[measure])))
      throw new Refusal('bad-input', `The logs hold no readings of ${MEASURE_NAMES[measure]}.`);
  }
  const steps = measures.length + maps.length;
  let step = 0;
  const grid = surveyGrid(readings);
  const spots = spotsOn(grid, readings);
  const finished = measures.flatMap((measure) => {
    const name = MEASURE_NAMES[measure];
    const evidence = evidenceOf(readings, spots, (reading) => reading[measure]);
    const model = new SurveyModel(evidence, stepOf(task, `Measuring the error of ${name}`, step++, steps));
    return maps
      .filter((wanted) => wanted.measure === measure)
      .map((wanted) => {
        const stage = `Mapping ${name} at ${lengthInBoth(Math.round(wanted.heightM))}`;
        const surface = buildMap(model, grid, wanted.heightM, stepOf(task, stage, step++, steps));
        if (surface.values.every(Number.isNaN)) refuseHeight(wanted, survey);
        return finishMap(wanted, grid, surface, model, survey);
      });
  });
  task.checkpoint();
  writeAll(finished.map(({ built, bytes }) => ({ file: built.file, content: bytes })));
  return finished.map(({ built }) => built);
}

export async function buildSurvey(
  context: Context,
  { survey, maps }: { survey: SurveySettings; maps: WantedMap[] },
): Promise<BuiltMap[]> {
  return writeMaps(await openSurvey(context, survey), maps, context.task);
}
