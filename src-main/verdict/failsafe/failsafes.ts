import { between, largest, pairs } from '../../base/numbers';
import type { Course, FailsafeModel } from '../../flight/failsafe/course';
import { failsafeModelOf } from '../../flight/failsafe/failsafe-model';
import { OnRotors } from '../../flight/failsafe/on-rotors';
import { Retracing } from '../../flight/failsafe/retracing';
import { mostStrayM, type Period, type Trajectory } from '../../flight/trajectory';
import { onPlaneAbout, type Span } from '../../geo/geodesic';
import { levelDistance, type Point } from '../../geo/plane';
import type { Bounds, Position } from '../../geo/position';
import { boundsAround, boundsOf, overlap, type Shape } from '../../geo/shape';
import type { Zone } from '../../model/zone';
import { type Job, reachOf } from '../job';
import { type Hazard, HazardMap, hazardsIn } from './hazards';
import type { Refuge, Refuges } from './refuges';
import { livePeriodsOf, type Passing, turningAbout, Turnings } from './turnings';

export interface Flight extends Course {
  refuge: Refuge;
}

/** A stretch of the route from which a failsafe's flight is not clear. */
export interface BlockedReturn extends Span {
  /** The names of the zones that it meets. */
  zones: string[];
  /** It may, where it leaves the terrain. */
  meetsGround: boolean;
  leavesTerrain: boolean;
  meetsObstacle: boolean;
  /** Set when the battery is empty before it lands. */
  runsFlat: boolean;
}

type Peril = Hazard | { kind: 'battery' };

/** A part of the route is halved until it is this small, or this share of the route once it is known to be blocked. */
const FINEST = { metres: 1, seconds: 0.01 };
const BLOCKED = { leastM: 10, share: 1 / 400 };
const FIRST_PARTS = 16;
/** Autopilots measure on a sphere, and PX4 prefers home by 2 m. So either of two places that are as near as this may win. */
const TIE = { metres: 2, share: 0.005 };
/** No stop, turn or circle reaches further from the route or a landing place than this many times the model's reach. */
const MOST_REACHES = 6;

/** The flights of a failsafe from every point of a trajectory. */
export class Failsafes {
  readonly periods: Period[];
  readonly turnings: Turnings;
  readonly model: FailsafeModel;
  readonly hazards: Hazard[];
  readonly retracing: Retracing | null;
  /** The flight time that the battery has, its reserve included. */
  readonly capacityS: number;
  private readonly bounds: Bounds;
  private readonly maps = new Map<Refuge, HazardMap>();
  private readonly points = new Map<Refuge, Point>();

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
    readonly refuges: Refuges,
    /** Other places from which flights will be asked about. */
    beside: readonly Position[] = [],
  ) {
    const { scenario, terrain, excerpt } = job;
    const { vehicle, inFlight } = scenario;
    const { mission, moments, track, strays, errorM, hasHeights } = trajectory;
    const { action, home, laterHomes, sites } = refuges;
    const all = [home, ...laterHomes, ...(action === 'site' ? sites : [])];
    const startM = terrain ? trajectory.homeAboveSeaM : 0;
    const highestM = largest([...moments.map(({ heightM }) => startM + heightM), ...all.map(({ levelM }) => levelM)]);
    this.model = failsafeModelOf(scenario, mission, home.groundM, highestM);
    this.periods = action === 'continue' ? [] : livePeriodsOf(job, trajectory);
    this.turnings = new Turnings(job, trajectory, startM);
    const strayM = mostStrayM(strays, 'strayM');
    const roomM = MOST_REACHES * this.model.reachM + reachOf(scenario, errorM) + strayM + track.lengthM / FIRST_PARTS;
    this.bounds = boundsAround([...all, ...track.points, ...beside], roomM + BLOCKED.leastM);
    this.hazards = hazardsIn(job, this.bounds, hasHeights);
    for (const refuge of all) this.points.set(refuge, onPlaneAbout(home, refuge));
    const retraces = action === 'retrace' && this.model instanceof OnRotors;
    this.retracing = retraces ? new Retracing(trajectory, this.model as OnRotors, home.groundM) : null;
    const leftPercent = (mission.startsInAir ? inFlight?.batteryPercent : null) ?? 100;
    // A part of a flight does not know what has been used before it.
    this.capacityS = vehicle?.enduranceMin && !excerpt ? (60 * vehicle.enduranceMin * leftPercent) / 100 : Infinity;
  }

  /** The places that the autopilot may choose from within `strayM` of a position, the nearest first. */
  refugesFrom(position: Position, strayM: number, timeS = Infinity): Refuge[] {
    const { action, home, laterHomes, sites } = this.refuges;
    const homes = [home, ...laterHomes.filter(({ sinceS }) => sinceS <= timeS).slice(-1)];
    if (action !== 'site') return homes;
    const here = onPlaneAbout(home, position);
    const away = (refuge: Refuge): { refuge: Refuge; metres: number } => ({
      refuge,
      metres: levelDistance(this.points.get(refuge) as Point, here),
    });
    const others = sites.map(away);
    const doubtM = 2 * (strayM + reachOf(this.job.scenario, this.trajectory.errorM)) + TIE.metres;
    const chosen = homes.flatMap((each) => {
      const rivals = [away(each), ...others];
      const mostM = Math.min(...rivals.map(({ metres }) => metres)) * (1 + TIE.share) + doubtM;
      return rivals.filter(({ metres }) => metres <= mostM).sort((a, b) => a.metres - b.metres);
    });
    return [...new Set(chosen.map(({ refuge }) => refuge))];
  }

  mapAbout(refuge: Refuge): HazardMap {
    let map = this.maps.get(refuge);
    if (!map) this.maps.set(refuge, (map = new HazardMap(this.job, refuge, this.bounds, this.trajectory)));
    return map;
  }

  /** Between them, these bound every flight that begins in a period. The likeliest comes first. */
  flightsFrom(passing: Passing, timeS: number, isWhole = false): Flight[] {
    return this.refugesFrom(passing.position, passing.strayM, timeS).flatMap((refuge) => {
      const turning = turningAbout(refuge, passing);
      const courses = this.retracing
        ? [this.retracing.courseFrom(turning, timeS, isWhole)]
        : this.model.coursesFrom(turning, refuge);
      return courses.map((course) => ({ ...course, refuge }));
    });
  }

  /** What the battery has been used for by a time, at most. No part of a flight drains it more slowly than a cruise. */
  usedByS(timeS: number): number {
    const { batteryS, moments } = this.trajectory;
    return batteryS - (moments[moments.length - 1].timeS - timeS);
  }

  /** In order along the route. It works only as far as it is asked, and neighbours are not joined. */
  blockedParts(): Generator<BlockedReturn & Period> {
    return this.partsMeeting([...this.hazards, ...(this.capacityS < Infinity ? [{ kind: 'battery' } as const] : [])]);
  }

  /** Whether some flight comes into an area, at any height. */
  reaches(shape: Shape): boolean {
    const zone: Zone = { name: '', shape, rule: 'no-fly', floor: null, ceiling: null };
    return overlap(boundsOf(shape), this.bounds) && !this.partsMeeting([{ kind: 'zone', zone }]).next().done;
  }

  private *partsMeeting(perils: readonly Peril[]): Generator<BlockedReturn & Period> {
    if (perils.length === 0) return;
    for (const { fromS, toS } of this.periods) {
      const times = Array.from({ length: FIRST_PARTS + 1 }, (_, part) => between(fromS, toS, part / FIRST_PARTS));
      for (const [from, to] of pairs(times)) yield* this.blockedIn({ fromS: from, toS: to }, perils);
    }
  }

  private metIn(period: Period, passing: Passing, perils: readonly Peril[]): Peril[] {
    const flights = this.flightsFrom(passing, period.toS);
    const leftS = this.capacityS - this.usedByS(period.toS) - passing.strayM / this.trajectory.topSpeedMps;
    return perils.filter((peril) =>
      flights.some(({ refuge, marks, batteryS }) =>
        peril.kind === 'battery' ? !(batteryS <= leftS) : this.mapAbout(refuge).meets(peril, marks),
      ),
    );
  }

  /** What all of a part is clear of, each of its halves is too. */
  private *blockedIn(period: Period, perils: readonly Peril[]): Generator<BlockedReturn & Period> {
    this.job.task.checkpoint();
    const passing = this.turnings.over(period);
    const met = this.metIn(period, passing, perils);
    if (met.length === 0) return;
    const middleS = between(period.fromS, period.toS, 0.5);
    if (passing.sizeM > FINEST.metres && period.toS - period.fromS > FINEST.seconds) {
      const middle = { fromS: middleS, toS: middleS };
      const isSmall = passing.sizeM <= Math.max(BLOCKED.leastM, BLOCKED.share * this.trajectory.track.lengthM);
      if (!isSmall || this.metIn(middle, this.turnings.over(middle), met).length < met.length) {
        yield* this.blockedIn({ ...period, toS: middleS }, met);
        yield* this.blockedIn({ ...period, fromS: middleS }, met);
        return;
      }
    }
    const has = (kind: Peril['kind']): boolean => met.some((peril) => peril.kind === kind);
    yield {
      ...{ ...period, fromM: passing.fromM, toM: passing.toM },
      zones: met.flatMap((peril) => (peril.kind === 'zone' ? peril.zone.name : [])),
      ...{
        meetsGround: has('ground') || has('void'),
        leavesTerrain: has('void'),
        meetsObstacle: has('obstacle'),
        runsFlat: has('battery'),
      },
    };
  }
}

/** Parts that touch become one stretch. */
export function joinedReturns(parts: Iterable<BlockedReturn>): BlockedReturn[] {
  const stretches: BlockedReturn[] = [];
  for (const { fromM, toM, zones, meetsGround, leavesTerrain, meetsObstacle, runsFlat } of parts) {
    const last = (stretches.at(-1)?.toM ?? -Infinity) >= fromM - FINEST.metres ? stretches.pop() : undefined;
    stretches.push({
      fromM: last?.fromM ?? fromM,
      toM,
      zones: [...new Set([...(last?.zones ?? []), ...zones])],
      meetsGround: meetsGround || !!last?.meetsGround,
      leavesTerrain: leavesTerrain || !!last?.leavesTerrain,
      meetsObstacle: meetsObstacle || !!last?.meetsObstacle,
      runsFlat: runsFlat || !!last?.runsFlat,
    });
  }
  return stretches;
}
