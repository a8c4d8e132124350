import { between, clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Point } from '../../geo/plane';
import type { Range } from '../../model/terrain';
import { brakingM, LEAST_SLOPED_M, SLUGGISH_CLIMBING } from '../../model/wing-legs';
import { type Conditions, GLIDE_RATIO, GRAVITY, thinnessAt } from '../wing/aircraft';
import { sizeOf } from '../wing/place';
import { arrivingDoubtM } from '../wing/rotors';
import { handlingsOf } from '../wing/spread';
import { groundSpeed } from '../wing/wing-curves';
import { BOWED, type Course, type Destination, type FailsafeModel, type Mark, onLine, type Turning } from './course';
import type { OnRotors } from './on-rotors';
import { WingTurns } from './wing-turns';

type Spot = Point & Pick<Mark, 'strayM' | 'timeS'>;

/** Past this, which way the aircraft turns is decided by chance. */
const ASTERN = 170 * RADIANS;
/** With a course that is less sure than this, it may be anywhere that a turn could take it. */
const ANY_WAY = 45 * RADIANS;
/** How far it may be off its height as it turns, and as it leaves a hover. It begins to climb this late. */
const HEIGHT_DOUBT = { turningM: 7, leavingM: 14, lagS: 4 };
/** How far from its circle it flies, and how long it takes to brake for its hover beyond the time at its speed. */
const CIRCLE_DOUBT_M = 16;
const SETTLING_S = 10;

/** A wing's failsafe: it turns, climbs or sinks on the way, and lands on its rotors or circles. */
export class OnWings implements FailsafeModel {
  readonly reachM: number;
  private readonly turns: WingTurns;
  private readonly isVtol: boolean;
  private readonly isPx4: boolean;
  /** The radius of the widest turn, and of the circles over the landing place. */
  private readonly turnM: number;
  private readonly circleM: number;
  private readonly stopM: number;
  private readonly cruiseMps: number;

  constructor(
    private readonly conditions: Conditions,
    airspeeds: Range,
    private readonly rotors: OnRotors,
  ) {
    const { wing, wind, autopilot, homeAboveSeaM } = conditions;
    const thinness = thinnessAt(homeAboveSeaM);
    const fastestMps = airspeeds.high * thinness;
    this.isVtol = wing.airframe === 'vtol';
    this.isPx4 = autopilot === 'px4';
    this.cruiseMps = wing.cruiseAirspeedMps * thinness;
    this.turnM = fastestMps ** 2 / (handlingsOf(wing).sluggish.turning * GRAVITY * Math.tan(wing.bankDeg * RADIANS));
    this.circleM = Math.max(this.turnM, wing.circleRadiusM * thinness ** 2) + CIRCLE_DOUBT_M;
    this.stopM = brakingM(wing, fastestMps + sizeOf(wind));
    // The wind carries it for as long as three quarters of a circle take.
    this.reachM = this.turnM * (2.5 + (1.5 * Math.PI * sizeOf(wind)) / fastestMps);
    this.turns = new WingTurns(conditions, airspeeds, this.isVtol ? this.stopM : this.circleM);
  }

  coursesFrom(turning: Turning, destination: Destination): Course[] {
    const { x, y, strayM, course, hovers, heights } = turning;
    // PX4 does not take to its wings for a return.
    if (hovers && this.isPx4) return this.rotors.coursesFrom(turning, destination).map((each) => this.hovering(each));
    const distanceM = Math.hypot(x, y);
    const doubt = turning.courseDoubt + turning.strayM / Math.max(distanceM, this.turnM);
    const circlesUp = this.isPx4 && heights.low < destination.levelM;
    if (hovers || circlesUp || doubt > ANY_WAY || distanceM < this.reachM + this.stopM)
      return [this.anyWay(turning, destination, circlesUp)];
    const whole = Math.atan2(-x, -y) - course;
    const turn = whole - 2 * Math.PI * Math.round(whole / (2 * Math.PI));
    const ways = Math.abs(turn) + doubt > ASTERN ? [turn, -Math.sign(turn) * Math.PI] : [turn];
    return ways.map((way) => {
      const { points, isLinedUp } = this.turns.turnFor({ course, turn: way, distanceM });
      const spots = points.map(({ onM, rightM, strayM: ownM, timeS }) => ({
        x: x + onM * Math.sin(course) + rightM * Math.cos(course),
        y: y + onM * Math.cos(course) - rightM * Math.sin(course),
        strayM: strayM + ownM + doubt * Math.min(Math.hypot(onM, rightM), 2 * this.turnM),
        timeS,
      }));
      return this.onward(spots, turning, destination, isLinedUp ? 0 : this.stopM);
    });
  }

  directFrom(turning: Turning, destination: Destination): Course {
    return this.onward([{ ...turning, timeS: 0 }], turning, destination, 0);
  }

  private hovering(course: Course): Course {
    return { ...course, batteryS: course.batteryS * this.conditions.wing.hoverDrain };
  }

  /** The turn is not traced. The aircraft stays where it is for as long, and may be as far from there as it takes it. */
  private anyWay(turning: Turning, destination: Destination, circlesUp: boolean): Course {
    const { x, y, heights } = turning;
    const isNear = Math.hypot(x, y) < this.reachM + this.stopM;
    const roomM = Math.max(this.reachM, this.isVtol && isNear ? 2 * this.stopM : 0) + (circlesUp ? this.circleM : 0);
    const climbS = circlesUp ? HEIGHT_DOUBT.lagS + (destination.levelM - heights.low) / this.slowClimbMps : 0;
    const spot = { x, y, strayM: turning.strayM + roomM };
    const turnS = (Math.PI * this.turnM) / this.cruiseMps;
    // It may be on its way from the first moment, and so no higher for the time that a turn would take.
    const spots = [0, climbS + turnS].map((timeS) => ({ ...spot, timeS }));
    return this.onward(spots, turning, destination, isNear ? this.stopM : 0, turnS);
  }

  private get slowClimbMps(): number {
    return SLUGGISH_CLIMBING * this.conditions.wing.wingClimbMps;
  }

  /** `idleS` of the turn's time may not have been spent, and so is not counted on for a climb. */
  private onward(turn: Spot[], turning: Turning, destination: Destination, swingM: number, idleS = 0): Course {
    const { conditions, isVtol, isPx4, slowClimbMps } = this;
    const { wing } = conditions;
    const { heights, hovers } = turning;
    const { levelM, groundM } = destination;
    const last = turn[turn.length - 1];
    const lengthM = Math.hypot(last.x, last.y);
    const groundMps = groundSpeed(conditions, Math.atan2(-last.x, -last.y), wing.cruiseAirspeedMps);
    const lineS = lengthM / groundMps;
    const lateS = HEIGHT_DOUBT.lagS + idleS;
    const climbedS = lateS + (levelM - heights.low) / slowClimbMps;
    const shares = [clamp((climbedS - last.timeS) / lineS || 0, 0, 1), BOWED.low, BOWED.high, 1].sort((a, b) => a - b);
    const line = shares.map((share) => ({ ...onLine(last, share, destination), timeS: last.timeS + share * lineS }));

    const wholeM = Math.hypot(turning.x, turning.y);
    const marks = [...turn, ...line].map(({ x, y, strayM, timeS }): Mark => {
      // ArduPilot comes down to its return height along the way, and PX4 keeps a greater one.
      const leftAt = (offM: number): number => (isPx4 ? 1 : clamp((Math.hypot(x, y) + offM) / wholeM || 0, 0, 1));
      const isSloped = isPx4 || heights.low - levelM > LEAST_SLOPED_M;
      const low =
        heights.low < levelM
          ? Math.min(levelM, heights.low + slowClimbMps * Math.max(0, timeS - lateS))
          : between(levelM, heights.low, isSloped ? leftAt(-strayM) : 0);
      const sunkM = SLUGGISH_CLIMBING * wing.sinkMps * Math.max(0, timeS - lateS);
      const high = Math.max(levelM, between(levelM, heights.high, leftAt(strayM)), heights.high - sunkM);
      const doubtM = hovers && timeS <= last.timeS ? HEIGHT_DOUBT.leavingM : HEIGHT_DOUBT.turningM;
      return { x, y, strayM, timeS, low: low - doubtM, high: high + HEIGHT_DOUBT.turningM };
    });

    const over = marks[marks.length - 1];
    const circles = !isVtol || isPx4;
    const lapS = (2 * Math.PI * this.circleM) / (this.cruiseMps - sizeOf(conditions.wind));
    const sinkingS = isPx4 ? (over.high - levelM) / (SLUGGISH_CLIMBING * wing.sinkMps) : 0;
    const circlingM = this.circleM * (1 + sizeOf(conditions.wind) / this.cruiseMps) + swingM;
    const there: Mark = {
      ...over,
      low: Math.min(over.low, levelM - HEIGHT_DOUBT.turningM),
      high: over.high + HEIGHT_DOUBT.turningM,
      strayM: Math.max(circles ? circlingM : 0, isVtol ? arrivingDoubtM(conditions) + swingM : 0),
      timeS: over.timeS + (circles ? lapS + sinkingS : 0) + (isVtol ? SETTLING_S : 0),
    };
    const climbS = (GLIDE_RATIO * Math.max(0, levelM - heights.low)) / wing.cruiseAirspeedMps;
    const course = { marks: [...marks, there], batteryS: there.timeS + climbS, lands: isVtol };
    if (!isVtol) return course;
    const landingS = this.rotors.landingS(isPx4 ? levelM : (over.low + over.high) / 2, groundM);
    const timeS = there.timeS + landingS;
    course.marks.push({
      ...there,
      strayM: arrivingDoubtM(conditions),
      low: groundM,
      high: groundM,
      timeS,
      isColumn: true,
    });
    return { ...course, batteryS: course.batteryS + (landingS + SETTLING_S) * wing.hoverDrain };
  }
}
