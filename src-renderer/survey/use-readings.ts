import L from 'leaflet';
import { computed, type ComputedRef } from 'vue';
import type { AirReading, Measure } from '../../src-main/survey/readings';
import { type ColourScale, paintStrengths } from '../coverage/colours';
import { toLatLng } from '../map/places';
import { useColourScale } from '../map/use-coverage';
import { watchLayers } from '../map/watch-layers';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { type Dot, DotLayer } from './dot-layer';
import { useLogs } from './logs';

export const LOST_COLOUR = '#e0191f';
/** Over a map, only the readings this near to its height are drawn, if there are any. */
const NEAR_M = 15;
const OWN_SCALES: Record<Measure, ColourScale> = {
  rsrp: { weakest: -120, threshold: -100, strongest: -70, isFlat: false },
  sinr: { weakest: -10, threshold: 0, strongest: 20, isFlat: false },
};

/** Readings take the colours of the map under them, so that where the two differ, it shows. */
export function useReadingScale(): ComputedRef<{ measure: Measure; scale: ColourScale; isOwn: boolean } | null> {
  const logs = useLogs();
  const layers = useLayers();
  const mapScale = useColourScale();
  return computed(() => {
    const dots = logs.isShown ? (logs.info?.dots ?? []) : [];
    if (dots.length === 0) return null;
    const unit = layers.leading?.reading.unit;
    const measures: Measure[] = unit === 'sinr' ? ['sinr', 'rsrp'] : ['rsrp', 'sinr'];
    const measure = measures.find((each) => dots.some((dot) => !Number.isNaN(dot[each]))) ?? 'rsrp';
    const shared = unit === (measure === 'rsrp' ? 'dBm' : 'sinr') ? mapScale.value : null;
    return { measure, scale: shared ?? OWN_SCALES[measure], isOwn: !shared };
  });
}

function colouredDots(readings: readonly AirReading[], measure: Measure, scale: ColourScale): Dot[] {
  const served = readings.filter((reading) => !Number.isNaN(reading[measure]));
  const pixels = new Uint32Array(served.length);
  paintStrengths(
    Float32Array.from(served, (reading) => reading[measure]),
    pixels,
    scale,
  );
  const channels = new Uint8Array(pixels.buffer);
  return [
    ...served.map((reading, index) => ({
      place: toLatLng(reading),
      colour: `rgb(${channels.subarray(4 * index, 4 * index + 3).join()})`,
    })),
    ...readings.filter(({ lossM }) => lossM > 0).map((reading) => ({ place: toLatLng(reading), colour: LOST_COLOUR })),
  ];
}

/** The readings and tracks of the open logs. */
export function useReadings(map: L.Map): void {
  const logs = useLogs();
  const layers = useLayers();
  const project = useProject();
  const colouring = useReadingScale();
  const mapHeightM = computed(() =>
    layers.leading ? (layers.viewedM ?? layers.leading.heightM ?? project.scenario.altitudeM) : NaN,
  );
  // Every edit makes a new scale, and most leave it as it was.
  const colouringKey = computed(() => JSON.stringify(colouring.value));

  watchLayers(map, () => {
    const chosen = JSON.parse(colouringKey.value) as typeof colouring.value;
    const all = logs.info?.dots ?? [];
    const near = all.filter(({ heightM }) => Math.abs(heightM - mapHeightM.value) <= NEAR_M);
    return chosen ? [new DotLayer(colouredDots(near.length > 0 ? near : all, chosen.measure, chosen.scale))] : [];
  });
  watchLayers(map, () =>
    (logs.isShown && !logs.ready ? (logs.info?.logs ?? []) : []).flatMap(({ track }) =>
      track ? L.polyline(track.map(toLatLng), { className: 'legs', interactive: false }) : [],
    ),
  );
}
