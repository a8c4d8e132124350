import { blankScenario, VEHICLE_MARGINS } from './defaults';
import { type FieldName, FIELDS, spellField } from './fields';
import { isLine } from './line';
import { outageBorneBy, withOutageFollowing } from './outage-limit';
import { withSpeeds } from './route';
import type { CheckedMission, Scenario } from './scenario';
import { type Autopilot, bareVehicle, profileOf, PROFILES, type Vehicle } from './vehicle';
import { type Airframe, airframeOf, type Wing } from './wing';
import { speed, type Units } from './words';

/** Each value that is still the old default becomes the new default. The rest are the operator's own, and stay. */
function following<Values extends object>(values: Values, before: Values, after: Values): Values {
  const names = Object.keys(values) as (keyof Values)[];
  return Object.fromEntries(
    names.map((name) => [name, values[name] === before[name] ? after[name] : values[name]]),
  ) as Values;
}

export function canFlyAt({ leastAirspeedMps, mostAirspeedMps }: Wing, speedMps: number): boolean {
  return speedMps >= leastAirspeedMps && speedMps <= mostAirspeedMps;
}

/** The three airspeeds belong together, so they all stay where the operator's own would not fit among the new ones. */
function wingFollowing(wing: Wing, before: Wing, after: Wing): Wing {
  const followed = following(wing, before, after);
  const { leastAirspeedMps, cruiseAirspeedMps, mostAirspeedMps } = wing;
  return canFlyAt(followed, followed.cruiseAirspeedMps)
    ? followed
    : { ...followed, leastAirspeedMps, cruiseAirspeedMps, mostAirspeedMps };
}

/** The same aircraft under the profile of another autopilot, or of another airframe. */
export function withAutopilot(
  vehicle: Vehicle | null,
  autopilot: Autopilot,
  airframe: Airframe = airframeOf(vehicle),
): Vehicle {
  const after = profileOf(autopilot, airframe).vehicle;
  if (!vehicle) return after;
  const { wing, ...rest } = vehicle;
  const before = profileOf(vehicle.autopilot, airframeOf(vehicle)).vehicle;
  return {
    ...following<Vehicle>(rest, vehicle.motion ? before : bareVehicle(vehicle.autopilot), after),
    motion: vehicle.motion ? following(vehicle.motion, before.motion, after.motion) : after.motion,
    ...(after.wing && { wing: wing && before.wing ? wingFollowing(wing, before.wing, after.wing) : after.wing }),
  };
}

function ownSpeedOf(vehicle: Vehicle | null): number {
  if (!vehicle?.motion) return blankScenario().speedMps;
  return vehicle.wing?.cruiseAirspeedMps ?? PROFILES[vehicle.autopilot].speedMps;
}

/** The scenario with another vehicle. The usual speed follows it, and one that a wing cannot fly becomes its cruise. */
export function withVehicle(before: Scenario, vehicle: Vehicle | null): Scenario {
  const usualMps = ownSpeedOf(vehicle);
  const speedMps = before.speedMps === ownSpeedOf(before.vehicle) ? usualMps : before.speedMps;
  const wing = vehicle?.wing;
  const scenario = { ...before, vehicle, speedMps };
  return wing ? withSpeeds(scenario, (each) => (canFlyAt(wing, each) ? each : usualMps)) : scenario;
}

/** A first timeout brings a limit where there was none, and a shorter one takes over a limit that it cannot bear. */
function takesOverOutage(before: Scenario, after: Scenario): boolean {
  const { maxOutage, speedMps } = after;
  const borneS = outageBorneBy(after) ?? Infinity;
  const wasBorneS = outageBorneBy(before) ?? Infinity;
  if (borneS >= wasBorneS) return false;
  return maxOutage ? maxOutage.value / (maxOutage.unit === 'm' ? speedMps : 1) > borneS : wasBorneS === Infinity;
}

function figuresOf({ vehicle, speedMps, lateralMarginM, zoneMarginM, maxOutage }: Scenario): Map<FieldName, unknown> {
  const outage = maxOutage?.unit === 's' ? { maxOutageS: maxOutage.value } : {};
  const all = { speedMps, ...outage, lateralMarginM, zoneMarginM, ...vehicle, ...vehicle?.motion, ...vehicle?.wing };
  return new Map(Object.entries(all).filter(([name]) => name in FIELDS) as [FieldName, unknown][]);
}

/** What changed with the profile, and what stayed because the operator had set it. */
export function profileNotes(before: Scenario, after: Scenario, units: Units): string[] {
  if (!after.vehicle) return [];
  const { vehicle } = profileOf(after.vehicle.autopilot, airframeOf(after.vehicle));
  const speedMps = ownSpeedOf(after.vehicle);
  const { maxOutage } = withOutageFollowing({ ...after, outageFollowsTimeout: true });
  const defaults = { ...after, vehicle, speedMps, maxOutage };
  const [old, now, usual] = [before, after, defaults].map(figuresOf);
  const spell = (name: FieldName): string => {
    const value = now.get(name);
    const figure = typeof value === 'number' ? spellField(name, value, units) : 'none';
    return `${FIELDS[name].name.replace('The ', '')} ${figure}`;
  };
  const names = [...now.keys()].filter((name) => old.has(name));
  const changed = names.filter((name) => now.get(name) !== old.get(name));
  const kept = names.filter((name) => !changed.includes(name) && usual.has(name) && now.get(name) !== usual.get(name));
  const legSpeeds = ({ stops }: Scenario): string => stops.map(({ onward }) => onward.speedMps).join();
  const cruise = speed(speedMps, units.speeds);
  return [
    ...(after.vehicle.wing && !before.vehicle?.wing ? ['On wings, the speed is an airspeed.'] : []),
    ...(before.vehicle?.wing && !after.vehicle.wing ? ['The speed is now one over the ground.'] : []),
    ...(legSpeeds(before) === legSpeeds(after) ? [] : [`Legs with a speed that it cannot fly now have ${cruise}.`]),
    ...(changed.length > 0 ? [`These follow the profile: ${changed.map(spell).join(', ')}.`] : []),
    ...(kept.length > 0 ? [`These stay as you set them: ${kept.map(spell).join(', ')}.`] : []),
  ];
}

export function changeProfile(
  before: Scenario,
  autopilot: Autopilot,
  airframe: Airframe = airframeOf(before.vehicle),
): Scenario {
  const hadNoMargins = !before.vehicle?.motion && before.lateralMarginM === 0 && before.zoneMarginM === 0;
  const scenario: Scenario = {
    ...withVehicle(before, withAutopilot(before.vehicle, autopilot, airframe)),
    ...(hadNoMargins && VEHICLE_MARGINS),
    checked: before.checked && flownInstead(before.checked, autopilot),
  };
  const outageFollowsTimeout = before.outageFollowsTimeout || takesOverOutage(before, scenario);
  return withOutageFollowing({ ...scenario, outageFollowsTimeout });
}

/** The speed at which a mission is flown where it sets none. Null when nothing says which autopilot flies it. */
export function usualSpeedOf(
  { autopilot, usualSpeedMps = Infinity }: CheckedMission,
  vehicle: Vehicle | null,
): number | null {
  if (vehicle?.wing) return vehicle.wing.cruiseAirspeedMps;
  const flownBy = autopilot ?? (vehicle?.motion ? vehicle.autopilot : null);
  // A ground station's planning speed is not sent to the aircraft, but an operator may have set the same one there.
  const speedMps = flownBy && Math.min(PROFILES[flownBy].speedMps, usualSpeedMps);
  return speedMps && Math.max(speedMps, FIELDS.speedMps.low);
}

/** A plan's firmware is often only its ground station's default, so the operator may name the other MAVLink autopilot. */
export function flownInstead(mission: CheckedMission, autopilot: Autopilot | undefined): CheckedMission {
  const isMavlink = (name: Autopilot | undefined): boolean => name === 'px4' || name === 'ardupilot';
  return isMavlink(mission.autopilot) && isMavlink(autopilot) ? { ...mission, autopilot } : mission;
}

/** A line may be flown by anything, and some lists of items by more than one airframe. */
export function fitsAirframe(checked: CheckedMission, airframe: Airframe): boolean {
  return isLine(checked) || (checked.fits ?? [checked.airframe ?? 'multicopter']).includes(airframe);
}

/** The vehicle's own airframe, if the mission may be for that, and else the mission's. */
export function airframeFor(checked: CheckedMission, vehicle: Vehicle | null): Airframe {
  const present = airframeOf(vehicle);
  return vehicle?.motion && fitsAirframe(checked, present) ? present : (checked.airframe ?? 'multicopter');
}

/** The scenario with the profile that a mission is for. Null when it has that one, or needs none. */
function profiledFor(before: Scenario, checked: CheckedMission | null): Scenario | null {
  const { vehicle } = before;
  if (!checked || !(vehicle?.motion ?? checked.airframe)) return null;
  const airframe = airframeFor(checked, vehicle);
  const present = vehicle?.motion && (vehicle.autopilot !== 'dji' || !checked.airframe) ? vehicle.autopilot : null;
  const autopilot = checked.autopilot ?? present ?? 'ardupilot';
  return autopilot === present && airframe === airframeOf(vehicle) ? null : changeProfile(before, autopilot, airframe);
}

/** Begins to check a mission, with the vehicle that its file names. */
export function takeMission(before: Scenario, checked: CheckedMission): Scenario {
  const { djiModel } = checked;
  const scenario = profiledFor(before, checked) ?? before;
  const vehicle = scenario.vehicle && { ...scenario.vehicle, ...(djiModel && { djiModel }) };
  const usualMps = usualSpeedOf(checked, vehicle) ?? Infinity;
  const speedMps = vehicle?.wing ? usualMps : Math.min(scenario.speedMps, usualMps);
  // A corridor frees a mission's work legs, so one that was given for a line or another mission does not carry over.
  return { ...scenario, vehicle, speedMps, checked, line: null, corridorM: null };
}

export const AIRFRAME_NOUNS: Record<Airframe, string> = {
  multicopter: 'multicopter',
  vtol: 'VTOL',
  'fixed-wing': 'fixed wing',
};

/** Such as "a VTOL flown by PX4". */
export function aircraftInWords(vehicle: Vehicle): string {
  return `a ${AIRFRAME_NOUNS[airframeOf(vehicle)]} flown by ${PROFILES[vehicle.autopilot].name}`;
}

/** What taking a mission changed. */
export function missionNotes(before: Scenario, { checked, speedMps }: Scenario, units: Units): string[] {
  const profiled = profiledFor(before, checked) ?? before;
  const { vehicle } = profiled;
  const usual = vehicle?.wing ? 'its cruise airspeed of' : "the autopilot's usual";
  const judged = `Legs that have no speed in the mission are judged at ${usual} ${speed(speedMps, units.speeds)}.`;
  const speedNotes = speedMps === profiled.speedMps ? [] : [judged];
  if (!vehicle || profiled === before) return speedNotes;
  const name = (vehicle.wing ?? before.vehicle?.wing) ? aircraftInWords(vehicle) : PROFILES[vehicle.autopilot].name;
  return [`It is for ${name}, which is now the vehicle.`, ...profileNotes(before, profiled, units), ...speedNotes];
}
