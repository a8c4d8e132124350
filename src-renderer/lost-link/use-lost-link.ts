import './lost-link.css';
import L from 'leaflet';
import { computed, watchEffect } from 'vue';
import type { Position } from '../../src-main/geo/position';
import type { Place } from '../../src-main/model/place';
import { type Handle, HandleLayer } from '../map/handle';
import { label, toLatLng } from '../map/places';
import { uncrowded } from '../map/spacing';
import { useViewport } from '../map/use-viewport';
import { watchLayers } from '../map/watch-layers';
import { usePlan } from '../state/plan';
import { useView } from '../state/view';
import { useLandingSites } from './landing-sites';
import { usePointing } from './pointing';

/** In pixels. */
const NAME = { width: 110, height: 20 };
const MOST_NAMES = 60;

function useSiteHandles(map: L.Map): void {
  const sites = useLandingSites();
  const view = useView();
  const viewport = useViewport(map);
  const isInView = (site: Place): boolean => viewport.value.near.contains(toLatLng(site));
  /** As text, so that a verdict which leaves out the same sites does not redraw them all. */
  const leftOut = computed(() => sites.list.map(({ name }) => Number(sites.leftOut.has(name))).join(''));

  function handleOf(site: Place, index: number): Handle {
    const isLeftOut = leftOut.value[index] === '1';
    const remove = (): void => sites.remove(index);
    const rename = (): void => void ([view.openFold, view.renamedSite] = ['On a lost link', index]);
    return {
      kind: isLeftOut ? 'unused' : 'landing',
      key: `landing site ${index}`,
      name: `Landing site: ${site.name}${isLeftOut ? ' (left out)' : ''}`,
      text: 'L',
      position: site,
      move: (to, gesture) => sites.move(index, to, gesture),
      remove,
      menu: [
        { label: 'Rename this landing site', run: rename },
        { label: 'Delete this landing site', run: remove },
      ],
    };
  }

  const layer = new HandleLayer(map);
  watchEffect(() => layer.show(sites.list.flatMap((site, index) => (isInView(site) ? handleOf(site, index) : []))));
  watchLayers(map, () => sites.missionsOwn.map((site) => label(toLatLng(site), 'L', 'rally-point', 'markerPane')));
  watchLayers(map, () => {
    const boxOf = (site: Place): typeof NAME & { x: number; y: number } => ({
      ...map.project(toLatLng(site), viewport.value.zoom),
      ...NAME,
    });
    const named = uncrowded([...sites.list, ...sites.missionsOwn].filter(isInView), boxOf, MOST_NAMES);
    return named.map((site) => label(toLatLng(site), site.name, 'site-name', 'marks'));
  });
}

function usePointedFlight(map: L.Map): void {
  const pointing = usePointing();
  // It lies over the route and under the handles, and takes no clicks.
  Object.assign(map.createPane('failsafe').style, { zIndex: '455', pointerEvents: 'none' });
  const options = { pane: 'failsafe', interactive: false };
  const line = (points: Position[], className: string): L.Polyline =>
    L.polyline(points.map(toLatLng), { ...options, className });

  watchLayers(map, () => {
    const { flight } = pointing;
    if (!flight) return [];
    const tone = flight.isClear ? '' : 'blocked';
    return [
      line([...flight.runOn, ...flight.line], 'failsafe-casing'),
      line(flight.runOn, 'run-on'),
      line(flight.line, `failsafe ${tone}`),
      ...flight.outages.map((outage) => line(outage.line, 'failsafe-outage')),
      L.circleMarker(toLatLng(flight.runOn[0]), { ...options, radius: 4, className: 'lost-here' }),
    ];
  });
}

function useFence(map: L.Map): void {
  const plan = usePlan();
  // It lies over the coverage, and under the zones and the route.
  map.createPane('fence').style.zIndex = '385';

  watchLayers(map, () => {
    const fence = plan.route?.picture?.fence;
    if (!fence) return [];
    const area = (rings: Position[][], className: string): L.Polygon =>
      L.polygon(
        rings.map((ring) => ring.map(toLatLng)),
        { pane: 'fence', interactive: false, className: `${className} ${plan.isCurrent ? '' : 'stale'}` },
      );
    return [
      area(fence.corridor, 'flight-corridor'),
      ...(fence.keepIn.length > 0 ? [area([fence.keepIn], 'fence')] : []),
    ];
  });
}

/** The landing sites, the fence, and the failsafe's flight from the place that is pointed at. */
export function useLostLink(map: L.Map): void {
  useSiteHandles(map);
  useFence(map);
  usePointedFlight(map);
}
