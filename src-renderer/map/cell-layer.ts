import L from 'leaflet';
import type { TileAddress } from '../../src-main/geo/web-mercator';
import { TILE } from './places';

export type FetchCells = (tile: TileAddress, signal: AbortSignal) => Promise<Float32Array>;
export type PaintCells = (cells: Float32Array, pixels: Uint32Array) => void;

const PAINT_BUDGET_MS = 12;

/** Tiles that arrive as values and are coloured here, so that a new threshold needs no new tiles. */
export class CellLayer extends L.GridLayer {
  private readonly tiles = new Map<HTMLCanvasElement, { loading: AbortController; cells?: Float32Array }>();
  private readonly image = new ImageData(TILE, TILE);
  private unpainted = new Set<HTMLCanvasElement>();

  constructor(
    private readonly fetchCells: FetchCells,
    private readonly paintCells: PaintCells,
  ) {
    super({ zIndex: 3, maxZoom: 24, className: 'cells', updateWhenZooming: false, keepBuffer: 1 });
    this.on('tileunload', ({ tile }) => {
      const canvas = tile as unknown as HTMLCanvasElement;
      this.tiles.get(canvas)?.loading.abort();
      this.tiles.delete(canvas);
    });
  }

  /** Spread over frames if it must be, so that a large window still follows the pointer. */
  repaint(): void {
    const isIdle = this.unpainted.size === 0;
    for (const canvas of this.tiles.keys()) this.unpainted.add(canvas);
    const paintSome = (): void => {
      const until = performance.now() + PAINT_BUDGET_MS;
      for (const canvas of this.unpainted) {
        if (performance.now() > until) return void requestAnimationFrame(paintSome);
        this.unpainted.delete(canvas);
        this.paint(canvas);
      }
    };
    if (isIdle) requestAnimationFrame(paintSome);
  }

  protected override createTile({ x, y, z: zoom }: L.Coords, done: L.DoneCallback): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE, height: TILE });
    const loading = new AbortController();
    this.tiles.set(canvas, { loading });
    this.fetchCells({ x, y, zoom }, loading.signal).then(
      (cells) => {
        this.tiles.set(canvas, { loading, cells });
        this.paint(canvas);
        done(undefined, canvas);
      },
      (error: Error) => done(error, canvas),
    );
    return canvas;
  }

  private paint(canvas: HTMLCanvasElement): void {
    const cells = this.tiles.get(canvas)?.cells;
    if (!cells) return;
    this.paintCells(cells, new Uint32Array(this.image.data.buffer));
    canvas.getContext('2d')?.putImageData(this.image, 0, 0);
  }
}
