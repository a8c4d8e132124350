import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { isInDecibels, type Layer, signOf, valueReader } from './layer';
import { fillerIn, isPossible, looksLinear, SCALES } from './physics';
import type { SourceMap } from './source-map';
import { histogramOf, type Survey } from './survey';
import { intersect, wholeOf } from './window';

/** A look at this much of a map's middle nearly always settles a question without a pass over all of it. */
const GLANCE = 64;

export function glance({ raster }: SourceMap, task: Task): Float32Array {
  const left = Math.max(0, Math.floor((raster.width - GLANCE) / 2));
  const top = Math.max(0, Math.floor((raster.height - GLANCE) / 2));
  return raster.read(intersect({ left, top, width: GLANCE, height: GLANCE }, wholeOf(raster)), task);
}

const spelled = (value: number): string => String(Number(value.toPrecision(3)));

function checkThreshold({ map, reading: { unit, threshold } }: Layer): void {
  const isOtherSign =
    unit === 'field' ? threshold < 0 : (unit === 'loss' || unit === 'gain') && signOf(unit) * threshold > 0;
  if (!isOtherSign) return;
  const { name, usual } = SCALES[unit];
  const found = `${map.name} holds ${name}, for which ${threshold} is no threshold.`;
  throw new Refusal('bad-input', `${found} Give one in that unit, such as ${usual}.`);
}

function checkLegendValues({ map, reading: { unit, legend } }: Layer): void {
  const values = legend?.kind === 'table' ? legend.entries.flatMap(({ value }) => value ?? []) : [];
  if (values.length === 0 || values.some((value) => isPossible(unit, value))) return;
  const found = `The legend of ${map.name} has levels such as ${values[0]}, which cannot be ${SCALES[unit].name}.`;
  throw new Refusal('bad-input', `${found} Check their sign and their unit.`);
}

function checkValues(layer: Layer, surveyOf: (map: SourceMap) => Survey, task: Task): void {
  const { map, reading } = layer;
  const valueOf = valueReader(layer);
  const canBeSignal = (cell: number): boolean =>
    !Number.isNaN(valueOf(cell)) && !looksLinear({ min: 0, max: cell || 1e-9 });
  if (glance(map, task).some(canBeSignal)) return;
  const { cells } = surveyOf(map);
  const range = histogramOf(cells);
  if (!range || (range.min === 0 && range.max === 0) || cells.some(canBeSignal)) return;
  let remedy = 'Say what the values really are.';
  if (looksLinear(range)) remedy = 'They look like linear power. Say whether they are in mW, in W, or a ratio.';
  else if (reading.unit === 'loss' && range.max <= 0) remedy = 'A loss that is written as negative is a path gain.';
  else if (reading.unit === 'dBm') remedy = 'If they are dBm without the minus sign, read them as "minus-red".';
  const found = `${map.name} holds values from ${spelled(range.min)} to ${spelled(range.max)}`;
  throw new Refusal('bad-input', `${found}, which cannot be ${SCALES[reading.unit].name}. ${remedy}`);
}

/** One tile of a picture may be painted all over, so the tiles of a file are judged together. */
function checkBackground(
  { map }: Layer,
  all: readonly Layer[],
  surveyOf: (map: SourceMap) => Survey,
  task: Task,
): void {
  const tiles = all.map((layer) => layer.map).filter(({ files }) => files[0] === map.files[0]);
  const hasGap = (tile: SourceMap): boolean =>
    tile.raster.read({ ...wholeOf(tile.raster), height: 1 }, task).some(Number.isNaN) || surveyOf(tile).noDataShare > 0;
  if (tiles.some(hasGap)) return;
  const found = `${map.name} has no transparent cells, so its background cannot be told from its coverage.`;
  throw new Refusal('needs-legend', `${found} Say which of its colours are covered.`);
}

/** Refuses a reading that cannot be true of its map, and finds the filler that the unit alone does not give away. */
export function vetLayers(layers: readonly Layer[], surveyOf: (map: SourceMap) => Survey, task: Task): Layer[] {
  return layers.map((layer) => {
    const { map, reading } = layer;
    checkThreshold(layer);
    checkLegendValues(layer);
    if (reading.legend?.kind === 'painted' && map.holds === 'colours') checkBackground(layer, layers, surveyOf, task);
    if (reading.legend) return layer;
    if (isInDecibels(reading.unit)) checkValues(layer, surveyOf, task);
    return { ...layer, filler: fillerIn(() => surveyOf(map), reading.unit) };
  });
}

/** A threshold that the operator typed is obeyed, however low it is. */
export function thresholdWarnings(layers: readonly Layer[]): string[] {
  const warnings = layers.flatMap(({ reading: { unit, threshold } }) => {
    const { name, usual, hopeless } = SCALES[unit];
    if (hopeless === null || signOf(unit) * (threshold - hopeless) >= 0) return [];
    return `No modem holds a link at a threshold of ${threshold}. For ${name}, ${usual} is usual.`;
  });
  return [...new Set(warnings)];
}
