import L from 'leaflet';
import type { Position } from '../../src-main/geo/position';
import { toLatLng } from './places';

/** In pixels. The padding clears the map's buttons, and the edge is room for a stop's marker. */
const PADDING: L.PointTuple = [72, 60];
const EDGE = 14;
const CLOSEST_ZOOM = 20;

export function fitTo(map: L.Map, points: readonly Position[], maxZoom = CLOSEST_ZOOM): void {
  map.fitBounds(L.latLngBounds(points.map(toLatLng)), { padding: PADDING, maxZoom, animate: false });
}

/**
 * Keeps a route that is wholly in sight so, when it grows or the map shrinks. An operator who has moved to one part of
 * it is left there, and the map never moves under a point that is being dragged.
 */
export class RouteInSight {
  private route: readonly Position[] = [];
  private isWanted = true;
  private size: L.Point;

  constructor(private readonly map: L.Map) {
    this.size = map.getSize();
    map.on('reshapeend', () => this.restore());
    map.on('moveend', () => {
      const isResized = !map.getSize().equals(this.size);
      this.size = map.getSize();
      if (isResized) this.restore();
      else this.isWanted = this.isWhole();
    });
  }

  follow(route: readonly Position[]): void {
    this.route = route;
    this.restore();
  }

  /** Takes up a route without moving the map, which is where the operator asked for it. */
  resume(route: readonly Position[]): void {
    this.route = route;
    this.isWanted = this.isWhole();
  }

  /** The next route is shown whole, wherever the map is then. */
  forget(): void {
    this.route = [];
    this.isWanted = true;
  }

  private isWhole(): boolean {
    const inside = L.bounds([EDGE, EDGE], this.map.getSize().subtract([EDGE, EDGE]));
    return this.route.every((point) => inside.contains(this.map.latLngToContainerPoint(toLatLng(point))));
  }

  private restore(): void {
    if (this.map.getContainer().classList.contains('reshaping')) return;
    if (this.isWhole()) this.isWanted = true;
    else if (this.isWanted) fitTo(this.map, this.route, this.map.getZoom());
  }
}
