import { Refusal } from '../base/refusal';
import { endingOf } from '../formats/files';
import { parsePosition } from '../geo/typed-position';
import { type FieldName, readField } from '../model/fields';
import type { Scenario } from '../model/scenario';
import { type Autopilot, PROFILES, type Vehicle } from '../model/vehicle';
import type { Options } from './options';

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
  const unit = /(s|min)\s*$/i.test(maxOutage) ? 's' : 'm';
  return { maxOutage: { unit, value: readField(unit === 's' ? 'maxOutageS' : 'maxOutageM', maxOutage) }, sharePercent };
}

/** Without --vehicle, only the limits that are named apply. */
export function vehicleFrom(options: Options, base: Vehicle | null): Vehicle | null {
  const { endurance, reserve, timeout, maxWaypoints, shortestLeg, longestLeg, djiModel } = options;
  const known = options.vehicle ? PROFILES[options.vehicle].vehicle : base;
  if (
    !known &&
    [endurance, reserve, timeout, maxWaypoints, shortestLeg, longestLeg, djiModel].every((text) => text === undefined)
  )
    return null;
  const byEnding: Record<string, Autopilot | undefined> = { '.waypoints': 'ardupilot', '.kmz': 'dji', '.csv': 'dji' };
  const autopilot = known?.autopilot ?? options.out?.map((file) => byEnding[endingOf(file)]).find(Boolean) ?? 'px4';
  return {
    autopilot,
    djiModel: djiModel ?? known?.djiModel ?? 'M3E',
    enduranceMin: given('enduranceMin', endurance, known?.enduranceMin ?? null),
    reservePercent: given('reservePercent', reserve, known?.reservePercent ?? 0),
    timeoutS: given('timeoutS', timeout, known?.timeoutS ?? null),
    mostWaypoints: given('mostWaypoints', maxWaypoints, known?.mostWaypoints ?? null),
    shortestLegM: given('shortestLegM', shortestLeg, known?.shortestLegM ?? 1),
    longestLegM: given('longestLegM', longestLeg, known?.longestLegM ?? null),
  };
}

export function routeFrom(options: Options, base: Scenario): Partial<Scenario> {
  const start = options.from === undefined ? base.start : parsePosition(options.from, 'The start');
  const tookOffAt =
    options.tookOffAt === undefined ? base.inFlight?.tookOffAt : parsePosition(options.tookOffAt, 'The take-off point');
  if (options.inOutage !== undefined && !tookOffAt) {
    throw new Refusal('bad-input', '--in-outage needs --took-off-at, because heights are measured from there.');
  }
  return {
    start,
    goal: options.to === undefined ? base.goal : parsePosition(options.to, 'The goal'),
    vias: options.via?.map((text, index) => parsePosition(text, `Via point ${index + 1}`)) ?? base.vias,
    ending: options.return ? 'return' : base.ending,
    inFlight: tookOffAt
      ? { tookOffAt, outageS: given('priorOutageS', options.inOutage, base.inFlight?.outageS ?? 0) }
      : null,
    method: options.method ?? base.method,
    diagonalCost: given('diagonalCost', options.diagonalCost, base.diagonalCost),
  };
}
