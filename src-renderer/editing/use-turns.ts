import type L from 'leaflet';
import { computed, watchEffect } from 'vue';
import { pairs } from '../../src-main/base/numbers';
import { placeBetween } from '../../src-main/geo/geodesic';
import { endOf } from '../../src-main/model/route';
import { type Handle, HandleLayer } from '../map/handle';
import { toLatLng } from '../map/places';
import { useViewport } from '../map/use-viewport';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { type MenuItem, useView } from '../state/view';
import { useEditing } from './editing';
import { type HandEdit, roleAt, withAdded, withMoved } from './turns';

/** A route with more turns than this in view is not offered for editing until the operator zooms in. */
const MOST_TURNS = 200;
/** A shorter leg has no room for a handle in its middle. */
const SHORTEST_LEG_PIXELS = 48;

/** The markers to drag: the ends, the via points, the other turns, and the middle of each leg. */
export function useTurns(map: L.Map): void {
  const project = useProject();
  const plan = usePlan();
  const view = useView();
  const editing = useEditing();
  const viewport = useViewport(map);

  /** The number that each turn has in the waypoint table, which also counts the waypoints that follow the ground. */
  const numbers = computed(
    () => new Map(plan.route?.picture?.table.map(({ routeIndex }, index) => [routeIndex, index + 1])),
  );

  function ends(): Handle[] {
    const { inFlight } = project.scenario;
    const end = (which: 'start' | 'goal', name: string, text: string): Handle | null => {
      const position = endOf(project.scenario, which);
      return (
        position && { kind: 'stop', name, text, position, move: (to, gesture) => editing.setEnd(which, to, gesture) }
      );
    };
    const takeOff: Handle | null = inFlight && {
      kind: 'via',
      name: 'Take-off point',
      text: 'H',
      position: inFlight.tookOffAt,
      move: (to, gesture) => project.edit({ inFlight: { ...inFlight, tookOffAt: to } }, gesture),
    };
    return [end('start', 'Start', 'A'), end('goal', 'Goal', 'B'), takeOff].filter((handle) => handle !== null);
  }

  const vias = computed(() => project.scenario.stops.filter(({ role }) => role === 'via'));

  function viaLook(stopId: string | undefined): Pick<Handle, 'kind' | 'name' | 'text'> {
    const number = vias.value.findIndex(({ id }) => id === stopId) + 1;
    return { kind: 'via', name: `Via point ${number}`, text: `V${number}` };
  }

  /** On a route of the planner's, the whole route follows a via point. */
  function plannedVias(): Handle[] {
    return vias.value.flatMap(({ id, position, isPassed }): Handle | [] => {
      if (!position || isPassed) return [];
      const remove = (): void => editing.removeVia(id);
      return {
        ...viaLook(id),
        position,
        move: (to, gesture) => editing.moveStop(id, to, gesture),
        remove,
        menu: [{ label: 'Delete this via point', run: remove }],
      };
    });
  }

  function menuOf(isPinned: boolean, index: number): MenuItem[] {
    return [
      { label: isPinned ? 'Unpin this waypoint' : 'Pin this waypoint', run: () => editing.setPin(index, !isPinned) },
      { label: 'Add a waypoint after it', run: () => editing.addAfter(index) },
      { label: 'Delete this waypoint', run: () => editing.remove(index) },
    ];
  }

  /** Every step of a drag is applied to the route as it was when the drag began. */
  function turnHandles(route: HandEdit, showsFree: boolean): Handle[] {
    return route.edited.flatMap((point, index): Handle | [] => {
      const role = roleAt(route, index);
      const isShown = role === 'via' ? editing.isEdited : role === 'free' && showsFree;
      if (!isShown) return [];
      const name = `Waypoint ${numbers.value.get(index) ?? index + 1}`;
      return {
        ...(role === 'via' ? viaLook(point.stopId) : { kind: 'turn', name }),
        key: `turn ${index}`,
        position: point,
        move: (to, gesture) => project.edit(withMoved(route, index, to), gesture),
        remove: () => editing.remove(index),
        menu: menuOf(role === 'via', index),
      };
    });
  }

  function legHandles(route: HandEdit): Handle[] {
    const pixels = route.edited.map((point) => map.project(toLatLng(point), viewport.value.zoom));
    return pairs(route.edited).flatMap(([from, next], index): Handle | [] => {
      if (pixels[index].distanceTo(pixels[index + 1]) < SHORTEST_LEG_PIXELS) return [];
      return {
        kind: 'insert',
        key: `leg ${index}`,
        name: 'Add a waypoint here',
        text: '+',
        position: placeBetween(from, next, 0.5),
        move: (to, gesture) => project.edit(withAdded(route, index, to), gesture),
        press: () => editing.addAfter(index),
      };
    });
  }

  function handles(): Handle[] {
    if (project.scenario.checked) return [];
    const { route } = editing;
    // A tool needs every click, and Compare draws other routes than this one.
    const isEditable = view.tool === null && view.tab !== 'compare';
    const inner = route
      ? [...turnHandles(route, isEditable), ...(isEditable && view.showsWaypoints ? legHandles(route) : [])]
      : [];
    const inView = inner.filter(
      ({ kind, position }) => kind === 'via' || viewport.value.near.contains(toLatLng(position)),
    );
    return [
      ...ends(),
      ...(editing.isEdited ? [] : plannedVias()),
      ...inView.filter(({ kind }) => kind === 'via' || inView.length <= 2 * MOST_TURNS),
    ];
  }

  const layer = new HandleLayer(map);
  watchEffect(() => layer.show(handles()));
}
