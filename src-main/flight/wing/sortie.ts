import { RADIANS } from '../../base/units';
import type { Position } from '../../geo/position';
import type { Spot } from '../pieces';
import type { Approach } from '../trajectory';
import { type Aircraft, type Conditions, GRAVITY, type Handling, type Sample } from './aircraft';
import { bearingTo, Pilot, type PlacedCall } from './pilot';
import { along, bearingOf, dot, offset, sizeOf } from './place';
import { approach, circleOnRotors, hoverTo, stay, stop, takeOffDoubtM, transition } from './rotors';
import { climbOut, landOnRunway } from './runway';

/** What a wing is told to fly. */
export interface Orders {
  calls: readonly PlacedCall[];
  /** One that is in the air is on its first leg, or else may be heading any way. */
  starts: 'on the ground' | 'on its leg' | 'in the air';
  endsInAir: boolean;
  /** In radians. Null when it is not known. */
  runway: number | null;
  groundAt(position: Position): number;
  /** A VTOL's way up from the ground and down to it. */
  columns: { depart(heightM: number): Spot[]; arrive(heightM: number, groundM: number): Spot[] };
}

export interface Sortie {
  samples: Sample[];
  /** For each call, the samples at which the aircraft comes to it and goes on, and how long it circled there. */
  passages: { arrives: number; leaves: number; circledS: number }[];
  approaches: Approach[];
  /** When the cruise begins and ends. A VTOL's is from hover to hover. */
  cruise: { fromS: number; toS: number };
  nose: number;
}

const SAME_PLACE_M = 2;
/** A circle without end is followed this many times round, which shows every outage on it. */
const ENDLESS_LAPS = 2;

const isAt = (one: PlacedCall, other: PlacedCall): boolean => sizeOf(offset(one, other)) < SAME_PLACE_M;

function approachTo({ start, startM, conditions }: Pilot, call: PlacedCall, groundM: number): Approach {
  const leg = offset(start, call);
  const lengthM = sizeOf(leg);
  return {
    lat: call.lat,
    lon: call.lon,
    lengthM,
    bearingDeg: (bearingOf(leg) / RADIANS + 360) % 360,
    tailwindMps: dot(conditions.wind, along(bearingOf(leg))),
    slopeDeg: Math.atan2(startM - groundM, lengthM) / RADIANS,
    leftM: 0,
  };
}

/** One airframe on its way through a mission. */
class Flier {
  readonly sortie: Sortie;
  private readonly pilot: Pilot;
  private readonly aircraft: Aircraft;
  private readonly isVtol: boolean;
  private state: 'standing' | 'hovering' | 'flying';

  constructor(
    private readonly conditions: Conditions,
    handling: Handling,
    private readonly orders: Orders,
  ) {
    const { calls, starts, runway, groundAt } = orders;
    const [first] = calls;
    const isOnGround = starts === 'on the ground';
    this.isVtol = conditions.wing.airframe === 'vtol';
    const towards = bearingTo(first, calls.find((call) => !isAt(first, call)) ?? first);
    const nose = isOnGround && !this.isVtol ? (runway ?? towards) : towards;
    const startM = isOnGround ? Math.min(first.heightM, groundAt(first)) : first.heightM;
    this.pilot = new Pilot(conditions, handling, first, startM, nose);
    const aircraft = (this.aircraft = this.pilot.aircraft);
    this.sortie = { samples: aircraft.samples, passages: [], approaches: [], cruise: { fromS: 0, toS: 0 }, nose };
    this.state = isOnGround ? 'standing' : 'flying';
    if (!isOnGround) this.beginInAir(first);
    else if (this.isVtol) aircraft.doubtM = takeOffDoubtM(this.pilot);
    aircraft.isOnGround = isOnGround;
    aircraft.record();
  }

  /** Flies to a call, and does there what it asks. */
  visit(index: number, leastCircledS: number): void {
    const { aircraft, sortie } = this;
    const { calls } = this.orders;
    const call = calls[index];
    aircraft.call = index;
    let circledS = 0;
    if (this.state === 'standing') this.leaveGround(index);
    else if (index > 0 && this.isVtol && call.hovers) circledS = this.hoverTo(calls[index - 1], call);
    else circledS = this.flyTo(index, leastCircledS);
    aircraft.record();
    const arrives = this.now;
    sortie.cruise.toS = aircraft.timeS;
    if (call.lands && index > 0) this.touchDown(call, calls.at(index + 1));
    else if (this.state === 'hovering' && call.holdS > 0) aircraft.stay(call.holdS, 0, this.conditions.wing.hoverDrain);
    sortie.passages.push({ arrives, leaves: this.now, circledS });
  }

  private get now(): number {
    return this.aircraft.samples.length - 1;
  }

  private beginInAir(first: PlacedCall): void {
    const { aircraft, pilot } = this;
    const { wind, wing } = this.conditions;
    aircraft.cruiseAlong(aircraft.nose, pilot.airspeedOn(first, along(aircraft.nose)));
    // One that heads the other way goes once round its tightest turn, and drifts as it does.
    const turnM = aircraft.speedMps ** 2 / (pilot.handling.turning * GRAVITY * Math.tan(wing.bankDeg * RADIANS));
    if (this.orders.starts === 'in the air') aircraft.doubtM = 4 * turnM * (1 + sizeOf(wind) / aircraft.speedMps);
  }

  private leaveGround(index: number): void {
    const { calls } = this.orders;
    const next = calls.at(index + 1);
    // Home may be listed before the take-off, which says how high it climbs.
    if (!next?.takesOff || !isAt(calls[index], next)) this.takeOff(calls[index]);
    if (calls[index - 1]?.lands) this.sortie.passages[index - 1].leaves = this.now;
    else this.sortie.cruise.fromS = this.isVtol ? this.aircraft.timeS : 0;
  }

  private takeOff(call: PlacedCall): void {
    const { pilot, aircraft, orders } = this;
    if (this.isVtol) {
      stay(pilot, orders.columns.depart(call.leavesAtM - aircraft.heightM));
      Object.assign(pilot, { start: aircraft.place, startM: aircraft.heightM });
    } else {
      const isRunwayKnown = orders.runway !== null && this.sortie.approaches.length === 0;
      climbOut(pilot, { ...call, heightM: call.leavesAtM }, isRunwayKnown);
    }
    this.state = this.isVtol ? 'hovering' : 'flying';
  }

  /** Returns how long it circled on the wing first. */
  private hoverTo(from: PlacedCall, call: PlacedCall): number {
    const { pilot, aircraft } = this;
    const isFlying = this.state === 'flying';
    const circledS = isFlying && call.lands && call.circles ? pilot.circle(from, call, undefined, call.circles, 0) : 0;
    if (isFlying) stop(pilot, call);
    hoverTo(pilot, call, call.lands ? aircraft.heightM : call.heightM);
    if (call.circles && !call.lands) circleOnRotors(pilot, call);
    Object.assign(pilot, { start: call, startM: aircraft.heightM });
    this.state = 'hovering';
    return circledS;
  }

  /** A leg on the wing, with the landing or the circle that ends it. Returns how long it circled. */
  private flyTo(index: number, leastCircledS: number): number {
    const { pilot } = this;
    const { calls, endsInAir } = this.orders;
    const call = calls[index];
    const from = calls[index - 1] ?? call;
    const next = calls.at(index + 1);
    const isEndless = call.waits || (!next && !endsInAir);
    const isCircled = call.circles || call.holdS > 0 || isEndless;
    if (index > 0 && call.lands) this.comeInTo(from, call);
    else if (isCircled) {
      this.leaving(call).onStep?.(Infinity);
      this.state = 'flying';
      const circles = { radiusM: 0, turns: 0, ...call.circles, ...(isEndless && { turns: ENDLESS_LAPS }) };
      return pilot.circle(from, call, next, circles, Math.max(call.holdS, leastCircledS));
    } else if (this.state === 'hovering' && isAt(from, call)) {
      // A waypoint over its hover counts as reached at once, whatever its height.
      pilot.startM = call.heightM;
    } else if (index > 0) {
      pilot.flyLeg(from, call, next, this.leaving(call));
      this.state = 'flying';
    }
    return 0;
  }

  private comeInTo(from: PlacedCall, call: PlacedCall): void {
    const { pilot } = this;
    const groundM = this.orders.groundAt(call);
    const figures = approachTo(pilot, call, groundM);
    if (this.isVtol) approach(pilot, from, call, this.leaving(call));
    else figures.leftM = landOnRunway(pilot, from, call, groundM);
    this.sortie.approaches.push(figures);
    this.state = 'hovering';
  }

  private touchDown(call: PlacedCall, next: PlacedCall | undefined): void {
    const { pilot, aircraft } = this;
    const { columns, groundAt } = this.orders;
    if (this.isVtol) stay(pilot, columns.arrive(Math.max(0, aircraft.heightM - groundAt(call)), groundAt(call)));
    if (next) aircraft.stay(call.holdS, 0, 1);
    this.state = 'standing';
    if (next && !isAt(call, next)) this.takeOff(call);
  }

  /** The rules of a leg that may be the first after a hover. */
  private leaving(to: PlacedCall): Partial<ReturnType<typeof transition>> {
    return this.state === 'hovering' ? transition(this.pilot, to) : {};
  }
}

/** Flies one airframe through a mission. It circles at each call for at least as long as `leastCircledS` says. */
export function flySortie(
  conditions: Conditions,
  handling: Handling,
  orders: Orders,
  leastCircledS: readonly number[] = [],
): Sortie {
  const flier = new Flier(conditions, handling, orders);
  orders.calls.forEach((_, index) => flier.visit(index, leastCircledS[index] ?? 0));
  return flier.sortie;
}
