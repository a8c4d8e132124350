import L from 'leaflet';
import { computed, type ComputedRef, shallowRef, watch } from 'vue';
import type { Position } from '../../src-main/geo/position';
import type { Shape } from '../../src-main/geo/shape';
import { endOf } from '../../src-main/model/route';
import { useEditing } from '../editing/editing';
import { useInFlight } from '../editing/in-flight';
import { useLandingSites } from '../lost-link/landing-sites';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { type Tool, useView } from '../state/view';
import { withNewArea } from '../zones/areas';
import { toLatLng, toPosition } from './places';
import { outlineOf, radiusTo } from './shapes';
import { watchLayers } from './watch-layers';

export interface Tools {
  /** What to do next, or null when a click does nothing. */
  prompt: ComputedRef<string | null>;
  canFinish: ComputedRef<boolean>;
  finish(): void;
}

const SAME_SPOT_PIXELS = 9;

/** What a click on the map does, or Enter while it has the focus. */
export function useTools(map: L.Map): Tools {
  const project = useProject();
  const view = useView();
  const layers = useLayers();
  const editing = useEditing();
  const flight = useInFlight();
  const landingSites = useLandingSites();
  const corners = shallowRef<Position[]>([]);
  const pointer = shallowRef<Position | null>(null);
  const tool = computed((): Tool | null => {
    const { scenario } = project;
    const unset = (['start', 'goal'] as const).find((end) => !endOf(scenario, end)) ?? null;
    return view.tool ?? (scenario.checked || layers.shown.length === 0 ? null : unset);
  });
  const drawsCircle = computed(() => tool.value?.endsWith('circle'));
  const shapeTo = (last: Position): Shape =>
    drawsCircle.value
      ? { kind: 'circle', centre: corners.value[0], radiusM: radiusTo(corners.value[0], last) }
      : { kind: 'polygon', rings: [[...corners.value, last]] };

  function addArea(shape: Shape): void {
    const list = tool.value?.startsWith('lost') ? 'lostAreas' : 'zones';
    project.edit(withNewArea(project.scenario, list, shape));
    [view.tool, view.chosenArea] = [null, { list, index: project.scenario[list].length - 1 }];
  }

  const canFinish = computed(() => corners.value.length >= 3);
  const finish = (): void => void (canFinish.value && addArea({ kind: 'polygon', rings: [corners.value] }));

  function draw(position: Position): void {
    const pixelOf = (each: Position): L.Point => map.latLngToContainerPoint(toLatLng(each));
    const ends = corners.value.filter((_, index, all) => index === 0 || index === all.length - 1);
    if (ends.some((end) => pixelOf(end).distanceTo(pixelOf(position)) < SAME_SPOT_PIXELS)) finish();
    else if (drawsCircle.value && corners.value.length > 0) addArea(shapeTo(position));
    else corners.value = [...corners.value, position];
  }

  function place(position: Position): void {
    const which = tool.value;
    if (which === 'ruler') return;
    if (which === null) view.chosenArea = null;
    else if (which === 'start') flight.setStart(position);
    else if (which === 'goal') editing.setEnd('goal', position);
    else if (which === 'via') editing.addVia(position);
    else if (which === 'aircraft') flight.place(position);
    else if (which === 'landing-site') landingSites.add(position);
    else return draw(position);
    view.tool = null;
  }

  map.on('click', ({ latlng }) => place(toPosition(latlng)));
  map.on('mousemove', ({ latlng }) => corners.value.length > 0 && (pointer.value = toPosition(latlng)));
  map.on(
    'keydown',
    ({ originalEvent: { key, target } }) =>
      key === 'Enter' && target === map.getContainer() && place(toPosition(map.getCenter())),
  );
  watch(
    () => view.tool,
    (now) => {
      [corners.value, pointer.value] = [[], null];
      if (now) map.getContainer().focus();
    },
  );
  watch(
    tool,
    (now) => {
      map.getContainer().classList.toggle('placing', now !== null);
      map.getContainer().classList.toggle('placing-aircraft', now === 'aircraft');
    },
    { immediate: true },
  );
  watchLayers(map, () => {
    const options = { className: 'area draft', interactive: false };
    const dots = corners.value.map((corner) => L.circleMarker(toLatLng(corner), { ...options, radius: 4 }));
    return corners.value.length === 0 ? [] : [outlineOf(shapeTo(pointer.value ?? corners.value[0]), options), ...dots];
  });

  const prompt = computed(() => {
    if (tool.value === null || tool.value === 'ruler') return null;
    if (drawsCircle.value) return corners.value.length === 0 ? "Click the circle's centre" : "Click the circle's edge";
    const prompts: Partial<Record<Tool, string>> = {
      start: 'Click the map to set the start',
      goal: 'Click the map to set the goal',
      via: 'Click where the route must pass',
      'landing-site': 'Click where the aircraft can land',
      aircraft: 'Click where the aircraft is now',
    };
    return (
      prompts[tool.value] ??
      (canFinish.value ? 'Click more corners, or the first one to finish' : 'Click the corners of the area')
    );
  });
  return { prompt, canFinish, finish };
}
