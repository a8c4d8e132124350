import L from 'leaflet';
import { computed, ref, watch } from 'vue';
import type { NoRoute } from '../../src-main/advice/no-route';
import type { Position } from '../../src-main/geo/position';
import type { Drawing } from '../../src-main/report/drawing';
import type { Profile } from '../../src-main/report/profile';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useStudies } from '../state/studies';
import { useView } from '../state/view';
import { toLatLng } from './places';
import { watchLayers } from './watch-layers';
import { phaseLines, showsLegs } from './wing-phases';

const HOVER_PIXELS = 14;
const SAME_HEIGHT_M = 0.5;
const MOST_DOTS = 400;

function line(points: readonly Position[], className: string): L.Polyline {
  return L.polyline(points.map(toLatLng), { className, interactive: false, smoothFactor: 0.5 });
}

function routeLines({ line: whole, outages }: Drawing, state: string, marks: L.Layer[] = []): L.Layer[] {
  const outageLines = (part: string): L.Polyline[] =>
    outages.map((outage) => line(outage.line, `${part} ${state} ${outage.breaksLimit ? 'breach' : ''}`));
  return [
    line(whole, `route-casing ${state}`),
    line(whole, `route ${state}`),
    // Outages come last, so that nothing hides them.
    ...marks,
    ...outageLines('outage'),
    ...outageLines('outage-stripes'),
  ];
}

/** The route that came nearest to the limits, and what stands in its way. */
function gapLayers({ drawing }: Pick<NoRoute, 'drawing'>): L.Layer[] {
  return drawing ? routeLines(drawing, 'suggested') : [];
}

export const isElsewhere = (altitudeM: number, viewedM: number | null): boolean =>
  viewedM !== null && Math.abs(altitudeM - viewedM) > SAME_HEIGHT_M;

/** The parts of a route that are flown at other heights than the map on show. */
function partsAwayFrom({ positions, altitudesM }: Profile, viewedM: number | null): Position[][] {
  const parts: Position[][] = [];
  const isAway = altitudesM.map((altitudeM) => isElsewhere(altitudeM, viewedM));
  positions.forEach((position, index) => {
    if (isAway[index] && !isAway[index - 1]) parts.push([]);
    if (isAway[index]) parts[parts.length - 1].push(position);
  });
  return parts;
}

/** The route with its outages, the gap that leaves no route, the compared methods, and the spot under the pointer. */
export function useRoute(map: L.Map): void {
  const plan = usePlan();
  const project = useProject();
  const view = useView();
  const studies = useStudies();
  const layers = useLayers();
  const zoom = ref(map.getZoom());
  map.on('zoomend', () => (zoom.value = map.getZoom()));
  const hasLegs = computed(() => plan.route !== null && showsLegs(plan.route, zoom.value));

  watchLayers(map, () => {
    const rivals =
      view.tab === 'compare'
        ? studies.comparison.flatMap(({ method, heightM, drawing }) =>
            drawing ? { method: heightM === null ? method : 'level', drawing } : [],
          )
        : [];
    if (rivals.length > 0)
      return rivals.flatMap(({ method, drawing }) => [
        line(drawing.line, 'rival-casing'),
        line(drawing.line, `rival ${method}`),
      ]);
    const { result, early, isCurrent } = plan;
    if (early?.kind === 'route') return routeLines(early, 'early');
    if (early) return plan.isEarlyCurrent ? gapLayers(early) : [];
    if (!result) {
      // With no coverage there is nothing to judge, but a mission can still be seen.
      const points = project.scenario.checked?.points;
      return points ? [line(points, 'route-casing suggested'), line(points, 'route suggested')] : [];
    }
    if (result.kind === 'no-route') return isCurrent ? gapLayers(result) : [];
    const state = isCurrent ? '' : 'stale';
    const turns = result.route.waypoints.length > MOST_DOTS ? [] : result.route.waypoints;
    const dots = turns.map((turn) =>
      L.circleMarker(toLatLng(turn), {
        radius: 2.5,
        className: `waypoint ${state}`,
        pane: 'markerPane',
        interactive: false,
      }),
    );
    if (!result.picture) return [];
    const { legs, ownReturn, noWayHome, risks, profile } = result.picture;
    const phases = phaseLines(result);
    const straight = legs && hasLegs.value ? [line(legs, `legs ${state}`)] : [];
    // A wing's legs show only where it leaves them. A multicopter's would be hidden altogether under its path.
    const [under, over] = result.route.wing ? [straight, []] : [[], straight];
    return [
      ...noWayHome.map((part) => line(part, `no-way-home ${state}`)),
      ...risks.map((part) => line(part, `risk ${state}`)),
      ...under,
      ...routeLines(result.picture, state, [
        ...phases.map((phase) => line(phase.line, `phase-casing ${state}`)),
        ...phases.map((phase) => line(phase.line, `phase ${phase.kind} ${state}`)),
        ...(ownReturn ? [line(ownReturn, `own-return ${state}`)] : []),
        ...partsAwayFrom(profile, layers.viewedM).map((part) => line(part, 'elsewhere')),
      ]),
      ...over,
      ...dots,
    ];
  });

  // An edit shows at once, before its verdict is in, and also when it cannot be judged at all.
  watchLayers(map, () => {
    const { edited, checked, vehicle } = project.scenario;
    return edited && !checked && !plan.isCurrent
      ? [line(edited, 'route-casing suggested'), line(edited, vehicle?.wing ? 'legs' : 'route sketch')]
      : [];
  });

  const samples = computed(() => plan.route?.picture?.profile.positions.map(toLatLng) ?? []);
  map.on('mousemove', ({ layerPoint }) => {
    const gaps = samples.value.map((sample) => map.latLngToLayerPoint(sample).distanceTo(layerPoint));
    const nearest = Math.min(...gaps);
    view.hovered = nearest <= HOVER_PIXELS ? gaps.indexOf(nearest) : null;
  });
  map.on('mouseout', () => (view.hovered = null));

  const spot = L.circleMarker([0, 0], { radius: 7, className: 'spot', interactive: false });
  watch(
    () => view.hovered,
    (index) =>
      index !== null && samples.value[index] ? spot.setLatLng(samples.value[index]).addTo(map) : spot.remove(),
  );
}
