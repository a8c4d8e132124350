import type { Pace } from '../../flight/pace';
import { type Corner, NO_CORNER, type Run, type VehicleModel } from '../../flight/vehicle-model';
import { levelDistance, type Pin, type Place } from './place';
import type { Berth, Surroundings, Traced } from './surroundings';

/** One vehicle in its surroundings. */
export interface Flyer {
  model: VehicleModel;
  around: Surroundings;
  berth: Berth;
  speedMps: number;
  shortestLegM: number;
  longestLegM: number;
  /** The steepest change of altitude, in metres a metre. */
  slopes: { up: number; down: number };
}

/** A straight or a corner, as it is flown. */
export interface Part {
  seconds: number;
  lengthM: number;
  /** Four numbers for each stretch within reach of a hole: from and to in metres, then in seconds. */
  holes: number[];
  faultM: number;
}

/** Which of the parts that have not been traced yet are to be. */
export type Tracing = 'nothing new' | 'straights' | 'all';

interface Leg {
  from: Pin;
  to: Pin;
  run: Run;
  traced: Traced | null;
  /** The share of it that is expected to be holes, given the maps' error. */
  expectedShare: number | null;
}

interface Turn {
  corner: Corner;
  part: Part | null;
}

interface Straight {
  pace: Pace;
  part: Part | null;
}

/** Written positions are rounded, so legs stay this far inside their limits. */
const LEG_SAFETY_M = 0.03;
const NOTHING: Part = { seconds: 0, lengthM: 0, holes: [], faultM: 0 };
const CLEAR: Traced = { holes: [], faultM: 0 };
const AT_REST: Turn = { corner: NO_CORNER, part: NOTHING };

function legOf({ model, speedMps }: Flyer, from: Pin, to: Pin): Leg {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const bearing = Math.atan2(dx, dy);
  const course = {
    levelM: Math.sqrt(dx * dx + dy * dy) || LEG_SAFETY_M,
    riseM: to.groundM + to.altitudeM - from.groundM - from.altitudeM,
    leaves: bearing,
    arrives: bearing,
  };
  return { from, to, run: model.run(course, speedMps), traced: null, expectedShare: null };
}

function traceLeg({ around, berth, shortestLegM, longestLegM, slopes }: Flyer, { from, to, run }: Leg): Traced {
  const { holes, faultM } = around.trace(from, to, berth);
  // The operator's own stops may lie closer together than a leg may be, and no move can mend that.
  const tooShortM = from.stop && to.stop ? 0 : Math.max(0, shortestLegM + LEG_SAFETY_M - run.levelM);
  const tooLongM = Math.max(0, run.lengthM + LEG_SAFETY_M - longestLegM);
  const changeM = to.altitudeM - from.altitudeM;
  const tooSteepM =
    changeM === 0
      ? 0
      : Math.max(0, LEG_SAFETY_M + Math.abs(changeM) - run.levelM * (changeM > 0 ? slopes.up : slopes.down));
  return { holes, faultM: faultM + tooShortM + tooLongM + tooSteepM + around.terrainFault(from, to, run.levelM) };
}

function straightPart(run: Run, traced: Traced, pace: Pace, entry: Corner, exit: Corner): Part {
  const startM = entry.pastM[entry.pastM.length - 1];
  const endM = run.lengthM - exit.shortM[0];
  const level = run.levelM / run.lengthM;
  const seconds = pace.seconds - entry.seconds - exit.seconds;
  const holes: number[] = [];
  for (let index = 0; index < traced.holes.length; index += 2) {
    const fromM = Math.max(startM, traced.holes[index] * run.lengthM);
    const toM = Math.min(endM, traced.holes[index + 1] * run.lengthM);
    if (fromM > toM) continue;
    const fromS = fromM > startM ? pace.timeAt(fromM) - entry.seconds : 0;
    const toS = toM < endM ? pace.timeAt(toM) - entry.seconds : seconds;
    holes.push((fromM - startM) * level, (toM - startM) * level, fromS, toS);
  }
  return { seconds, lengthM: (endM - startM) * level, holes, faultM: traced.faultM };
}

/** A corner is no longer than the parts of its legs that it cuts off. */
function clearTurn({ seconds, shortM, pastM }: Corner): Part {
  return { seconds, lengthM: shortM[0] + pastM[pastM.length - 1], holes: NOTHING.holes, faultM: 0 };
}

function turnPart({ around, berth }: Flyer, before: Leg, after: Leg, { seconds, shortM, pastM }: Corner): Part {
  const pin = before.to;
  const placeAt = (step: number): Place => {
    const back = shortM[step] / before.run.lengthM;
    const on = pastM[step] / after.run.lengthM;
    return {
      x: pin.x + back * (before.from.x - pin.x) + on * (after.to.x - pin.x),
      y: pin.y + back * (before.from.y - pin.y) + on * (after.to.y - pin.y),
      altitudeM:
        pin.altitudeM + back * (before.from.altitudeM - pin.altitudeM) + on * (after.to.altitudeM - pin.altitudeM),
    };
  };
  const part: Part = { seconds, lengthM: 0, holes: [], faultM: 0 };
  const stepS = seconds / (shortM.length - 1);
  let from = placeAt(0);
  for (let step = 1; step < shortM.length; step++) {
    const to = placeAt(step);
    const chordM = levelDistance(from, to);
    const { holes, faultM } = around.trace(from, to, berth);
    for (let index = 0; index < holes.length; index += 2) {
      const enter = holes[index];
      const leave = holes[index + 1];
      const fromM = part.lengthM + enter * chordM;
      const toM = part.lengthM + leave * chordM;
      const last = part.holes.length - 4;
      if (last >= 0 && fromM <= part.holes[last + 1]) {
        part.holes[last + 1] = toM;
        part.holes[last + 3] = (step - 1 + leave) * stepS;
      } else part.holes.push(fromM, toM, (step - 1 + enter) * stepS, (step - 1 + leave) * stepS);
    }
    part.lengthM += chordM;
    part.faultM = Math.max(part.faultM, faultM);
    from = to;
  }
  return part;
}

function replaced<Item>(items: readonly Item[], from: number, to: number, fresh: readonly Item[]): Item[] {
  return items.slice(0, from).concat(fresh, items.slice(to));
}

/**
 * A route as one vehicle flies it: a quick stand-in for the trajectory, which guides the search and never has the last
 * word. A change works out only the legs and corners that it touches, and holes are traced only when asked for.
 */
export class Sketch {
  readonly seconds: number;
  /** All its changes of altitude together. */
  readonly changeM: number;

  private constructor(
    private readonly flyer: Flyer,
    private readonly legs: readonly Leg[],
    /** One for each pin. */
    private readonly turns: readonly Turn[],
    private readonly straights: readonly Straight[],
    /** An excerpt may begin after the take-off, and end before the landing. */
    private readonly hasStart = true,
    private readonly hasEnd = true,
  ) {
    let seconds = 0;
    let changeM = 0;
    for (let leg = 0; leg < legs.length; leg++) {
      seconds += straights[leg].pace.seconds - turns[leg].corner.seconds;
      changeM += Math.abs(legs[leg].to.altitudeM - legs[leg].from.altitudeM);
    }
    this.seconds = seconds;
    this.changeM = changeM;
  }

  static of(flyer: Flyer, pins: readonly Pin[]): Sketch {
    return new Sketch(flyer, [], [AT_REST], []).with(0, 0, pins);
  }

  /** The route with the legs from pin `first` to pin `last` replaced. `pins` are all the new legs' ends. */
  with(first: number, last: number, pins: readonly Pin[]): Sketch {
    const { flyer } = this;
    const fresh = pins.slice(1).map((pin, index) => legOf(flyer, pins[index], pin));
    const legs = replaced(this.legs, first, last, fresh);
    const freshTurns = pins.map((_, index): Turn => {
      const pin = first + index;
      return pin === 0 || pin === legs.length
        ? AT_REST
        : { corner: flyer.model.corner(legs[pin - 1].run, legs[pin].run), part: null };
    });
    const turns = replaced(this.turns, first, last + 1, freshTurns);
    const from = Math.max(0, first - 1);
    const paced = legs.slice(from, first + pins.length).map(({ run }, index) => ({
      pace: flyer.model.pace(run, turns[from + index].corner, turns[from + index + 1].corner),
      part: null,
    }));
    return new Sketch(flyer, legs, turns, replaced(this.straights, from, last + 1, paced), this.hasStart, this.hasEnd);
  }

  /** The legs from one pin of a whole route to another. A change to it must leave the corners at those two alone. */
  excerpt(from: number, to: number): Sketch {
    const { flyer, legs, turns, straights } = this;
    const hasEnd = to === legs.length;
    return new Sketch(
      flyer,
      legs.slice(from, to),
      turns.slice(from, to + 1),
      straights.slice(from, to),
      from === 0,
      hasEnd,
    );
  }

  /** The whole route with a changed excerpt put back. */
  spliced(from: number, to: number, { legs, turns, straights }: Sketch): Sketch {
    return new Sketch(
      this.flyer,
      replaced(this.legs, from, to, legs),
      replaced(this.turns, from, to + 1, turns),
      replaced(this.straights, from, to, straights),
    );
  }

  /** The altitude that the take-off climbs to, or null in an excerpt without it. */
  get takeOffM(): number | null {
    return this.hasStart ? this.legs[0].from.altitudeM : null;
  }

  get landingM(): number | null {
    return this.hasEnd ? this.legs[this.legs.length - 1].to.altitudeM : null;
  }

  /** Whether the straight of a leg is clear for long enough to end any outage. */
  reconnectsOn(leg: number, reconnectM: number): boolean {
    const { holes, lengthM } = this.part(2 * leg, 'all');
    let clearFromM = 0;
    for (let at = 0; at < holes.length; at += 4) {
      if (holes[at] - clearFromM >= reconnectM) return true;
      clearFromM = holes[at + 1];
    }
    return lengthM - clearFromM >= reconnectM;
  }

  get legCount(): number {
    return this.legs.length;
  }

  /** The time that is expected to be without link, given the maps' error. */
  expectedOutageS(): number {
    const { around, berth } = this.flyer;
    let seconds = 0;
    this.legs.forEach((leg, index) => {
      const cornersS = (this.turns[index].corner.seconds + this.turns[index + 1].corner.seconds) / 2;
      leg.expectedShare ??= around.expectedShare(leg.from, leg.to, berth);
      seconds += leg.expectedShare * (this.straights[index].pace.seconds - cornersS);
    });
    return seconds;
  }

  get partCount(): number {
    return 2 * this.legs.length - 1;
  }

  /** Straights have the even numbers, and corners the odd ones. */
  part(index: number, tracing: Tracing): Part {
    const { flyer, legs, turns } = this;
    const leg = index >> 1;
    const exit = turns[leg + 1];
    if (index & 1) {
      if (tracing !== 'all') return exit.part ?? clearTurn(exit.corner);
      return (exit.part ??= turnPart(flyer, legs[leg], legs[leg + 1], exit.corner));
    }
    const straight = this.straights[leg];
    const entry = turns[leg].corner;
    if (straight.part) return straight.part;
    const traced = tracing === 'nothing new' ? legs[leg].traced : (legs[leg].traced ??= traceLeg(flyer, legs[leg]));
    const part = straightPart(legs[leg].run, traced ?? CLEAR, straight.pace, entry, exit.corner);
    if (traced) straight.part = part;
    return part;
  }
}
