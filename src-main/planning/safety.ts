import type { Trajectory } from '../flight/trajectory';
import { onPlaneAbout } from '../geo/geodesic';
import type { Point } from '../geo/plane';
import type { Position } from '../geo/position';
import { Failsafes } from '../verdict/failsafe/failsafes';
import { refugesOf } from '../verdict/failsafe/refuges';
import { turningAbout } from '../verdict/failsafe/turnings';
import { altitudesOf, type Job } from '../verdict/job';
import { stopsOf } from './stops';

const STANDING = { course: 0, courseDoubt: 0, speeds: { low: 0, high: 0 }, rises: { low: 0, high: 0 }, hovers: false };

/** Tells whether a route may pass anywhere within some distance of a place, as far as a lost link goes. */
export class Safety {
  readonly failsafes: Failsafes;
  /** With home, on the plane about it. */
  private readonly sites: Point[];

  constructor(
    readonly job: Job,
    /** Any flight through the job's stops. */
    readonly flown: Trajectory,
  ) {
    // Which sites there is room for depends on the route, and this one stands for it.
    this.failsafes = new Failsafes(job, flown, refugesOf(job, flown), job.cells.georeference.outline());
    const { home, sites } = this.failsafes.refuges;
    this.sites = [home, ...sites].map((site) => onPlaneAbout(home, site));
  }

  /** How much further from home and the sites than a place a route may be. */
  roomAt(position: Position): number {
    const { siteWithinM } = this.job.scenario;
    if (siteWithinM === null) return Infinity;
    const { x, y } = onPlaneAbout(this.failsafes.refuges.home, position);
    return siteWithinM - Math.sqrt(Math.min(...this.sites.map((site) => (site.x - x) ** 2 + (site.y - y) ** 2)));
  }

  /** Whether a stop is unsafe at every height, so that no route can keep the limits. */
  get isHopeless(): boolean {
    const { job } = this;
    return stopsOf(job).some(({ position, altitudeM }) =>
      (altitudeM === null ? altitudesOf(job) : [altitudeM]).every((atM) => !this.holds(position, 0, atM, 0)),
    );
  }

  /** `caution` is the share of a stop's or a turn's reach that is kept in hand, as the route may head any way. */
  holds(position: Position, radiusM: number, altitudeM: number, caution: number): boolean {
    const { failsafes, job } = this;
    const { scenario, terrain, task } = job;
    const { action } = failsafes.refuges;
    const spareM = caution * failsafes.model.reachM;
    if (this.roomAt(position) < radiusM + spareM / 4) return false;
    if (!scenario.clearFailsafe || action === 'continue' || failsafes.hazards.length === 0) return true;
    const heights = { low: altitudeM, high: altitudeM };
    if (terrain) {
      const { x, y } = terrain.grid.toGrid(position);
      const cells = radiusM / terrain.grid.shorterSideM;
      const { low, high } = terrain.rangeInBox(x - cells, y - cells, x + cells, y + cells, task);
      if (high === Infinity) return false;
      const strayM = Math.min(1, 2 * caution) * terrain.strayM(task);
      Object.assign(heights, { low: low + altitudeM - strayM, high: high + altitudeM + strayM });
    }
    return failsafes.refugesFrom(position, radiusM).every((refuge) => {
      const turning = turningAbout(refuge, { ...STANDING, position, heights, strayM: radiusM + spareM });
      const { marks } = failsafes.model.directFrom(turning, refuge);
      const map = failsafes.mapAbout(refuge);
      return !failsafes.hazards.some((hazard) => map.meets(hazard, action === 'retrace' ? marks.slice(0, 1) : marks));
    });
  }
}
