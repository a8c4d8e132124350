import { distanceBetween } from '../../geo/geodesic';
import type { Georeference, GridPoint } from '../../geo/georeference';

/** The coefficients of the quadratic through three values at -1, 0 and 1. */
function quadratic(low: number, middle: number, high: number): number[] {
  return [middle, (high - low) / 2, (high + low) / 2 - middle];
}

/** A smooth function over a grid, fitted through its values at the corners, the sides' middles and the centre. */
class Biquadratic {
  private readonly terms: Float64Array;

  constructor(samples: number[][]) {
    const rows = samples.map(([left, middle, right]) => quadratic(left, middle, right));
    this.terms = Float64Array.from(
      [0, 1, 2].flatMap((power) => quadratic(rows[0][power], rows[1][power], rows[2][power])),
    );
  }

  at(u: number, v: number): number {
    return this.factor(0, v) + u * (this.factor(3, v) + u * this.factor(6, v));
  }

  slopeU(u: number, v: number): number {
    return this.factor(3, v) + 2 * u * this.factor(6, v);
  }

  slopeV(u: number, v: number): number {
    const { terms } = this;
    return terms[1] + 2 * v * terms[2] + u * (terms[4] + 2 * v * terms[5] + u * (terms[7] + 2 * v * terms[8]));
  }

  private factor(first: number, v: number): number {
    return this.terms[first] + v * (this.terms[first + 1] + v * this.terms[first + 2]);
  }
}

const DIRECTIONS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
];

/**
 * Ground distances and geodesics in grid coordinates, from the first fundamental form
 * ds² = E dx² + 2F dx dy + G dy². It stands in for the projection, at a hundredth of the cost, while searching.
 */
export class GroundMetric {
  /** Bounds on the length of a step anywhere, over its length at the centre. */
  readonly leastStretch: number;
  readonly mostStretch: number;
  /** No geodesic that spans n cells strays from its chord by more than `mostBend` n² cells. */
  readonly mostBend: number;
  /** E, F and G at the centre. */
  readonly centre: { e: number; f: number; g: number };
  private readonly e: Biquadratic;
  private readonly f: Biquadratic;
  private readonly g: Biquadratic;
  private readonly perX: number;
  private readonly perY: number;

  /** The fit leaves out a `border` of cells, which may lie beyond a pole. */
  constructor(
    grid: Georeference,
    private readonly border: number,
  ) {
    const width = grid.width - 2 * border;
    const height = grid.height - 2 * border;
    [this.perX, this.perY] = [2 / width, 2 / height];
    const nodes = [0, 0.5, 1].map((v) => [0, 0.5, 1].map((u) => ({ x: border + u * width, y: border + v * height })));
    const squared = ({ x, y }: GridPoint, dx: number, dy: number): number =>
      distanceBetween(
        grid.toPosition({ x: x - dx / 2, y: y - dy / 2 }),
        grid.toPosition({ x: x + dx / 2, y: y + dy / 2 }),
      ) ** 2;
    const fit = (value: (node: GridPoint) => number): Biquadratic =>
      new Biquadratic(
        nodes.map((row) => row.map((node) => (Number.isNaN(value(node)) ? value(nodes[1][1]) : value(node)))),
      );
    this.e = fit((node) => squared(node, 1, 0));
    this.f = fit((node) => (squared(node, 1, 1) - squared(node, 1, -1)) / 4);
    this.g = fit((node) => squared(node, 0, 1));
    this.centre = { e: this.e.at(0, 0), f: this.f.at(0, 0), g: this.g.at(0, 0) };

    const probes = nodes.flat().flatMap(({ x, y }) => DIRECTIONS.map(([dx, dy]) => ({ x, y, dx, dy })));
    const stretches = probes.map(({ x, y, dx, dy }) => this.length(x, y, dx, dy) / this.centralLength(dx, dy));
    [this.leastStretch, this.mostStretch] = [Math.min(...stretches), Math.max(...stretches)];
    const bends = probes.map(({ x, y, dx, dy }) => {
      const middle = this.midpoint(x - dx / 2, y - dy / 2, x + dx / 2, y + dy / 2);
      return Math.hypot(middle.x - x, middle.y - y) / (dx * dx + dy * dy);
    });
    this.mostBend = Math.max(...bends);
  }

  /** The length of a step at the centre. The lattice searches use it everywhere. */
  centralLength(dx: number, dy: number): number {
    const { e, f, g } = this.centre;
    return Math.sqrt(e * dx * dx + 2 * f * dx * dy + g * dy * dy);
  }

  /** The length of a step whose middle is at (`x`, `y`). */
  length(x: number, y: number, dx: number, dy: number): number {
    const u = (x - this.border) * this.perX - 1;
    const v = (y - this.border) * this.perY - 1;
    return Math.sqrt(this.e.at(u, v) * dx * dx + 2 * this.f.at(u, v) * dx * dy + this.g.at(u, v) * dy * dy);
  }

  /** The middle of the geodesic: the chord's middle plus an eighth of the Christoffel term. */
  midpoint(x0: number, y0: number, x1: number, y1: number): GridPoint {
    const { perX, perY } = this;
    const x = (x0 + x1) / 2;
    const y = (y0 + y1) / 2;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const u = (x - this.border) * perX - 1;
    const v = (y - this.border) * perY - 1;
    const eByY = this.e.slopeV(u, v) * perY;
    const gByX = this.g.slopeU(u, v) * perX;
    const first =
      (this.e.slopeU(u, v) * perX * dx * dx) / 2 + eByY * dx * dy + (this.f.slopeV(u, v) * perY - gByX / 2) * dy * dy;
    const second =
      (this.f.slopeU(u, v) * perX - eByY / 2) * dx * dx + gByX * dx * dy + (this.g.slopeV(u, v) * perY * dy * dy) / 2;
    const e = this.e.at(u, v);
    const f = this.f.at(u, v);
    const g = this.g.at(u, v);
    const scale = 1 / (8 * (e * g - f * f));
    return { x: x + (g * first - f * second) * scale, y: y + (e * second - f * first) * scale };
  }
}
