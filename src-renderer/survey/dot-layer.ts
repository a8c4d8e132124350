import L from 'leaflet';
import { TILE } from '../map/places';

export interface Dot {
  place: L.LatLng;
  colour: string;
}

const CASING = { colour: '#101820', pixels: 1 };
/** Dots grow with the zoom, so that a dense survey does not hide the map from afar. */
const RADIUS = { leastPixels: 1.2, mostPixels: 5, fromZoom: 14, pixelsAZoom: 0.8 };

/** Many thousands of dots, painted on tiles. As markers they would slow every move of the map. */
export class DotLayer extends L.GridLayer {
  private readonly points: L.Point[];

  /** Later dots cover earlier ones. */
  constructor(private readonly dots: readonly Dot[]) {
    super({ zIndex: 4, maxZoom: 24, className: 'readings', updateWhenZooming: false });
    this.points = dots.map(({ place }) => L.CRS.EPSG3857.latLngToPoint(place, 0));
  }

  protected override createTile({ x, y, z: zoom }: L.Coords): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    const grown = RADIUS.leastPixels + RADIUS.pixelsAZoom * Math.max(0, zoom - RADIUS.fromZoom);
    const radius = Math.min(RADIUS.mostPixels, grown);
    const outer = radius + CASING.pixels;
    const scale = 2 ** zoom;
    const paint = (size: number, colourOf: (index: number) => string): void =>
      this.points.forEach((point, index) => {
        // Leaflet asks for the same tile on each copy of the world.
        const left = ((point.x + TILE) % TILE) * scale - x * TILE;
        const top = point.y * scale - y * TILE;
        if (left < -outer || top < -outer || left > TILE + outer || top > TILE + outer) return;
        context.fillStyle = colourOf(index);
        context.beginPath();
        context.arc(left, top, size, 0, 2 * Math.PI);
        context.fill();
      });
    // All casings go first, so that close readings merge into one line with its colours showing.
    paint(outer, () => CASING.colour);
    paint(radius, (index) => this.dots[index].colour);
    return canvas;
  }
}
