import { Refusal } from '../base/refusal';
import { mapPathsOf } from '../model/defaults';
import { readField } from '../model/fields';
import type { LayerSettings } from '../model/scenario';
import { counted } from '../model/words';
import { bandLayers, proposeStack } from '../service/stack-proposal';
import type { Context } from '../service/workspace';
import type { Options } from './options';

/**
 * The layers with the heights of --map-height: one for all, one for each map, or one for each band of a single file.
 * Heights that only the names suggest are never taken, but a warning says that the maps were combined.
 */
export async function withMapHeights(
  context: Context,
  layers: LayerSettings[],
  { mapHeight }: Options,
  warnings: string[],
): Promise<LayerSettings[]> {
  if (!mapHeight) {
    const proposed = await proposeStack(context, { layers });
    const flags = proposed?.map(({ heightM }) => `--map-height ${heightM}`).join(' ');
    if (flags)
      warnings.push(
        `The maps are taken as being for one height, though their names suggest several. To let the route change height, add ${flags}.`,
      );
    return layers;
  }
  const heightsM = mapHeight.map((text) => readField('mapHeightM', text));
  const bands = layers.length === 1 && heightsM.length > 1 ? await bandLayers(context, layers[0]) : null;
  const parts = bands?.map(({ layer }) => layer) ?? layers;
  const paths = mapPathsOf({ layers });
  if (heightsM.length === 1 || heightsM.length === parts.length) {
    return parts.map((layer, index) => ({ ...layer, heightM: heightsM[index] ?? heightsM[0] }));
  }
  // A file of several tiles makes several layers.
  if (heightsM.length === paths.length)
    return layers.map((layer) => ({ ...layer, heightM: heightsM[paths.indexOf(layer.path)] }));
  throw new Refusal(
    'bad-input',
    `--map-height is given ${heightsM.length} times for ${counted(bands?.length ?? paths.length, bands ? 'band' : 'map')}. Give it once, or once for each.`,
  );
}
