import { endingOf } from '../formats/files';
import { MISSION_KINDS, type MissionKind, missionKindOf } from '../formats/missions';
import { withAutopilot } from '../model/profile-change';
import type { Scenario } from '../model/scenario';
import { type Autopilot, bareVehicle, PROFILES, type Vehicle } from '../model/vehicle';
import type { Job } from '../verdict/job';

/** The scenario's aircraft as it moves under `autopilot`. One that had no limits gains none. */
function flownUnder(vehicle: Vehicle | null, autopilot: Autopilot): Vehicle {
  if (vehicle?.motion) return vehicle.autopilot === autopilot ? vehicle : withAutopilot(vehicle, autopilot);
  const { motion, returnHeightM } = PROFILES[autopilot].vehicle;
  return { ...(vehicle ?? { ...bareVehicle(autopilot), shortestLegM: 0 }), autopilot, motion, returnHeightM };
}

/** Only a DJI aircraft flies a DJI file, and it flies no other. A file for viewing leaves the vehicle as it is. */
function vehicleFor({ flownBy }: MissionKind, vehicle: Vehicle | null): Vehicle | null {
  const [usual] = flownBy;
  if (usual === 'dji') return flownUnder(vehicle, usual);
  if (!usual || !vehicle || flownBy.includes(vehicle.autopilot)) return vehicle;
  return vehicle.motion ? flownUnder(vehicle, usual) : { ...vehicle, autopilot: usual };
}

/** The scenario with the vehicle that flies a file of this kind, held to what the format can store. */
export function asExported(scenario: Scenario, kind: MissionKind): Scenario {
  const vehicle = vehicleFor(kind, scenario.vehicle);
  if (!vehicle || !kind.limits) return { ...scenario, vehicle };
  const { shortestLegM, longestLegM, mostWaypoints } = kind.limits;
  return {
    ...scenario,
    vehicle: {
      ...vehicle,
      shortestLegM: Math.max(vehicle.shortestLegM, shortestLegM),
      longestLegM: Math.min(vehicle.longestLegM ?? Infinity, longestLegM),
      mostWaypoints: vehicle.mostWaypoints && Math.min(vehicle.mostWaypoints, mostWaypoints),
    },
  };
}

/** The scenario with the vehicle that flies the mission being checked, if there is one. */
export function asChecked(scenario: Scenario): Scenario {
  const { checked, vehicle } = scenario;
  if (!checked) return scenario;
  if (checked.autopilot) return { ...scenario, vehicle: flownUnder(vehicle, checked.autopilot) };
  const kind = MISSION_KINDS.find(({ endings }) => endings.includes(endingOf(checked.name)));
  // A .kmz that names no autopilot comes from Google Earth.
  return kind && !kind.flownBy.includes('dji') ? { ...scenario, vehicle: vehicleFor(kind, vehicle) } : scenario;
}

/** A job for each vehicle that must fly a route which is written to these files. The scenario's own comes first. */
export function jobsFor<Open extends Job>(job: Open, files: readonly string[]): Open[] {
  const flown = files.map(missionKindOf).filter(({ flownBy }) => flownBy.length > 0);
  const scenarios = flown.map((kind) => asExported(job.scenario, kind));
  const distinct = [...new Map(scenarios.map((scenario) => [JSON.stringify(scenario.vehicle), scenario])).values()];
  const isOwn = ({ vehicle }: Scenario): number => Number(vehicle?.autopilot === job.scenario.vehicle?.autopilot);
  return flown.length === 0
    ? [job]
    : distinct.sort((a, b) => isOwn(b) - isOwn(a)).map((scenario) => ({ ...job, scenario }));
}
