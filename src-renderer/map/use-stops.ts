import type L from 'leaflet';
import { watchEffect } from 'vue';
import { replaced, without } from '../lists';
import { useProject } from '../state/project';
import { type Handle, HandleLayer } from './handle';

/** The start, via points and goal, as markers to drag. */
export function useStops(map: L.Map): void {
  const project = useProject();
  const layer = new HandleLayer(map);
  watchEffect(() => {
    const { start, vias, goal, checked, inFlight } = project.scenario;
    const handles: (Handle | null)[] = [
      start && {
        kind: 'stop',
        name: 'Start',
        text: 'A',
        position: start,
        move: (to, gesture) => project.edit({ start: to }, gesture),
      },
      ...vias.map((position, index): Handle => ({
        kind: 'via',
        name: `Via point ${index + 1}`,
        text: String(index + 1),
        position,
        move: (to, gesture) => project.edit({ vias: replaced(vias, index, to) }, gesture),
        remove: () => project.edit({ vias: without(vias, index) }),
      })),
      goal && {
        kind: 'stop',
        name: 'Goal',
        text: 'B',
        position: goal,
        move: (to, gesture) => project.edit({ goal: to }, gesture),
      },
      inFlight && {
        kind: 'via',
        name: 'Take-off point',
        text: 'H',
        position: inFlight.tookOffAt,
        move: (to, gesture) => project.edit({ inFlight: { ...inFlight, tookOffAt: to } }, gesture),
      },
    ];
    layer.show(checked ? [] : handles.filter((handle) => handle !== null));
  });
}
