import path from 'node:path';
import { isErrorName, namedHeights, statedOf } from '../coverage/named-heights';
import type { LayerSettings } from '../model/scenario';
import type { Context } from './workspace';

/** One layer for each band of a file that holds a signal. Null unless there are several such bands. */
export async function bandLayers(
  { workspace, task }: Context,
  layer: LayerSettings,
): Promise<{ name: string; layer: LayerSettings }[] | null> {
  const map = await workspace.map(layer, task);
  const signals = map.bands.flatMap((name, index) => {
    const { errorBand } = statedOf(map, index + 1);
    return isErrorName(name) ? [] : { name, layer: { ...layer, band: index + 1, errorBand } };
  });
  return layer.band === null && !map.isPicture && signals.length > 1 ? signals : null;
}

/** The layers as a stack, if the names of their files or bands give different heights. The operator must confirm it. */
export async function proposeStack(
  context: Context,
  { layers }: { layers: LayerSettings[] },
): Promise<LayerSettings[] | null> {
  if (layers.every(({ heightM }) => heightM !== undefined)) return null;
  const parts: { name: string; layer: LayerSettings }[] = [];
  for (const layer of layers) {
    const bands = await bandLayers(context, layer);
    const isStackItself = bands && namedHeights(bands.map(({ name }) => name));
    parts.push(...(isStackItself ? bands : [{ name: path.parse(layer.path).name, layer }]));
  }
  const heightsM = namedHeights(parts.map(({ name }) => name));
  return heightsM && parts.map(({ layer }, index) => ({ ...layer, heightM: layer.heightM ?? heightsM[index] }));
}
