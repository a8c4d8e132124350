import { clamp } from '../../base/numbers';
import { deliveryPieces } from '../../flight/delivery-pieces';
import type { Curve, Line, Run, Spot } from '../../flight/pieces';
import type { VehicleModel } from '../../flight/vehicle-model';
import { levelDistance } from '../../geo/plane';
import type { Delivery } from '../../model/action';
import { bottomOf } from '../../model/delivery';
import { lowestMappedAt } from '../../model/map-height';
import { deliveryOf, holdSecondsOf, type Stop } from '../../model/route';
import type { Place } from '../airspace';
import { swingAt } from '../swings';
import { excessOn } from './held';
import type { Pin } from './place';
import { type Berth, type Surroundings, type Traced, unsettledM } from './surroundings';

/** One vehicle in its surroundings. */
export interface Vehicle {
  model: VehicleModel;
  around: Surroundings;
  berth: Berth;
  /** How much further from its limits it keeps than the verdict asks. The berth includes that. */
  cautionM: number;
  /** The take-offs and landings that have been worked out. */
  columns: WeakMap<Place, Part>;
}

/** A piece of a flight, with what it meets. */
export interface Part {
  seconds: number;
  lengthM: number;
  /** Four numbers for each stretch within reach of a hole: from and to in metres, then in seconds. */
  holes: readonly number[];
  faultM: number;
  /** Set when it is flown on the spot, and when it is no part of the cruise. */
  isOnTheSpot: boolean;
  isBeyondCruise: boolean;
}

const NO_HOLES: readonly number[] = [];
/** What it counts for that the vehicle cannot fly a piece. */
export const UNFLYABLE_M = 100;

/** What each metre counts for that a leg is too short for wings. */
const LACK_COUNTS = 0.05;

export function partOf(seconds: number, lengthM: number, holes = NO_HOLES, faultM = 0): Part {
  return { seconds, lengthM, holes, faultM, isOnTheSpot: false, isBeyondCruise: false };
}

export function linePart(line: Line, run: Run, traced: Traced): Part {
  const level = run.levelM / run.lengthM;
  const holes: number[] = [];
  for (let index = 0; index < traced.holes.length; index += 2) {
    const fromM = Math.max(line.fromM, traced.holes[index] * run.lengthM);
    const toM = Math.min(line.toM, traced.holes[index + 1] * run.lengthM);
    if (fromM <= toM)
      holes.push((fromM - line.fromM) * level, (toM - line.fromM) * level, line.timeAt(fromM), line.timeAt(toM));
  }
  return partOf(line.seconds, (line.toM - line.fromM) * level, holes, traced.faultM + LACK_COUNTS * (line.lacksM ?? 0));
}

/** Strings together short lines, each of which is flown at an even speed. */
class Chain {
  readonly holes: number[] = [];
  readonly part = partOf(0, 0, this.holes);

  add({ holes: met, faultM }: Traced, lengthM: number, seconds: number): void {
    const { holes, part } = this;
    for (let index = 0; index < met.length; index += 2) {
      const fromS = part.seconds + met[index] * seconds;
      const toM = part.lengthM + met[index + 1] * lengthM;
      const toS = part.seconds + met[index + 1] * seconds;
      const last = holes.length - 4;
      if (last >= 0 && fromS <= holes[last + 3]) {
        holes[last + 1] = toM;
        holes[last + 3] = toS;
      } else holes.push(part.lengthM + met[index] * lengthM, toM, fromS, toS);
    }
    part.lengthM += lengthM;
    part.seconds += seconds;
    part.faultM = Math.max(part.faultM, faultM);
  }
}

export function curvePart(vehicle: Vehicle, curve: Curve, before: Pin, pin: Pin, after: Pin): Part {
  const { around, berth } = vehicle;
  // What a curve rises beyond the altitudes of its legs is the rise of the ground.
  const lowM = Math.min(before.altitudeM, pin.altitudeM, after.altitudeM);
  const highM = Math.max(before.altitudeM, pin.altitudeM, after.altitudeM);
  const placeAt = (step: number): Place => {
    const { east, north, up } = curve.offsetAt(step);
    const altitudeM = clamp(pin.altitudeM + up, lowM, highM);
    return { x: pin.x + east, y: pin.y + north, altitudeM, groundM: pin.groundM + pin.altitudeM + up - altitudeM };
  };
  const chain = new Chain();
  for (let step = 1, from = placeAt(0); step <= curve.steps; step++) {
    const to = placeAt(step);
    chain.add(
      around.trace(
        from,
        to,
        curve.strayAt ? around.widened(berth, Math.max(0, curve.strayAt(step) - unsettledM(around.problem))) : berth,
      ),
      levelDistance(from, to),
      curve.seconds / curve.steps,
    );
    from = to;
  }
  chain.part.faultM += excessOn(vehicle, curve, before.section, pin);
  return chain.part;
}

/** The vehicle at a stop, where a wing strays by at least `strayM`. */
function strayingAt(vehicle: Vehicle, stop: Stop, strayM = 0): Vehicle {
  const { around, berth } = vehicle;
  const byM = Math.max(strayM, swingAt(around.problem, stop)?.strayM ?? 0);
  return byM > 0 ? { ...vehicle, berth: around.widened(berth, byM) } : vehicle;
}

/** The altitude at a stop below which the operator's word on the link takes the place of the maps. */
interface Unmapped {
  belowM: number;
  isOutage: boolean;
}

const ALL_MAPPED: Unmapped = { belowM: -Infinity, isOutage: false };
/** A permitted outage takes no time that counts, but it joins the outages before and after it. */
const PERMITTED_S = 1e-11;

function unmappedAt({ around }: Vehicle, delivery: Delivery, { altitudeM }: Place): Unmapped {
  const belowM = lowestMappedAt(around.problem.jobs[0].scenario, altitudeM);
  return bottomOf(delivery) < belowM ? { belowM, isOutage: delivery.link === 'outage' } : ALL_MAPPED;
}

/** A piece that begins at an altitude, in two if it passes another. */
function cutAt(spot: Spot, fromM: number, atM: number): Spot[] {
  const share = (atM - fromM) / spot.riseM;
  if (!(share > 0 && share < 1)) return [spot];
  return [share, 1 - share].map((part) => ({ ...spot, seconds: part * spot.seconds, riseM: part * spot.riseM }));
}

/** Pieces on the spot, from an altitude. Null is what the vehicle cannot fly. */
export function spotPart(
  { around, berth, model }: Vehicle,
  spots: readonly Spot[] | null,
  place: Place,
  isBeyondCruise: boolean,
  { belowM, isOutage } = ALL_MAPPED,
): Part {
  const chain = new Chain();
  let from = place;
  for (const spot of spots ?? []) {
    for (const { seconds, riseM } of cutAt(spot, from.altitudeM, belowM)) {
      const to = { ...from, altitudeM: from.altitudeM + riseM };
      const traced = around.trace(from, to, berth);
      if (from.altitudeM + riseM / 2 >= belowM) chain.add(traced, Math.abs(riseM), seconds);
      else if (isOutage) chain.add({ ...traced, holes: [0, 1] }, 0, PERMITTED_S);
      else chain.add({ ...traced, holes: [] }, Math.abs(riseM), seconds);
      from = to;
    }
  }
  const faultM = spots ? chain.part.faultM : UNFLYABLE_M;
  const isJudged = model.isAircraft || !isBeyondCruise;
  return { ...(isJudged ? chain.part : partOf(0, 0)), faultM, isOnTheSpot: true, isBeyondCruise };
}

export function takeOffPart(vehicle: Vehicle, place: Place): Part {
  const [first] = vehicle.around.problem.stops;
  return spotPart(strayingAt(vehicle, first), vehicle.model.depart(place.altitudeM), { ...place, altitudeM: 0 }, true);
}

/** After a release at the last stop, the landing begins where that has left the aircraft. */
export function landingPart(vehicle: Vehicle, place: Place): Part {
  const { homeGroundM, stops } = vehicle.around.problem;
  const delivery = deliveryOf(stops[stops.length - 1]);
  const altitudeM = delivery ? bottomOf(delivery) : place.altitudeM;
  const spots = vehicle.model.arrive(altitudeM, place.groundM - homeGroundM);
  return spotPart(
    strayingAt(vehicle, stops[stops.length - 1]),
    spots,
    { ...place, altitudeM },
    true,
    delivery ? unmappedAt(vehicle, delivery, place) : ALL_MAPPED,
  );
}

/** All that is flown at a stop with a delivery, bar a last landing. */
export function deliveryPart(vehicle: Vehicle, place: Place, stop: Stop, delivery: Delivery, strayM = 0): Part {
  const { jobs, models, stops, lands, homeGroundM } = vehicle.around.problem;
  const spots = deliveryPieces(vehicle.model, jobs[models.indexOf(vehicle.model)].scenario.vehicle?.autopilot, {
    delivery,
    holdS: holdSecondsOf(stop),
    altitudeM: place.altitudeM,
    groundM: place.groundM - homeGroundM,
    isLast: lands && stop.id === stops[stops.length - 1].id,
  });
  return spotPart(strayingAt(vehicle, stop, strayM), spots, place, false, unmappedAt(vehicle, delivery, place));
}
