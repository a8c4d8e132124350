import { clamp, largest, smallest } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { MOST_TAILWIND_MPS } from '../../model/wing';
import { approachLengthM, FIRST_LEG_M } from '../../model/wing-legs';
import type { Multicopter } from '../multicopter';
import { type Course, type Curve, type Line, NO_CURVE, type Run, type Spot } from '../pieces';
import type { VehicleModel } from '../vehicle-model';
import type { Conditions } from './aircraft';
import { along, bearingOf, dot, sizeOf } from './place';
import { curveOf, groundSpeed, type Manoeuvre, mirrored, type Shape, shapeOf, trueAirspeed } from './wing-curves';

/** On a straight leg. PX4's simulated VTOL wove up to 4 m from its line. In wind, twice its error is a guess. */
const ERROR_M = { ardupilot: 2, px4: 5, px4InWind: 10 };
/** The planner's turns are looked up by these steps of the turn, and of the bearing to the wind. */
const STEPS_RAD = { turn: 2 * RADIANS, onTheGround: 10 * RADIANS, wind: 22.5 * RADIANS };
const WIND_STEPS = Math.round((2 * Math.PI) / STEPS_RAD.wind);
/** A leg needs room for this share of a turn's swing, and the rest may run into the next. */
const SETTLING_SHARE = 0.55;
/** How many metres too short an approach counts as, for each metre a second of tailwind too many. */
const TAILWIND_M = 60;
/** A planned approach stays this far under the most tailwind, and this far over the shortest length. */
const SAFETY = { tailwindMps: 0.05, lengthM: 1 };

/** The steps of a turn to the right. */
function stepsBetween(before: Pick<Run, 'arrives'>, after: Pick<Run, 'leaves'>, stepRad: number): number {
  const turn = after.leaves - before.arrives;
  return (turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))) / stepRad;
}

const lengthOf = ({ points }: Shape): number => Math.max(0, points[points.length - 1].onM);

type Kind = 'turn' | 'take-off' | 'stop-over' | 'in the air' | 'approach';

/** Shapes take a while to fly, and plans for one aircraft in one wind ask for the same ones. */
const latest = { key: '', shapes: new Map<string, Shape>() };

/**
 * A VTOL or a fixed wing. Its pieces are single manoeuvres between steady legs, which is what the planner aims for. A
 * verdict is on the whole flight, as fly-wing.ts steps through it.
 */
export class WingModel implements VehicleModel {
  readonly isAircraft = true;
  readonly errorM: number;
  private readonly isVtol: boolean;
  private shapes: Map<string, Shape> | null = null;

  constructor(
    readonly conditions: Conditions,
    readonly rotors: Multicopter,
  ) {
    const isGuessed = conditions.autopilot === 'px4' && sizeOf(conditions.wind) > 0;
    this.errorM = ERROR_M[isGuessed ? 'px4InWind' : conditions.autopilot];
    this.isVtol = conditions.wing.airframe === 'vtol';
  }

  topGroundMps(speedMps: number): number {
    return trueAirspeed(this.conditions, speedMps) + sizeOf(this.conditions.wind);
  }

  run({ levelM, riseM, leaves, arrives }: Course, speedMps: number): Run {
    const groundMps = groundSpeed(this.conditions, leaves, speedMps);
    return {
      levelM,
      riseM,
      leaves,
      arrives,
      lengthM: levelM,
      speedMps: groundMps,
      acceleration: 0,
      airspeedMps: speedMps,
    };
  }

  depart(heightM: number): Spot[] {
    return this.isVtol ? this.rotors.depart(heightM) : [];
  }

  arrive(heightM: number, groundM: number): Spot[] {
    return this.isVtol ? this.rotors.arrive(heightM, groundM) : [];
  }

  hold(seconds: number): Spot[] {
    return [{ seconds, riseM: 0, isOnGround: false }];
  }

  turn(before: Run, after: Run, circledS = 0): Curve {
    const steps = Math.round(stepsBetween(before, after, STEPS_RAD.turn));
    const shape = this.shape('turn', this.windSteps(before.arrives), steps, after.airspeedMps, circledS);
    return curveOf(shape, before, after, this.roomOn(after), SETTLING_SHARE * lengthOf(shape));
  }

  /**
   * After a landing on the way, its nose points along the leg `before`, and it swings wide to turn round. A runway's
   * legs are fixed, so there is nothing in them for the planner to weigh.
   */
  leave(run: Run, before?: Run): Curve {
    if (!this.isVtol) return NO_CURVE;
    const steps = before ? Math.round(stepsBetween(before, run, STEPS_RAD.onTheGround)) : 0;
    const shape = this.shape(before ? 'stop-over' : 'take-off', this.windSteps(run.leaves), steps, run.airspeedMps);
    return curveOf(shape, run, run, this.roomOn(run), before ? FIRST_LEG_M : FIRST_LEG_M / 2);
  }

  /** How far it may pass from a waypoint between long legs, or swing from the leg after it. */
  swingM(arrives: number, leaves: number, speedMps: number): number {
    const steps = Math.round(stepsBetween({ arrives }, { leaves }, STEPS_RAD.turn));
    const { points } = this.shape('turn', this.windSteps(arrives), steps, speedMps);
    const missM = smallest(points.map(({ onM, rightM, strayM }) => Math.hypot(onM, rightM) + strayM));
    const asideM = points.map(({ onM, rightM, strayM }) => (onM > 0 ? Math.abs(rightM) : 0) + strayM);
    return this.errorM + largest(asideM, missM);
  }

  /** The way onto the first leg from a start in the air, at any heading. */
  join(run: Run): Curve {
    const shape = this.shape('in the air', this.windSteps(run.leaves), 0, run.airspeedMps);
    return curveOf(shape, run, run, this.roomOn(run), SETTLING_SHARE * lengthOf(shape));
  }

  /** How far it may stray at such a place whatever the route, which is on a leg straight into the wind. */
  leastStrayM(place: Exclude<Kind, 'turn' | 'stop-over'>, speedMps: number): number {
    if (!this.isVtol && place !== 'in the air') return 0;
    const { points } = this.shape(place, this.windSteps(bearingOf(this.conditions.wind) + Math.PI), 0, speedMps);
    return points[place === 'approach' ? points.length - 1 : 0].strayM;
  }

  approach(run: Run): Curve {
    if (!this.isVtol) return NO_CURVE;
    const { wind, wing } = this.conditions;
    const overMps = dot(wind, along(run.arrives)) - MOST_TAILWIND_MPS + SAFETY.tailwindMps;
    const lacksM = approachLengthM(wing, run.airspeedMps ?? 0) + SAFETY.lengthM - run.levelM;
    return {
      ...curveOf(this.shape('approach', this.windSteps(run.arrives), 0, run.airspeedMps), run, run, Infinity, 0),
      lacksM: Math.max(0, lacksM) + TAILWIND_M * Math.max(0, overMps),
    };
  }

  cruise(run: Run, entry: Curve, exit: Curve): Line {
    const fromM = entry.afterM;
    const toM = run.lengthM - exit.beforeM;
    return {
      seconds: (toM - fromM) / run.speedMps,
      fromM,
      toM,
      // An approach has its own measure of the room that it needs.
      lacksM: exit.lacksM ?? Math.max(0, (entry.needsM ?? 0) - toM),
      timeAt: (distanceM) => (clamp(distanceM, fromM, toM) - fromM) / run.speedMps,
      marks: () => [],
    };
  }

  drain(): number {
    return 1;
  }

  private roomOn(run: Run): number {
    return run.levelM - this.conditions.wing.waypointRadiusM;
  }

  /** In still air all bearings are alike. */
  private windSteps(bearing: number): number {
    const { wind } = this.conditions;
    if (wind.north === 0 && wind.east === 0) return 0;
    const steps = Math.round((bearing - bearingOf(wind)) / STEPS_RAD.wind);
    return ((steps % WIND_STEPS) + WIND_STEPS) % WIND_STEPS;
  }

  /** `windSteps` are those of the leg before a turn or a landing, and otherwise of the leg after. */
  private shape(kind: Kind, windSteps: number, turnSteps: number, speedMps = 0, circledS = 0): Shape {
    if (!this.shapes) {
      const key = JSON.stringify(this.conditions);
      if (key !== latest.key) Object.assign(latest, { key, shapes: new Map() });
      this.shapes = latest.shapes;
    }
    const key = `${kind} ${windSteps} ${turnSteps} ${speedMps} ${circledS}`;
    let shape = this.shapes.get(key);
    if (shape) return shape;
    // All but a circle is the same to the left as to the right, in the wind's mirror image.
    if (turnSteps < 0 && circledS === 0)
      shape = mirrored(this.shape(kind, (WIND_STEPS - windSteps) % WIND_STEPS, -turnSteps, speedMps));
    else {
      const bearing = bearingOf(this.conditions.wind) + windSteps * STEPS_RAD.wind;
      const legs: Record<Kind, Pick<Manoeuvre, 'arrives' | 'leaves' | 'isOnGround'>> = {
        turn: { arrives: bearing, leaves: bearing + turnSteps * STEPS_RAD.turn, isOnGround: false },
        'take-off': { arrives: null, leaves: bearing, isOnGround: true },
        'stop-over': { arrives: bearing - turnSteps * STEPS_RAD.onTheGround, leaves: bearing, isOnGround: true },
        'in the air': { arrives: null, leaves: bearing, isOnGround: false },
        approach: { arrives: bearing, leaves: null, isOnGround: true },
      };
      shape = shapeOf(this.conditions, { ...legs[kind], speedMps, circledS }, FIRST_LEG_M);
    }
    this.shapes.set(key, shape);
    return shape;
  }
}
