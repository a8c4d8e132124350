// Readings laid over a map that was made without them: how well they agree, and the map corrected by them.
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { type Layer, OBSTACLE, strengthReader, thresholdStrength, type Unit } from '../../coverage/layer';
import { resample } from '../../coverage/resample';
import { vetLayers } from '../../coverage/vetting';
import { cellCount, wholeOf, windowAround } from '../../coverage/window';
import { writeAtomically } from '../../formats/write-files';
import type { Georeference } from '../../geo/georeference';
import { heightsServedBy } from '../../model/map-height';
import type { LayerSettings } from '../../model/scenario';
import { lengthInBoth } from '../../model/words';
import { SurveyModel } from '../../survey/build-map';
import { type Agreement, agreementOf, correctMap } from '../../survey/correct-map';
import { evidenceOf, spotsOn, writableGrid } from '../../survey/grid';
import type { SurveySettings } from '../../survey/log-settings';
import { type AirReading, type Measure, MEASURE_NAMES } from '../../survey/readings';
import { NO_SERVICE } from '../../survey/surface';
import type { Context } from '../workspace';
import { type BuiltMap, finishMap, stepOf } from './build';
import { type OpenSurvey, openSurvey } from './summary';

/** The units that a modem's readings can be set against, and what to add to bring each to the modem's own. */
const COMPARABLE: Partial<Record<Unit, { measure: Measure; shiftDb: number }>> = {
  dBm: { measure: 'rsrp', shiftDb: 0 },
  dBW: { measure: 'rsrp', shiftDb: 30 },
  sinr: { measure: 'sinr', shiftDb: 0 },
};
const FEWEST_READINGS = 10;
const MOST_CORRECTED_SIDE = 4096;

export interface OverlayRequest {
  survey: SurveySettings;
  layer: LayerSettings;
  /** The height for which the map holds. Only readings near it count. */
  heightM: number;
}

export interface Comparison {
  /** Null for a map that holds neither signal power nor SINR. */
  measure: Measure | null;
  readings: number;
  /** Null when too few readings lie on the map. */
  agreement: Agreement | null;
  /** Readings without service at places that the map calls covered. */
  lostWhereCovered: number;
}

export interface CorrectedMap extends BuiltMap {
  comparison: Comparison;
  /** The layer's threshold, in the unit of the new map. */
  threshold: number;
}

async function openLayer({ workspace, task }: Context, { reading, ...reference }: LayerSettings): Promise<Layer> {
  const map = await workspace.map(reference, task);
  if (!reading) throw new Refusal('needs-legend', `Say what the ${map.holds} of ${map.name} mean first.`);
  return vetLayers([{ map, reading }], (each) => workspace.survey(each, task), task)[0];
}

/** For each reading, how much stronger it is than the map. NaN where the two cannot be compared. */
function layOver(
  layer: Layer,
  readings: readonly AirReading[],
  heightM: number,
  task: Task,
): Comparison & { differences: number[] } {
  const { georeference: grid, raster } = layer.map;
  const read = strengthReader(layer, layer.reading);
  const { low, high } = heightsServedBy(heightM);
  const scale = COMPARABLE[layer.reading.unit];
  let lostWhereCovered = 0;
  const differences = readings.map((reading) => {
    if (reading.heightM < low || reading.heightM > high || !grid.contains(reading)) return NaN;
    const [strength] = read(raster, windowAround([grid.toGrid(reading)]), task);
    if (reading.lossM > 0 && strength >= thresholdStrength(layer.reading)) lostWhereCovered++;
    return scale && strength + scale.shiftDb > NO_SERVICE ? reading[scale.measure] - strength - scale.shiftDb : NaN;
  });
  const known = differences.filter(Number.isFinite);
  const agreement = known.length < FEWEST_READINGS ? null : agreementOf(known);
  return { measure: scale?.measure ?? null, readings: known.length, agreement, lostWhereCovered, differences };
}

export async function compareSurvey(context: Context, { survey, layer, heightM }: OverlayRequest): Promise<Comparison> {
  const { readings } = await openSurvey(context, survey);
  const {
    measure,
    readings: count,
    agreement,
    lostWhereCovered,
  } = layOver(await openLayer(context, layer), readings, heightM, context.task);
  return { measure, readings: count, agreement, lostWhereCovered };
}

/** No data keeps its meaning: where it marks an obstacle, a mere hole must have a value. */
function predictedOn(grid: Georeference, layer: Layer, shiftDb: number, task: Task): Float32Array {
  const { map, reading } = layer;
  const read = strengthReader(layer, reading);
  const moved = grid === map.georeference ? null : resample(map, read, grid, wholeOf(grid), task);
  const strengths = moved?.worst ?? read(map.raster, wholeOf(grid), task);
  const hole = reading.noData === 'obstacle' ? NO_SERVICE : NaN;
  return strengths.map((strength, cell) => {
    if (strength === OBSTACLE) return NaN;
    return Number.isNaN(strength) || moved?.partial[cell] ? hole : strength + shiftDb;
  });
}

export async function writeCorrectedMap(
  context: Context,
  survey: OpenSurvey,
  { layer: settings, heightM, file }: Omit<OverlayRequest, 'survey'> & { file: string },
): Promise<CorrectedMap> {
  const { task } = context;
  const layer = await openLayer(context, settings);
  const { name } = layer.map;
  const scale = COMPARABLE[layer.reading.unit];
  if (!scale)
    throw new Refusal('bad-input', `${name} holds neither signal power nor SINR, so readings cannot correct it.`);
  const grid = writableGrid(layer.map.georeference);
  if (cellCount(grid) > MOST_CORRECTED_SIDE ** 2)
    throw new Refusal(
      'too-large',
      `${name} is over ${MOST_CORRECTED_SIDE} cells square. Cut it down to the area that you fly.`,
    );
  const { differences, ...comparison } = layOver(layer, survey.readings, heightM, task);
  if (!comparison.agreement) {
    const wanted = `${FEWEST_READINGS} readings of ${MEASURE_NAMES[scale.measure]}`;
    throw new Refusal(
      'bad-input',
      `Fewer than ${wanted} lie on ${name} near ${lengthInBoth(heightM)}, too few to correct it.`,
    );
  }
  const evidence = evidenceOf(survey.readings, spotsOn(grid, survey.readings), (_, index) => differences[index]);
  const model = new SurveyModel(evidence, stepOf(task, 'Measuring the error', 0, 2));
  const predicted = predictedOn(grid, layer, scale.shiftDb, task);
  const surface = correctMap(
    predicted,
    model,
    comparison.agreement,
    grid,
    heightM,
    stepOf(task, `Correcting ${name}`, 1, 2),
  );
  const { built, bytes } = finishMap({ file, heightM, measure: scale.measure }, grid, surface, model, survey);
  writeAtomically(file, bytes);
  return { ...built, comparison, threshold: layer.reading.threshold + scale.shiftDb };
}

export async function correctWithSurvey(
  context: Context,
  request: OverlayRequest & { file: string },
): Promise<CorrectedMap> {
  return writeCorrectedMap(context, await openSurvey(context, request.survey), request);
}
