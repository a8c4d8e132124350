import { endingOf } from '../formats/files';
import { MISSION_KINDS, type MissionKind, missionKindOf } from '../formats/missions';
import { asFlownBy } from '../formats/missions/as-flown-by';
import { withAutopilot } from '../model/profile-change';
import type { CheckedMission, Scenario } from '../model/scenario';
import { type Autopilot, bareVehicle, profileOf, type Vehicle } from '../model/vehicle';
import { type Airframe, airframeOf } from '../model/wing';
import type { Job } from '../verdict/job';
import { airframeFlying, requireSameRunway, withAirspeedsOf } from './file-airframe';

/** The scenario's aircraft as it moves under `autopilot`. One that had no limits gains none. */
function flownUnder(vehicle: Vehicle | null, autopilot: Autopilot, airframe: Airframe = airframeOf(vehicle)): Vehicle {
  const isSame = vehicle?.autopilot === autopilot && airframeOf(vehicle) === airframe;
  if (vehicle?.motion) return isSame ? vehicle : withAutopilot(vehicle, autopilot, airframe);
  const { motion, wing, returnHeightM } = profileOf(autopilot, airframe).vehicle;
  const limits = vehicle ?? { ...bareVehicle(autopilot), shortestLegM: 0 };
  return { ...limits, autopilot, motion, returnHeightM, ...(wing && { wing }) };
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

/** Where a mission sets no speed, a wing that the operator had not chosen flies at its cruise. */
function onWings(scenario: Scenario, given: CheckedMission, airframe: Airframe): Scenario {
  const { vehicle: chosen, runwayDeg } = scenario;
  const autopilot = given.autopilot ?? (chosen?.autopilot === 'px4' ? 'px4' : 'ardupilot');
  const checked = asFlownBy(given, { autopilot, airframe });
  const vehicle = flownUnder(chosen, autopilot, airframe);
  requireSameRunway(checked, runwayDeg);
  const speedMps = (chosen?.wing ? null : vehicle.wing?.cruiseAirspeedMps) ?? scenario.speedMps;
  return { ...scenario, ...withAirspeedsOf(checked, vehicle), speedMps };
}

/** The scenario with the vehicle that flies the mission being checked, if there is one, and the mission as that reads it. */
export function asChecked(given: Scenario): Scenario {
  const { vehicle } = given;
  if (!given.checked) return given;
  const airframe = airframeFlying(given.checked, vehicle);
  if (airframe !== 'multicopter') return onWings(given, given.checked, airframe);
  const checked = asFlownBy(given.checked, { airframe });
  const scenario = { ...given, checked };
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
