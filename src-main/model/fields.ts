import { rounded } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { parseQuantity } from '../base/typed-number';
import { LENGTHS, SPEEDS } from '../base/units';
import { lengthUnit, type Units } from './words';

interface Field {
  name: string;
  unit: 'm' | 's' | 'm/s' | 'm/s²' | 'm/s³' | '°' | 'dB' | '%' | 'min' | '';
  low: number;
  high: number;
  whole?: true;
}

/** Every number that an operator types, with the range that the app, the command line and projects all hold it to. */
export const FIELDS = {
  threshold: { name: 'The threshold', unit: '', low: -1e9, high: 1e9 },
  level: { name: 'The level', unit: '', low: -1e9, high: 1e9 },
  maxOutageM: { name: 'The longest outage', unit: 'm', low: 0, high: 1e7 },
  maxOutageS: { name: 'The longest outage', unit: 's', low: 0, high: 1e6 },
  sharePercent: { name: 'The share without link', unit: '%', low: 0, high: 100 },
  altitudeM: { name: 'The altitude', unit: 'm', low: 2, high: 5000 },
  speedMps: { name: 'The speed', unit: 'm/s', low: 0.1, high: 100 },
  stayS: { name: 'The time at a stop', unit: 's', low: 1, high: 3600, whole: true },
  groundStayS: { name: 'The time on the ground', unit: 's', low: 0, high: 3600, whole: true },
  releaseHeightM: { name: 'The height of a release', unit: 'm', low: 2, high: 5000 },
  corridorM: { name: 'The corridor', unit: 'm', low: 0, high: 1e6 },
  lateralMarginM: { name: 'The drift', unit: 'm', low: 0, high: 1000 },
  zoneMarginM: { name: 'The distance from zones', unit: 'm', low: 0, high: 5000 },
  signalMarginDb: { name: 'The signal margin', unit: 'dB', low: 0, high: 60 },
  reconnectS: { name: 'The reconnect time', unit: 's', low: 0, high: 300 },
  priorOutageS: { name: 'The outage so far', unit: 's', low: 0, high: 3600 },
  batteryPercent: { name: 'The battery that is left', unit: '%', low: 0, high: 100 },
  floorM: { name: 'The floor', unit: 'm', low: 2, high: 5000 },
  ceilingM: { name: 'The ceiling', unit: 'm', low: 2, high: 5000 },
  mapErrorDb: { name: 'The error of the map', unit: 'dB', low: 0, high: 30 },
  confidencePercent: { name: 'The confidence', unit: '%', low: 1, high: 99 },
  mapHeightM: { name: 'The height of the map', unit: 'm', low: 0, high: 5000 },
  groundM: { name: 'The height of the ground', unit: 'm', low: -600, high: 9000 },
  clockOffsetS: { name: 'The clock offset', unit: 's', low: -2e9, high: 2e9 },
  toleranceM: { name: 'The terrain tolerance', unit: 'm', low: 1, high: 500 },
  enduranceMin: { name: 'The endurance', unit: 'min', low: 0.5, high: 3000 },
  reservePercent: { name: 'The reserve', unit: '%', low: 0, high: 90 },
  timeoutS: { name: 'The link-loss timeout', unit: 's', low: 1, high: 3600 },
  mostWaypoints: { name: 'The number of waypoints', unit: '', low: 2, high: 65_535, whole: true },
  shortestLegM: { name: 'The shortest leg', unit: 'm', low: 0, high: 1000 },
  longestLegM: { name: 'The longest leg', unit: 'm', low: 10, high: 1e6 },
  accelerationMps2: { name: 'The acceleration', unit: 'm/s²', low: 0.2, high: 15 },
  jerkMps3: { name: 'The jerk', unit: 'm/s³', low: 0.2, high: 80 },
  cornerM: { name: 'The corner radius', unit: 'm', low: 0.05, high: 200 },
  climbMps: { name: 'The climb rate', unit: 'm/s', low: 0.1, high: 20 },
  descentMps: { name: 'The descent rate', unit: 'm/s', low: 0.1, high: 20 },
  topSpeedMps: { name: 'The top speed', unit: 'm/s', low: 0.5, high: 100 },
  topAirspeedMps: { name: 'The top airspeed', unit: 'm/s', low: 0.5, high: 100 },
  leastAirspeedMps: { name: 'The least airspeed', unit: 'm/s', low: 5, high: 100 },
  cruiseAirspeedMps: { name: 'The cruise airspeed', unit: 'm/s', low: 5, high: 100 },
  mostAirspeedMps: { name: 'The highest airspeed', unit: 'm/s', low: 5, high: 100 },
  bankDeg: { name: 'The bank limit', unit: '°', low: 10, high: 70 },
  periodS: { name: 'The steering period', unit: 's', low: 5, high: 60 },
  damping: { name: 'The steering damping', unit: '', low: 0.6, high: 1 },
  waypointRadiusM: { name: 'The waypoint radius', unit: 'm', low: 1, high: 2000 },
  circleRadiusM: { name: 'The radius of a circle', unit: 'm', low: 20, high: 2000 },
  wingClimbMps: { name: 'The climb rate on the wing', unit: 'm/s', low: 0.5, high: 20 },
  sinkMps: { name: 'The sink rate on the wing', unit: 'm/s', low: 0.5, high: 20 },
  brakingMps2: { name: 'The braking for a hover', unit: 'm/s²', low: 0.2, high: 5 },
  turningPercent: { name: 'The share of the balanced turn rate', unit: '%', low: 50, high: 100 },
  hoverDrain: { name: 'The drain in a hover', unit: '', low: 1, high: 20 },
  runwayDeg: { name: 'The direction of the runway', unit: '°', low: 0, high: 360 },
  returnHeightM: { name: 'The return height', unit: 'm', low: 0, high: 3000 },
  siteWithinM: { name: 'The distance to a landing site', unit: 'm', low: 10, high: 1e6 },
  fenceMarginM: { name: 'The room to the fence', unit: 'm', low: 5, high: 10_000 },
  windMps: { name: 'The wind', unit: 'm/s', low: 0, high: 60 },
  windFromDeg: { name: 'The direction that the wind blows from', unit: '°', low: 0, high: 360 },
  radiusM: { name: 'The radius', unit: 'm', low: 0.01, high: 1e6 },
  zoneHeightM: { name: 'The height', unit: 'm', low: -1e6, high: 1e6 },
  diagonalCost: { name: 'The diagonal cost', unit: '', low: 1, high: 2 },
  band: { name: 'The band', unit: '', low: 1, high: 1024, whole: true },
} as const satisfies Record<string, Field>;

export type FieldName = keyof typeof FIELDS;

/** The unit in which the operator sees a field, and its size in the field's own. */
export function shownUnitOf(field: FieldName, { lengths, speeds }: Units): { symbol: string; size: number } {
  const { unit } = FIELDS[field];
  // Nobody gives a rate of climb in knots.
  const isVertical = ['climbMps', 'descentMps', 'wingClimbMps', 'sinkMps'].includes(field);
  if (unit === 'm/s' && !isVertical) return { symbol: speeds, size: SPEEDS[speeds] };
  const { symbol, metres } = lengthUnit(lengths);
  return unit === 'm' ? { symbol, size: metres } : { symbol: unit, size: 1 };
}

/** A field's value as its box shows it, with the unit. */
export function spellField(field: FieldName, value: number, units: Units): string {
  const { symbol, size } = shownUnitOf(field, units);
  return `${rounded(value / size, size === 1 ? 2 : 1, 'nearest')}${symbol === '%' ? '' : ' '}${symbol}`.trim();
}

/** The units that may be typed after a number, with what they are in the field's own. */
const CONVERSIONS: Record<Field['unit'], Record<string, number>> = {
  m: LENGTHS,
  s: { s: 1, min: 60, h: 3600 },
  'm/s': SPEEDS,
  'm/s²': { 'm/s²': 1, 'm/s2': 1 },
  'm/s³': { 'm/s³': 1, 'm/s3': 1 },
  '°': { '°': 1, deg: 1 },
  dB: { dB: 1 },
  '%': { '%': 1 },
  min: { min: 1, h: 60 },
  '': {},
};

/** A level is in its map's unit. Only these two can be converted: each is this many decibels above a milliwatt. */
const POWERS: Record<string, number | undefined> = { dBm: 0, dBW: 30 };
const LEVEL_UNITS = ['dBm', 'dBW', 'dB'];

/** `mapUnit` is undefined while the map's unit is not yet known. */
function readLevel(name: string, text: string, mapUnit: string | undefined): number {
  const { value, unit } = parseQuantity(text, name, LEVEL_UNITS);
  if (unit === null || mapUnit === undefined || unit === mapUnit) return value;
  const shiftDb = (POWERS[unit] ?? NaN) - (POWERS[mapUnit] ?? NaN);
  if (!Number.isNaN(shiftDb)) return value + shiftDb;
  const held = mapUnit === '' ? 'is not known to hold decibels' : `is in ${mapUnit}`;
  throw new Refusal(
    'bad-input',
    `${name} "${text}" is in ${unit}, and the map ${held}. Give it in the map's own unit.`,
  );
}

function readMeasure({ name, unit: own }: Field, text: string, shownUnit = ''): number {
  const conversions = CONVERSIONS[own];
  const { value, unit } = parseQuantity(text, name, Object.keys(conversions));
  return value * (conversions[unit ?? shownUnit] ?? 1);
}

export function isInRange(field: FieldName, value: number): boolean {
  const { low, high, whole }: Field = FIELDS[field];
  return value >= low && value <= high && (!whole || Number.isInteger(value));
}

/** In another unit than the field's own, the range is rounded inwards, so that both of its ends can be typed. */
export function rangeMessage(field: FieldName, shownUnit = ''): string {
  const { name, unit, low, high, whole }: Field = FIELDS[field];
  const size = CONVERSIONS[unit][shownUnit] ?? 1;
  const range =
    size === 1
      ? `${low} to ${high} ${unit}`
      : `${rounded(low / size, 1, 'up')} to ${rounded(high / size, 0, 'down')} ${shownUnit}`;
  return `${name} must be ${whole ? 'a whole number ' : ''}from ${range.trim()}`;
}

/** Reads typed text into the field's own unit. A bare number is in `shownUnit`, if the field is shown in another. */
export function readField(field: FieldName, text: string, shownUnit?: string): number {
  const isLevel = field === 'threshold' || field === 'level';
  const converted = isLevel
    ? readLevel(FIELDS[field].name, text, shownUnit)
    : readMeasure(FIELDS[field], text, shownUnit);
  if (!isInRange(field, converted)) throw new Refusal('bad-input', `${rangeMessage(field, shownUnit)}, not "${text}".`);
  return converted;
}
