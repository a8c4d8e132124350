import L from 'leaflet';
import { pixelMetres } from '../../src-main/geo/web-mercator';
import { USUAL_CORRIDOR_M } from '../../src-main/model/line';
import { useProject } from '../state/project';
import { toLatLng } from './places';
import { useViewport } from './use-viewport';
import { watchLayers } from './watch-layers';

/** The line that the route follows, in a band as wide as its corridor. */
export function useLine(map: L.Map): void {
  const project = useProject();
  const viewport = useViewport(map);
  map.createPane('bands').style.zIndex = '390';

  watchLayers(map, () => {
    const { line, corridorM, checked } = project.scenario;
    if (!line || checked) return [];
    const points = line.points.map(toLatLng);
    const weight = (2 * (corridorM ?? USUAL_CORRIDOR_M)) / pixelMetres(line.points[0].lat, viewport.value.zoom);
    const style = { pane: 'bands', interactive: false };
    return [
      L.polyline(points, { ...style, className: 'corridor-band', color: '#fff', opacity: 0.45, weight }),
      L.polyline(points, { ...style, className: 'followed-line', color: '#101820', weight: 1.5, dashArray: '6 4' }),
    ];
  });
}
