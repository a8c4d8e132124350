import { Refusal } from '../base/refusal';
import { crsByCode, findCrsNamed, searchCrs } from '../geo/crs';

const MOST_SUGGESTED = 5;

/** The operator named a coordinate system, and it is not one that we know. */
export class UnknownCrs extends Refusal {
  constructor(text: string) {
    const near = searchCrs(text)
      .slice(0, MOST_SUGGESTED)
      .map(({ code, name }) => `${code} (${name})`);
    const suggestion = near.length > 0 ? ` These codes have a name like it: ${near.join(', ')}.` : '';
    super('no-crs', `No coordinate system is named "${text}".${suggestion}`);
  }
}

/** The EPSG code that --crs or --terrain-crs means, or null if the option was left out. */
export function crsCode(text: string | undefined): number | null {
  if (text === undefined) return null;
  const digits = /^(?:epsg:?)?\s*(\d+)$/i.exec(text.trim())?.[1];
  const found = digits ? crsByCode(Number(digits)) : findCrsNamed(text);
  if (!found) throw new UnknownCrs(text);
  return found.code;
}
