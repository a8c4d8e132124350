import L from 'leaflet';
import { feature, mesh } from 'topojson-client';
import atlasUrl from 'world-atlas/countries-50m.json?url';
import { drawGraticule } from './graticule';
import { themeColour, TILE } from './places';

interface Line {
  /** In pixels at zoom 0, as x and y in turn. */
  points: Float32Array;
  bounds: L.Bounds;
}

type Topology = Parameters<typeof mesh>[0];

/** The outlines are drawn to 1:50 million. Any closer, a coast kilometres off would mislead more than help. */
const LAST_OUTLINE_ZOOM = 9;

function toLine(coordinates: number[][]): Line {
  let previous = coordinates[0][0];
  const pixels = coordinates.map(([lon, lat]) =>
    L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, (previous = lon - 360 * Math.round((lon - previous) / 360))), 0),
  );
  const first = pixels[0];
  const last = pixels[pixels.length - 1];
  // Antarctica's coast goes all the way round, and is closed along the bottom of the world.
  if (Math.abs(last.x - first.x) > TILE - 1) pixels.push(L.point(last.x, TILE), L.point(first.x, TILE));
  const points = new Float32Array(2 * pixels.length);
  pixels.forEach(({ x, y }, index) => points.set([x, y], 2 * index));
  return { points, bounds: L.bounds(pixels) };
}

/** Each step yields, so that the window stays live while the atlas is unpacked. */
async function loadAtlas(): Promise<{ land: Line[]; borders: Line[] }> {
  const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
  const topology = (await (await fetch(atlasUrl)).json()) as Topology;
  await pause();
  const { features } = feature(topology, topology.objects.land) as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  const land: Line[] = [];
  for (const ring of features[0].geometry.coordinates.flat()) {
    if (land.push(toLine(ring)) % 200 === 0 || ring.length > 2000) await pause();
  }
  const borders = mesh(topology, topology.objects.countries as Parameters<typeof mesh>[1], (a, b) => a !== b);
  await pause();
  return { land, borders: borders.coordinates.map(toLine) };
}

function trace(context: CanvasRenderingContext2D, lines: readonly Line[], { x, y, z }: L.Coords): void {
  const scale = 2 ** z;
  context.beginPath();
  for (const turn of [-TILE, 0, TILE]) {
    const left = (x * TILE) / scale + turn;
    const top = (y * TILE) / scale;
    const tile = L.bounds([left, top], [left + TILE / scale, top + TILE / scale]);
    for (const { points } of lines.filter(({ bounds }) => bounds.intersects(tile))) {
      for (let index = 0, lastX = NaN, lastY = NaN; index < points.length; index += 2) {
        const pixelX = (points[index] - left) * scale;
        const pixelY = (points[index + 1] - top) * scale;
        // Points within a pixel of the last, or far off the tile and near the last, change nothing that shows.
        const offTile = Math.max(-pixelX, pixelX - TILE, -pixelY, pixelY - TILE);
        if (Math.abs(pixelX - lastX) + Math.abs(pixelY - lastY) < Math.max(1.5, offTile / 2)) continue;
        if (index === 0) context.moveTo(pixelX, pixelY);
        else context.lineTo(pixelX, pixelY);
        lastX = pixelX;
        lastY = pixelY;
      }
    }
  }
}

/** The built-in background: coasts, borders and a graticule, from Natural Earth. It needs no network. */
export class WorldLayer extends L.GridLayer {
  private atlas: { land: Line[]; borders: Line[] } = { land: [], borders: [] };

  constructor() {
    super({ zIndex: 0, maxZoom: 24, attribution: 'Natural Earth' });
    void loadAtlas().then((atlas) => {
      this.atlas = atlas;
      this.redraw();
    });
  }

  protected override createTile(coords: L.Coords, done: L.DoneCallback): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    // A task for each tile keeps a screenful of them from holding up the window.
    setTimeout(() => {
      this.draw(canvas.getContext('2d') as CanvasRenderingContext2D, coords);
      done(undefined, canvas);
    });
    return canvas;
  }

  private draw(context: CanvasRenderingContext2D, coords: L.Coords): void {
    const hasOutlines = coords.z <= LAST_OUTLINE_ZOOM && this.atlas.land.length > 0;
    context.fillStyle = themeColour(hasOutlines ? '--sea' : '--land');
    context.fillRect(0, 0, TILE, TILE);
    if (hasOutlines) {
      context.fillStyle = themeColour('--land');
      trace(context, this.atlas.land, coords);
      context.fill('evenodd');
      context.strokeStyle = themeColour('--edge');
      context.lineWidth = 0.6;
      trace(context, this.atlas.borders, coords);
      context.stroke();
    }
    drawGraticule(context, coords);
  }
}
