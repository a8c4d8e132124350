import { clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import type { Point } from '../../geo/plane';
import type { Range } from '../../model/terrain';
import { brakingM, SLUGGISH_CLIMBING } from '../../model/wing-legs';
import { type Conditions, GLIDE_RATIO, GRAVITY, thinnessAt } from '../wing/aircraft';
import { sizeOf } from '../wing/place';
import { arrivingDoubtM, HOVER } from '../wing/rotors';
import { handlingsOf } from '../wing/spread';
import { groundSpeed } from '../wing/wing-curves';
import { BOWED, type Course, type Destination, type FailsafeModel, type Mark, onLine, type Turning } from './course';
import type { OnRotors } from './on-rotors';
import { climbedS, HEIGHT_DOUBT, heightsAt, type Slope } from './wing-heights';
import { WingTurns } from './wing-turns';

type Spot = Point & Pick<Mark, 'strayM' | 'timeS'>;

/** How a wing is set to end its return. */
interface Ending {
  /** False when it circles. */
  lands: boolean;
  /** The height of a return home. */
  homeLevelM: number;
}

/** The flight up to the straight line. */
interface Beginning {
  spots: Spot[];
  /** How far to one side of its place it may swing, when it gets there while it still turns. */
  swingM: number;
  /** So much of its time may not be spent on a change of height. */
  idleS: number;
  /** Set when it may be on its rotors, or changing to them or from them, all along. */
  isUnsteady: boolean;
}

/** Past this, which way the aircraft turns is decided by chance. */
const ASTERN = 170 * RADIANS;
/** With a course that is less sure than this, it may be anywhere that a turn could take it. */
const ANY_WAY = 45 * RADIANS;
/** How far from its circle it flies, and how long it takes to brake for its hover beyond the time at its speed. */
const CIRCLE_DOUBT_M = 16;
const SETTLING_S = 10;
/** Of its braking distance, for a turn near its place that is not traced. */
const LEAST_SWING = 0.25;

/** A wing's failsafe: it turns, climbs or sinks on the way, and lands on its rotors or circles. */
export class OnWings implements FailsafeModel {
  readonly reachM: number;
  private readonly turns: WingTurns;
  private readonly isPx4: boolean;
  /** Set on ArduPilot's VTOL, which brakes as soon as it is near enough to its place, whichever way it heads. */
  private readonly brakesOnSight: boolean;
  /** The radius of the widest turn, and of the circles over the landing place. */
  private readonly turnM: number;
  private readonly circleM: number;
  private readonly stopM: number;
  private readonly cruiseMps: number;

  constructor(
    private readonly conditions: Conditions,
    airspeeds: Range,
    private readonly rotors: OnRotors,
    private readonly ending: Ending,
  ) {
    const { wing, wind, autopilot, homeAboveSeaM } = conditions;
    const thinness = thinnessAt(homeAboveSeaM);
    const fastestMps = airspeeds.high * thinness;
    this.isPx4 = autopilot === 'px4';
    this.brakesOnSight = ending.lands && !this.isPx4;
    this.cruiseMps = wing.cruiseAirspeedMps * thinness;
    this.turnM = fastestMps ** 2 / (handlingsOf(wing).sluggish.turning * GRAVITY * Math.tan(wing.bankDeg * RADIANS));
    this.circleM = Math.max(this.turnM, wing.circleRadiusM * thinness ** 2) + CIRCLE_DOUBT_M;
    this.stopM = brakingM(wing, fastestMps + sizeOf(wind));
    // The wind carries it for as long as three quarters of a circle take.
    this.reachM = this.turnM * (2.5 + (1.5 * Math.PI * sizeOf(wind)) / fastestMps);
    const isHoming = !this.isPx4 && !ending.lands;
    this.turns = new WingTurns(conditions, airspeeds, ending.lands ? this.stopM : this.circleM, isHoming);
  }

  coursesFrom(turning: Turning, destination: Destination): Course[] {
    const { x, y, strayM, course, hovers, heights } = turning;
    // PX4 does not take to its wings for a return.
    if (hovers && this.isPx4) return this.rotors.coursesFrom(turning, destination).map((each) => this.hovering(each));
    const distanceM = Math.hypot(x, y);
    const doubt = turning.courseDoubt + turning.strayM / Math.max(distanceM, this.turnM);
    const circlesUp = this.isPx4 && heights.low < destination.levelM;
    if (hovers || circlesUp || doubt > ANY_WAY || this.isNear(turning))
      return [this.anyWay(turning, destination, circlesUp)];
    const whole = Math.atan2(-x, -y) - course;
    const turn = whole - 2 * Math.PI * Math.round(whole / (2 * Math.PI));
    const ways = Math.abs(turn) + doubt > ASTERN ? [turn, -Math.sign(turn) * Math.PI] : [turn];
    return ways.map((way) => {
      const { points, askewRad } = this.turns.turnFor({ course, turn: way, distanceM });
      const spots = points.map(({ onM, rightM, strayM: ownM, timeS }) => ({
        x: x + onM * Math.sin(course) + rightM * Math.cos(course),
        y: y + onM * Math.cos(course) - rightM * Math.sin(course),
        strayM: strayM + ownM + doubt * Math.min(Math.hypot(onM, rightM), 2 * this.turnM),
        timeS,
      }));
      const swingM = this.stopM * Math.min(1, askewRad);
      return this.onward({ spots, swingM, idleS: 0, isUnsteady: false }, turning, destination);
    });
  }

  directFrom(turning: Turning, destination: Destination): Course {
    const spots = [{ ...turning, timeS: 0 }];
    return this.onward({ spots, swingM: 0, idleS: 0, isUnsteady: turning.hovers }, turning, destination);
  }

  private isNear({ x, y }: Point): boolean {
    return Math.hypot(x, y) < this.reachM + this.stopM;
  }

  private hovering(course: Course): Course {
    return { ...course, batteryS: course.batteryS * this.conditions.wing.hoverDrain };
  }

  /** The turn is not traced. The aircraft stays where it is for as long, and may be as far from there as it takes it. */
  private anyWay(turning: Turning, destination: Destination, circlesUp: boolean): Course {
    const { x, y, heights, hovers } = turning;
    const { lands, homeLevelM } = this.ending;
    const isNear = this.isNear(turning);
    const roomM = Math.max(this.reachM, lands && isNear ? 2 * this.stopM : 0) + (circlesUp ? this.circleM : 0);
    const climbS = circlesUp ? climbedS(this.conditions, destination.levelM - heights.low) : 0;
    const spot = { x, y, strayM: turning.strayM + roomM };
    const turnS = (Math.PI * this.turnM) / this.cruiseMps;
    const spots = [0, climbS + turnS].map((timeS) => ({ ...spot, timeS }));
    const mayBrake = this.brakesOnSight && isNear;
    // It may be on its way from the first moment, and one that brakes may keep the height that it has.
    const idleS = mayBrake ? Infinity : turnS;
    // On its rotors it first climbs for a return home, even when its landing site lies lower.
    const high = mayBrake && hovers ? Math.max(heights.high, homeLevelM) : heights.high;
    // From beyond its braking distance, it has room for some of its turn first.
    const turnedShare = mayBrake ? (Math.hypot(x, y) - turning.strayM - this.stopM) / (2 * this.turnM) : 0;
    const swingM = isNear ? this.stopM * clamp(1 - turnedShare, LEAST_SWING, 1) : 0;
    const beginning = { spots, swingM, idleS, isUnsteady: hovers || mayBrake };
    return this.onward(beginning, { ...turning, heights: { ...heights, high } }, destination);
  }

  private onward({ spots, swingM, idleS, isUnsteady }: Beginning, turning: Turning, destination: Destination): Course {
    const { conditions, brakesOnSight } = this;
    const { wing } = conditions;
    const { levelM } = destination;
    const last = spots[spots.length - 1];
    const lengthM = Math.hypot(last.x, last.y);
    const groundMps = groundSpeed(conditions, Math.atan2(-last.x, -last.y), wing.cruiseAirspeedMps);
    const lineS = lengthM / groundMps;
    const brakesM = brakesOnSight ? this.stopM : 0;
    const riseM = levelM - turning.heights.low;
    const bends = [(idleS + climbedS(conditions, riseM) - last.timeS) / lineS, 1 - brakesM / lengthM];
    const shares = new Set([...bends.map((share) => clamp(share || 0, 0, 1)), BOWED.low, BOWED.high, 1]);
    const line = [...shares]
      .sort((a, b) => a - b)
      .map((share) => ({ ...onLine(last, share, destination), timeS: last.timeS + share * lineS }));
    const slope: Slope = {
      ...{ from: turning.heights, levelM, lengthM: Math.hypot(turning.x, turning.y), groundMps, idleS, brakesM },
      brakesS: last.timeS + lineS - brakesM / groundMps,
    };
    const marks = [...spots, ...line].map(({ x, y, strayM, timeS }): Mark => {
      const isDipping = isUnsteady && (timeS <= last.timeS || idleS === Infinity);
      return {
        x,
        y,
        strayM,
        timeS,
        ...heightsAt(conditions, slope, { leftM: Math.hypot(x, y), strayM, timeS, isDipping }),
      };
    });
    const climbS = (GLIDE_RATIO * Math.max(0, riseM)) / wing.cruiseAirspeedMps;
    const course = this.arriving(marks, swingM, destination);
    return { ...course, batteryS: course.batteryS + climbS };
  }

  /** Adds the circles, or the hover and the landing, to the marks that end over the place. */
  private arriving(marks: Mark[], swingM: number, { levelM, groundM }: Destination): Course {
    const { conditions, isPx4 } = this;
    const { wing, wind } = conditions;
    const { lands } = this.ending;
    const over = marks[marks.length - 1];
    const circles = !lands || isPx4;
    const lapS = (2 * Math.PI * this.circleM) / (this.cruiseMps - sizeOf(wind));
    const sinkingS = isPx4 ? (over.high - levelM) / (SLUGGISH_CLIMBING * wing.sinkMps) : 0;
    const circlingM = this.circleM * (1 + sizeOf(wind) / this.cruiseMps);
    // One that brakes on its way out ends twice as far off as it swings, and hovers all the way back.
    const hoverS = lands ? SETTLING_S + (this.brakesOnSight ? (2 * swingM) / HOVER.speedMps : 0) : 0;
    const there: Mark = {
      ...over,
      low: Math.min(over.low, levelM - HEIGHT_DOUBT.turningM),
      high: over.high + (circles ? HEIGHT_DOUBT.turningM : 0),
      strayM: Math.max(circles ? circlingM : 0, lands ? arrivingDoubtM(conditions) : 0) + swingM,
      timeS: over.timeS + (circles ? lapS + sinkingS : 0) + hoverS,
    };
    if (!lands) return { marks: [...marks, there], batteryS: there.timeS, lands };
    const landingS = this.rotors.landingS(isPx4 ? levelM : over.high - HEIGHT_DOUBT.rotorsM, groundM);
    const landed = { x: 0, y: 0, strayM: arrivingDoubtM(conditions), low: groundM, high: groundM, isColumn: true };
    return {
      marks: [...marks, there, { ...landed, timeS: there.timeS + landingS }],
      batteryS: there.timeS + (landingS + hoverS) * wing.hoverDrain,
      lands,
    };
  }
}
