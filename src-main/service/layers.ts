import { sum } from '../base/numbers';
import { type Unit, UNITS } from '../coverage/layer';
import { applyLegend, legendReader } from '../coverage/legend';
import { type Proposal, proposeReading, proposeThreshold } from '../coverage/proposal';
import { orderAlongRamp } from '../coverage/ramp-order';
import type { SourceMap } from '../coverage/source-map';
import { type ClassShare, type Histogram, histogramOf } from '../coverage/survey';
import { windowAround } from '../coverage/window';
import type { Bounds, Position } from '../geo/position';
import type { LayerSettings } from '../model/scenario';
import { placementWarnings } from './open-job';
import type { Context } from './workspace';

export interface LayerInfo extends Pick<
  SourceMap,
  'name' | 'holds' | 'isPicture' | 'bands' | 'label' | 'legendPicture'
> {
  width: number;
  height: number;
  crs: { name: string; code: number | null; accuracyM: number | null };
  cellWidthM: number;
  cellHeightM: number;
  bounds: Bounds;
  outline: Position[];
  /** Whether the shares and the histogram come from a sample of a large map. */
  sampled: boolean;
  noDataShare: number;
  classes: ClassShare[] | null;
  /** The colours in the order of their ramp, if there are many and they form one. */
  ramp: number[] | null;
  /** Of the values after the layer's legend. Null while a picture has none. */
  histogram: Histogram | null;
  proposal: Proposal | null;
  usualThresholds: Record<Unit, number>;
  warnings: string[];
}

const FEWEST_RAMP_COLOURS = 24;

export async function describeLayer({ workspace, task }: Context, layer: LayerSettings): Promise<LayerInfo> {
  const map = await workspace.map(layer, task);
  const { name, holds, isPicture, bands, label, legendPicture, georeference: grid } = map;
  const { cells, classes, sampled, noDataShare } = workspace.survey(map, task);
  const legend = layer.reading?.legend;
  const values = legend ? applyLegend(cells.slice(), legendReader(legend, holds)) : holds === 'numbers' ? cells : null;
  const histogram = values && histogramOf(values);

  const warnings = placementWarnings(map);
  if (noDataShare === 1) warnings.push(`${name} is empty: no cell has data.`);
  else if (isPicture && holds === 'colours' && noDataShare === 0 && legend?.kind === 'painted') {
    warnings.push(`${name} has no transparent cells, so all of it counts as covered, its background too.`);
  }
  if (legend?.kind === 'table' && classes) {
    const read = legendReader(
      {
        ...legend,
        entries: legend.entries.map(({ key, value }) => ({ key, value: value ?? (legend.blend ? null : 0) })),
      },
      holds,
    );
    const unexplained =
      1 - noDataShare - sum(classes.filter(({ key }) => !Number.isNaN(read(key))).map(({ share }) => share));
    if (unexplained > 0.001)
      warnings.push(
        `The legend does not explain ${(100 * unexplained).toFixed(1)}% of ${name}. Those cells count as holes.`,
      );
  }
  const colours =
    holds === 'colours' && classes && classes.length >= FEWEST_RAMP_COLOURS ? classes.map(({ key }) => key) : [];
  return {
    ...{ name, holds, isPicture, bands, label, legendPicture, sampled, noDataShare, classes, histogram, warnings },
    width: grid.width,
    height: grid.height,
    crs: { name: grid.crs.name, code: grid.crs.code, accuracyM: grid.crs.accuracyM },
    cellWidthM: grid.cellWidthM,
    cellHeightM: grid.cellHeightM,
    bounds: grid.bounds(),
    outline: grid.outline(),
    ramp: orderAlongRamp(colours),
    proposal: isPicture || legend ? null : proposeReading(label, histogram, classes),
    usualThresholds: Object.fromEntries(UNITS.map((unit) => [unit, proposeThreshold(unit, histogram)])) as Record<
      Unit,
      number
    >,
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
