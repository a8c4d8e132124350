import { sum } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type ColourRamp, colourRampOf } from '../coverage/colour-ramp';
import { blankFiller, type Unit, UNITS } from '../coverage/layer';
import { applyLegend, type Legend, legendReader } from '../coverage/legend';
import { statedOf } from '../coverage/named-heights';
import { fillerIn, looksLinear, SCALES } from '../coverage/physics';
import { isTerrain, type Proposal, proposeReading, proposeThreshold } from '../coverage/proposal';
import type { SourceMap } from '../coverage/source-map';
import { type ClassShare, dataWindowOf, type Histogram, histogramOf, type Survey } from '../coverage/survey';
import { vetLayers } from '../coverage/vetting';
import { windowAround } from '../coverage/window';
import { type Bounds, longitudeNear, type Position } from '../geo/position';
import type { LayerSettings } from '../model/scenario';
import { placementWarnings } from './open-job';
import type { Context } from './workspace';

type Declared = 'name' | 'holds' | 'isPicture' | 'bands' | 'label' | 'legendPicture';

export interface LayerInfo extends Pick<SourceMap, Declared> {
  width: number;
  height: number;
  crs: { name: string; code: number | null; accuracyM: number | null };
  cellWidthM: number;
  cellHeightM: number;
  bounds: Bounds;
  outline: Position[];
  /** The corners of the part that has data. Empty when none has. */
  dataCorners: Position[];
  /** The band that was read, from 1. */
  band: number;
  /** Whether the operator must still pick one of the bands. */
  needsBand: boolean;
  stated: Pick<LayerSettings, 'heightM' | 'errorBand'>;
  /** Whether the shares and the histogram come from a sample of a large map. */
  sampled: boolean;
  noDataShare: number;
  classes: ClassShare[] | null;
  classNames: Record<number, string> | null;
  ramp: ColourRamp | null;
  /** Of the values after the layer's legend, without filler. Null while a picture has no legend. */
  histogram: Histogram | null;
  looksLinear: boolean;
  isTerrain: boolean;
  proposal: Proposal | null;
  usualThresholds: Record<Unit, number>;
  /** Why the layer's reading cannot be true of its map, or null. */
  mismatch: string | null;
  warnings: string[];
}

/** A smaller share of a map is not worth a warning. */
const NEGLIGIBLE_SHARE = 0.001;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function valuesOf({ holds }: SourceMap, survey: Survey, reading: LayerSettings['reading']): Float32Array | null {
  if (reading?.legend) return applyLegend(survey.cells.slice(), legendReader(reading.legend, holds));
  if (holds === 'colours') return null;
  const unit = reading?.unit ?? 'other';
  return blankFiller(
    survey.cells.slice(),
    SCALES[unit],
    fillerIn(() => survey, unit),
  );
}

function dataCornersOf({ georeference: grid }: SourceMap, survey: Survey): Position[] {
  const window = dataWindowOf(survey);
  if (!window) return [];
  const { width, height } = survey.overview;
  const middle = longitudeNear(grid.centre.lon, 0);
  return [window.left, window.left + window.width]
    .flatMap((x) => [window.top, window.top + window.height].map((y) => ({ x, y })))
    .map(({ x, y }) => grid.toPosition({ x: (x * grid.width) / width, y: (y * grid.height) / height }))
    .filter(({ lat }) => Number.isFinite(lat))
    .map(({ lat, lon }) => ({ lat, lon: longitudeNear(lon, middle) }));
}

function legendWarnings({ name, holds }: SourceMap, { classes, noDataShare }: Survey, legend: Legend): string[] {
  if (legend.kind !== 'table' || !classes) return [];
  // An entry that says "no signal" explains its colour too.
  const listed = new Set(legend.entries.map(({ key }) => Math.fround(key)));
  const read = legendReader(legend, holds);
  const explained = classes.filter(({ key }) => listed.has(key) || !Number.isNaN(read(key)));
  const unexplained = 1 - noDataShare - sum(explained.map(({ share }) => share));
  if (unexplained <= NEGLIGIBLE_SHARE) return [];
  return [`The legend does not explain ${percent(unexplained)} of ${name}. That part counts as holes.`];
}

function fillerWarnings({ name }: SourceMap, { noDataShare }: Survey, histogram: Histogram | null): string[] {
  const share = histogram ? 1 - noDataShare - sum(histogram.shares) : 0;
  if (share <= NEGLIGIBLE_SHARE) return [];
  return [`${percent(share)} of ${name} holds values that cannot be readings. They count as no data.`];
}

function mismatchOf({ workspace, task }: Context, map: SourceMap, { reading }: LayerSettings): string | null {
  // Whether a picture has a background depends on the file's other tiles, and its threshold changes too often.
  if (!reading || reading.legend?.kind === 'painted') return null;
  try {
    const usual = { ...reading, threshold: proposeThreshold(reading.unit, null) };
    vetLayers([{ map, reading: usual }], (each) => workspace.survey(each, task), task);
    return null;
  } catch (error) {
    if (error instanceof Refusal && error.code === 'bad-input') return error.message;
    throw error;
  }
}

export async function describeLayer(context: Context, layer: LayerSettings): Promise<LayerInfo> {
  const { workspace, task } = context;
  const map = await workspace.map(layer, task);
  const { name, holds, isPicture, bands, label, legendPicture, georeference: grid } = map;
  const survey = workspace.survey(map, task);
  const { classes, sampled, noDataShare } = survey;
  const legend = layer.reading?.legend;
  const values = valuesOf(map, survey, layer.reading);
  const histogram = values && histogramOf(values);
  const isGround = !legend && isTerrain(map, histogram);
  const canPropose = !isPicture && !legend && !isGround && !map.needsBand;
  const filler = canPropose ? fillerIn(() => survey, 'other') : [];

  const warnings = [...placementWarnings(map), ...(map.notes ?? [])];
  if (noDataShare === 1) warnings.push(`${name} is empty: it has no data anywhere.`);
  else if (holds === 'colours' && noDataShare === 0 && legend?.kind === 'painted') {
    warnings.push(`${name} has no transparent part, so its background cannot be told from its coverage.`);
  }
  if (legend) warnings.push(...legendWarnings(map, survey, legend));
  else if (!isGround) warnings.push(...fillerWarnings(map, survey, histogram));
  const thresholds = UNITS.map((unit) => [unit, proposeThreshold(unit, histogram)]);
  return {
    ...{ name, holds, isPicture, bands, label, legendPicture, sampled, noDataShare, classes, histogram, warnings },
    width: grid.width,
    height: grid.height,
    crs: { name: grid.crs.name, code: grid.crs.code, accuracyM: grid.crs.accuracyM },
    cellWidthM: grid.cellWidthM,
    cellHeightM: grid.cellHeightM,
    bounds: grid.bounds(),
    outline: grid.outline(),
    dataCorners: dataCornersOf(map, survey),
    band: map.band ?? layer.band ?? 1,
    needsBand: map.needsBand ?? false,
    stated: statedOf(map, layer.band),
    classNames: map.classNames ?? null,
    ramp: colourRampOf(map, survey, task),
    looksLinear: !legend && histogram !== null && looksLinear(histogram),
    isTerrain: isGround,
    proposal: canPropose
      ? proposeReading(label, histogram, classes?.filter(({ key }) => !filler.includes(key)) ?? null)
      : null,
    usualThresholds: Object.fromEntries(thresholds) as Record<Unit, number>,
    mismatch: mismatchOf(context, map, layer),
  };
}

/** The value of the cell under each position, after the layer's legend if it has one. */
export async function sampleLayer(
  { workspace, task }: Context,
  layer: LayerSettings,
  positions: readonly Position[],
): Promise<(number | null)[]> {
  const { georeference: grid, raster, holds } = await workspace.map(layer, task);
  const read = layer.reading?.legend ? legendReader(layer.reading.legend, holds) : (cell: number): number => cell;
  return positions
    .map((position) =>
      grid.contains(position) ? read(raster.read(windowAround([grid.toGrid(position)]), task)[0]) : NaN,
    )
    .map((value) => (Number.isNaN(value) ? null : value));
}
