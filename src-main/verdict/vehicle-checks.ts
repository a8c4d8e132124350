import { largest, pairs, smallest } from '../base/numbers';
import type { Trajectory } from '../flight/trajectory';
import { flownPoints } from '../model/delivery';
import { timeoutOf } from '../model/lost-link';
import { legLength, listedPoints, type Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { outageAllowedBy, PROFILES, timeoutNeededFor, type Vehicle } from '../model/vehicle';
import { distance, duration, ofAllowed, seconds } from '../model/words';
import { type Check, check } from './check';
import type { Job } from './job';
import type { Findings } from './judge';

/** An outage may exceed what a timeout allows by this much arithmetic. */
const ARITHMETIC_S = 1e-9;

function timeoutChecks({ scenario }: Job, { trajectory, link }: Findings): Check[] {
  const label = 'Link-loss timeout';
  if (trajectory.mission.leavesOnLinkLoss) {
    const isKept = link.outages.length === 0;
    const detail = `the file tells the aircraft to leave the route when the link is lost${isKept ? ', and it never is' : ''}`;
    return [check('timeout', label, isKept, detail)];
  }
  const timeoutS = timeoutOf(scenario);
  if (timeoutS === null) return [];
  const allowedS = outageAllowedBy(timeoutS, scenario.reconnectS);
  const isKept = link.silenceS <= allowedS + ARITHMETIC_S && !link.isStranded;
  const set = `set to ${seconds(timeoutS, 'down')}`;
  if (link.isStranded) return [check('timeout', label, isKept, `${set}, but the link never comes back`)];
  if (link.outages.length === 0) return [check('timeout', label, isKept, `${set}, with no outage to trip it`)];
  // A timeout that is no whole number may be enough, and yet less than the whole one that would be advised.
  const neededS = Math.min(timeoutNeededFor(link.silenceS, scenario.reconnectS), isKept ? timeoutS : Infinity);
  return [check('timeout', label, isKept, `${set}, ${isKept ? 'and' : 'but'} this flight needs ${seconds(neededS)}`)];
}

/** The flight time that the battery has above its reserve. Infinity when there is no limit. */
export function usableBatterySeconds({ vehicle, inFlight }: Scenario, { startsInAir }: Mission): number {
  if (!vehicle?.enduranceMin) return Infinity;
  const leftPercent = (startsInAir ? inFlight?.batteryPercent : null) ?? 100;
  return (60 * vehicle.enduranceMin * Math.max(0, leftPercent - vehicle.reservePercent)) / 100;
}

function enduranceChecks({ scenario }: Job, { batteryS, mission }: Trajectory): Check[] {
  const usableS = usableBatterySeconds(scenario, mission);
  if (usableS === Infinity) return [];
  const isKept = batteryS <= usableS;
  const counted = scenario.windMps > 0 ? 'climb, descent and wind' : 'climb and descent';
  return [
    check('endurance', 'Endurance', isKept, `${ofAllowed(batteryS, usableS, isKept, duration)}, with ${counted}`),
  ];
}

function waypointChecks({ scenario, lengths }: Job, vehicle: Vehicle, mission: Mission): Check[] {
  const { mostWaypoints, shortestLegM, longestLegM } = vehicle;
  const points = listedPoints({ points: flownPoints(mission.points, vehicle.autopilot) });
  const checks: Check[] = [];
  if (mostWaypoints !== null) {
    const fits = points.length <= mostWaypoints;
    const wasSearched = !scenario.checked && !scenario.edited && scenario.method === 'best';
    const note = !fits && wasSearched ? ', and no route with so few was found' : '';
    const { itemCount = 0 } = mission;
    const mostItems = mostWaypoints + PROFILES[vehicle.autopilot].spareItems;
    checks.push(
      fits && itemCount > mostItems
        ? check('waypoints', 'Waypoints', false, `${itemCount} items with its commands, of ${mostItems} allowed`)
        : check('waypoints', 'Waypoints', fits, `${points.length} of ${mostWaypoints} allowed${note}`),
    );
  }
  const legs = pairs(points).map(([from, to]) => legLength(from, to));
  if (legs.length === 0 || (shortestLegM === 0 && longestLegM === null)) return checks;
  const shortest = smallest(legs);
  const longest = largest(legs);
  const allowed = `${distance(shortestLegM, lengths)} ${longestLegM === null ? 'or more' : `to ${distance(longestLegM, lengths)}`}`;
  const fits = shortest >= shortestLegM && longest <= (longestLegM ?? Infinity);
  // A leg that is only just out of bounds must not read as being on them.
  const from = distance(shortest, lengths, shortest < shortestLegM ? 'down' : 'nearest');
  const to = distance(longest, lengths, longest > (longestLegM ?? Infinity) ? 'up' : 'nearest');
  const detail = `${from} to ${to}, where ${allowed} is allowed`;
  return [...checks, check('legs', 'Leg lengths', fits, detail)];
}

/** The limits of the aircraft and its autopilot. */
export function vehicleChecks(job: Job, findings: Findings): Check[] {
  const { vehicle } = job.scenario;
  const { trajectory } = findings;
  return [
    ...timeoutChecks(job, findings),
    ...(vehicle ? [...enduranceChecks(job, trajectory), ...waypointChecks(job, vehicle, trajectory.mission)] : []),
  ];
}
