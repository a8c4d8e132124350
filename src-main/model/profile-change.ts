import { roundTo } from '../base/numbers';
import { blankScenario, VEHICLE_MARGINS } from './defaults';
import { type FieldName, FIELDS } from './fields';
import type { CheckedMission, Scenario } from './scenario';
import { type Autopilot, bareVehicle, outageAllowedBy, PROFILES, type Vehicle } from './vehicle';
import { speed } from './words';

export interface ProfileChange {
  scenario: Scenario;
  /** What changed with the profile, and what stayed because the operator had set it. */
  notes: string[];
}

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

/** The outage limit that a vehicle's link-loss timeout proposes. */
function proposedOutage(vehicle: Vehicle | null, reconnectS: number): Scenario['maxOutage'] {
  return vehicle?.timeoutS ? { unit: 's', value: outageAllowedBy(vehicle.timeoutS, reconnectS) } : null;
}

function figuresOf({ vehicle, speedMps, lateralMarginM, zoneMarginM, maxOutage }: Scenario): Map<FieldName, unknown> {
  const outage = maxOutage?.unit === 's' ? { maxOutageS: maxOutage.value } : {};
  const all = { speedMps, ...outage, lateralMarginM, zoneMarginM, ...vehicle, ...vehicle?.motion };
  return new Map(Object.entries(all).filter(([name]) => name in FIELDS) as [FieldName, unknown][]);
}

function notesOn(before: Scenario, after: Scenario, defaults: Scenario): string[] {
  const [old, now, usual] = [before, after, defaults].map(figuresOf);
  const spell = (name: FieldName): string => {
    const value = now.get(name);
    // A figure that was typed in knots or feet runs to many decimals in metres.
    const figure = typeof value === 'number' ? `${roundTo(value, 2)} ${FIELDS[name].unit}`.trim() : 'none';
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

export function changeProfile(before: Scenario, autopilot: Autopilot): ProfileChange {
  const profile = PROFILES[autopilot];
  const vehicle = withAutopilot(before.vehicle, autopilot);
  const usualSpeed = before.vehicle?.motion ? PROFILES[before.vehicle.autopilot].speedMps : blankScenario().speedMps;
  const oldProposal = proposedOutage(before.vehicle, before.reconnectS);
  const proposal = proposedOutage(vehicle, before.reconnectS);
  const wasProposed = before.maxOutage?.unit === oldProposal?.unit && before.maxOutage?.value === oldProposal?.value;
  const hadNoMargins = !before.vehicle?.motion && before.lateralMarginM === 0 && before.zoneMarginM === 0;
  const scenario: Scenario = {
    ...before,
    ...(hadNoMargins && VEHICLE_MARGINS),
    vehicle,
    checked: before.checked && flownInstead(before.checked, autopilot),
    speedMps: before.speedMps === usualSpeed ? profile.speedMps : before.speedMps,
    maxOutage: wasProposed && proposal ? proposal : before.maxOutage,
  };
  const defaults = { ...scenario, vehicle: profile.vehicle, speedMps: profile.speedMps };
  return { scenario, notes: notesOn(before, scenario, defaults) };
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

/** Begins to check a mission, with the vehicle that its file names. */
export function takeMission(before: Scenario, checked: CheckedMission): ProfileChange {
  const { autopilot, djiModel } = checked;
  const isOther = autopilot && before.vehicle?.motion && autopilot !== before.vehicle.autopilot;
  const { scenario, notes } = isOther ? changeProfile(before, autopilot) : { scenario: before, notes: [] };
  const vehicle = scenario.vehicle && { ...scenario.vehicle, ...(djiModel && { djiModel }) };
  const speedMps = Math.min(scenario.speedMps, usualSpeedOf(checked, vehicle) ?? Infinity);
  const slowed =
    speedMps < scenario.speedMps
      ? [`Legs that have no speed in the mission are judged at the autopilot's usual ${speed(speedMps, 'm/s')}.`]
      : [];
  return {
    scenario: { ...scenario, vehicle, speedMps, checked },
    notes: [
      ...(isOther ? [`It is for ${PROFILES[autopilot].name}, which is now the vehicle.`] : []),
      ...notes,
      ...slowed,
    ],
  };
}
