import { type Bond, mapsAmong, type Sheet } from '../coverage/bond';
import type { Layer } from '../coverage/layer';
import { mapHeightsOf } from '../model/map-height';
import type { LayerSettings } from '../model/scenario';

/** How some layers make up the links that are named. `opened` are the same layers with their maps. */
export function bondOf(
  layers: readonly LayerSettings[],
  opened: readonly Layer[],
  links: readonly { name: string }[],
): Bond {
  const isStack = mapHeightsOf({ layers }).length > 1;
  const sheets = layers.map(({ path, band, heightM }, index): Sheet => ({
    source: JSON.stringify([path, band]),
    unit: opened[index].reading.unit,
    heightM: isStack ? (heightM ?? null) : null,
    bounds: opened[index].map.georeference.bounds(),
  }));
  const indicesOf = (name: string): number[] => layers.flatMap(({ link }, index) => (link?.name === name ? index : []));
  return links.map(({ name }) => mapsAmong(sheets, indicesOf(name))).filter((maps) => maps.length > 0);
}
