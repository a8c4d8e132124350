import { between, largest, pairs, smallest } from '../../base/numbers';
import { type Mark, markBetween } from '../../flight/failsafe/course';
import type { Trajectory } from '../../flight/trajectory';
import { courseBetween, onPlaneAbout, partOf } from '../../geo/geodesic';
import { distanceToSegment, type Point } from '../../geo/plane';
import { convexHull, cornersAround } from '../../geo/plane-areas';
import type { Position } from '../../geo/position';
import type { Failsafes, Flight } from '../failsafe/failsafes';
import { FINEST_PIECE } from '../failsafe/hazards';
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

/** A moment at which a part of the route begins or ends. */
interface End {
  timeS: number;
  passing: Passing;
  refuges: Refuge[];
  place: Point;
}

/** Where the plane about a landing place lies on the sheet, whose north is not quite its own. */
interface Frame {
  place: Point;
  cos: number;
  sin: number;
}

/** How much the bearing of the landing place may change over a part, in radians. Only a wing's turn hangs on it. */
const SWING = { wings: 0.1, rotors: 0.5 };
/** A wing's turn is known only roughly, so it is not worth following more closely than this share of its reach. */
const REACH_SHARE = 1 / 12;
const NOTABLE_M = 1;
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
  readonly arrivals = new Map<Refuge, number>();
  private readonly frames = new Map<Refuge, Frame>();
  private readonly toleranceM: number;

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
    private readonly failsafes: Failsafes,
    private readonly sheet: Sheet,
  ) {
    this.toleranceM = Math.max(sheet.toleranceM, REACH_SHARE * failsafes.model.reachM);
    for (const period of failsafes.periods) this.sweep(this.at(period.fromS), this.at(period.toS));
    for (const [refuge, strayM] of this.arrivals) this.pieces.push(this.around(this.frameOf(refuge).place, strayM));
  }

  private at(timeS: number): End {
    const passing = this.failsafes.turnings.over({ fromS: timeS, toS: timeS });
    const refuges = this.failsafes.refugesFrom(passing.position, passing.strayM, timeS);
    return { timeS, passing, refuges, place: this.placeOf(passing.position) };
  }

  private placeOf(position: Position): Point {
    return onPlaneAbout(this.sheet.origin, position);
  }

  private around({ x, y }: Point, strayM: number): Point[] {
    // A wing's turns are looked up in steps, so that those from between two starts may reach further than either.
    const stepM = this.trajectory.wing ? REACH_SHARE * this.failsafes.model.reachM : 0;
    return cornersAround({ x, y, radiusM: strayM + stepM + this.sheet.reachM }, this.toleranceM / 4);
  }

  private sweep(first: End, last: End): void {
    const { failsafes, toleranceM } = this;
    this.job.task.checkpoint();
    const passing = failsafes.turnings.over({ fromS: first.timeS, toS: last.timeS });
    // The model's own bound for a period takes in half its length on every side, which is near enough for a short one.
    if (passing.toM - passing.fromM <= 2 * toleranceM) {
      // PX4 may move its home in the meantime.
      const timesS = first.refuges.every((refuge) => last.refuges.includes(refuge))
        ? [last.timeS]
        : [first.timeS, last.timeS];
      return this.add(
        timesS.map((timeS) => ({ passing, timeS })),
        [this.placeOf(passing.position)],
      );
    }
    const isAlike = this.fliesAlike(passing, first, last) && this.choosesAlike(passing, first, last);
    const asideM = isAlike ? this.asideOf(passing, first, last) : Infinity;
    if (asideM > toleranceM) {
      const middle = this.at(between(first.timeS, last.timeS, 0.5));
      this.sweep(first, middle);
      this.sweep(middle, last);
      return;
    }
    const strayM = ownStrayOf(passing) + asideM;
    const starts = [first.passing, passing, last.passing].map(({ position }) => ({
      passing: { ...passing, position, strayM },
      timeS: last.timeS,
    }));
    this.add(starts, [first.place, last.place]);
  }

  /** The flights from some starts, with their turns slid between the `ends` of a part. */
  private add(starts: readonly Pick<End, 'passing' | 'timeS'>[], ends: readonly Point[]): void {
    const fans = new Map<Refuge, Fan>();
    for (const { passing, timeS } of starts) {
      for (const flight of this.failsafes.flightsFrom(passing, timeS)) {
        const fan = fans.get(flight.refuge) ?? { turn: [], setsOff: [], way: [] };
        fans.set(flight.refuge, fan);
        this.addTo(fan, flight, passing);
      }
    }
    const slid = (offsets: Point[]): Point[] => ends.flatMap((end) => offsets.map((offset) => plus(end, offset)));
    for (const { turn, setsOff, way } of fans.values()) {
      this.pieces.push(convexHull(slid(convexHull(turn))));
      if (way.length > 0) this.pieces.push(convexHull(slid(setsOff).concat(way)));
    }
  }

  /** Whether every place that may be chosen somewhere on a part may be chosen at both its ends. */
  private choosesAlike({ position, strayM }: Passing, first: End, last: End): boolean {
    const isAtEnds = (refuge: Refuge): boolean => first.refuges.includes(refuge) && last.refuges.includes(refuge);
    return first.refuges.every(isAtEnds) && this.failsafes.refugesFrom(position, strayM, last.timeS).every(isAtEnds);
  }

  private fliesAlike(passing: Passing, first: End, last: End): boolean {
    const { failsafes, trajectory } = this;
    const { reachM } = failsafes.model;
    const gained = (figure: (of: Passing) => number): number =>
      figure(passing) - Math.min(figure(first.passing), figure(last.passing));
    const slackM =
      gained(ownStrayOf) +
      reachM * gained(({ courseDoubt }) => courseDoubt) +
      (reachM * gained(({ speeds }) => speeds.high)) / trajectory.topSpeedMps +
      reachM * gained(({ hovers }) => Number(hovers));
    if (slackM > this.toleranceM) return false;
    const gapsM = last.refuges.map((refuge) => distanceToSegment(this.frameOf(refuge).place, first.place, last.place));
    const awayM = Math.max(reachM, smallest(gapsM));
    return reachM === 0 || passing.toM - passing.fromM <= awayM * SWING[trajectory.wing ? 'wings' : 'rotors'];
  }

  /** How far the track leaves the line between the ends of a part. */
  private asideOf(passing: Passing, first: End, last: End): number {
    const points = partOf(this.trajectory.track, passing).slice(1, -1);
    return largest(
      points.map((point) => distanceToSegment(this.placeOf(point), first.place, last.place)),
      0,
    );
  }

  private frameOf(refuge: Refuge): Frame {
    let frame = this.frames.get(refuge);
    if (!frame) {
      const { leaves, arrives } = courseBetween(this.sheet.origin, refuge);
      frame = { place: this.placeOf(refuge), cos: Math.cos(leaves - arrives), sin: Math.sin(leaves - arrives) };
      this.frames.set(refuge, frame);
    }
    return frame;
  }

  /** Where a stray narrows quickly, the last place at which a verdict still takes it to be as wide as it was. */
  private lingeringAfter(from: Mark, to: Mark): Mark[] {
    const share = Math.min(
      1,
      (FINEST_PIECE.share * (from.strayM + this.sheet.reachM)) / Math.hypot(to.x - from.x, to.y - from.y),
    );
    const mark = markBetween(from, to, share);
    return from.strayM - mark.strayM > NOTABLE_M ? [{ ...mark, strayM: from.strayM }] : [];
  }

  private addTo(fan: Fan, { marks, refuge }: Flight, from: Passing): void {
    const { place, cos, sin } = this.frameOf(refuge);
    const turned = (x: number, y: number): Point => ({ x: x * cos + y * sin, y: y * cos - x * sin });
    const start = turningAbout(refuge, from);
    const offset = ({ x, y, strayM }: Mark): Point[] => this.around(turned(x - start.x, y - start.y), strayM);
    const line = lineIn(marks);
    for (const mark of marks.slice(0, line ? line[0] + 1 : undefined)) fan.turn.push(...offset(mark));
    this.highestM = largest(
      marks.map(({ high }) => high),
      this.highestM,
    );
    if (!line) return;
    const [first, last] = line;
    const way = marks.slice(first, last + 1);
    const lingering = pairs(way).flatMap(([from, to]) => this.lingeringAfter(from, to));
    for (const mark of [marks[first], ...lingering.slice(0, 1).filter(({ strayM }) => strayM === marks[first].strayM)])
      fan.setsOff.push(...offset(mark));
    for (const { x, y, strayM } of [...way, ...lingering])
      fan.way.push(...this.around(plus(place, turned(x, y)), strayM));
    const straysM = marks.slice(last).map(({ strayM }) => strayM);
    this.arrivals.set(refuge, largest(straysM, this.arrivals.get(refuge) ?? 0));
  }
}
