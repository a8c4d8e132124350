import { between, largest, smallest } from '../../base/numbers';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { distanceToSegment } from '../../geo/plane';
import type { Position } from '../../geo/position';
import { timeoutOf } from '../../model/lost-link';
import { secondsToBeHeard } from '../../model/vehicle';
import { reconnectDistance, ROUNDING } from '../../verdict/crossings';
import { NearCrossings } from '../../verdict/near-crossings';
import { RunningOutage } from '../../verdict/running-outage';
import { HOLE_CHANCES, meanAlong } from '../risk';
import type { SearchGrid, Sheet } from './grid';
import { GUARDED } from './zone-cells';

/** What a seed pays for, in seconds of flight. */
export interface Terms {
  /** For each second without link, and for each that is expected to be so under the maps' error. */
  outagePrice: number;
  riskPrice: number;
  /** The share of its limit that an outage may use. */
  outageRoom: number;
  waypointS: number;
  /** Set when each line is flown back too, so that it takes the slower of its two paces. */
  isBothWays?: boolean;
  /** Places where a flight could not be brought within the limits, with what it costs to pass them again. */
  tolls: readonly { centre: Position; radiusM: number; seconds: number }[];
}

/** A second over the limit costs this many, and being over at all as much as half a cell. So nearly any detour is better. */
const OVER_PRICE = 2000;
/** With no room at all in its limit, a seed would need this much more coverage to have its link back. */
const SPARE_CELLS = 2.5;
const BEARINGS = 128;
/** A timeout that bears this many of the longest outages is seldom tripped by a chain of them. */
const AMPLE_TIMEOUT = 2;

/**
 * Prices straight lines on a search grid, at the speed that the wind and the slope allow. An outage is counted in
 * seconds, or where its limit is in metres, in the seconds that those metres take at full speed.
 */
export class LineCost {
  /** What has been added up since `resume`. */
  cost = NaN;
  flownS = NaN;
  outageS = NaN;
  /** The most by which an outage has been over its limit. */
  overS = NaN;
  readonly running: RunningOutage;
  readonly limitS: number;
  readonly reconnectM: number;
  /** The least seconds that a metre takes. */
  readonly leastPace: number;
  /** The time that a cell takes. */
  readonly cellS: number;
  /** A hole that an exact line clips for less than this is no hole. */
  readonly sliverM: number;
  private readonly paces: Float64Array;
  private readonly isStill: boolean;
  /** Whether a pace counts towards the limit, and what a metre does at the least. */
  private readonly byTime: number;
  private readonly byLength: number;
  private readonly overPrice: number;
  private readonly tolls: { point: GridPoint; radiusM: number; seconds: number }[];
  private readonly crossings = new NearCrossings();
  /** The seconds at each even step along the line that is being priced over terrain. */
  private readonly times: number[] = [];

  constructor(
    readonly grid: SearchGrid,
    readonly terms: Terms,
    speedMps: number,
  ) {
    const { models, limits, jobs, cellM, reachM } = grid.problem;
    const { cells, scenario } = jobs[0];
    const paceAlong = (bearing: number): number => {
      const course = { levelM: 1, riseM: 0, leaves: bearing, arrives: bearing };
      return largest(models.map((model) => 1 / model.run(course, speedMps).speedMps));
    };
    this.paces = Float64Array.from({ length: BEARINGS }, (_, step) => {
      const bearing = (2 * Math.PI * step) / BEARINGS;
      return terms.isBothWays
        ? Math.max(paceAlong(bearing), paceAlong((bearing + Math.PI) % (2 * Math.PI)))
        : paceAlong(bearing);
    });
    this.leastPace = smallest([...this.paces]);
    this.isStill = largest([...this.paces]) === this.leastPace;
    this.cellS = cellM * this.leastPace;
    const limitS = Math.min(limits.outageS, limits.outageM * this.leastPace);
    this.byTime = limitS === limits.outageS || limitS === 0 ? 1 : limitS / limits.outageS;
    this.byLength = limitS > 0 && limits.outageM < Infinity ? limitS / limits.outageM : 0;
    this.sliverM = reachM === 0 ? 0.7 * ROUNDING * cellM : 0;
    this.limitS = terms.outageRoom * limitS + (limitS > 0 ? this.sliverM * this.leastPace : 0);
    const timeoutS = smallest(jobs.map((job) => timeoutOf(job.scenario) ?? Infinity));
    const coveredS =
      timeoutS < AMPLE_TIMEOUT * (limitS + 1) ? secondsToBeHeard(scenario.reconnectS) : scenario.reconnectS;
    // An aircraft could miss a scrap of coverage that a line only just clips.
    const spareM = SPARE_CELLS * cellM * Math.max(0, 1 - terms.outageRoom);
    this.reconnectM = reconnectDistance({ cells, reconnectM: coveredS * speedMps }) + spareM - this.sliverM;
    this.running = new RunningOutage(this.reconnectM);
    this.overPrice = OVER_PRICE * (1 + terms.outagePrice + terms.riskPrice);
    this.tolls = terms.tolls.map((toll) => ({ ...toll, point: grid.inMetres(grid.frame.toGrid(toll.centre)) }));
  }

  /** No step that keeps the limit costs this much, and every one that first goes over it does. */
  get leastOverCost(): number {
    return (this.overPrice * this.cellS) / 2;
  }

  /** The most seconds that a level metre takes. */
  get mostPace(): number {
    return largest([...this.paces]);
  }

  resume(runS: number, gapM: number): void {
    this.cost = this.flownS = this.outageS = this.overS = 0;
    this.running.resume(0, runS, gapM, gapM * this.leastPace);
  }

  /** The seconds that a level metre takes, along a step on the grid. */
  paceOf(dx: number, dy: number): number {
    if (this.isStill) return this.leastPace;
    const { x, y } = this.grid.inMetres({ x: dx, y: dy });
    return this.paces[Math.round((BEARINGS * Math.atan2(x, y)) / (2 * Math.PI)) & (BEARINGS - 1)];
  }

  /** The same where the ground rises or falls, and the aircraft must slow to follow it. */
  paceOnSlope(pace: number, slope: number): number {
    const { models, rates } = this.grid.problem;
    return models[0].isAircraft && !this.grid.problem.hasWings
      ? Math.max(pace, slope / rates.climbMps, -slope / rates.descentMps)
      : pace;
  }

  /** What some metres count towards the limit. */
  countedSeconds(lengthM: number, pace: number): number {
    return lengthM * Math.max(pace * this.byTime, this.byLength);
  }

  addCovered(lengthM: number, pace: number): void {
    this.running.addCovered(lengthM, this.countedSeconds(lengthM, pace));
  }

  addHole(lengthM: number, pace: number): void {
    const outageS = (this.running.gapM + lengthM) * pace;
    this.outageS += outageS;
    this.cost += this.terms.outagePrice * outageS;
    this.lengthen(lengthM, this.countedSeconds(lengthM, pace));
  }

  /** An outage that is spent in one place. */
  addOnTheSpot({ seconds, lengthM }: { seconds: number; lengthM: number }): void {
    if (seconds === 0) return;
    this.outageS += seconds;
    this.cost += this.terms.outagePrice * seconds;
    this.lengthen(0, Math.max(seconds * this.byTime, lengthM * this.byLength, Number.MIN_VALUE));
  }

  isNearToll(point: GridPoint, withinM: number): boolean {
    const { x, y } = this.grid.inMetres(point);
    return this.tolls.some((toll) => Math.hypot(toll.point.x - x, toll.point.y - y) < toll.radiusM + withinM);
  }

  /** Adds any line, and returns false if an obstacle, a zone or a void in the terrain is in its way. */
  addLine(from: GridPoint, to: GridPoint, sheet: Sheet, climbs = true): boolean {
    const { grid, crossings, terms } = this;
    const { states } = sheet;
    const lengthM = grid.lengthOf(to.x - from.x, to.y - from.y);
    const seen = crossings.trace(states, grid.width, from, to, grid.reach, HOLE);
    if (seen & BLOCKED) {
      crossings.trace(states, grid.width, from, to, grid.reach, BLOCKED);
      if (crossings.used > 0) return false;
      crossings.trace(states, grid.width, from, to, grid.reach, HOLE);
    }
    if (seen & GUARDED) {
      const a = grid.placeAt(from, climbs ? sheet.low : sheet.high);
      if (grid.airspace.intrusion(a, grid.placeAt(to, climbs ? sheet.high : sheet.low), grid.zoneM) > 0) return false;
    }
    const seconds = this.timeLine(from, to, lengthM);
    if (Number.isNaN(seconds)) return false;
    let done = 0;
    for (let index = 0; index < crossings.used; index += 2) {
      const enters = crossings.spans[index];
      const leaves = crossings.spans[index + 1];
      if ((leaves - enters) * lengthM <= this.sliverM) continue;
      const pace = (this.timeAt(leaves) - this.timeAt(enters)) / ((leaves - enters) * lengthM) || this.leastPace;
      this.addCovered((enters - done) * lengthM, pace);
      this.addHole((leaves - enters) * lengthM, pace);
      done = leaves;
    }
    this.addCovered((1 - done) * lengthM, seconds / lengthM || 0);
    this.cost += seconds;
    this.flownS += seconds;
    const { steepness } = grid;
    if (steepness) {
      const priceAt = (share: number): number =>
        steepness.priceAt({ x: between(from.x, to.x, share), y: between(from.y, to.y, share) }, sheet.high);
      this.cost += seconds * meanAlong(from, to, priceAt);
    }
    if (terms.riskPrice > 0) {
      const scores = grid.scoresOf(sheet);
      const chanceAt = (share: number): number =>
        HOLE_CHANCES[
          scores[Math.floor(between(from.y, to.y, share)) * grid.width + Math.floor(between(from.x, to.x, share))]
        ];
      this.cost += terms.riskPrice * seconds * meanAlong(from, to, chanceAt);
    }
    for (const { point, radiusM, seconds: tollS } of this.tolls)
      if (distanceToSegment(point, grid.inMetres(from), grid.inMetres(to)) < radiusM) this.cost += tollS;
    return true;
  }

  private lengthen(lengthM: number, seconds: number): void {
    const grownS = this.running.addHole(lengthM, seconds);
    const overS = this.running.seconds - this.limitS;
    if (!(overS > 0)) return;
    this.cost += this.overPrice * (overS > grownS ? grownS : overS + this.cellS / 2);
    this.overS = Math.max(this.overS, overS);
  }

  /** NaN where the terrain has a void. */
  private timeLine(from: GridPoint, to: GridPoint, lengthM: number): number {
    const { grid, times } = this;
    const pace = this.paceOf(to.x - from.x, to.y - from.y);
    const steps = grid.hasTerrain ? Math.ceil(Math.hypot(to.x - from.x, to.y - from.y)) || 1 : 1;
    const stepM = lengthM / steps;
    times.length = steps + 1;
    times[0] = 0;
    for (let step = 1, lastM = grid.groundAt(from.x, from.y); step <= steps; step++) {
      const groundM = grid.groundAt(between(from.x, to.x, step / steps), between(from.y, to.y, step / steps));
      if (Number.isNaN(groundM + lastM)) return NaN;
      times[step] = times[step - 1] + stepM * this.paceOnSlope(pace, (groundM - lastM) / (stepM || 1));
      lastM = groundM;
    }
    return times[steps];
  }

  private timeAt(share: number): number {
    const { times } = this;
    const step = Math.min(times.length - 2, Math.floor(share * (times.length - 1)));
    return between(times[step], times[step + 1], share * (times.length - 1) - step);
  }
}
