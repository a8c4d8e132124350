import type L from 'leaflet';
import { type ShallowRef, shallowRef, watch } from 'vue';
import type { Position } from '../../src-main/geo/position';
import type { Readout } from '../../src-main/service/tiles';
import { call } from '../bridge';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { toPosition } from './places';

export type PlacedReadout = Readout & { position: Position };

/** What the maps say under the pointer, or at the middle while the keyboard moves the map. */
export function useReadout(map: L.Map): ShallowRef<PlacedReadout | null> {
  const layers = useLayers();
  const project = useProject();
  const view = useView();
  const pointed = shallowRef<Position | null>(null);
  const readout = shallowRef<PlacedReadout | null>(null);
  let isReading = false;
  let isBehind = false;

  /** One request at a time, and always one more for the latest place and settings. */
  async function read(): Promise<void> {
    isBehind = isReading;
    if (isReading) return;
    isReading = true;
    const position = pointed.value;
    const request = { layers: layers.viewed, combination: project.scenario.combination };
    const found = position && (await call('readout', { ...request, position }).catch(() => null));
    [readout.value, isReading] = [position && found && { ...found, position }, false];
    if (isBehind) await read();
  }

  watch([pointed, () => layers.viewed], read);
  map.on('mousemove', ({ latlng }) => (pointed.value = toPosition(latlng)));
  map.on('mouseout', () => (pointed.value = null));
  map.on('moveend', () => {
    pointed.value = view.usesKeys && map.getContainer().matches(':focus') ? toPosition(map.getCenter()) : null;
  });
  return readout;
}
