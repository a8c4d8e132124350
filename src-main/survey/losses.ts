import { between, clamp, largest, pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import { longitudeNear } from '../geo/position';
import type { AirReading, LogRow } from './readings';

/** A loss in a hover has no length, so time counts too, as the distance that a survey would have flown in it. */
const SURVEY_SPEED_MPS = 10;
const LOSS_LENGTH = { leastM: 1, mostM: 500 };

/** A step this many times the log's usual one, and at least so long, is a gap in the log. */
const GAP = { steps: 4, leastS: 5, leastM: 50 };
/** A longer gap is a break between flights. */
const LONGEST_SILENCE_S = 600;
const FASTEST_MPS = 100;
const FILL_M = 20;
const MOST_STEPS_MEASURED = 2000;

/** The median step from one row to the next, or 0 if there is none. */
function usualStep(rows: readonly LogRow[], measure: (from: LogRow, to: LogRow) => number): number {
  const every = Math.ceil(rows.length / MOST_STEPS_MEASURED);
  const steps = rows
    .flatMap((row, index) => (index > 0 && index % every === 0 ? measure(rows[index - 1], row) : []))
    .filter((step) => step > 0)
    .sort((a, b) => a - b);
  return steps[steps.length >> 1] ?? 0;
}

const secondsBetween = (from: LogRow, to: LogRow): number => to.timeS - from.timeS;

/** One carrier's rows, in the order flown. Each loss lasts from the reading before it to the reading after it. */
export function withLossLengths(rows: readonly LogRow[]): AirReading[] {
  const stepS = usualStep(rows, secondsBetween);
  const gapM = Math.max(GAP.leastM, GAP.steps * usualStep(rows, distanceBetween));
  const follows = (index: number): boolean =>
    index > 0 && index < rows.length && distanceBetween(rows[index - 1], rows[index]) <= gapM;

  /** Service that comes back for no longer than it was gone does not end a loss. */
  function lastOfLoss(first: number): number {
    let last = first;
    let lostRows = 1;
    for (let index = first + 1; index - last - 1 <= lostRows && follows(index); index++) {
      if (!rows[index].isLost) continue;
      lostRows = index === last + 1 ? lostRows + 1 : 1;
      last = index;
    }
    return last;
  }

  let last = -1;
  let lossM = 0;
  return rows.map(({ lat, lon, heightM, rsrp, sinr, isLost }, index) => {
    if (isLost && index > last) {
      last = lastOfLoss(index);
      const span = rows.slice(follows(index) ? index - 1 : index, follows(last + 1) ? last + 2 : last + 1);
      // The aircraft may turn back inside a dead zone, so the farthest point counts, and not only the last.
      const farthestM = largest(span.map((row) => distanceBetween(span[0], row)));
      const timedM = SURVEY_SPEED_MPS * stepS * (last - index + 2);
      lossM = clamp(Math.max(farthestM, timedM), LOSS_LENGTH.leastM, LOSS_LENGTH.mostM);
    }
    return { lat, lon, heightM, rsrp, sinr, lossM: isLost ? lossM : 0 };
  });
}

function lostBetween(from: LogRow, to: LogRow, share: number): LogRow {
  return {
    ...from,
    timeS: between(from.timeS, to.timeS, share),
    lat: between(from.lat, to.lat, share),
    lon: between(from.lon, longitudeNear(to.lon, from.lon), share),
    heightM: between(from.heightM, to.heightM, share),
    rsrp: NaN,
    sinr: NaN,
    isLost: true,
  };
}

export const isPlaced = ({ lat, lon, heightM }: LogRow): boolean => Number.isFinite(lat + lon + heightM);

/**
 * The position often goes with the link, as when telemetry travels over it. Leaving such rows out would hide the
 * hole, so they are put on the straight line between the known positions on either side, or at the last one.
 */
export function withLossesPlaced(rows: readonly LogRow[]): LogRow[] {
  const placed = [...rows];
  const known = [...rows.keys()].filter((index) => isPlaced(rows[index]));
  for (const [before, after] of pairs([...known, rows.length])) {
    const from = rows[before];
    const isSameFlight = (row: LogRow): boolean => !(secondsBetween(from, row) > LONGEST_SILENCE_S);
    const to = after < rows.length && isSameFlight(rows[after]) ? rows[after] : from;
    for (let index = before + 1; index < after; index++) {
      const { line, carrier, isLost } = rows[index];
      if (isLost && isSameFlight(rows[index]))
        placed[index] = { ...lostBetween(from, to, (index - before) / (after - before)), line, carrier };
    }
  }
  return placed;
}

/**
 * Fills the silences that stand for lost service. Some apps write a row for each cell that they hear, and so nothing
 * while they hear none. Others note a loss once and then wait, which shows in most of their losses ending in silence.
 */
export function withSilencesLost(rows: readonly LogRow[], isSilentInOutage: boolean): LogRow[] {
  const gapS = Math.max(GAP.leastS, GAP.steps * usualStep(rows, secondsBetween));
  const isSilence = (from: LogRow, to: LogRow): boolean =>
    secondsBetween(from, to) > gapS && secondsBetween(from, to) <= LONGEST_SILENCE_S;
  const endings = pairs(rows).filter(([from, to]) => from.isLost && !to.isLost);
  const waits = 2 * endings.filter(([from, to]) => isSilence(from, to)).length > endings.length;
  return rows.flatMap((from, index) => {
    const to = rows.at(index + 1);
    if (!to || !(isSilentInOutage || (waits && from.isLost)) || !isSilence(from, to)) return [from];
    const lengthM = distanceBetween(from, to);
    const parts = lengthM > FASTEST_MPS * secondsBetween(from, to) ? 1 : Math.max(1, Math.ceil(lengthM / FILL_M));
    return [from, ...Array.from({ length: parts - 1 }, (_, part) => lostBetween(from, to, (part + 1) / parts))];
  });
}
