import path from 'node:path';
import { Refusal } from '../base/refusal';
import { tiledGrid } from '../coverage/cell-grid';
import { errorField, type UncertainSignal } from '../coverage/error-field';
import { isInDecibels } from '../coverage/layer';
import { withLostAreas } from '../coverage/lost-areas';
import { SignalMap } from '../coverage/signal-map';
import type { Level } from '../coverage/stack';
import { cellCount } from '../coverage/window';
import type { Georeference } from '../geo/georeference';
import { mapHeightsOf } from '../model/map-height';
import type { LayerSettings, Scenario } from '../model/scenario';
import type { Context } from './workspace';

/** The maps of one level, with their errors where those are known. */
interface OpenLevel {
  heightM: number | null;
  signal: SignalMap;
  /** Each group has an error of its own, and is as good as its best part. */
  groups: UncertainSignal[][];
}

/** The visible layers by height, from the lowest. Unless there are two heights, they are all one level. */
function byHeight(layers: readonly LayerSettings[]): { heightM: number | null; layers: LayerSettings[] }[] {
  const heightsM = mapHeightsOf({ layers });
  if (heightsM.length < 2) return [{ heightM: null, layers: [...layers] }];
  const unplaced = layers.find(({ visible, heightM }) => visible && heightM === undefined);
  if (unplaced) {
    throw new Refusal(
      'bad-input',
      `The other maps are for different heights, so give the height of ${path.basename(unplaced.path)} too.`,
    );
  }
  return heightsM.map((heightM) => ({
    heightM,
    layers: layers.filter((layer) => layer.visible && layer.heightM === heightM),
  }));
}

async function errorOf(
  { workspace, task }: Context,
  layer: LayerSettings,
  grid: Georeference,
): Promise<SignalMap | null> {
  if (layer.errorBand === undefined) return null;
  const map = await workspace.map({ ...layer, band: layer.errorBand }, task);
  const reading = { legend: null, unit: 'loss', threshold: 0, noData: 'hole' } as const;
  return new SignalMap([{ map, reading, range: { low: 0, high: Infinity } }], 'any', grid);
}

/** Maps that must all have signal err independently, and maps that stand in for each other err together. Both are the safe way. */
async function groupsOf(
  context: Context,
  signal: SignalMap,
  layers: LayerSettings[],
  mapErrorDb: number | null,
): Promise<UncertainSignal[][]> {
  const hasLevels = signal.layers.map(({ reading }) => isInDecibels(reading.unit));
  const errors: (SignalMap | number | null)[] = [];
  for (const [index, layer] of layers.entries()) {
    errors.push(hasLevels[index] ? ((await errorOf(context, layer, signal.grid)) ?? mapErrorDb) : 0);
  }
  if (errors.includes(null) || !hasLevels.includes(true)) return [];
  const isAlike = errors.every((error) => error === mapErrorDb);
  if (layers.length === 1 || (isAlike && signal.combination === 'any')) return [[{ signal, error: errors[0] ?? 0 }]];
  const parts = signal.layers.map((layer, index) => ({
    signal: new SignalMap([layer], 'any', signal.grid),
    error: errors[index] ?? 0,
  }));
  return signal.combination === 'any' ? [parts] : parts.map((part) => [part]);
}

async function openLevels(context: Context, scenario: Scenario): Promise<OpenLevel[]> {
  const { workspace, task } = context;
  const whole = await workspace.signal(scenario, task);
  const shown = scenario.layers.filter(({ visible }) => visible);
  const levels: OpenLevel[] = [];
  for (const { heightM, layers } of byHeight(shown)) {
    const signal =
      heightM === null
        ? whole
        : workspace.partOf(
            whole,
            layers.map((layer) => shown.indexOf(layer)),
          );
    levels.push({ heightM, signal, groups: await groupsOf(context, signal, layers, scenario.mapErrorDb) });
  }
  return levels;
}

/** The coverage of a scenario at each of its heights. */
export async function levelsOf(context: Context, scenario: Scenario): Promise<Level[]> {
  const { signalMarginDb, lostAreas } = scenario;
  const opened = await openLevels(context, scenario);
  const { grid } = opened[0].signal;
  const lost =
    lostAreas.length > 0
      ? withLostAreas(
          tiledGrid(grid, (tile) => new Uint8Array(cellCount(tile))),
          lostAreas,
        )
      : null;
  const isErrorKnown = opened.every(({ groups }) => groups.length > 0);
  return opened.map(({ heightM, signal, groups }) => ({
    heightM,
    signal,
    cells: context.workspace.cells(signal, scenario),
    errors: isErrorKnown ? groups.map((parts) => errorField(parts, signalMarginDb, lost)) : [],
  }));
}
