import { largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type Crs, type Projector, projectorFor } from './crs';
import { distanceBetween } from './geodesic';
import { type Bounds, longitudeNear, type Position } from './position';

/** A place on a grid, in cells. Cell (0, 0) spans 0 to 1 on both axes, so its centre is (0.5, 0.5). */
export interface GridPoint {
  x: number;
  y: number;
}

/** From grid to map coordinates, in GDAL's order: X = a + b·x + c·y, Y = d + e·x + f·y. */
export type Affine = readonly [number, number, number, number, number, number];

const OUTLINE_POINTS_PER_SIDE = 16;

/** Ties a grid of cells to the earth. */
export class Georeference {
  readonly centre: Position;
  /** Ground size of the middle cell along the grid's x and y axes. */
  readonly cellWidthM: number;
  readonly cellHeightM: number;
  private readonly projector: Projector;
  private readonly determinant: number;

  constructor(
    readonly crs: Crs,
    readonly affine: Affine,
    readonly width: number,
    readonly height: number,
  ) {
    this.projector = projectorFor(crs);
    this.determinant = affine[1] * affine[5] - affine[2] * affine[4];
    if (!affine.every(Number.isFinite) || this.determinant === 0) {
      throw new Refusal('no-georeferencing', 'Its position data gives the cells no size.');
    }
    const x = width / 2;
    const y = height / 2;
    this.centre = this.toPosition({ x, y });
    this.cellWidthM = distanceBetween(this.toPosition({ x: x - 0.5, y }), this.toPosition({ x: x + 0.5, y }));
    this.cellHeightM = distanceBetween(this.toPosition({ x, y: y - 0.5 }), this.toPosition({ x, y: y + 0.5 }));
    const back = this.toGrid(this.centre);
    if (!(this.shorterSideM > 0 && Math.hypot(back.x - x, back.y - y) < 0.5)) {
      throw new Refusal('no-crs', `Its coordinates are not a place on earth in "${crs.name}".`);
    }
  }

  get shorterSideM(): number {
    return Math.min(this.cellWidthM, this.cellHeightM);
  }

  /** NaN where the projection has no answer. */
  toPosition(point: GridPoint): Position {
    const [lon, lat] = this.projector.inverse(...this.toMap(point));
    return Math.abs(lat) <= 90 + 1e-9 ? { lat, lon } : { lat: NaN, lon: NaN };
  }

  toGrid({ lat, lon }: Position): GridPoint {
    const [a, b, c, d, e, f] = this.affine;
    const [projectedX, mapY] = this.projector.forward(longitudeNear(lon, 0), lat);
    // A map in degrees may count from 0 to 360, or run past 180.
    const mapX = this.projector.isGeographic
      ? longitudeNear(projectedX, a + (b * this.width + c * this.height) / 2)
      : projectedX;
    return {
      x: (f * (mapX - a) - c * (mapY - d)) / this.determinant,
      y: (b * (mapY - d) - e * (mapX - a)) / this.determinant,
    };
  }

  isSameAs({ crs, affine, width, height }: Georeference): boolean {
    const isSameLattice =
      crs.definition === this.crs.definition && affine.every((term, index) => term === this.affine[index]);
    return isSameLattice && width === this.width && height === this.height;
  }

  contains(position: Position): boolean {
    const { x, y } = this.toGrid(position);
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  /** The same lattice of cells over another extent, whose first cell is (`left`, `top`) of this one. */
  reframed(left: number, top: number, width: number, height: number): Georeference {
    const [, b, c, , e, f] = this.affine;
    const [a, d] = this.toMap({ x: left, y: top });
    return new Georeference(this.crs, [a, b, c, d, e, f], width, height);
  }

  /** The map's edge, with longitudes that run on unbroken across the antimeridian. */
  outline(): Position[] {
    const steps = Array.from({ length: OUTLINE_POINTS_PER_SIDE }, (_, index) => index / OUTLINE_POINTS_PER_SIDE);
    const { width, height } = this;
    const middle = longitudeNear(this.centre.lon, 0);
    return [
      ...steps.map((t) => ({ x: t * width, y: 0 })),
      ...steps.map((t) => ({ x: width, y: t * height })),
      ...steps.map((t) => ({ x: (1 - t) * width, y: height })),
      ...steps.map((t) => ({ x: 0, y: (1 - t) * height })),
    ]
      .map((point) => this.toPosition(point))
      .filter(({ lat }) => Number.isFinite(lat))
      .map(({ lat, lon }) => ({ lat, lon: Math.abs(lon - middle) <= 180 ? lon : longitudeNear(lon, middle) }));
  }

  bounds(): Bounds {
    const edge = [...this.outline(), { lat: this.centre.lat, lon: longitudeNear(this.centre.lon, 0) }];
    const lats = edge.map(({ lat }) => lat);
    const lons = edge.map(({ lon }) => lon);
    return { south: smallest(lats), west: smallest(lons), north: largest(lats), east: largest(lons) };
  }

  private toMap({ x, y }: GridPoint): [number, number] {
    const [a, b, c, d, e, f] = this.affine;
    return [a + b * x + c * y, d + e * x + f * y];
  }
}
