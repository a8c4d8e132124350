import { clamp, lastWhere } from '../../base/numbers';
import { CERTAIN, signOf, type Unit } from '../../coverage/layer';
import { arrivalAt, departureFrom, type Trajectory } from '../../flight/trajectory';
import { longitudeNear, type Position } from '../../geo/position';
import type { GroundFigures } from '../../verdict/ground';
import type { Job } from '../../verdict/job';
import type { Verdict } from '../../verdict/judge';

/** The flight at even steps along its track. */
export interface Profile {
  unit: Unit;
  threshold: number;
  distancesM: number[];
  positions: Position[];
  /** The signal. Null where there is no data, or no level. */
  values: (number | null)[];
  /** Over the ground. */
  speedsMps: number[];
  /** Above sea level. */
  terrain: { groundM: number[]; flightM: number[] } | null;
}

const SAMPLES = { least: 200, most: 1500, aCell: 3 };
/** A speed is timed over this distance. */
const TIMED_M = 0.2;

/** The same place, with a longitude that does not jump at the antimeridian while it is on the map. */
export function besideMap({ signal }: Job, { lat, lon }: Position): Position {
  return { lat, lon: longitudeNear(lon, longitudeNear(signal.grid.centre.lon, 0)) };
}

function speedAt({ moments, track }: Trajectory, alongM: number): number {
  const fromM = clamp(alongM - TIMED_M / 2, 0, track.lengthM);
  const toM = clamp(alongM + TIMED_M / 2, 0, track.lengthM);
  return toM > fromM ? (toM - fromM) / (arrivalAt(moments, toM).timeS - departureFrom(moments, fromM).timeS) : 0;
}

function heightsAt(distancesM: readonly number[], { soundings }: GroundFigures): Profile['terrain'] {
  const airborne = soundings.filter(({ isOnGround }) => !isOnGround);
  const nearest = distancesM.map(
    (at) =>
      airborne[
        Math.max(
          0,
          lastWhere(airborne.length, (index) => airborne[index].alongM <= at),
        )
      ],
  );
  return { groundM: nearest.map(({ groundM }) => groundM), flightM: nearest.map(({ flightM }) => flightM) };
}

export function profileOf(job: Job, { trajectory, ground }: Verdict): Profile {
  const { signal, task } = job;
  const { track } = trajectory;
  const { unit, threshold } = signal.scale;
  const steps = clamp(
    Math.ceil((SAMPLES.aCell * track.lengthM) / signal.grid.shorterSideM),
    SAMPLES.least,
    SAMPLES.most,
  );
  const distancesM = Array.from({ length: steps + 1 }, (_, step) => (track.lengthM * step) / steps);
  const positions = distancesM.map((at) => besideMap(job, track.at(at)));
  const values = positions
    .map((position) => signal.strengthAt(position, task))
    .map((strength) => (Math.abs(strength) < CERTAIN / 2 ? signOf(unit) * strength : null));
  const speedsMps = distancesM.map((at) => speedAt(trajectory, at));
  return {
    unit,
    threshold,
    distancesM,
    positions,
    values,
    speedsMps,
    terrain: job.terrain && ground && heightsAt(distancesM, ground),
  };
}
