import type L from 'leaflet';
import { computed } from 'vue';
import type { Position } from '../../src-main/geo/position';
import { stopsAhead } from '../../src-main/model/route';
import { distance } from '../../src-main/model/words';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { label, toLatLng } from './places';
import { type Box, clearBoxBeside, type Pixel } from './spacing';
import { useViewport } from './use-viewport';
import { watchLayers } from './watch-layers';

const MOST_LABELS = 3;
/** In pixels. */
const LABEL = { width: 96, height: 24 };
const MARKER = 32;
const AWAY = 18;

/** Says how wide the gaps are that leave no route, beside them and clear of the markers. */
export function useGapLabels(map: L.Map): void {
  const plan = usePlan();
  const project = useProject();
  const view = useView();
  const app = useApp();
  const viewport = useViewport(map);
  const noRoute = computed(() => {
    const { result, early, isCurrent, isEarlyCurrent } = plan;
    if (early) return early.kind === 'no-route' && isEarlyCurrent ? early : null;
    return result?.kind === 'no-route' && isCurrent ? result : null;
  });

  watchLayers(map, () => {
    if (!noRoute.value || view.tab === 'compare') return [];
    const { zoom } = viewport.value;
    const pixelOf = (position: Position): Pixel => map.project(toLatLng(position), zoom);
    const taken: Box[] = stopsAhead(project.scenario)
      .map(({ position }) => pixelOf(position))
      .map(({ x, y }) => ({ x: x - MARKER / 2, y: y - MARKER / 2, width: MARKER, height: MARKER }));
    const isRisk = 'fault' in noRoute.value && noRoute.value.fault === 'confidence';
    return noRoute.value.gaps.slice(0, MOST_LABELS).flatMap(({ from, lengthM }) => {
      const box = clearBoxBeside(pixelOf(from), LABEL, AWAY, taken);
      if (!box) return [];
      taken.push(box);
      const middle = map.unproject([box.x + box.width / 2, box.y + box.height / 2], zoom);
      return label(middle, isRisk ? 'At risk' : `Gap: ${distance(lengthM, app.lengths, 'up')}`, 'gap', 'markerPane');
    });
  });
}
