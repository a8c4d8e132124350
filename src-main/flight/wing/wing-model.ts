import { clamp } from '../../base/numbers';
import { RADIANS } from '../../base/units';
import { MOST_TAILWIND_MPS } from '../../model/wing';
import { approachLengthM, FIRST_LEG_M } from '../../model/wing-legs';
import { type Course, type Curve, type Line, NO_CURVE, type Run, type Spot } from '../pieces';
import type { VehicleModel } from '../vehicle-model';
import type { Conditions } from './aircraft';
import { along, bearingOf, dot, sizeOf } from './place';
import { curveOf, groundSpeed, type Manoeuvre, type Shape, shapeOf, trueAirspeed } from './wing-curves';

/** On a straight leg. PX4's simulated VTOL wove up to 4 m from its line. In wind, twice its error is a guess. */
const ERROR_M = { ardupilot: 2, px4: 5, px4InWind: 10 };
/** The planner's turns are looked up by these steps of the turn, and of the bearing to the wind. */
const STEPS_RAD = { turn: 2 * RADIANS, wind: 22.5 * RADIANS };
/** A leg needs room for this share of a turn's swing, and the rest may run into the next. */
const SETTLING_SHARE = 0.55;
/** How many metres too short an approach counts as, for each metre a second of tailwind too many. */
const TAILWIND_M = 60;
/** A planned approach stays this far under the most tailwind, and this far over the shortest length. */
const SAFETY = { tailwindMps: 0.05, lengthM: 1 };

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
    /** The same aircraft as a multicopter. */
    private readonly rotors: { depart(heightM: number): Spot[]; arrive(heightM: number, groundM: number): Spot[] },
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
    const arrives = this.rounded(before.arrives);
    const turn = after.leaves - before.arrives;
    const steps = Math.round((turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))) / STEPS_RAD.turn);
    const shape = this.shape(arrives, arrives + steps * STEPS_RAD.turn, after, circledS);
    const swingM = Math.max(0, shape.points[shape.points.length - 1].onM);
    return curveOf(shape, before, after, after.levelM - this.conditions.wing.waypointRadiusM, SETTLING_SHARE * swingM);
  }

  /** A runway's legs are fixed, so there is nothing in them for the planner to weigh. */
  leave(run: Run): Curve {
    if (!this.isVtol) return NO_CURVE;
    const shape = this.shape(null, this.rounded(run.leaves), run, 0);
    return curveOf(shape, run, run, run.levelM - this.conditions.wing.waypointRadiusM, FIRST_LEG_M / 2);
  }

  approach(run: Run): Curve {
    if (!this.isVtol) return NO_CURVE;
    const { wind, wing } = this.conditions;
    const overMps = dot(wind, along(run.arrives)) - MOST_TAILWIND_MPS + SAFETY.tailwindMps;
    const lacksM = approachLengthM(wing, run.airspeedMps ?? 0) + SAFETY.lengthM - run.levelM;
    return {
      ...curveOf(this.shape(this.rounded(run.arrives), null, run, 0), run, run, Infinity, 0),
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

  /** In still air all bearings are alike. */
  private rounded(bearing: number): number {
    const { wind } = this.conditions;
    if (sizeOf(wind) === 0) return 0;
    const steps = Math.round((bearing - bearingOf(wind)) / STEPS_RAD.wind);
    const all = Math.round((2 * Math.PI) / STEPS_RAD.wind);
    return bearingOf(wind) + (((steps % all) + all) % all) * STEPS_RAD.wind;
  }

  private shape(arrives: number | null, leaves: number | null, { airspeedMps = 0 }: Run, circledS: number): Shape {
    if (!this.shapes) {
      const key = JSON.stringify(this.conditions);
      if (key !== latest.key) Object.assign(latest, { key, shapes: new Map() });
      this.shapes = latest.shapes;
    }
    const key = `${arrives} ${leaves} ${airspeedMps} ${circledS}`;
    let shape = this.shapes.get(key);
    if (!shape) {
      const manoeuvre: Manoeuvre = { arrives, leaves, speedMps: airspeedMps, circledS };
      this.shapes.set(key, (shape = shapeOf(this.conditions, manoeuvre, FIRST_LEG_M)));
    }
    return shape;
  }
}
