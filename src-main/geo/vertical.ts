import systems from './vertical-systems.json';
import { wktNode } from './wkt';

/** The US survey foot is 2 mm longer in a kilometre, so one foot serves for both. */
export const HEIGHT_UNITS = ['m', 'ft'] as const;
export type HeightUnit = (typeof HEIGHT_UNITS)[number];

/** What a file says about heights. What it does not say is left out. */
export interface Heights {
  /** `other` is a length that we do not convert, such as centimetres. */
  unit?: HeightUnit | 'other';
  isAboveEllipsoid?: true;
  /** The format holds nothing but terrain and marks its voids, as SRTM and DTED do. */
  isTerrainFormat?: true;
}

/** GeoTIFF 1.0 had vertical codes of its own for heights above each ellipsoid. */
const OLD_ELLIPSOID_CODES = { first: 5001, last: 5033 };
const UNIT_CODES: Record<number, HeightUnit | undefined> = { 9001: 'm', 9002: 'ft', 9003: 'ft' };

/** Where two sources speak of the same thing, the later one counts. */
export function mergeHeights(...sources: Heights[]): Heights {
  return Object.assign({}, ...sources);
}

/** From the name of a unit, such as "metre", "US survey foot" or "Foot_US". */
export function heightsFromUnit(name: string): Heights {
  const words = name.replaceAll('_', ' ').trim();
  if (/\b(ft|ftUS|feet|foot)\b/i.test(words)) return { unit: 'ft' };
  if (/^(m|met(er|re)s?)\b/i.test(words)) return { unit: 'm' };
  return /^([cdmk]m|(centi|deci|milli|kilo)met(er|re)s?)$/i.test(words) ? { unit: 'other' } : {};
}

/** From an EPSG code for a vertical or a three-dimensional system, and one for a unit. */
export function heightsFromCodes(system: number, unitCode: number): Heights {
  const isOld = system >= OLD_ELLIPSOID_CODES.first && system <= OLD_ELLIPSOID_CODES.last;
  const isEllipsoid = systems.ellipsoid.includes(system);
  return mergeHeights(
    isEllipsoid || isOld ? { isAboveEllipsoid: true } : {},
    isEllipsoid || systems.metres.includes(system) ? { unit: 'm' } : {},
    systems.feet.includes(system) ? { unit: 'ft' } : {},
    // Lidar tiles often name the system in metres, and then say here that their own heights are in feet.
    unitCode > 0 ? { unit: UNIT_CODES[unitCode] ?? 'other' } : {},
  );
}

/** From WKT 1, WKT 2, ESRI's dialect, or ArcInfo's keywords. */
export function heightsFromWkt(text: string): Heights {
  const ellipsoidAxis = /AXIS\["ellipsoidal height[^]*/i.exec(text)?.[0];
  const vertical = wktNode(text, 'VERT_CS|VERTCS|VERTCRS') ?? ellipsoidAxis ?? '';
  const unit = /UNIT\["([^"]*)"/i.exec(vertical)?.[1] ?? /^\s*Zunits\s+(\w+)/im.exec(text)?.[1] ?? '';
  const isAboveEllipsoid = /ellipsoid|SPHEROID\[/i.test(vertical);
  return mergeHeights(heightsFromUnit(unit), isAboveEllipsoid ? { isAboveEllipsoid } : {});
}
