import './sites.css';
import L from 'leaflet';
import type { ServedArea } from '../../src-main/planning';
import { label, plainText, toLatLng } from '../map/places';
import { uncrowded } from '../map/spacing';
import { useViewport } from '../map/use-viewport';
import { watchLayers } from '../map/watch-layers';
import { useView } from '../state/view';
import { useSites } from './sites';

/** In pixels. */
const MARK = { radius: 7, nameWidth: 110, nameHeight: 20 };
const MOST_NAMES = 60;
const SHADE = { inside: [11, 79, 191, 90], edge: [6, 36, 100, 230] };

function shadeOf({ bounds, width, height, pixels }: ServedArea): L.Layer {
  const image = new ImageData(width, height);
  pixels.forEach((isServed, pixel) => {
    const isInside = pixels[pixel - 1] & pixels[pixel + 1] & pixels[pixel - width] & pixels[pixel + width];
    if (isServed) image.data.set(isInside ? SHADE.inside : SHADE.edge, 4 * pixel);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  const corners = L.latLngBounds(
    toLatLng({ lat: bounds.south, lon: bounds.west }),
    toLatLng({ lat: bounds.north, lon: bounds.east }),
  );
  // Leaflet's overlay for an SVG places any element, and a canvas needs no address that the page's policy must allow.
  return L.svgOverlay(canvas as unknown as SVGElement, corners, { pane: 'served', className: 'served-area' });
}

/** The sites, each marked by its verdict, and while their table is open the area that the hub can serve. */
export function useSiteMarks(map: L.Map): void {
  const sites = useSites();
  const view = useView();
  const viewport = useViewport(map);
  // The shade lies over the coverage, and the sites over the route.
  map.createPane('served').style.zIndex = '380';
  map.createPane('sites').style.zIndex = '460';

  watchLayers(map, () => (sites.area && view.tab === 'sites' ? [shadeOf(sites.area)] : []));
  watchLayers(map, () => {
    // While a click is to place something, a site must not swallow it.
    const interactive = view.tool === null && sites.obstacle === null;
    return sites.rows.map((row) => {
      const style = { radius: MARK.radius, pane: 'sites', className: `site ${row.standing?.tone ?? 'waiting'}` };
      return L.circleMarker(toLatLng(row.site), { ...style, interactive, bubblingMouseEvents: false })
        .bindTooltip(() => plainText(row.standing ? `${row.site.name}: ${row.standing.label}` : row.site.name))
        .on('click', () => sites.open(row));
    });
  });
  watchLayers(map, () => {
    const { zoom, near } = viewport.value;
    const seen = sites.rows.map(({ site }) => ({ at: toLatLng(site), ...site })).filter(({ at }) => near.contains(at));
    const size = { width: MARK.nameWidth, height: MARK.nameHeight };
    const named = uncrowded(seen, ({ at }) => ({ ...map.project(at, zoom), ...size }), MOST_NAMES);
    return named.map(({ at, name }) => label(at, name, 'site-name', 'marks'));
  });
}
