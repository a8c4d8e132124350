import type { GridPoint } from '../../geo/georeference';
import { WING_HEIGHT_STRAY_M } from '../../model/wing-legs';
import { STATION_M } from '../../model/wing-profile';
import type { SearchGrid } from './grid';

/** The ground is looked at on these rings about a place, and as often as this across the map. */
const RINGS_M = [1.3 * STATION_M, 4 * STATION_M];
const BEARINGS = 8;
const SPACING_M = 50;
/** A lift of twice the headroom makes a second cost this many more. It is only a price, since a route may run along a slope. */
const PRICE = { rate: 6, most: 20 };

/** What a seed pays for ground that would lift a wing too high above it. */
export class Steepness {
  private readonly step: number;
  private readonly columns: number;
  private readonly liftsM: Float32Array;

  constructor(private readonly grid: SearchGrid) {
    this.step = Math.ceil(SPACING_M / grid.problem.cellM);
    this.columns = Math.ceil(grid.width / this.step);
    this.liftsM = new Float32Array(this.columns * Math.ceil(grid.height / this.step)).fill(-1);
  }

  /** The extra cost of a second at a place and an altitude. */
  priceAt({ x, y }: GridPoint, altitudeM: number): number {
    const { step, liftsM } = this;
    const column = Math.floor(x / step);
    const row = Math.floor(y / step);
    const at = row * this.columns + column;
    if (liftsM[at] < 0) liftsM[at] = this.liftAt((column + 0.5) * step, (row + 0.5) * step);
    const headroomM = Math.max(1, this.grid.problem.topM - altitudeM - WING_HEIGHT_STRAY_M.usual);
    return Math.min(PRICE.most, PRICE.rate * Math.max(0, liftsM[at] / headroomM - 1));
  }

  private liftAt(x: number, y: number): number {
    const { grid } = this;
    const { rates, jobs } = grid.problem;
    const slope = Math.min(rates.climbMps, rates.descentMps) / jobs[0].scenario.speedMps;
    const hereM = grid.groundAt(x, y);
    let liftM = 0;
    for (const radiusM of RINGS_M) {
      for (let bearing = 0; bearing < BEARINGS; bearing++) {
        const angle = (2 * Math.PI * bearing) / BEARINGS;
        const by = grid.inCells({ x: radiusM * Math.sin(angle), y: radiusM * Math.cos(angle) });
        liftM = Math.max(liftM, grid.groundAt(x + by.x, y + by.y) - hereM - slope * (radiusM - RINGS_M[0]) || 0);
      }
    }
    return liftM;
  }
}
