import L from 'leaflet';
import { computed, type ComputedRef, watch, watchEffect } from 'vue';
import { signOf } from '../../src-main/coverage/layer';
import { call } from '../bridge';
import { type ColourScale, colourScale, paintStored, paintStrengths } from '../coverage/colours';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useTerrain } from '../state/terrain';
import { useView } from '../state/view';
import { CellLayer } from './cell-layer';
import { toLatLng } from './places';

const TERRAIN_BROWN = '#a8662b';
const OPACITY = { alone: 0.92, overStreets: 0.62 };

export function useColourScale(): ComputedRef<ColourScale | null> {
  const layers = useLayers();
  const project = useProject();
  const view = useView();
  return computed(() => {
    const { leading } = layers;
    return leading
      ? colourScale(
          leading.reading,
          layers.infoOf(leading)?.histogram ?? null,
          project.scenario.signalMarginDb,
          view.overlay === 'coverage',
        )
      : null;
  });
}

export function useOpacity(): ComputedRef<number> {
  const view = useView();
  const app = useApp();
  return computed(
    () => view.opacity ?? (app.preferences.background === 'built-in' ? OPACITY.alone : OPACITY.overStreets),
  );
}

function useTerrainEdges(map: L.Map): void {
  const terrain = useTerrain();
  watch(
    () => terrain.info?.outlines ?? [],
    (outlines, _, onCleanup) => {
      const style = { className: 'terrain-edge', color: TERRAIN_BROWN, weight: 2, dashArray: '8 5', fill: false };
      const edges = outlines.map((outline) => L.polygon(outline.map(toLatLng), { ...style, interactive: false }));
      const group = L.layerGroup(edges).addTo(map);
      onCleanup(() => group.remove());
    },
    { immediate: true },
  );
}

/** The coverage overlay, any picture that has no meaning yet, and the edge of each map and terrain tile. */
export function useCoverage(map: L.Map): void {
  const layers = useLayers();
  const project = useProject();
  const opacity = useOpacity();
  const scale = useColourScale();
  useTerrainEdges(map);
  const overlay = new CellLayer(
    (tile, signal) =>
      call('coverageTile', { layers: layers.viewed, combination: project.scenario.combination, tile }, { signal }),
    (cells, pixels) => scale.value && paintStrengths(cells, pixels, scale.value),
  );

  /** Strengths depend on how the thresholds differ, not on what they are. Null until every map is open. */
  const strengthsKey = computed(() => {
    const { leading, viewed: read } = layers;
    if (!leading || !read.every(layers.infoOf)) return null;
    const common = signOf(leading.reading.unit) * leading.reading.threshold;
    const relative = read.map(({ reading, ...layer }) => [
      layer,
      { ...reading, threshold: reading.unit === 'covered' ? 0 : signOf(reading.unit) * reading.threshold - common },
    ]);
    return JSON.stringify([relative, project.scenario.combination]);
  });
  watch(
    [strengthsKey, () => layers.leading && layers.infoOf(layers.leading)],
    ([key]) => {
      overlay.remove();
      if (key !== null) overlay.addTo(map);
    },
    { immediate: true },
  );
  watch(
    () => JSON.stringify(scale.value),
    () => overlay.repaint(),
  );

  // Under the cells, so that a map's tint shows only where it has no data, which is a hole too.
  const edges = map.createPane('edges', map.getPane('tilePane'));
  edges.style.zIndex = '2';
  watchEffect(() => {
    overlay.setOpacity(opacity.value);
    // The tint would otherwise show through faint cells, and make covered ones look like holes.
    edges.style.opacity = String(Math.min(1, opacity.value / OPACITY.overStreets) ** 2);
  });
  const described = computed(() =>
    layers.shown.flatMap((layer) => (layers.infoOf(layer) ? { layer, info: layers.infoOf(layer) } : [])),
  );
  watch(
    () =>
      described.value
        .map(
          ({ layer, info }) =>
            `${layer.path} ${layer.part} ${layer.band} ${!layer.reading} ${JSON.stringify(info?.bounds)}`,
        )
        .join(),
    (_now, _before, onCleanup) => {
      const drawn = described.value.flatMap(({ layer, info }) => {
        const edge = L.polygon(info?.outline.map(toLatLng) ?? [], {
          className: 'map-edge',
          interactive: false,
          pane: 'edges',
        });
        if (layer.reading) return edge;
        const range = info?.holds === 'numbers' ? info.histogram : null;
        return [
          edge,
          new CellLayer(
            (tile, signal) => call('pictureTile', { layer, tile }, { signal }),
            (cells, pixels) => paintStored(cells, pixels, range),
          ),
        ];
      });
      const group = L.layerGroup(drawn).addTo(map);
      onCleanup(() => group.remove());
    },
    { immediate: true },
  );
}
