import { between, clamp, largest, pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import { longitudeNear } from '../geo/position';
import { type AirReading, asLost, type LogRow } from './readings';
import { type Rhythm, secondsApart, SURVEY_SPEED_MPS } from './rhythm';

const LOSS_LENGTH = { leastM: 1, mostM: 500 };
/** A step this many times the log's usual one, and at least so long, is a jump to another part of the survey. */
const JUMP = { steps: 4, leastM: 50 };
/** A longer gap is a break between flights. */
export const LONGEST_SILENCE_S = 600;

/** One phone's readings, in the order flown. Each loss lasts from the reading before it to the reading after it. */
export function withLossLengths(rows: readonly LogRow[], { stepS, stepM }: Rhythm): AirReading[] {
  const gapM = Math.max(JUMP.leastM, JUMP.steps * stepM);
  const follows = (index: number): boolean =>
    index > 0 &&
    index < rows.length &&
    distanceBetween(rows[index - 1], rows[index]) <= gapM &&
    secondsApart(rows[index - 1], rows[index]) <= LONGEST_SILENCE_S;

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
      // A loss in a hover has no length, so its time counts too. An end with no reading beside it adds a step.
      const openEnds = [span[0], span[span.length - 1]].filter((row) => row.isLost).length;
      const timedM = SURVEY_SPEED_MPS * (secondsApart(span[0], span[span.length - 1]) + openEnds * stepS);
      lossM = clamp(Math.max(farthestM, timedM), LOSS_LENGTH.leastM, LOSS_LENGTH.mostM);
    }
    return { lat, lon, heightM, rsrp, sinr, lossM: isLost ? lossM : 0 };
  });
}

export function lostBetween(from: LogRow, to: LogRow, share: number): LogRow {
  return asLost({
    ...from,
    timeS: between(from.timeS, to.timeS, share),
    lat: between(from.lat, to.lat, share),
    lon: between(from.lon, longitudeNear(to.lon, from.lon), share),
    heightM: between(from.heightM, to.heightM, share),
  });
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
    const isSameFlight = (row: LogRow): boolean => !(secondsApart(from, row) > LONGEST_SILENCE_S);
    const to = after < rows.length && isSameFlight(rows[after]) ? rows[after] : from;
    for (let index = before + 1; index < after; index++) {
      const row = rows[index];
      if (!row.isLost || !isSameFlight(row)) continue;
      const { lat, lon, heightM } = lostBetween(from, to, (index - before) / (after - before));
      placed[index] = { ...row, lat, lon, heightM };
    }
  }
  return placed;
}
