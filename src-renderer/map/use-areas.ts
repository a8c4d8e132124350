import L from 'leaflet';
import { computed, watchEffect } from 'vue';
import { endOf } from '../../src-main/model/route';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { type AreaChoice, useView } from '../state/view';
import { type Area, areasOf, withShape } from '../zones/areas';
import { HandleLayer } from './handle';
import { plainText, toLatLng } from './places';
import { handlesOf } from './shape-handles';
import { boundsOf, outlineOf } from './shapes';
import { useViewport } from './use-viewport';
import { watchLayers } from './watch-layers';

/** An imported border with more corners than this in view is not offered for editing until the operator zooms in. */
const MOST_CORNERS = 150;
/** Of a whole country's zones, only the largest in view are drawn. All of them still count. */
const MOST_DRAWN = 400;

/** Zones and lost areas, and the handles that reshape the chosen one. */
export function useAreas(map: L.Map): void {
  const project = useProject();
  const view = useView();
  const plan = usePlan();
  const zones = computed(() => project.scenario.zones);
  const lostAreas = computed(() => project.scenario.lostAreas);
  const checked = computed(() => project.scenario.checked);
  const areas = computed(() =>
    (['lostAreas', 'zones'] as const).flatMap((list) =>
      areasOf({ zones: zones.value, lostAreas: lostAreas.value }, list).map(
        (area, index): Area & AreaChoice & { bounds: L.LatLngBounds } => ({
          ...area,
          list,
          index,
          bounds: boundsOf(area.shape),
        }),
      ),
    ),
  );
  const chosen = computed(() =>
    areas.value.find(({ list, index }) => list === view.chosenArea?.list && index === view.chosenArea.index),
  );
  const viewport = useViewport(map);
  const pane = map.createPane('areas');
  pane.style.zIndex = '390';

  const span = ({ bounds }: { bounds: L.LatLngBounds }): number => bounds.getNorth() - bounds.getSouth();
  watchLayers(map, () =>
    areas.value
      .filter(({ bounds }) => viewport.value.near.intersects(bounds))
      .sort((a, b) => span(b) - span(a))
      .slice(0, MOST_DRAWN)
      .map((area) =>
        outlineOf(area.shape, {
          pane: 'areas',
          className: `area ${area.kind} ${area === chosen.value ? 'chosen' : ''}`,
        })
          .bindTooltip(plainText(area.name), { sticky: true })
          .on('click', (event) => {
            if (view.tool || (!endOf(project.scenario, 'goal') && !project.scenario.checked)) return;
            L.DomEvent.stop(event);
            view.chosenArea = { list: area.list, index: area.index };
          }),
      ),
  );

  // These cannot be edited: a mission's own fence leaves with it, and what was not understood has only a reach.
  watchLayers(map, () => {
    const fences = (checked.value?.fences ?? []).map(({ name, rule, shape }) => ({ name, kind: rule, shape }));
    const unread = (plan.route?.route.unreadZones ?? []).flatMap(({ name, reach }) =>
      reach ? { name: `${name} may be a zone`, kind: 'unread', shape: reach } : [],
    );
    return [...fences, ...unread]
      .slice(0, MOST_DRAWN)
      .map(({ name, kind, shape }) =>
        outlineOf(shape, { pane: 'areas', className: `area ${kind}` }).bindTooltip(plainText(name), { sticky: true }),
      );
  });

  const layer = new HandleLayer(map);
  watchEffect(() => {
    const area = chosen.value;
    const all = area
      ? handlesOf(area.shape, (shape, gesture) => project.edit(withShape(project.scenario, area, shape), gesture))
      : [];
    const inView = all.filter(({ position }) => viewport.value.near.contains(toLatLng(position)));
    layer.show(inView.length <= 2 * MOST_CORNERS ? inView : []);
  });
}
