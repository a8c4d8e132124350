import { between, clamp, lastWhere } from '../../base/numbers';
import { onPlaneAbout } from '../../geo/geodesic';
import type { Point } from '../../geo/plane';
import { NO_CURVE, type Run } from '../pieces';
import type { Trajectory } from '../trajectory';
import type { Course, Mark, Turning } from './course';
import type { OnRotors } from './on-rotors';

interface Crumb extends Point {
  heightM: number;
  timeS: number;
}

/** SRTL_ACCURACY is 2 m. The path is kept to half of that, and a loop is cut out where it closes within the whole. */
const KEPT_TO_M = 1;
const CLOSES_M = 1.98;
/** The path's own error, and the corners that are cut a second time. */
const STRAY_M = 3;
/** The path is thinned as it grows, which keeps more points than thinning it whole, and needs room to work in. */
const POINTS = { growth: 1.5, spare: 60 };

/** The share of a line at which it is nearest to a place, and how near. */
function nearestOn(from: Crumb, to: Crumb, place: Omit<Crumb, 'timeS'>): { share: number; metres: number } {
  const line = [to.x - from.x, to.y - from.y, to.heightM - from.heightM];
  const away = [place.x - from.x, place.y - from.y, place.heightM - from.heightM];
  const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const share = clamp(dot(line, away) / dot(line, line) || 0, 0, 1);
  return { share, metres: Math.hypot(...away.map((part, axis) => part - share * line[axis])) };
}

function thinned(crumbs: readonly Crumb[]): Crumb[] {
  const kept = [crumbs[0]];
  const parts = [[0, crumbs.length - 1]];
  for (let part; (part = parts.pop());) {
    const [first, last] = part;
    let furthest = { index: first, metres: 0 };
    for (let index = first + 1; index < last; index++) {
      const { metres } = nearestOn(crumbs[first], crumbs[last], crumbs[index]);
      if (metres > furthest.metres) furthest = { index, metres };
    }
    if (furthest.metres > KEPT_TO_M) parts.push([furthest.index, last], [first, furthest.index]);
    else kept.push(crumbs[last]);
  }
  return kept;
}

/** ArduCopter's SmartRTL: it stops, flies back along the path that it has kept, less its loops, and lands. */
export class Retracing {
  /** How many points it must have room for. */
  readonly points: number;
  private readonly crumbs: Crumb[];
  /** For each crumb, the one that is flown to from it, and the time and the battery from there to above home. */
  private readonly onward: { to: number; seconds: number; batteryS: number }[] = [{ to: -1, seconds: 0, batteryS: 0 }];

  constructor(
    { moments, track, home }: Trajectory,
    private readonly rotors: OnRotors,
    private readonly homeM: number,
  ) {
    const flown = moments.filter(({ timeS }) => timeS >= 0);
    this.crumbs = thinned(
      flown.map(({ alongM, heightM, timeS }) => ({
        ...onPlaneAbout(home, track.at(alongM)),
        heightM: homeM + heightM,
        timeS,
      })),
    );
    this.points = Math.ceil(POINTS.growth * this.crumbs.length + POINTS.spare);
    for (let index = 1; index < this.crumbs.length; index++)
      this.onward.push(this.wayFrom(this.crumbs[index], index - 1));
  }

  /** All but its stop lies on the route, so the rest has marks only if `isWhole`. */
  courseFrom(turning: Turning, timeS: number, isWhole: boolean): Course {
    const { crumbs, onward, rotors, homeM } = this;
    const marks = rotors.stopFrom({ ...turning, strayM: turning.strayM + STRAY_M });
    const passed = Math.max(
      0,
      lastWhere(crumbs.length - 1, (index) => crumbs[index].timeS <= timeS),
    );
    const heightM = between(turning.heights.low, turning.heights.high, 0.5);
    const way = this.wayFrom({ ...turning, heightM }, passed);
    const stop = marks[marks.length - 1];
    // It also flies back over the way that it took to stop.
    const backS = (Math.hypot(stop.x - turning.x, stop.y - turning.y) + 2 * turning.strayM) / rotors.speedMps;
    const overS = stop.timeS + backS + way.seconds;
    const landingS = rotors.landingS(crumbs[0].heightM, homeM);
    const markAt = ({ x, y, heightM: low }: Omit<Crumb, 'timeS'>, atS: number): Mark => ({
      x,
      y,
      low,
      high: low,
      strayM: 0,
      timeS: atS,
    });
    if (isWhole) {
      for (let index = way.to; index >= 0; index = onward[index].to)
        marks.push(markAt(crumbs[index], overS - onward[index].seconds));
      marks.push({ ...markAt({ x: 0, y: 0, heightM: homeM }, overS + landingS), isColumn: true });
    }
    return { marks, batteryS: way.batteryS + (stop.timeS + backS + landingS) * rotors.model.drain(null), lands: true };
  }

  /** From a place that lies just after a crumb. Each leg is timed with the corner at its end. */
  private wayFrom(place: Omit<Crumb, 'timeS'>, passed: number): Retracing['onward'][number] {
    const { crumbs, onward } = this;
    const { model } = this.rotors;
    let to = 0;
    while (to < passed && nearestOn(crumbs[to], crumbs[to + 1], place).metres > CLOSES_M) to++;
    const run = this.runBetween(place, crumbs[to]);
    const next = to > 0 ? this.runBetween(crumbs[to], crumbs[onward[to].to]) : null;
    // Both legs are timed from rest to rest, and a corner that is rounded takes the place of some of that.
    const curve = (next && model.turn(run, next)) || NO_CURVE;
    const secondsOn = (leg: Run | null, entry = NO_CURVE, exit = NO_CURVE): number =>
      (leg && model.cruise(leg, entry, exit)?.seconds) ?? 0;
    const seconds = secondsOn(run, NO_CURVE, curve) + curve.seconds + secondsOn(next, curve) - secondsOn(next);
    return { to, seconds: seconds + onward[to].seconds, batteryS: seconds * model.drain(run) + onward[to].batteryS };
  }

  private runBetween(from: Omit<Crumb, 'timeS'>, to: Crumb): Run {
    const bearing = Math.atan2(to.x - from.x, to.y - from.y);
    const levelM = Math.max(1e-3, Math.hypot(to.x - from.x, to.y - from.y));
    const course = { levelM, riseM: to.heightM - from.heightM, leaves: bearing, arrives: bearing };
    return this.rotors.model.run(course, this.rotors.speedMps);
  }
}
