import type L from 'leaflet';
import { computed, watchEffect } from 'vue';
import { placeBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { replaced, without } from '../lists';
import { type Handle, HandleLayer } from '../map/handle';
import { toLatLng } from '../map/places';
import { useViewport } from '../map/use-viewport';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { type MenuItem, useView } from '../state/view';
import { useEditing } from './editing';
import { handEditOf, type Turn, turnIndexesOf, withAdded, withMoved } from './turns';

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
  const numbers = computed(() => {
    const { planned, route } = plan.route ?? {};
    const indexes = planned && route ? turnIndexesOf(route.waypoints, planned) : [];
    return indexes.flatMap((turn, waypoint) => (turn === null ? [] : waypoint + 1));
  });

  function ends(): Handle[] {
    const { start, goal, inFlight } = project.scenario;
    const end = (setting: 'start' | 'goal', name: string, text: string, position: Position): Handle => ({
      kind: 'stop',
      name,
      text,
      position,
      move: (to, gesture) => project.edit({ [setting]: to }, gesture),
    });
    const takeOff: Handle | null = inFlight && {
      kind: 'via',
      name: 'Take-off point',
      text: 'H',
      position: inFlight.tookOffAt,
      move: (to, gesture) => project.edit({ inFlight: { ...inFlight, tookOffAt: to } }, gesture),
    };
    const all = [start && end('start', 'Start', 'A', start), goal && end('goal', 'Goal', 'B', goal), takeOff];
    return all.filter((handle) => handle !== null);
  }

  const viaLook = (number: number): Pick<Handle, 'kind' | 'name' | 'text'> => ({
    kind: 'via',
    name: `Via point ${number}`,
    text: `V${number}`,
  });

  /** On a route of the planner's, the whole route follows a via point. */
  function plannedVias(list: 'vias' | 'returnVias', firstNumber: number): Handle[] {
    const vias = project.scenario[list];
    return vias.map((position, index): Handle => {
      const remove = (): void => project.edit({ [list]: without(vias, index) });
      return {
        ...viaLook(firstNumber + index),
        position,
        move: (to, gesture) => project.edit({ [list]: replaced(vias, index, to) }, gesture),
        remove,
        menu: [{ label: 'Delete this via point', run: remove }],
      };
    });
  }

  function menuOf({ role }: Turn, index: number): MenuItem[] {
    return [
      {
        label: role === 'via' ? 'Unpin this waypoint' : 'Pin this waypoint',
        run: () => editing.setPin(index, role !== 'via'),
      },
      { label: 'Add a waypoint after it', run: () => editing.addAfter(index) },
      { label: 'Delete this waypoint', run: () => editing.remove(index) },
    ];
  }

  /** Every step of a drag is applied to the turns as they were when it began. */
  function turnHandles(turns: readonly Turn[], showsFree: boolean): Handle[] {
    let viaCount = 0;
    return turns.flatMap((turn, index): Handle | [] => {
      if (turn.role === 'via') viaCount++;
      const isShown = turn.role === 'via' ? editing.isEdited : turn.role === 'free' && showsFree;
      if (!isShown) return [];
      const name = `Waypoint ${numbers.value[index] ?? index + 1}`;
      return {
        ...(turn.role === 'via' ? viaLook(viaCount) : { kind: 'turn', name }),
        key: `turn ${index}`,
        position: turn.point,
        move: (to, gesture) => project.edit(handEditOf(withMoved(turns, index, to)), gesture),
        remove: () => editing.remove(index),
        menu: menuOf(turn, index),
      };
    });
  }

  function legHandles(turns: readonly Turn[]): Handle[] {
    const pixels = turns.map(({ point }) => map.project(toLatLng(point), viewport.value.zoom));
    return turns.slice(1).flatMap(({ point }, index): Handle | [] => {
      if (pixels[index].distanceTo(pixels[index + 1]) < SHORTEST_LEG_PIXELS) return [];
      return {
        kind: 'insert',
        key: `leg ${index}`,
        name: 'Add a waypoint here',
        text: '+',
        position: placeBetween(turns[index].point, point, 0.5),
        move: (to, gesture) => project.edit(handEditOf(withAdded(turns, index, to)), gesture),
        press: () => editing.addAfter(index),
      };
    });
  }

  function handles(): Handle[] {
    const { vias, ending, checked } = project.scenario;
    if (checked) return [];
    const turns = editing.turns ?? [];
    // A tool needs every click, and Compare draws other routes than this one.
    const isEditable = view.tool === null && view.tab !== 'compare';
    const inner = [...turnHandles(turns, isEditable), ...(isEditable && view.showsWaypoints ? legHandles(turns) : [])];
    const inView = inner.filter(
      ({ kind, position }) => kind === 'via' || viewport.value.near.contains(toLatLng(position)),
    );
    const wayBack = ending === 'return' ? plannedVias('returnVias', vias.length + 1) : [];
    return [
      ...ends(),
      ...(editing.isEdited ? [] : [...plannedVias('vias', 1), ...wayBack]),
      ...inView.filter(({ kind }) => kind === 'via' || inView.length <= 2 * MOST_TURNS),
    ];
  }

  const layer = new HandleLayer(map);
  watchEffect(() => layer.show(handles()));
}
