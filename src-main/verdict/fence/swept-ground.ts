import { between, largest, smallest } from '../../base/numbers';
import type { Mark } from '../../flight/failsafe/course';
import type { Period, Trajectory } from '../../flight/trajectory';
import { courseBetween, onPlaneAbout, partOf } from '../../geo/geodesic';
import { distanceToSegment, type Point } from '../../geo/plane';
import { convexHull, cornersAround } from '../../geo/plane-areas';
import type { Position } from '../../geo/position';
import type { Failsafes, Flight } from '../failsafe/failsafes';
import type { Refuge } from '../failsafe/refuges';
import { type Passing, turningAbout } from '../failsafe/turnings';
import type { Job } from '../job';

/** The plane that the ground is drawn on, and how it is drawn. */
export interface Sheet {
  origin: Position;
  /** What is added to every stray. */
  reachM: number;
  /** About how much more ground than is flown over may be taken in. */
  toleranceM: number;
}

/** The flights to one place from a part of the route. */
interface Fan {
  /** Where the stop or the turn may take the aircraft, and where it then sets off, from where the failsafe acts. */
  turn: Point[];
  setsOff: Point[];
  /** The lines onward, on the sheet. */
  way: Point[];
}

/** How much the bearing of the landing place may change over a part, in radians. Only a wing's turn hangs on it. */
const SWING = { wings: 0.1, rotors: 0.5 };
/** A wing's turn is known only roughly, so it is not worth following more closely than this share of its reach. */
const REACH_SHARE = 1 / 20;
const ON_LINE_M = 1e-3;

const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
const ownStrayOf = ({ strayM, fromM, toM }: Passing): number => strayM - (toM - fromM) / 2;
const isThere = ({ x, y }: Point): boolean => Math.hypot(x, y) < ON_LINE_M;

/** The first and the last of the marks that make a flight's straight line to its place. Those after it are on the spot. */
function lineIn(marks: readonly Mark[]): [first: number, last: number] | null {
  const away = marks.findLastIndex((mark) => !isThere(mark));
  if (away === marks.length - 1) return null;
  if (away < 0) return [0, 0];
  const { x, y } = marks[away];
  const isAside = (mark: Mark): boolean => Math.abs(mark.x * y - mark.y * x) > ON_LINE_M * Math.hypot(x, y);
  return [marks.findLastIndex(isAside) + 1, away + 1];
}

/**
 * The ground under all the flights of a failsafe, as convex pieces. The route is cut into parts that are straight and
 * flown alike. Every turn that is found on a part is then slid along the whole of it, and joined to its landing place.
 */
export class SweptGround {
  readonly pieces: Point[][] = [];
  /** Counted as a mark's heights are. */
  highestM = -Infinity;
  /** The places that a failsafe may go to, and how far from each it may be once it is there. */
  private readonly arrivals = new Map<Refuge, number>();
  private readonly toleranceM: number;

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
    private readonly failsafes: Failsafes,
    private readonly sheet: Sheet,
  ) {
    this.toleranceM = Math.max(sheet.toleranceM, REACH_SHARE * failsafes.model.reachM);
    for (const period of failsafes.periods) this.sweep(period, this.at(period.fromS), this.at(period.toS));
    for (const [refuge, strayM] of this.arrivals) this.pieces.push(this.around(this.placeOf(refuge), strayM));
  }

  private at(timeS: number): Passing {
    return this.failsafes.turnings.over({ fromS: timeS, toS: timeS });
  }

  private placeOf(position: Position): Point {
    return onPlaneAbout(this.sheet.origin, position);
  }

  private around({ x, y }: Point, strayM: number): Point[] {
    return cornersAround({ x, y, radiusM: strayM + this.sheet.reachM }, this.toleranceM / 4);
  }

  private sweep(period: Period, first: Passing, last: Passing): void {
    const { failsafes, toleranceM } = this;
    this.job.task.checkpoint();
    const passing = failsafes.turnings.over(period);
    const lengthM = passing.toM - passing.fromM;
    const isFinest = lengthM <= toleranceM;
    const isSameChoice = this.choosesAlike(period, passing, first, last);
    const isAlike = isFinest || (isSameChoice && this.fliesAlike(period, passing, [first, last]));
    const asideM = isAlike ? this.asideOf(passing) : Infinity;
    if (asideM > toleranceM) {
      const middleS = between(period.fromS, period.toS, 0.5);
      const middle = this.at(middleS);
      this.sweep({ ...period, toS: middleS }, first, middle);
      this.sweep({ ...period, fromS: middleS }, middle, last);
      return;
    }
    // No place on the part is further than a quarter of it from one of the three, so no choice of landing place is missed.
    const strayM = ownStrayOf(passing) + asideM + (isSameChoice ? 0 : lengthM / 4);
    const fans = new Map<Refuge, Fan>();
    for (const [{ position }, timeS] of [
      [first, period.fromS],
      [passing, period.toS],
      [last, period.toS],
    ] as const) {
      const from = { ...passing, position, strayM };
      for (const flight of failsafes.flightsFrom(from, timeS)) {
        const fan = fans.get(flight.refuge) ?? { turn: [], setsOff: [], way: [] };
        fans.set(flight.refuge, fan);
        this.addTo(fan, flight, from);
      }
    }
    const ends = [first, last].map(({ position }) => this.placeOf(position));
    const slid = (offsets: Point[]): Point[] =>
      convexHull(offsets).flatMap((offset) => ends.map((end) => plus(end, offset)));
    for (const { turn, setsOff, way } of fans.values()) {
      this.pieces.push(convexHull(slid(turn)));
      if (way.length > 0) this.pieces.push(convexHull([...slid(setsOff), ...way]));
    }
  }

  /** Whether every place that may be chosen somewhere on a part may be chosen at both its ends. */
  private choosesAlike({ fromS, toS }: Period, passing: Passing, first: Passing, last: Passing): boolean {
    const from = ({ position, strayM }: Passing, timeS: number): Refuge[] =>
      this.failsafes.refugesFrom(position, strayM, timeS);
    const atEnds = [from(first, fromS), from(last, toS)];
    return from(passing, toS).every((refuge) => atEnds.every((refuges) => refuges.includes(refuge)));
  }

  private fliesAlike({ toS }: Period, passing: Passing, ends: readonly Passing[]): boolean {
    const { failsafes, trajectory } = this;
    const { reachM } = failsafes.model;
    const gained = (figure: (of: Passing) => number): number => figure(passing) - smallest(ends.map(figure));
    const slackM =
      gained(ownStrayOf) +
      reachM * gained(({ courseDoubt }) => courseDoubt) +
      (reachM * gained(({ speeds }) => speeds.high)) / trajectory.topSpeedMps +
      reachM * gained(({ hovers }) => Number(hovers));
    if (slackM > this.toleranceM) return false;
    const [nearest] = failsafes.refugesFrom(passing.position, 0, toS);
    const awayM = Math.max(reachM, courseBetween(nearest, passing.position).lengthM);
    return reachM === 0 || passing.toM - passing.fromM <= awayM * SWING[trajectory.wing ? 'wings' : 'rotors'];
  }

  /** How far the track leaves the line between the ends of a part. */
  private asideOf(passing: Passing): number {
    const points = partOf(this.trajectory.track, passing).map((point) => this.placeOf(point));
    return largest(points.map((point) => distanceToSegment(point, points[0], points[points.length - 1])));
  }

  private addTo(fan: Fan, { marks, refuge }: Flight, from: Passing): void {
    // The marks are on the plane about the landing place, whose north is not quite the sheet's.
    const { lengthM, leaves, arrives } = courseBetween(this.sheet.origin, refuge);
    const cos = Math.cos(leaves - arrives);
    const sin = Math.sin(leaves - arrives);
    const turned = (x: number, y: number): Point => ({ x: x * cos + y * sin, y: y * cos - x * sin });
    const place = { x: lengthM * Math.sin(leaves), y: lengthM * Math.cos(leaves) };
    const start = turningAbout(refuge, from);
    const offset = ({ x, y, strayM }: Mark): Point[] => this.around(turned(x - start.x, y - start.y), strayM);
    const line = lineIn(marks);
    fan.turn.push(...marks.slice(0, line ? line[0] + 1 : undefined).flatMap(offset));
    this.highestM = largest(
      marks.map(({ high }) => high),
      this.highestM,
    );
    if (!line) return;
    const [first, last] = line;
    fan.setsOff.push(...offset(marks[first]));
    for (const { x, y, strayM } of marks.slice(first, last + 1))
      fan.way.push(...this.around(plus(place, turned(x, y)), strayM));
    const straysM = marks.slice(last).map(({ strayM }) => strayM);
    this.arrivals.set(refuge, largest(straysM, this.arrivals.get(refuge) ?? 0));
  }
}
