import { storedTile, strengthTile } from '../coverage/display-tile';
import { CERTAIN, OBSTACLE, signOf, thresholdStrength } from '../coverage/layer';
import type { Raster } from '../coverage/raster';
import type { SourceMap } from '../coverage/source-map';
import type { Position } from '../geo/position';
import type { TileAddress } from '../geo/web-mercator';
import type { CoverageSettings, LayerSettings } from '../model/scenario';
import type { Context } from './workspace';

export interface Readout {
  state: 'covered' | 'hole' | 'no-data' | 'obstacle';
  /** Null when there is no level to give. */
  value: number | null;
}

function overviewsIn({ workspace, task }: Context): (map: SourceMap) => Raster[] {
  return (map) => [...map.overviews, workspace.survey(map, task).overview];
}

/** 256 × 256 strengths: higher is better, NaN is no data, and minus infinity is an obstacle. */
export async function coverageTile(
  context: Context,
  request: CoverageSettings & { tile: TileAddress },
): Promise<Float32Array> {
  return strengthTile(
    await context.workspace.signal(request, context.task),
    overviewsIn(context),
    request.tile,
    context.task,
  );
}

/** 256 × 256 cells as the file has them. */
export async function pictureTile(
  context: Context,
  request: { layer: LayerSettings; tile: TileAddress },
): Promise<Float32Array> {
  return storedTile(
    await context.workspace.map(request.layer, context.task),
    overviewsIn(context),
    request.tile,
    context.task,
  );
}

export async function readout(
  { workspace, task }: Context,
  request: CoverageSettings & { position: Position },
): Promise<Readout> {
  const signal = await workspace.signal(request, task);
  const strength = signal.strengthAt(request.position, task);
  if (Number.isNaN(strength) || strength === OBSTACLE)
    return { state: strength === OBSTACLE ? 'obstacle' : 'no-data', value: null };
  const hasLevel = signal.scale.unit !== 'covered' && Math.abs(strength) < CERTAIN / 2;
  return {
    state: strength >= thresholdStrength(signal.scale) ? 'covered' : 'hole',
    value: hasLevel ? signOf(signal.scale.unit) * strength : null,
  };
}
