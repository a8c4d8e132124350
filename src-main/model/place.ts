import type { Position } from '../geo/position';

export interface Place extends Position {
  name: string;
}

export const MOST_PLACES = 1000;
export const LONGEST_PLACE_NAME = 200;
export const TOO_MANY_PLACES = `over ${MOST_PLACES.toLocaleString('en')} places, the most that Linkway takes at once`;

/** Names that all differ, even where capitals do not count. A repeat gets the first number that is free, as in "Clinic (2)". */
export function distinctNames(names: readonly string[]): string[] {
  const keyOf = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();
  const taken = new Set(names.map(keyOf));
  const lastNumbers = new Map<string, number>();
  return names.map((name) => {
    let number = (lastNumbers.get(keyOf(name)) ?? 0) + 1;
    while (number > 1 && taken.has(keyOf(`${name} (${number})`))) number++;
    lastNumbers.set(keyOf(name), number);
    return number === 1 ? name : `${name} (${number})`;
  });
}
