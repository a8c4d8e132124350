import { type Curve, type Line, NO_CURVE, type Run } from '../../flight/pieces';
import { comesToRest } from '../../flight/vehicle-model';
import { WingModel } from '../../flight/wing/wing-model';
import { distanceToSegment } from '../../geo/plane';
import { deliveryOf, holdSecondsOf } from '../../model/route';
import { excessAt } from './held';
import { overTopOn } from './lift';
import {
  curvePart,
  deliveryPart,
  landingPart,
  linePart,
  type Part,
  partOf,
  spotPart,
  takeOffPart,
  UNFLYABLE_M,
  type Vehicle,
} from './parts';
import type { Pin } from './place';
import type { Traced } from './surroundings';

/** Which of the parts that have not been traced yet are to be. */
export type Tracing = 'nothing new' | 'lines' | 'all';

interface Leg {
  from: Pin;
  to: Pin;
  run: Run;
  traced: Traced | null;
  /** The share of it that is expected to be holes, given the maps' error. */
  expectedShare: number | null;
}

/** What is flown at a pin. */
interface Turn {
  /** Null when the vehicle cannot fly it. */
  curve: Curve | null;
  holdS: number;
  parts: readonly Part[] | null;
  /** Set where a VTOL lands on the way: its approach and its way onto the next leg, of which `curve` is the sum. */
  stopOver?: { arrives: Curve; onTheSpot: Part; leaves: Curve };
}

interface Straight {
  line: Line | null;
  part: Part | null;
}

/** Written positions are rounded, so legs stay this far inside their limits. */
const LEG_SAFETY_M = 0.03;
const NOTHING = partOf(0, 0);
const UNFLYABLE = partOf(0, 0, [], UNFLYABLE_M);
const CLEAR: Traced = { holes: [], faultM: 0 };
const AT_REST: Turn = { curve: NO_CURVE, holdS: 0, parts: [NOTHING] };

function legOf({ model }: Vehicle, from: Pin, to: Pin): Leg {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const bearing = Math.atan2(dx, dy);
  const course = {
    levelM: Math.sqrt(dx * dx + dy * dy) || LEG_SAFETY_M,
    riseM: to.groundM + to.altitudeM - from.groundM - from.altitudeM,
    leaves: bearing,
    arrives: bearing,
  };
  return { from, to, run: model.run(course, from.section.speedMps), traced: null, expectedShare: null };
}

function wingTurnAt(vehicle: Vehicle, model: WingModel, pin: Pin, before?: Run, after?: Run): Turn {
  const { takesOff, lands, stops, jobs } = vehicle.around.problem;
  const delivery = pin.stop && deliveryOf(pin.stop);
  if (pin.stop && delivery) {
    const arrives = before ? model.approach(before) : NO_CURVE;
    const leaves = after ? model.leave(after, before) : NO_CURVE;
    const { beforeM, lacksM } = arrives;
    const curve = { ...leaves, seconds: arrives.seconds + leaves.seconds, beforeM, lacksM };
    const onTheSpot = deliveryPart(vehicle, pin, pin.stop, delivery, leaves.strayAt?.(0));
    return { curve, holdS: onTheSpot.seconds, parts: null, stopOver: { arrives, onTheSpot, leaves } };
  }
  let curve = NO_CURVE;
  if (before && after) curve = model.turn(before, after, pin.stop ? holdSecondsOf(pin.stop) : 0);
  else if (after && takesOff && pin.stop === stops[0]) curve = model.leave(after);
  else if (after && jobs[0].scenario.inFlight && pin.stop === stops[0]) curve = model.join(after);
  else if (before && lands && pin.stop === stops.at(-1)) curve = model.approach(before);
  return curve === NO_CURVE ? AT_REST : { curve, holdS: 0, parts: null };
}

function turnAt(vehicle: Vehicle, pin: Pin, before: Leg | undefined, after: Leg | undefined): Turn {
  const { model } = vehicle;
  if (model instanceof WingModel) return wingTurnAt(vehicle, model, pin, before?.run, after?.run);
  const delivery = pin.stop && deliveryOf(pin.stop);
  if (pin.stop && delivery) {
    const part = deliveryPart(vehicle, pin, pin.stop, delivery);
    return { curve: NO_CURVE, holdS: part.seconds, parts: [part] };
  }
  const holdS = pin.stop ? holdSecondsOf(pin.stop) : 0;
  if (holdS > 0) return { curve: NO_CURVE, holdS, parts: null };
  if (!before || !after || comesToRest(0, before.from.section.speedMps, pin.section.speedMps)) return AT_REST;
  const curve = model.turn(before.run, after.run);
  return curve === NO_CURVE ? AT_REST : { curve, holdS, parts: curve ? null : [UNFLYABLE] };
}

function lineOf({ model }: Vehicle, { run }: Leg, entry: Turn, exit: Turn): Line | null {
  return model.cruise(run, entry.curve ?? NO_CURVE, exit.curve ?? NO_CURVE);
}

function traceLeg(vehicle: Vehicle, { from, to, run }: Leg): Traced {
  const { around, berth } = vehicle;
  const { legs, rates, altitudesM } = around.problem;
  const { section } = from;
  const traced = around.trace(from, to, berth);
  // The operator's own stops may lie closer together than a leg may be, and no move can mend that.
  if (!from.stop || !to.stop) traced.faultM += Math.max(0, legs.shortestM + LEG_SAFETY_M - run.levelM);
  traced.faultM += Math.max(0, run.lengthM + LEG_SAFETY_M - legs.longestM);
  const changeM = to.altitudeM - from.altitudeM;
  if (changeM !== 0 && altitudesM.length > 1 && !(from.stop?.altitudeM && to.stop?.altitudeM)) {
    const mostM = (run.levelM * (changeM > 0 ? rates.climbMps : rates.descentMps)) / section.speedMps;
    traced.faultM += Math.max(0, LEG_SAFETY_M + Math.abs(changeM) - mostM);
  }
  if (section.corridorM < Infinity)
    traced.faultM += Math.max(
      0,
      distanceToSegment(to, section.from, section.to) - Math.max(LEG_SAFETY_M, section.corridorM - LEG_SAFETY_M),
    );
  traced.faultM += excessAt(vehicle, to, section) + overTopOn(vehicle, from, to, run.levelM);
  traced.faultM += around.ground.faultOn(from, to, run.levelM) + around.airspace.excursion(to);
  return traced;
}

function replaced<Item>(items: readonly Item[], from: number, to: number, fresh: readonly Item[]): Item[] {
  return items.slice(0, from).concat(fresh, items.slice(to));
}

/**
 * A route as one vehicle flies it, from the same pieces as its trajectory. It guides the fit, and never has the last
 * word. A change works out only the legs and turns that it touches, and holes are traced only when asked for.
 */
export class Sketch {
  readonly seconds: number;
  /** All its changes of altitude together. */
  readonly changeM: number;

  private constructor(
    private readonly vehicle: Vehicle,
    private readonly legs: readonly Leg[],
    /** One for each pin. */
    private readonly turns: readonly Turn[],
    private readonly straights: readonly Straight[],
    /** An excerpt may begin after the start, and end before the goal. */
    readonly hasStart = true,
    readonly hasEnd = true,
  ) {
    let seconds = hasStart ? (turns[0].curve?.seconds ?? 0) : 0;
    let changeM = 0;
    for (let leg = 0; leg < legs.length; leg++) {
      seconds += (straights[leg].line?.seconds ?? 0) + (turns[leg + 1].curve?.seconds ?? 0) + turns[leg + 1].holdS;
      changeM += Math.abs(legs[leg].to.altitudeM - legs[leg].from.altitudeM);
    }
    this.seconds = seconds;
    this.changeM = changeM;
  }

  static of(vehicle: Vehicle, pins: readonly Pin[]): Sketch {
    return new Sketch(vehicle, [], [AT_REST], []).with(0, 0, pins);
  }

  /** The route with the legs from pin `first` to pin `last` replaced. `pins` are all the new legs' ends. */
  with(first: number, last: number, pins: readonly Pin[]): Sketch {
    const { vehicle } = this;
    const fresh = pins.slice(1).map((pin, index) => legOf(vehicle, pins[index], pin));
    const legs = replaced(this.legs, first, last, fresh);
    const freshTurns = pins.map((pin, index) => turnAt(vehicle, pin, legs[first + index - 1], legs[first + index]));
    const turns = replaced(this.turns, first, last + 1, freshTurns);
    const from = Math.max(0, first - 1);
    const lines = legs.slice(from, first + pins.length).map((leg, index) => ({
      line: lineOf(vehicle, leg, turns[from + index], turns[from + index + 1]),
      part: null,
    }));
    return new Sketch(
      vehicle,
      legs,
      turns,
      replaced(this.straights, from, last + 1, lines),
      this.hasStart,
      this.hasEnd,
    );
  }

  /** The legs from one pin of a whole route to another. A change to it must leave the turns at those two alone. */
  excerpt(from: number, to: number): Sketch {
    const { vehicle, legs, turns, straights } = this;
    return new Sketch(
      vehicle,
      legs.slice(from, to),
      turns.slice(from, to + 1),
      straights.slice(from, to),
      from === 0,
      to === legs.length,
    );
  }

  /** The whole route with a changed excerpt put back. */
  spliced(from: number, to: number, { legs, turns, straights }: Sketch): Sketch {
    return new Sketch(
      this.vehicle,
      replaced(this.legs, from, to, legs),
      replaced(this.turns, from, to + 1, turns),
      replaced(this.straights, from, to, straights),
    );
  }

  get hasWings(): boolean {
    return this.vehicle.around.problem.hasWings;
  }

  get legCount(): number {
    return this.legs.length;
  }

  takeOff(): Part {
    const { vehicle, legs } = this;
    return vehicle.around.problem.takesOff ? this.column(legs[0].from, takeOffPart) : NOTHING;
  }

  landing(): Part {
    const { vehicle, legs } = this;
    return vehicle.around.problem.lands ? this.column(legs[legs.length - 1].to, landingPart) : NOTHING;
  }

  /** Whether the line of a leg is clear for some length. */
  isClearFor(leg: number, clearM: number): boolean {
    const { holes, lengthM } = this.linePart(leg, 'all');
    let clearFromM = 0;
    for (let at = 0; at < holes.length; at += 4) {
      if (holes[at] - clearFromM >= clearM) return true;
      clearFromM = holes[at + 1];
    }
    return lengthM - clearFromM >= clearM;
  }

  /** The time that is expected to be without link, given the maps' error. */
  expectedOutageS(): number {
    const { around, berth } = this.vehicle;
    let seconds = 0;
    this.legs.forEach((leg, index) => {
      const curvesS = ((this.turns[index].curve?.seconds ?? 0) + (this.turns[index + 1].curve?.seconds ?? 0)) / 2;
      leg.expectedShare ??= around.expectedShare(leg.from, leg.to, berth);
      seconds += leg.expectedShare * ((this.straights[index].line?.seconds ?? 0) + curvesS);
    });
    return seconds;
  }

  turnParts(pin: number, tracing: Tracing): readonly Part[] {
    const { vehicle, legs } = this;
    const turn = this.turns[pin];
    const { curve, holdS, stopOver } = turn;
    if (turn.parts || !curve) return turn.parts ?? [UNFLYABLE];
    const here = legs[pin]?.from ?? legs[pin - 1].to;
    const traced = (each: Curve): Part =>
      curvePart(vehicle, each, legs[pin - 1]?.from ?? here, here, legs[pin]?.to ?? here);
    if (stopOver) return (turn.parts = [traced(stopOver.arrives), stopOver.onTheSpot, traced(stopOver.leaves)]);
    if (holdS > 0) return (turn.parts = [spotPart(vehicle, vehicle.model.hold(holdS), here, false)]);
    // A curve is no longer than the parts of its legs that it cuts off.
    if (tracing !== 'all') return [partOf(curve.seconds, curve.beforeM + curve.afterM)];
    return (turn.parts = [traced(curve)]);
  }

  linePart(index: number, tracing: Tracing): Part {
    const straight = this.straights[index];
    const leg = this.legs[index];
    if (straight.part || !straight.line) return straight.part ?? UNFLYABLE;
    const traced = tracing === 'nothing new' ? leg.traced : (leg.traced ??= traceLeg(this.vehicle, leg));
    const part = linePart(straight.line, leg.run, traced ?? CLEAR);
    if (traced) straight.part = part;
    return part;
  }

  private column(pin: Pin, partAt: (vehicle: Vehicle, pin: Pin) => Part): Part {
    const { columns } = this.vehicle;
    if (!columns.has(pin)) columns.set(pin, partAt(this.vehicle, pin));
    return columns.get(pin) as Part;
  }
}
