import type L from 'leaflet';
import { computed, watch } from 'vue';
import type { Position } from '../../src-main/geo/position';
import { endOf, stopsAhead } from '../../src-main/model/route';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { useLogs } from '../survey/logs';
import { fitTo, RouteInSight } from './route-in-sight';

/** Moves the map when the view's focus is set, and keeps the route in sight. */
export function useFocus(map: L.Map): void {
  const project = useProject();
  const layers = useLayers();
  const plan = usePlan();
  const view = useView();
  const logs = useLogs();
  const outlines = computed(() => layers.shown.flatMap((layer) => layers.infoOf(layer)?.outline ?? []));
  const sight = new RouteInSight(map);
  /** Null while the result is not for the present settings. */
  const drawn = computed((): Position[] | null => {
    const { result, isCurrent } = plan;
    if (!result || !isCurrent) return null;
    if (result.kind === 'no-route') return result.drawing?.line ?? null;
    return result.picture && [...result.picture.line, ...(result.picture.ownReturn ?? [])];
  });

  function subject(): Position[] {
    const { checked } = project.scenario;
    const stops = stopsAhead(project.scenario).map(({ position }) => position);
    if (view.focus.length > 0) return view.focus;
    if (checked) return checked.points;
    if (outlines.value.length === 0 && !endOf(project.scenario, 'start')) return logs.places;
    return stops.length > 0 ? [...stops, ...(drawn.value ?? [])] : outlines.value;
  }

  function fit(): void {
    const points = subject();
    sight.forget();
    map.invalidateSize();
    if (points.length > 0) fitTo(map, points);
    sight.resume(drawn.value ?? []);
  }

  watch(drawn, (route) => route && sight.follow(route), { flush: 'post' });
  watch(
    () => plan.canPlan,
    () => sight.forget(),
  );
  // A project's maps open after it does, and only they say on which side of the antimeridian to look.
  watch(
    [() => view.focus, () => outlines.value.length > 0],
    ([focus, hasMap], [before]) => (focus !== before || hasMap) && fit(),
    { flush: 'post' },
  );
}
