import L from 'leaflet';
import { pixelMetres } from '../../src-main/geo/web-mercator';
import { USUAL_CORRIDOR_M } from '../../src-main/model/line';
import { useProject } from '../state/project';
import { missionLegsOf } from './mission-legs';
import { toLatLng } from './places';
import { useViewport } from './use-viewport';
import { watchLayers } from './watch-layers';

/** The line that the route follows, in a band as wide as its corridor, and the legs that a repair leaves alone. */
export function useLine(map: L.Map): void {
  const project = useProject();
  const viewport = useViewport(map);
  map.createPane('bands').style.zIndex = '390';

  watchLayers(map, () => {
    const locked = missionLegsOf(project.scenario).flatMap(({ ends, isLocked }) =>
      isLocked ? [ends.map(toLatLng)] : [],
    );
    const style = {
      pane: 'bands',
      interactive: false,
      className: 'locked-legs',
      color: '#101820',
      opacity: 0.55,
      weight: 16,
    };
    return locked.length > 0 ? [L.polyline(locked, style)] : [];
  });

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
