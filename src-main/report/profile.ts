import { between, clamp, largest, lastWhere } from '../base/numbers';
import { CERTAIN, signOf, thresholdStrength, type Unit } from '../coverage/layer';
import { type Level, levelsOver } from '../coverage/stack';
import { windowAround } from '../coverage/window';
import { altitudeAt, arrivalAt, departureFrom, type Trajectory } from '../flight/trajectory';
import { longitudeNear, type Position } from '../geo/position';
import type { GroundFigures } from '../verdict/ground';
import { isErrorKnown, type Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { type Slice, sliceOf } from './slice';

/** The flight at even steps along its track. */
export interface Profile {
  unit: Unit;
  threshold: number;
  distancesM: number[];
  positions: Position[];
  /** Above the ground, as the waypoints set it. */
  altitudesM: number[];
  /** The signal. Null where there is no data, or no level. */
  values: (number | null)[];
  /** Its standard error. Null when that is not known. */
  errorsDb: number[] | null;
  /** Over the ground. */
  speedsMps: number[];
  /** Above sea level with terrain, and otherwise above take-off. Null when they are not known. */
  heights: { groundM: number[]; flightM: number[] } | null;
  slice: Slice;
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

function heightsAt(distancesM: readonly number[], { soundings }: GroundFigures): Profile['heights'] {
  // A runway has a length, and so its place in the profile.
  const isAlongRunway = (index: number): boolean =>
    [-1, 1].some(
      (step) => soundings[index + step]?.isOnGround && soundings[index + step].alongM !== soundings[index].alongM,
    );
  const airborne = soundings.filter(({ isOnGround }, index) => !isOnGround || isAlongRunway(index));
  const heightAt = (alongM: number, which: 'groundM' | 'flightM'): number => {
    const index = Math.max(
      0,
      lastWhere(airborne.length, (each) => airborne[each].alongM <= alongM),
    );
    const from = airborne[index];
    const to = airborne[index + 1] ?? from;
    return to.alongM > from.alongM
      ? between(from[which], to[which], (alongM - from.alongM) / (to.alongM - from.alongM))
      : from[which];
  };
  return {
    groundM: distancesM.map((at) => heightAt(at, 'groundM')),
    flightM: distancesM.map((at) => heightAt(at, 'flightM')),
  };
}

/** The weakest signal among some levels, on the scale of the job's own. */
function valueAt({ signal: { scale }, task }: Job, levels: readonly Level[], position: Position): number | null {
  const margins = levels.map(({ signal }) => signal.strengthAt(position, task) - thresholdStrength(signal.scale));
  const strength = thresholdStrength(scale) + Math.min(...margins);
  return Math.abs(strength) < CERTAIN / 2 ? signOf(scale.unit) * strength : null;
}

function errorAt({ signal, task }: Job, levels: readonly Level[], position: Position): number {
  const window = windowAround([signal.grid.toGrid(position)]);
  return signal.grid.contains(position)
    ? largest(levels.flatMap(({ errors }) => errors.map((field) => field.errorDb(window, task))))
    : 0;
}

export function profileOf(job: Job, verdict: Verdict): Profile {
  const { signal, levels } = job;
  const { trajectory, ground } = verdict;
  const { track, calls } = trajectory;
  const steps = clamp(
    Math.ceil((SAMPLES.aCell * track.lengthM) / signal.grid.shorterSideM),
    SAMPLES.least,
    SAMPLES.most,
  );
  const distancesM = Array.from({ length: steps + 1 }, (_, step) => (track.lengthM * step) / steps);
  const positions = distancesM.map((at) => besideMap(job, track.at(at)));
  const altitudesM = distancesM.map((at) => altitudeAt(calls, at));
  const met = altitudesM.map((altitudeM) => levelsOver(levels, { low: altitudeM, high: altitudeM }));
  return {
    unit: signal.scale.unit,
    threshold: signal.scale.threshold,
    distancesM,
    positions,
    altitudesM,
    values: positions.map((position, index) => valueAt(job, met[index], position)),
    errorsDb: isErrorKnown(job) ? positions.map((position, index) => errorAt(job, met[index], position)) : null,
    speedsMps: distancesM.map((at) => speedAt(trajectory, at)),
    heights: ground && heightsAt(distancesM, ground),
    slice: sliceOf(job, verdict, positions),
  };
}
