import { Refusal } from '../../base/refusal';
import { asWritten, type Position } from '../../geo/position';
import { distinctNames, LONGEST_PLACE_NAME, MOST_PLACES, type Place, TOO_MANY_PLACES } from '../../model/place';

export interface ReadPlaces {
  /** In the order of the file, with names that all differ. */
  places: Place[];
  /** A sentence for each row or feature that is not among them. */
  unread: string[];
  notes: string[];
}

const MOST_QUOTED = 3;

export function checkPlaceCount(count: number): void {
  if (count > MOST_PLACES) throw new Refusal('too-large', `It has ${TOO_MANY_PLACES}. Split it into shorter lists.`);
}

/** Counts the marks of places in a text, since parsing a huge file would take long. */
export function checkMarkCount(text: string, mark: RegExp, spare = 0): void {
  const marks = text.matchAll(mark);
  for (let count = 1; !marks.next().done; count++) checkPlaceCount(count - spare);
}

export function positionOf(lat: unknown, lon: unknown): Position {
  if (typeof lat === 'number' && typeof lon === 'number' && Math.abs(lat) <= 90 && Math.abs(lon) <= 360)
    return { lat, lon };
  throw new Refusal('bad-position', 'Its position is not a latitude and a longitude in degrees.');
}

/** Gathers what a file holds. Nothing that is offered to it goes missing without a sentence. */
export class PlaceList {
  private readonly places: Place[] = [];
  private readonly unread: string[] = [];
  private count = 0;

  /** `where` names the row or the feature. `locate` gives its positions, or throws the refusal that says why it has none. */
  add(where: string, written: string, locate: () => Position[]): void {
    const plain = written.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
    const name = plain
      .normalize('NFC')
      .slice(0, LONGEST_PLACE_NAME)
      .replace(/\p{Cs}/gu, '');
    let positions: Position[] = [];
    try {
      positions = locate();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.unread.push(`${where}${name && ` (${name})`} was left out. ${error.message}`);
      this.count++;
    }
    checkPlaceCount(this.count + positions.length);
    for (const position of positions) {
      this.count++;
      this.places.push({ name: name || `Site ${this.count}`, ...asWritten(position) });
    }
  }

  finish(): ReadPlaces {
    const { places, unread } = this;
    if (places.length === 0)
      throw new Refusal('bad-input', ['It holds no places.', ...unread.slice(0, MOST_QUOTED)].join(' '));
    const names = distinctNames(places.map(({ name }) => name));
    const renamed = names.find((name, index) => name !== places[index].name);
    return {
      places: places.map((place, index) => ({ ...place, name: names[index] })),
      unread,
      notes: renamed ? [`Places that share a name were given numbers, as in "${renamed}".`] : [],
    };
  }
}
