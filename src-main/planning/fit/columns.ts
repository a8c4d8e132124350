import { largest } from '../../base/numbers';
import { deliveryOf, holdSecondsOf, type Stop } from '../../model/route';
import type { Place } from '../airspace';
import type { Problem } from '../problem';
import { deliveryPart, landingPart, type Part, takeOffPart, type Vehicle } from './parts';
import { Surroundings } from './surroundings';

/** Some outage on the spot. */
export interface Column {
  seconds: number;
  lengthM: number;
}

/** For each altitude, the outage that the first stop hands to the cruise, and that the last adds to it. Null in a zone. */
export interface Ends {
  takeOffs: (Column | null)[] | null;
  landings: (Column | null)[] | null;
  /** The same on the way down and on the way up, by the id of each stop that has a delivery. */
  deliveries: Map<string, Record<'arrivals' | 'departures', (Column | null)[]>>;
  /** The outage that each of those has whatever the route. */
  unavoidable: Column[];
}

export const NO_OUTAGE: Column = { seconds: 0, lengthM: 0 };

function outageOf(parts: readonly Part[], counts: (part: Part, hole: number) => boolean): Column {
  const holes = parts.flatMap((part) =>
    Array.from({ length: part.holes.length / 4 }, (_, hole) => 4 * hole)
      .filter((hole) => counts(part, hole))
      .map((hole) => ({
        lengthM: part.holes[hole + 1] - part.holes[hole],
        seconds: part.holes[hole + 3] - part.holes[hole + 2],
      })),
  );
  return {
    seconds: largest(
      holes.map(({ seconds }) => seconds),
      0,
    ),
    lengthM: largest(
      holes.map(({ lengthM }) => lengthM),
      0,
    ),
  };
}

const touchesStart = ({ holes }: Part, hole: number): boolean => holes[hole + 2] <= 1e-6;
const touchesEnd = ({ holes, seconds }: Part, hole: number): boolean => holes[hole + 3] >= seconds - 1e-6;

/** For each altitude, what each vehicle flies on the spot at a stop. */
function partsAt(problem: Problem, stop: Stop, partAt: (vehicle: Vehicle, place: Place) => Part): Part[][] {
  const around = new Surroundings(problem, [stop.position]);
  const { x, y } = around.toPoint(stop.position);
  const vehicles = problem.models.map((model) => ({
    model,
    around,
    berth: around.berthFor(model.errorM, 0),
    cautionM: 0,
    columns: new WeakMap(),
  }));
  return problem.altitudesM.map((layerM) => {
    const place = { x, y, altitudeM: stop.altitudeM ?? layerM, groundM: around.ground.heightAt(x, y) };
    return vehicles.map((vehicle) => partAt(vehicle, place));
  });
}

function leastOutageOf(columns: readonly Part[][]): Column {
  return columns.map((parts) => outageOf(parts, () => true)).sort((a, b) => a.seconds - b.seconds)[0];
}

/** The outage that goes on into the cruise at each altitude, with a hold that lengthens it. */
function handedOn(columns: readonly Part[][], touchesCruise: typeof touchesStart, holdS: number): (Column | null)[] {
  return columns.map((parts) => {
    const { seconds, lengthM } = outageOf(parts, touchesCruise);
    // The zones' own check has let the stop stand at some altitude, to a finer measure than this.
    const isBarred = parts.some(({ faultM }) => faultM > 1);
    return isBarred ? null : { seconds: seconds > 0 ? seconds + holdS : 0, lengthM };
  });
}

/** What the take-off, the deliveries and the landing meet, by the vehicles' own pieces. */
export function endsOf(problem: Problem): Ends {
  const { stops, altitudesM, priorS, jobs } = problem;
  const ends: Ends = { takeOffs: null, landings: null, deliveries: new Map(), unavoidable: [] };
  const columnsAt = (stop: Stop, partAt: (vehicle: Vehicle, place: Place) => Part): Part[][] => {
    const columns = partsAt(problem, stop, partAt);
    ends.unavoidable.push(leastOutageOf(columns));
    return columns;
  };
  const prior = { seconds: priorS, lengthM: priorS * jobs[0].scenario.speedMps };
  if (problem.takesOff) ends.takeOffs = handedOn(columnsAt(stops[0], takeOffPart), touchesEnd, holdSecondsOf(stops[0]));
  else if (priorS > 0) {
    ends.takeOffs = altitudesM.map(() => prior);
    ends.unavoidable.push(prior);
  }
  for (const stop of stops) {
    const delivery = deliveryOf(stop);
    if (!delivery) continue;
    const columns = columnsAt(stop, (vehicle, place) => deliveryPart(vehicle, place, stop, delivery));
    ends.deliveries.set(stop.id, {
      arrivals: handedOn(columns, touchesStart, 0),
      departures: handedOn(columns, touchesEnd, 0),
    });
  }
  if (!problem.lands) return ends;
  const last = stops[stops.length - 1];
  const landings = handedOn(columnsAt(last, landingPart), touchesStart, holdSecondsOf(last));
  return { ...ends, landings: ends.deliveries.get(last.id)?.arrivals ?? landings };
}
