import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import { stopsAhead } from '../../src-main/model/route';
import { useEditing } from '../editing/editing';
import { useInFlight } from '../editing/in-flight';
import { place } from '../labels';
import { whyNotOffered } from '../lost-link/choice';
import { useLandingSites } from '../lost-link/landing-sites';
import { useProject } from '../state/project';
import { useRepair } from '../state/repair';
import { type MenuItem, useView } from '../state/view';
import { missionLegsOf } from './mission-legs';
import { toLatLng, toPosition } from './places';

const NEAR_LEG_PIXELS = 16;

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

  function legItems(position: Position): MenuItem[] {
    const pixelOf = (place: Position): L.Point => map.latLngToLayerPoint(toLatLng(place));
    const [nearest] = missionLegsOf(project.scenario)
      .map((leg) => ({
        ...leg,
        pixels: L.LineUtil.pointToSegmentDistance(pixelOf(position), pixelOf(leg.ends[0]), pixelOf(leg.ends[1])),
      }))
      .sort((a, b) => a.pixels - b.pixels);
    if (!nearest || nearest.pixels > NEAR_LEG_PIXELS) return [];
    const { item, isLocked } = nearest;
    return [{ label: isLocked ? 'Free this leg' : 'Lock this leg', run: () => useRepair().setLock(item, !isLocked) }];
  }

  function siteItems(position: Position): MenuItem[] {
    const { scenario } = project;
    if (scenario.layers.length === 0 || whyNotOffered('site', scenario)) return [];
    return [{ label: 'Add a landing site here', run: () => useLandingSites().add(position) }];
  }

  map.on('contextmenu', ({ latlng }) => {
    const position = toPosition(view.usesKeys ? map.getCenter() : latlng);
    const items = [
      ...routeItems(position),
      ...legItems(position),
      ...siteItems(position),
      { label: 'Measure from here', run: () => measureFrom(position) },
    ];
    view.menu = { name: place(position), position, items };
  });
}
