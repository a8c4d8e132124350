import L from 'leaflet';
import { computed, watch } from 'vue';
import type { Position } from '../../src-main/geo/position';
import { endOf, stopsAhead } from '../../src-main/model/route';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { useLogs } from '../survey/logs';
import { toLatLng } from './places';

/** Moves the map when the view's focus is set. */
export function useFocus(map: L.Map): void {
  const project = useProject();
  const layers = useLayers();
  const plan = usePlan();
  const view = useView();
  const logs = useLogs();
  const outlines = computed(() => layers.shown.flatMap((layer) => layers.infoOf(layer)?.outline ?? []));

  function subject(): Position[] {
    const { checked } = project.scenario;
    const stops = stopsAhead(project.scenario).map(({ position }) => position);
    if (view.focus.length > 0) return view.focus;
    if (checked) return checked.points;
    if (outlines.value.length === 0 && !endOf(project.scenario, 'start')) return logs.places;
    return stops.length > 0 ? [...stops, ...(plan.currentRoute?.route.waypoints ?? [])] : outlines.value;
  }

  function fit(): void {
    const points = subject();
    map.invalidateSize();
    if (points.length > 0)
      map.fitBounds(L.latLngBounds(points.map(toLatLng)), {
        paddingTopLeft: [72, 60],
        paddingBottomRight: [72, 60],
        maxZoom: 20,
        animate: false,
      });
  }
  // A project's maps open after it does, and only they say on which side of the antimeridian to look.
  watch(
    [() => view.focus, () => outlines.value.length > 0],
    ([focus, hasMap], [before]) => (focus !== before || hasMap) && fit(),
    { flush: 'post' },
  );
}
