import type L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import { stopsAhead } from '../../src-main/model/route';
import { useEditing } from '../editing/editing';
import { useInFlight } from '../editing/in-flight';
import { place } from '../labels';
import { useProject } from '../state/project';
import { type MenuItem, useView } from '../state/view';
import { toPosition } from './places';

/** What a right click on the map offers. The keyboard opens it at the middle, with the menu key or Shift+F10. */
export function useMenu(map: L.Map, measureFrom: (position: Position) => void): void {
  const project = useProject();
  const view = useView();
  const editing = useEditing();
  const flight = useInFlight();

  function routeItems(position: Position): MenuItem[] {
    const { layers, checked, inFlight } = project.scenario;
    if (layers.length === 0 || checked) return [];
    const plansVia = stopsAhead(project.scenario).length > 0 && !editing.isEdited;
    return [
      ...(editing.route ? [{ label: 'Add a waypoint here', run: () => editing.addAt(position) }] : []),
      ...(plansVia ? [{ label: 'Plan the route through here', run: () => editing.addVia(position) }] : []),
      { label: `Put the ${inFlight ? 'aircraft' : 'start'} here`, run: () => flight.setStart(position) },
      { label: 'Put the goal here', run: () => editing.setEnd('goal', position) },
    ];
  }

  map.on('contextmenu', ({ latlng }) => {
    const position = toPosition(view.usesKeys ? map.getCenter() : latlng);
    const items = [...routeItems(position), { label: 'Measure from here', run: () => measureFrom(position) }];
    view.menu = { name: place(position), position, items };
  });
}
