import { between, clamp, largest, lastWhere, pairs } from '../../base/numbers';
import type { Turning } from '../../flight/failsafe/course';
import { departureFrom, type Moment, momentBetween, type Period, type Trajectory } from '../../flight/trajectory';
import { courseBetween, type Span } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Job } from '../job';
import { SAME_PLACE_M } from '../spells';

/** How the aircraft flies over a part of its route. Its course is from true north. */
export interface Passing extends Omit<Turning, 'x' | 'y'>, Span {
  position: Position;
  /** How much of the flight this stands for, along and up. */
  sizeM: number;
}

/** Between two moments. One that is flown on the spot has no course. */
interface Piece {
  speedMps: number;
  riseMps: number;
  course: number | null;
}

/** A wing that may be this far off its track may head a radian off it too. */
const WING_TURN_M = 90;

const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** Whether the export tells ArduCopter to finish its last landing. It cannot when a landing on the way must be left. */
export function finishesLanding({ descents }: Pick<Trajectory, 'descents'>): boolean {
  return !descents.some(({ lands }) => lands);
}

/** The periods in which a failsafe takes the aircraft elsewhere. At other times it is at home, or it lands where it is. */
export function livePeriodsOf({ scenario: { vehicle } }: Job, trajectory: Trajectory): Period[] {
  const { moments, cruiseS, isAircraft, descents, calls, mission } = trajectory;
  const airborne = moments.filter(({ isOnGround }) => !isOnGround);
  const isFixedWing = vehicle?.wing?.airframe === 'fixed-wing';
  const fromS = isFixedWing ? airborne[0].timeS : 0;
  const endS = (isFixedWing ? airborne : moments).at(-1)?.timeS ?? cruiseS;
  if (!isAircraft) return [{ fromS, toS: cruiseS }];
  if (vehicle?.autopilot !== 'ardupilot') return [{ fromS, toS: endS }];
  if (!vehicle.wing) return [{ fromS, toS: finishesLanding(trajectory) ? cruiseS : endS }];
  // ArduPlane never breaks off the leg to a landing, and lands again from a vertical take-off.
  const leavesS = (call: number): number => departureFrom(moments, calls[Math.max(0, call)].alongM).timeS;
  const landings = descents.filter(({ lands }) => lands);
  const lands = !mission.endsInAir && !trajectory.ownReturn && mission.points.at(-1)?.lands;
  const ends = [...landings.map(({ calls: [first] }) => leavesS(first - 1)), lands ? leavesS(calls.length - 2) : endS];
  return [fromS, ...landings.map(({ calls: [, last] }) => leavesS(last))].map((startS, index) => ({
    fromS: startS,
    toS: Math.max(startS, ends[index]),
  }));
}

/** Bounds how the aircraft flies over any period of a trajectory. */
export class Turnings {
  private readonly pieces: Piece[];

  constructor(
    private readonly job: Job,
    private readonly trajectory: Trajectory,
    /** What the take-off point's height is counted as. */
    private readonly homeM: number,
  ) {
    const places = trajectory.moments.map((moment) => ({ ...moment, position: trajectory.track.at(moment.alongM) }));
    this.pieces = pairs(places).map(([from, to]) => {
      const seconds = to.timeS - from.timeS || Infinity;
      const lengthM = to.alongM - from.alongM;
      const isOnSpot = lengthM < SAME_PLACE_M;
      const { leaves, arrives } = courseBetween(from.position, to.position);
      return {
        speedMps: isOnSpot ? 0 : lengthM / seconds,
        riseMps: (to.heightM - from.heightM) / seconds,
        course: isOnSpot ? null : leaves + wrapped(arrives - leaves) / 2,
      };
    });
  }

  momentAt(timeS: number): Moment & { index: number } {
    const { moments } = this.trajectory;
    const index = clamp(
      lastWhere(moments.length, (each) => moments[each].timeS <= timeS),
      0,
      moments.length - 2,
    );
    const [from, to] = moments.slice(index, index + 2);
    return { ...momentBetween(from, to, clamp((timeS - from.timeS) / (to.timeS - from.timeS) || 0, 0, 1)), index };
  }

  over({ fromS, toS }: Period): Passing {
    const { trajectory, pieces, homeM } = this;
    const { moments, track, strays, wing } = trajectory;
    const first = this.momentAt(fromS);
    const last = this.momentAt(toS);
    const flown = { low: Math.min(first.heightM, last.heightM), high: Math.max(first.heightM, last.heightM) };
    const speeds = { low: Infinity, high: 0 };
    const rises = { low: Infinity, high: -Infinity };
    const turns = { low: 0, high: 0 };
    let ownCourse: number | null = null;
    for (let index = first.index; index <= last.index; index++) {
      const { speedMps, riseMps, course } = pieces[index];
      if (index > first.index) {
        flown.low = Math.min(flown.low, moments[index].heightM);
        flown.high = Math.max(flown.high, moments[index].heightM);
      }
      rises.low = Math.min(rises.low, riseMps);
      rises.high = Math.max(rises.high, riseMps);
      speeds.low = Math.min(speeds.low, speedMps);
      if (course === null) continue;
      // A piece has only its mean speed, and may end as fast as the next.
      speeds.high = Math.max(speeds.high, speedMps, pieces[index - 1]?.speedMps ?? 0, pieces[index + 1]?.speedMps ?? 0);
      const turn = wrapped(course - (ownCourse ??= course));
      turns.low = Math.min(turns.low, turn);
      turns.high = Math.max(turns.high, turn);
    }
    const span = { fromM: first.alongM, toM: last.alongM };
    const meets = ({ fromM, toM }: Span): boolean => fromM <= span.toM && toM >= span.fromM;
    const met = strays.filter(meets);
    const strayM = largest(
      met.map((stray) => stray.strayM),
      0,
    );
    const heightStrayM = largest(
      met.map((stray) => stray.heightStrayM),
      0,
    );
    const onRotors = wing?.phases.some((phase) => phase.kind !== 'circle' && meets(phase)) || ownCourse === null;
    return {
      ...span,
      position: track.at(between(span.fromM, span.toM, 0.5)),
      sizeM: span.toM - span.fromM + flown.high - flown.low,
      strayM: (span.toM - span.fromM) / 2 + strayM,
      heights: { low: homeM + flown.low - heightStrayM, high: homeM + flown.high + heightStrayM },
      course: (ownCourse ?? 0) + (turns.low + turns.high) / 2,
      courseDoubt: (turns.high - turns.low) / 2 + (wing ? strayM / WING_TURN_M : 0),
      speeds,
      rises,
      hovers: onRotors && this.job.scenario.vehicle?.wing?.airframe === 'vtol',
    };
  }
}

/** The same on the plane about a place. */
export function turningAbout(origin: Position, passing: Omit<Passing, keyof Span | 'sizeM'>): Turning {
  const { lengthM, leaves, arrives } = courseBetween(origin, passing.position);
  const course = passing.course + (lengthM > 0 ? leaves - arrives : 0);
  return { ...passing, x: lengthM * Math.sin(leaves), y: lengthM * Math.cos(leaves), course };
}
