import type { Scenario } from '../model/scenario';
import { distance, joined, type Lengths, seconds, sureness, UNIT_SYMBOLS } from '../model/words';
import type { RouteReport } from './route-report';

/** The error that a chance assumes, such as "a map error of 3 dB". */
export function mapErrorWords({ layers, mapErrorDb }: Scenario): string {
  const hasOwn = layers.filter(({ visible }) => visible).map(({ errorBand }) => errorBand !== undefined);
  if (mapErrorDb === null || !hasOwn.includes(false)) return "the map's own error";
  return `a map error of ${mapErrorDb} ${UNIT_SYMBOLS.gain}${hasOwn.includes(true) ? " or a map's own" : ''}`;
}

export function likelyOutageSentence({ likelyOutageS }: RouteReport): string | null {
  if (likelyOutageS === null) return null;
  return `Nine flights in ten have no outage${likelyOutageS > 0 ? ` over ${seconds(likelyOutageS, 'up')}` : ''}.`;
}

/** How sure the link limits are to hold, and where they are most at risk. Empty when that is not known. */
export function chanceSentences(
  { chance, risks }: RouteReport,
  lengths: Lengths,
  error = 'errors in the maps',
): string[] {
  if (chance === null) return [];
  const places = risks.map(({ fromM, chance: risk }, index) => {
    const riskPercent = Math.min(100, Math.ceil(100 * risk - 1e-9));
    return `${riskPercent}% at ${distance(fromM, lengths)}${index === 0 ? ' from the start' : ''}`;
  });
  return [
    `Allowing for ${error}, the flight is estimated to be ${sureness(chance)} to keep its link limits.`,
    ...(places.length > 0 ? [`The risk of breaking them is ${joined(places)}.`] : []),
  ];
}
