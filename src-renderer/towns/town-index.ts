import type { Position } from '../../src-main/geo/position';
import type { Town } from './town-file';

const METRES_A_DEGREE = 111_195;
/** A town this near the middle of the map comes before a larger one of the same name elsewhere. */
const NEARBY_M = 100_000;
/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
  ə: 'e',
  ħ: 'h',
};
const SHORT_FORMS: Record<string, string> = { saint: 'st', sankt: 'st', sainte: 'ste', mount: 'mt', fort: 'ft' };
const COUNTRIES = new Intl.DisplayNames('en', { type: 'region' });

/** Text as it is compared: in lower case, without accents or punctuation. */
function plain(text: string): string {
  return text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}'‘’`.]/gu, '')
    .replace(/[^a-z0-9]/gu, (letter) => PLAIN_LETTERS[letter] ?? (/\p{L}/u.test(letter) ? letter : ' '))
    .replace(/ +/g, ' ')
    .trim();
}

const shortened = (text: string): string =>
  text.replace(/\b(saint|sankt|sainte|mount|fort)(?= )/g, (word) => SHORT_FORMS[word]);

/** Good to a fraction of a percent between neighbours, which is enough to rank them. */
function roughDistance(a: Position, b: Position): number {
  const eastward = ((b.lon - a.lon + 540) % 360) - 180;
  return METRES_A_DEGREE * Math.hypot(b.lat - a.lat, eastward * Math.cos((a.lat * Math.PI) / 180));
}

/** Where a town is, such as "IL, United States". */
export function whereabouts({ region, country }: Town): string {
  return [region, COUNTRIES.of(country)].filter(Boolean).join(', ');
}

/** How well a name matches: 0 for the whole of it, 1 for its beginning, 2 for the beginning of a later word. */
function matchOf(name: string, wanted: string): number | null {
  if (!name.includes(wanted)) return null;
  if (name.startsWith(wanted)) return name.length === wanted.length ? 0 : 1;
  return name.includes(` ${wanted}`) ? 2 : null;
}

/** Finds towns by name or by place. */
export class TownIndex {
  /** Made at the first search, since most maps only show the names. */
  private names: { full: string; short: string }[] | null = null;

  /** `towns` are in order of size, the largest first. */
  constructor(readonly towns: readonly Town[]) {}

  /** A region or a country may follow the name, as in "Paris, TX" or "Paris France". */
  search(query: string, near: Position, most: number): Town[] {
    const [name, ...places] = query.split(',').map(plain);
    const words = name.split(' ');
    for (let count = words.length; count > 0 && name !== ''; count--) {
      const within = [words.slice(count).join(' '), ...places].filter(Boolean);
      const found = this.named(words.slice(0, count).join(' '), within, near, most);
      if (found.length > 0) return found;
    }
    return [];
  }

  nearest(position: Position): Town {
    let best = this.towns[0];
    let bestM = Infinity;
    for (const town of this.towns) {
      const awayM =
        METRES_A_DEGREE * Math.abs(town.lat - position.lat) < bestM ? roughDistance(position, town) : Infinity;
      if (awayM >= bestM) continue;
      best = town;
      bestM = awayM;
    }
    return best;
  }

  private named(wanted: string, within: readonly string[], near: Position, most: number): Town[] {
    this.names ??= this.towns.map(({ name }) => plain(name)).map((full) => ({ full, short: shortened(full) }));
    const wantedShort = shortened(wanted);
    const countries = new Map<string, string>();
    const liesIn = ({ region, country }: Town, place: string): boolean => {
      if (!countries.has(country)) countries.set(country, plain(COUNTRIES.of(country) ?? ''));
      return [region, country].includes(place.toUpperCase()) || !!countries.get(country)?.startsWith(place);
    };
    const found: { town: Town; rank: number }[] = [];
    this.names.forEach(({ full, short }, index) => {
      const town = this.towns[index];
      const match = matchOf(full, wanted) ?? matchOf(short, wantedShort);
      if (match === null || !within.every((place) => liesIn(town, place))) return;
      found.push({ town, rank: 2 * match + Number(roughDistance(near, town) > NEARBY_M) });
    });
    // The sort is stable, so among equals the larger town stays first.
    return found
      .sort((a, b) => a.rank - b.rank)
      .slice(0, most)
      .map(({ town }) => town);
  }
}
