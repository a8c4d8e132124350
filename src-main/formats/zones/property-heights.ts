import type { StatedHeight, StatedHeights } from './heights';
import type { Properties } from './properties';
import { volumesIn } from './volumes';
import type { Finding } from './zone-reader';

interface Keys {
  /** Captures a unit and a reference that the key itself names, as in `upper_limit_ft_msl`. */
  value: RegExp;
  unit: RegExp;
  reference: RegExp;
}

function keysFor(side: string): Keys {
  const stem = `^(?:airvol)?(?:${side})(?:limit|ceiling)?(?:altitude|alt|height|level)?`;
  return {
    value: new RegExp(`${stem}(?:val|value)?(m|meters?|metres?|ft|feet|fl)?(agl|amsl|msl)?$`),
    unit: new RegExp(`${stem}(?:uom|units?)$`),
    reference: new RegExp(`${stem}(?:vertical|v)?(?:ref|reference|code|datum|referencedatum)$`),
  };
}

const LOWER = keysFor('lower|low|floor');
const UPPER = keysFor('upper|up|ceiling');
const LEAST = keysFor('min(?:imum)?(?=alt|height)');
const MOST = keysFor('max(?:imum)?(?=alt|height)');
const SHARED_UNIT = /^(uom|uomdimensions|(alt|altitude|height|vertical)?units?)$/;
const SHARED_REFERENCE = /^(alt|altitude|height|vertical)(ref|reference|datum)$/;
const FACILITY_MAP_KEYS = /^(apt\d(faaid|icao|name|laanc)|mapeff|arptcount)$/;

/** OpenAIP writes these as numbers. */
const OPENAIP_UNITS: Record<number, string> = { 0: 'm', 1: 'ft', 6: 'FL' };
const OPENAIP_REFERENCES: Record<number, string> = { 0: 'GND', 1: 'MSL', 2: 'STD' };

function nestedHeight(limit: Record<string, unknown>): StatedHeight {
  const { value, unit, uom, reference, referenceDatum, verticalReference } = limit;
  const decoded = (code: unknown, names: Record<number, string>): unknown =>
    typeof code === 'number' ? (names[code] ?? code) : code;
  return {
    value: value ?? 'unknown',
    unit: decoded(unit, OPENAIP_UNITS) ?? uom,
    reference: decoded(referenceDatum, OPENAIP_REFERENCES) ?? reference ?? verticalReference,
  };
}

function heightAt(properties: Properties, keys: Keys): StatedHeight | undefined {
  const stated = properties.all(keys.value).map(([key, value]): StatedHeight => {
    if (typeof value === 'object') return nestedHeight(value as Record<string, unknown>);
    const [, unit, reference] = keys.value.exec(key) ?? [];
    return {
      value,
      unit: unit ?? properties.get(keys.unit) ?? properties.get(SHARED_UNIT),
      reference: reference ?? properties.get(keys.reference) ?? properties.get(SHARED_REFERENCE),
    };
  });
  return stated.find(({ unit, reference }) => unit && reference) ?? stated.at(0);
}

/** A cell of an FAA UAS facility map. Its "ceiling" is the flight's, and so the floor of what is forbidden. */
function facilityMapLimit(properties: Properties, finding: Finding): StatedHeight | null {
  if (!properties.has(/^ceiling$/) || !properties.has(FACILITY_MAP_KEYS) || properties.has(LOWER.value)) return null;
  finding.note(
    'is a cell of an FAA facility map. A flight under its ceiling is accepted here, but still needs authorisation.',
  );
  return { value: properties.get(/^ceiling$/), unit: properties.get(SHARED_UNIT) ?? 'ft', reference: 'AGL' };
}

/** The French map states the highest flight in a sentence. Near an aerodrome, it counts from the aerodrome's altitude. */
function frenchLimit(properties: Properties): StatedHeight | null {
  const sentence = /^(?:hauteur maximale de vol de|tout vol interdit au.dessus de) ?(\d+) ?m[ *.]*$/i;
  const metres = sentence.exec(properties.text(/^limite$/))?.[1];
  const remark = properties.text(/^remarque$/);
  if (metres === undefined || /interdit/i.test(remark)) return null;
  if (!/altitude de r/i.test(remark)) return { value: Number(metres), unit: 'm', reference: 'AGL' };
  const aerodromeM = /altitude de r[^:]{0,60}: ?(-?\d+) ?m\b/i.exec(remark)?.[1];
  return { value: Number(metres) + Number(aerodromeM), unit: 'm', reference: 'AMSL' };
}

/** The heights that some properties state, under the names that national files give them. */
function ownHeights(properties: Properties, finding: Finding): StatedHeights {
  const highestFlight = facilityMapLimit(properties, finding) ?? frenchLimit(properties);
  if (highestFlight) return finding.rule === 'no-fly' ? { lower: highestFlight } : { upper: highestFlight };

  const lower = heightAt(properties, LOWER);
  const upper = heightAt(properties, UPPER);
  if (finding.rule === 'keep-in')
    return { lower: lower ?? heightAt(properties, LEAST), upper: upper ?? heightAt(properties, MOST) };

  const isLoneCeiling = !lower && properties.all(UPPER.value).some(([key]) => key.startsWith('ceiling'));
  if (isLoneCeiling || (!upper && properties.has(MOST.value))) {
    finding.note('gives a height that may be its top or the highest flight allowed. It is taken to have no top.');
    return { lower };
  }
  return { lower, upper };
}

/** A feature's own heights, and those of each volume that is nested in its properties. All of them hold. */
export function heightsIn(properties: Properties, finding: Finding): StatedHeights[] {
  const own = ownHeights(properties, finding);
  const nested = volumesIn(properties).map((volume) => ownHeights(volume, finding));
  return own.lower || own.upper || nested.length === 0 ? [own, ...nested] : nested;
}
