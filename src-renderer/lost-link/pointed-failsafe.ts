import { smallest } from '../../src-main/base/numbers';
import { pathThrough, type Span } from '../../src-main/geo/geodesic';
import { distance, duration, type Lengths, spellRange } from '../../src-main/model/words';
import type { FailsafeDrawing } from '../../src-main/report/drawing';

/** Flights are drawn from at least 40 places, so one that is further off than this share of the route is not from here. */
const NEAR = 1 / 20;

const turnsAtM = ({ lostAtM, runOn }: FailsafeDrawing): number => lostAtM + pathThrough(runOn).lengthM;

/**
 * The flight that leaves the route nearest to a place on it. A stretch that is marked as not clear gives one that is not.
 * Null where the aircraft would go on with its mission.
 */
export function failsafeNear(
  failsafes: readonly FailsafeDrawing[],
  { lengthM, wayHome }: { lengthM: number; wayHome: readonly Span[] },
  alongM: number,
): FailsafeDrawing | null {
  const near = failsafes
    .map((flight) => ({ flight, awayM: Math.abs(turnsAtM(flight) - alongM) }))
    .filter(({ awayM }) => awayM <= NEAR * lengthM);
  const isClear = !wayHome.some(({ fromM, toM }) => alongM >= fromM && alongM <= toM);
  const alike = near.filter(({ flight }) => flight.isClear === isClear);
  const among = isClear || alike.length === 0 ? near : alike;
  const leastM = smallest(among.map(({ awayM }) => awayM));
  // A climb or a descent has many flights from one place.
  const nearest = among.filter(({ awayM }) => awayM <= leastM + 1e-3).map(({ flight }) => flight);
  return nearest.find((flight) => !flight.isClear) ?? nearest.at(-1) ?? null;
}

export function failsafeWords(flight: FailsafeDrawing, lengths: Lengths): string {
  const { lostAtM, to, heightsM, endsAfterS, maxOutageS, lands, isClear } = flight;
  const height = Number.isFinite(heightsM.low) ? ` at ${spellRange(heightsM, lengths)} above take-off` : '';
  const parts = [
    `to ${to}${height}`,
    `${lands ? 'lands' : 'has circled once'} after ${duration(endsAfterS, 'up')}`,
    maxOutageS > 0 ? `up to ${duration(maxOutageS, 'up')} without link` : 'no outage',
  ];
  return `Link lost at ${distance(lostAtM, lengths)}: ${parts.join(', ')}. The flight is ${isClear ? '' : 'not '}clear.`;
}
