import { Refusal } from './refusal';

/** Narrower than what `Number` takes, which includes "", "0x10" and "Infinity". */
export const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Folds the dashes, spaces and full-width digits that word processors put into numbers. */
export function plainCharacters(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2010-\u2015]/g, '-')
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Reads a number as people type it. `name` says what it is for, as in "The altitude". */
export function parseNumber(text: string, name: string): number {
  const plain = plainCharacters(text).replace(/^([+-]) /, '$1');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) {
    const whole = plain.replace(',', '');
    const decimal = plain.replace(',', '.');
    throw new Refusal('bad-input', `${name} "${text}" could mean ${whole} or ${decimal}. Write the one you mean.`);
  }
  const grouped = /^[+-]?\d{1,3}( \d{3})+([.,]\d+)?$/.test(plain);
  const digits = (grouped ? plain.replaceAll(' ', '') : plain).replace(',', '.');
  if (!PLAIN_NUMBER.test(digits) || !Number.isFinite(Number(digits))) {
    throw new Refusal('bad-input', `${name} "${text}" is not a number.`);
  }
  return Number(digits);
}

export interface Quantity<Unit extends string> {
  value: number;
  unit: Unit | null;
}

/** Reads a number that may be followed by one of `units`, such as "30 m" or "2,5s". */
export function parseQuantity<Unit extends string>(text: string, name: string, units: readonly Unit[]): Quantity<Unit> {
  const [, digits, written] = /^(.*?) ?([a-z%°/]*|m\/s[23²³])$/i.exec(plainCharacters(text).slice(0, 200)) ?? [
    '',
    text,
    '',
  ];
  const value = parseNumber(digits === '' ? text : digits, name);
  const unit = units.find((known) => known.toLowerCase() === written.toLowerCase()) ?? null;
  if (written !== '' && unit === null) {
    throw new Refusal(
      'bad-input',
      `${name} "${text}" has the unit "${written}". ${units.length > 0 ? `Use ${units.join(' or ')}.` : 'It takes none.'}`,
    );
  }
  return { value, unit };
}
