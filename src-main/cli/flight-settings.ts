import { Refusal } from '../base/refusal';
import { parseQuantity } from '../base/typed-number';
import { LENGTHS } from '../base/units';
import { parsePosition } from '../geo/typed-position';
import { type FieldName, isInRange, readField } from '../model/fields';
import type { Scenario } from '../model/scenario';
import type { Options } from './options';
import { stopsFrom } from './stop-settings';

const TIME_UNITS = ['s', 'min'];

export const given = <Fallback>(field: FieldName, text: string | undefined, fallback: Fallback): number | Fallback =>
  text === undefined ? fallback : readField(field, text);

/** A bare number could be metres or seconds, or a fraction or a percentage. Only zero needs no unit. */
function checkUnit(text: string, flag: string, example: string): void {
  if (/[\d.]\s*$/.test(text) && Number(text) !== 0)
    throw new Refusal('bad-input', `${flag} ${text} needs a unit, as in ${example}.`);
}

export function limitsFrom(
  { maxOutage, maxOutageRatio }: Options,
  base: Scenario,
): Pick<Scenario, 'maxOutage' | 'sharePercent'> {
  if (maxOutageRatio !== undefined) checkUnit(maxOutageRatio, '--max-outage-ratio', '10%');
  const sharePercent = given('sharePercent', maxOutageRatio, base.sharePercent);
  if (maxOutage === undefined) return { maxOutage: base.maxOutage, sharePercent };
  checkUnit(maxOutage, '--max-outage', '30m or 3s');
  const { unit: written } = parseQuantity(maxOutage, 'The longest outage', [...Object.keys(LENGTHS), ...TIME_UNITS]);
  const unit = written !== null && TIME_UNITS.includes(written) ? 's' : 'm';
  return { maxOutage: { unit, value: readField(unit === 's' ? 'maxOutageS' : 'maxOutageM', maxOutage) }, sharePercent };
}

export function routeFrom(options: Options, base: Scenario): Partial<Scenario> {
  const stops = stopsFrom(options, base.stops);
  const tookOffAt =
    options.tookOffAt === undefined ? base.inFlight?.tookOffAt : parsePosition(options.tookOffAt, 'The take-off point');
  if ((options.inOutage ?? options.battery) !== undefined && !tookOffAt) {
    const flag = options.inOutage === undefined ? '--battery' : '--in-outage';
    throw new Refusal('bad-input', `${flag} needs --took-off-at, because heights are measured from there.`);
  }
  if (options.nextStop !== undefined && !tookOffAt)
    throw new Refusal('bad-input', '--next-stop needs --took-off-at, because it is for an aircraft in the air.');
  return {
    stops,
    inFlight: tookOffAt
      ? {
          tookOffAt,
          outageS: given('priorOutageS', options.inOutage, base.inFlight?.outageS ?? 0),
          batteryPercent: given('batteryPercent', options.battery, base.inFlight?.batteryPercent ?? null),
        }
      : null,
    method: options.method ?? base.method,
    diagonalCost: given('diagonalCost', options.diagonalCost, base.diagonalCost),
  };
}

export function chanceFrom(
  { confidence, mapError }: Options,
  base: Scenario,
): Pick<Scenario, 'confidencePercent' | 'mapErrorDb'> {
  if (confidence !== undefined) checkUnit(confidence, '--confidence', '90%');
  return {
    confidencePercent: given('confidencePercent', confidence, base.confidencePercent),
    mapErrorDb: given('mapErrorDb', mapError, base.mapErrorDb),
  };
}

/** Through a stack, --altitude asks for a level flight. Without it, new work on one map flies at that map's height. */
export function heightsFrom(
  { altitude, floor, ceiling, tookOffAt }: Options,
  base: Scenario,
  mapHeightsM: number[],
): Pick<Scenario, 'altitudeM' | 'keepsAltitude' | 'floorM' | 'ceilingM'> {
  const hasStack = mapHeightsM.length > 1;
  const isBounded = (floor ?? ceiling) !== undefined;
  if (isBounded && !hasStack) throw new Refusal('bad-input', '--floor and --ceiling need maps for several heights.');
  if (hasStack && tookOffAt !== undefined && altitude === undefined && !base.inFlight && !base.keepsAltitude) {
    throw new Refusal(
      'bad-input',
      'Give --altitude for the height above the ground at which the aircraft is now. The maps are for several heights.',
    );
  }
  // An altitude that is asked for takes the place of a project's bounds. One that an aircraft is at does not.
  const isLevel = hasStack && altitude !== undefined && tookOffAt === undefined && !base.inFlight;
  const mappedM = base.layers.length === 0 ? mapHeightsM.find((heightM) => isInRange('altitudeM', heightM)) : undefined;
  return {
    altitudeM: given('altitudeM', altitude, mappedM ?? base.altitudeM),
    keepsAltitude: isLevel || (base.keepsAltitude && !isBounded),
    floorM: given('floorM', floor, isLevel ? null : base.floorM),
    ceilingM: given('ceilingM', ceiling, isLevel ? null : base.ceilingM),
  };
}
