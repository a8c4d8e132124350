import { blankScenario, VEHICLE_MARGINS } from './defaults';
import { type FieldName, FIELDS, spellField } from './fields';
import { outageBorneBy, withOutageFollowing } from './outage-limit';
import type { CheckedMission, Scenario } from './scenario';
import { type Autopilot, bareVehicle, PROFILES, type Vehicle } from './vehicle';
import { speed, type Units } from './words';

/** Each value that is still the old default becomes the new default. The rest are the operator's own, and stay. */
function following<Values extends object>(values: Values, before: Values, after: Values): Values {
  const names = Object.keys(values) as (keyof Values)[];
  return Object.fromEntries(
    names.map((name) => [name, values[name] === before[name] ? after[name] : values[name]]),
  ) as Values;
}

/** The same aircraft under another autopilot's profile. */
export function withAutopilot(vehicle: Vehicle | null, autopilot: Autopilot): Vehicle {
  const after = PROFILES[autopilot].vehicle;
  if (!vehicle) return after;
  const before = PROFILES[vehicle.autopilot].vehicle;
  if (!vehicle.motion) return following<Vehicle>(vehicle, bareVehicle(vehicle.autopilot), after);
  return {
    ...following<Vehicle>(vehicle, before, after),
    motion: following(vehicle.motion, before.motion, after.motion),
  };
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
  const all = { speedMps, ...outage, lateralMarginM, zoneMarginM, ...vehicle, ...vehicle?.motion };
  return new Map(Object.entries(all).filter(([name]) => name in FIELDS) as [FieldName, unknown][]);
}

/** What changed with the profile, and what stayed because the operator had set it. */
export function profileNotes(before: Scenario, after: Scenario, units: Units): string[] {
  if (!after.vehicle) return [];
  const { vehicle, speedMps } = PROFILES[after.vehicle.autopilot];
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
  return [
    ...(changed.length > 0 ? [`These follow the profile: ${changed.map(spell).join(', ')}.`] : []),
    ...(kept.length > 0 ? [`These stay as you set them: ${kept.map(spell).join(', ')}.`] : []),
  ];
}

export function changeProfile(before: Scenario, autopilot: Autopilot): Scenario {
  const profile = PROFILES[autopilot];
  const vehicle = withAutopilot(before.vehicle, autopilot);
  const usualSpeed = before.vehicle?.motion ? PROFILES[before.vehicle.autopilot].speedMps : blankScenario().speedMps;
  const hadNoMargins = !before.vehicle?.motion && before.lateralMarginM === 0 && before.zoneMarginM === 0;
  const scenario: Scenario = {
    ...before,
    ...(hadNoMargins && VEHICLE_MARGINS),
    vehicle,
    checked: before.checked && flownInstead(before.checked, autopilot),
    speedMps: before.speedMps === usualSpeed ? profile.speedMps : before.speedMps,
  };
  const outageFollowsTimeout = before.outageFollowsTimeout || takesOverOutage(before, scenario);
  return withOutageFollowing({ ...scenario, outageFollowsTimeout });
}

/** The speed at which a mission is flown where it sets none. Null when nothing says which autopilot flies it. */
export function usualSpeedOf(
  { autopilot, usualSpeedMps = Infinity }: CheckedMission,
  vehicle: Vehicle | null,
): number | null {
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

function otherAutopilot({ vehicle }: Scenario, checked: CheckedMission | null): Autopilot | null {
  return checked?.autopilot && vehicle?.motion && checked.autopilot !== vehicle.autopilot ? checked.autopilot : null;
}

/** Begins to check a mission, with the vehicle that its file names. */
export function takeMission(before: Scenario, checked: CheckedMission): Scenario {
  const { djiModel } = checked;
  const other = otherAutopilot(before, checked);
  const scenario = other ? changeProfile(before, other) : before;
  const vehicle = scenario.vehicle && { ...scenario.vehicle, ...(djiModel && { djiModel }) };
  const speedMps = Math.min(scenario.speedMps, usualSpeedOf(checked, vehicle) ?? Infinity);
  // A corridor frees a mission's work legs, so one that was given for a line or another mission does not carry over.
  return { ...scenario, vehicle, speedMps, checked, line: null, corridorM: null };
}

/** What taking a mission changed. */
export function missionNotes(before: Scenario, { checked, speedMps }: Scenario, units: Units): string[] {
  const other = otherAutopilot(before, checked);
  const profiled = other ? changeProfile(before, other) : before;
  const slowed = `Legs that have no speed in the mission are judged at the autopilot's usual ${speed(speedMps, units.speeds)}.`;
  return [
    ...(other
      ? [`It is for ${PROFILES[other].name}, which is now the vehicle.`, ...profileNotes(before, profiled, units)]
      : []),
    ...(speedMps < profiled.speedMps ? [slowed] : []),
  ];
}
