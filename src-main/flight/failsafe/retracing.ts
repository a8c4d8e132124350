import { between, lastWhere } from '../../base/numbers';
import { onPlaneAbout } from '../../geo/geodesic';
import { NO_CURVE, type Run } from '../pieces';
import type { Trajectory } from '../trajectory';
import type { Course, Mark, Turning } from './course';
import { apartM, type Crumb, KEPT_TO_M, type Spot, thinned, withCuts } from './crumbs';
import type { OnRotors } from './on-rotors';

/** The time and the battery that a part of the way back takes. */
interface Cost {
  seconds: number;
  batteryS: number;
}

/** The path is thinned as it grows, which keeps more points than thinning it whole, and needs room to work in. */
const POINTS = { growth: 1.5, spare: 60 };
/** What those further points add to the time of each leg. */
const SLOWED_S = 1;
/** How far the way back may lie above or below the route. */
const HEIGHT_STRAY_M = 2;
/** The path has no point for so many of its last metres, so a loop that closed in them is still flown. */
const UNKEPT_M = 8;
const FREE: Cost = { seconds: 0, batteryS: 0 };

const added = (a: Cost, b: Cost, sign = 1): Cost => ({
  seconds: a.seconds + sign * b.seconds,
  batteryS: a.batteryS + sign * b.batteryS,
});

/** ArduCopter's SmartRTL: it stops, flies back along the path that it has kept, less its loops, and lands. */
export class Retracing {
  /** How many points it must have room for. */
  readonly points: number;
  private readonly crumbs: Crumb[];
  /** For each crumb, the one that is flown to from it, and the cost from there to above home. */
  private readonly onward: (Cost & { to: number })[] = [{ ...FREE, to: -1 }];
  /** The same with no loop cut out, and the length of that way. */
  private readonly whole: (Cost & { metres: number })[] = [{ ...FREE, metres: 0 }];

  constructor(
    { moments, track, home }: Trajectory,
    private readonly rotors: OnRotors,
    private readonly homeM: number,
  ) {
    const flown = moments.filter(({ timeS }) => timeS >= 0);
    const kept = thinned(
      flown.map(({ alongM, heightM, timeS }) => ({
        ...onPlaneAbout(home, track.at(alongM)),
        heightM: homeM + heightM,
        timeS,
      })),
    );
    this.points = Math.ceil(POINTS.growth * kept.length + POINTS.spare);
    const crumbs = (this.crumbs = withCuts(kept));
    const { onward, whole } = this;
    for (let index = 1; index < crumbs.length; index++) {
      const crumb = crumbs[index];
      const to = crumb.cutsTo ? crumbs.indexOf(crumb.cutsTo) : index - 1;
      onward.push({ ...added(this.legCost(crumb, to, onward[to].to), onward[to]), to });
      const metres = whole[index - 1].metres + apartM(crumb, crumbs[index - 1]);
      whole.push({ ...added(this.legCost(crumb, index - 1, index - 2), whole[index - 1]), metres });
    }
  }

  /** All but its stop lies on the route, as near as the stop's own start does. So the rest has marks only if `isWhole`. */
  courseFrom(turning: Turning, timeS: number, isWhole: boolean): Course {
    const { crumbs, onward, whole, rotors, homeM } = this;
    // Corners are cut a second time.
    const strayM = KEPT_TO_M + (rotors.motion?.cornerM ?? 0);
    const { low, high } = turning.heights;
    const heights = { low: low - HEIGHT_STRAY_M, high: high + HEIGHT_STRAY_M };
    const marks = rotors.stopFrom({ ...turning, strayM: turning.strayM + strayM, heights });
    const place = { ...turning, heightM: between(low, high, 0.5) };
    const lastOf = (holds: (index: number) => boolean): number => Math.max(0, lastWhere(crumbs.length - 1, holds));
    const passed = lastOf((index) => crumbs[index].timeS <= timeS);
    // A loop is cut out only if it has closed by the first of the moments that `turning` stands for.
    const flownM = whole[passed].metres + apartM(crumbs[passed], place);
    const closedM = flownM - 2 * turning.strayM - (high - low) - UNKEPT_M;
    const closed = lastOf((index) => index <= passed && whole[index].metres <= closedM);
    const costFrom = (index: number): Cost =>
      index > closed ? added(added(whole[index], whole[closed], -1), onward[closed]) : onward[index];
    const nextFrom = (index: number): number => (index > closed ? index - 1 : onward[index].to);
    const way = added(this.legCost(place, passed, nextFrom(passed)), costFrom(passed));
    const stop = marks[marks.length - 1];
    // It also flies back over the way that it took to stop.
    const backS = (Math.hypot(stop.x - turning.x, stop.y - turning.y) + 2 * turning.strayM) / rotors.speedMps;
    const overS = stop.timeS + backS + way.seconds;
    const landingS = rotors.landingS(crumbs[0].heightM, homeM);
    const markAt = ({ x, y, heightM }: Spot, atS: number): Mark => ({
      ...{ x, y, strayM, timeS: atS },
      ...{ low: heightM - HEIGHT_STRAY_M, high: heightM + HEIGHT_STRAY_M },
    });
    if (isWhole) {
      for (let index = passed; index >= 0; index = nextFrom(index))
        marks.push(markAt(crumbs[index], overS - costFrom(index).seconds));
      marks.push({ x: 0, y: 0, strayM, low: homeM, high: homeM, timeS: overS + landingS, isColumn: true });
    }
    return { marks, batteryS: way.batteryS + (stop.timeS + backS + landingS) * rotors.model.drain(null), lands: true };
  }

  /** From a place to a crumb, with the corner there for the next crumb, if there is one. */
  private legCost(place: Spot, to: number, next: number): Cost {
    const { crumbs } = this;
    const { model } = this.rotors;
    const run = this.runBetween(place, crumbs[to]);
    const after = next >= 0 ? this.runBetween(crumbs[to], crumbs[next]) : null;
    // Both legs are timed from rest to rest, and a corner that is rounded takes the place of some of that.
    const curve = (after && model.turn(run, after)) || NO_CURVE;
    const secondsOn = (leg: Run | null, entry = NO_CURVE, exit = NO_CURVE): number =>
      (leg && model.cruise(leg, entry, exit)?.seconds) ?? 0;
    const cornerS = curve.seconds + secondsOn(after, curve) - secondsOn(after);
    const seconds = secondsOn(run, NO_CURVE, curve) + cornerS + (model.isAircraft ? SLOWED_S : 0);
    return { seconds, batteryS: seconds * model.drain(run) };
  }

  private runBetween(from: Spot, to: Spot): Run {
    const bearing = Math.atan2(to.x - from.x, to.y - from.y);
    const levelM = Math.max(1e-3, Math.hypot(to.x - from.x, to.y - from.y));
    const course = { levelM, riseM: to.heightM - from.heightM, leaves: bearing, arrives: bearing };
    return this.rotors.model.run(course, this.rotors.speedMps);
  }
}
