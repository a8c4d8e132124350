import * as z from 'zod';

/** A feature's properties. Keys are matched whatever their case and punctuation, and empty values are left out. */
export class Properties {
  private readonly entries: [string, unknown][];

  constructor(readonly written: Readonly<Record<string, unknown>>) {
    this.entries = Object.entries(written)
      .filter(([, value]) => value !== null && value !== undefined)
      .filter(([, value]) => typeof value !== 'string' || !/^(<?null>?|n\/a|-)?$/i.test(value.trim()))
      .map(([key, value]) => [key.toLowerCase().replace(/[^\p{L}\d]/gu, ''), value]);
  }

  /** `key` is tested against keys in lower case, with only their letters and digits. */
  all(key: RegExp): [string, unknown][] {
    return this.entries.filter(([known]) => key.test(known));
  }

  get(key: RegExp): unknown {
    return this.entries.find(([known]) => key.test(known))?.[1];
  }

  has(key: RegExp): boolean {
    return this.get(key) !== undefined;
  }

  text(key: RegExp): string {
    const value = this.get(key);
    return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  }
}

/** The best first. */
const NAME_KEYS = [
  /^name$/,
  /^(zone|area|generated)?name(en|ofarea)?$/,
  /^(title|titel|navn|namn|naam|nom|nome|nombre|bezeichnung|label|(zone|generated)name..)$/,
  /^(facility|base|location|apt1name)$/,
  /^(identifier|ident|designator|apt1faaid|limite)$/,
];
const translations = z.array(z.object({ text: z.string() }));

/** Empty when there is none. ED-318 gives a name as a list of translations. */
export function nameOf(properties: Properties): string {
  const name = properties.get(/^name$/);
  const translated = Array.isArray(name) ? translations.safeParse(name).data?.[0]?.text : undefined;
  return translated || (NAME_KEYS.map((key) => properties.text(key)).find(Boolean) ?? '');
}

/** A flight information region covers a whole country, and restricts nothing by itself. */
const UNRESTRICTED = /^(NO_RESTRICTION|USPACE|FIR|UIR)$/;
const RESTRICTED = /^(PROHIBITED|REQ_|CONDITIONAL)/;
const OPENAIP_REGIONS: Record<string, string> = { 10: 'FIR', 11: 'UIR' };

/** The mark that says that a feature restricts nothing, unless another of its marks says that it does. */
export function unrestrictedMark(properties: Properties): string | null {
  const marks = (key: RegExp): string[] =>
    properties.all(key).map(([, value]) => String(value).trim().toUpperCase().replace(/[ -]/g, '_'));
  const restrictions = marks(/^(uas|zone)?restriction(id|type)?$/);
  const types = marks(/^(zone)?type(code)?$/).map((type) =>
    properties.has(/^icaoclass$/) && /^\d+$/.test(type) ? (OPENAIP_REGIONS[type] ?? type) : type,
  );
  if (restrictions.some((mark) => !UNRESTRICTED.test(mark)) || types.some((mark) => RESTRICTED.test(mark))) return null;
  return [...restrictions, ...types].find((mark) => UNRESTRICTED.test(mark)) ?? null;
}

const TIME_KEYS =
  /^(schedule|timesofuse|wkhrcode|activetime|timespan|(start|end)(date|time|datetime|validity)|time(begin|start|end)|valid(to|until))$/;
const periods = z.array(z.looseObject({}));

export function isPartTime(properties: Properties): boolean {
  const listed = (key: RegExp): Record<string, unknown>[] => {
    const value = properties.get(key);
    return Array.isArray(value) ? (periods.safeParse(value).data ?? []) : [];
  };
  return (
    listed(/^limitedapplicability$/).length > 0 ||
    listed(/^applicability$/).some(({ permanent }) => permanent === 'NO') ||
    /^(no|0)$/i.test(properties.text(/^(time)?permanent$/)) ||
    properties.all(TIME_KEYS).some(([, value]) => !/^(h24|continuous)?$/i.test(String(value).trim()))
  );
}
