import L from 'leaflet';
import { usePlan } from '../state/plan';
import { useView } from '../state/view';
import { label, toLatLng } from './places';
import { type Arrow, arrowsAlong, uncrowded } from './spacing';
import { useViewport } from './use-viewport';
import { watchLayers } from './watch-layers';

/** In pixels. */
const ARROW = { step: 130, length: 7, halfWidth: 7.5 };
const NUMBER = { width: 26, height: 20 };
const MOST_NUMBERS = 150;

/** Arrows that show which way the route is flown, and each waypoint's number while their table is open. */
export function useRouteMarks(map: L.Map): void {
  const plan = usePlan();
  const view = useView();
  const viewport = useViewport(map);
  // Above the route, and under the handles.
  const pane = map.createPane('marks');
  pane.style.zIndex = '450';
  pane.style.pointerEvents = 'none';
  pane.setAttribute('aria-hidden', 'true');

  function cornersOf({ x, y, along }: Arrow, zoom: number): L.LatLng[] {
    const at = (ahead: number, aside: number): L.LatLng =>
      map.unproject([x + ahead * along.x - aside * along.y, y + ahead * along.y + aside * along.x], zoom);
    const { length, halfWidth } = ARROW;
    return [at(length, 0), at(-length, halfWidth), at(-length / 2, 0), at(-length, -halfWidth)];
  }

  watchLayers(map, () => {
    const picture = plan.route?.picture;
    if (!picture || !plan.isCurrent || view.tab === 'compare') return [];
    const { zoom, near } = viewport.value;
    const seen = L.bounds(map.project(near.getNorthWest(), zoom), map.project(near.getSouthEast(), zoom));
    const pixelsOf = (line: typeof picture.line): L.Point[] => line.map((each) => map.project(toLatLng(each), zoom));
    // An arrow must never hide an outage.
    const outages = picture.outages.flatMap(({ line }) => {
      const pixels = pixelsOf(line);
      return pixels.slice(1).map((to, index) => ({ from: pixels[index], to }));
    });
    const isClear = (at: L.Point): boolean =>
      outages.every(({ from, to }) => L.LineUtil.pointToSegmentDistance(at, from, to) > 2 * ARROW.length);
    const arrows = arrowsAlong(pixelsOf(picture.line), ARROW.step)
      .filter(({ x, y }) => seen.contains([x, y]) && isClear(L.point(x, y)))
      .map((arrow) => [cornersOf(arrow, zoom)]);
    const numbered = (view.showsWaypoints ? picture.table.filter(({ closes }) => !closes) : [])
      .map((row, index) => ({ at: toLatLng(row), text: String(index + 1) }))
      .filter(({ at }) => near.contains(at));
    const numbers = uncrowded(numbered, ({ at }) => ({ ...map.project(at, zoom), ...NUMBER }), MOST_NUMBERS);
    return [
      L.polygon(arrows, { className: 'arrows', pane: 'marks', interactive: false, smoothFactor: 0 }),
      ...numbers.map(({ at, text }) => label(at, text, 'number', 'marks')),
    ];
  });
}
