import { largest } from '../../base/numbers';
import { holdSecondsOf, type Stop } from '../../model/route';
import type { Problem } from '../problem';
import { landingPart, type Part, takeOffPart } from './parts';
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
  /** The outage that each end has whatever the route. */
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

/** What the take-off and the landing meet, by the vehicles' own pieces. */
export function endsOf(problem: Problem): Ends {
  const { stops, altitudesM, models, priorS, jobs } = problem;
  const ends: Ends = { takeOffs: null, landings: null, unavoidable: [] };
  const columnsAt = (stop: Stop, isTakeOff: boolean): (Column | null)[] => {
    const around = new Surroundings(problem, [stop.position]);
    const { x, y } = around.toPoint(stop.position);
    const vehicles = models.map((model) => ({
      model,
      around,
      berth: around.berthFor(model.errorM, 0),
      columns: new WeakMap(),
    }));
    const columns = altitudesM.map((layerM) => {
      const place = { x, y, altitudeM: stop.altitudeM ?? layerM, groundM: around.ground.heightAt(x, y) };
      return vehicles.map((vehicle) => (isTakeOff ? takeOffPart : landingPart)(vehicle, place));
    });
    const [outage] = columns.map((parts) => outageOf(parts, () => true)).sort((a, b) => a.seconds - b.seconds);
    ends.unavoidable.push(outage);
    const touchesCruise = ({ holes, seconds }: Part, hole: number): boolean =>
      isTakeOff ? holes[hole + 3] >= seconds - 1e-6 : holes[hole + 2] <= 1e-6;
    return columns.map((parts) => {
      const { seconds, lengthM } = outageOf(parts, touchesCruise);
      // The zones' own check has let the stop stand at some altitude, to a finer measure than this.
      const isBarred = parts.some(({ faultM }) => faultM > 1);
      return isBarred ? null : { seconds: seconds > 0 ? seconds + holdSecondsOf(stop) : 0, lengthM };
    });
  };
  const prior = { seconds: priorS, lengthM: priorS * jobs[0].scenario.speedMps };
  if (problem.takesOff) ends.takeOffs = columnsAt(stops[0], true);
  else if (priorS > 0) {
    ends.takeOffs = altitudesM.map(() => prior);
    ends.unavoidable.push(prior);
  }
  if (problem.lands) ends.landings = columnsAt(stops[stops.length - 1], false);
  return ends;
}
