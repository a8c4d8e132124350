import { distance, joined, type Lengths, sureness } from '../model/words';
import type { RouteReport } from './route-report';

/** How sure the link limits are to hold, and where they are most at risk. Empty when that is not known. */
export function chanceSentences({ chance, risks }: RouteReport, lengths: Lengths): string[] {
  if (chance === null) return [];
  const places = risks.map(({ fromM, chance: risk }, index) => {
    const riskPercent = Math.min(100, Math.ceil(100 * risk - 1e-9));
    return `${riskPercent}% at ${distance(fromM, lengths)}${index === 0 ? ' from the start' : ''}`;
  });
  return [
    `Allowing for errors in the maps, the flight is estimated to be ${sureness(chance)} to keep its link limits.`,
    ...(places.length > 0 ? [`The risk of breaking them is ${joined(places)}.`] : []),
  ];
}
