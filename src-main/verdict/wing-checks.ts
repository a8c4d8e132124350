import { largest } from '../base/numbers';
import { unsetSpeedOf } from '../flight/itinerary';
import type { Approach } from '../flight/trajectory';
import { describePosition } from '../geo/position';
import { MOST_TAILWIND_MPS, shortestLastLegM, type Wing } from '../model/wing';
import { distance, speed } from '../model/words';
import { type Check, check } from './check';
import type { Job } from './job';
import type { Findings } from './judge';

/** A last leg within this of the runway's direction is along it, and a fixed wing this low at its end has landed. */
const ALONG_RUNWAY_DEG = 3;
const LANDED_M = 5;

function airspeedChecks({ speeds, scenario }: Job, wing: Wing, { trajectory }: Findings): Check[] {
  const outside = trajectory.mission.points
    .map(({ speedMps }) => speedMps ?? unsetSpeedOf(scenario))
    .find((speedMps) => speedMps < wing.leastAirspeedMps || speedMps > wing.mostAirspeedMps);
  if (outside === undefined) return [];
  const range = `${speed(wing.leastAirspeedMps, speeds)} to ${speed(wing.mostAirspeedMps, speeds)}`;
  return [
    check('airspeed', 'Airspeed', false, `it asks for ${speed(outside, speeds)}, and the aircraft flies at ${range}`),
  ];
}

/** Null when an approach can be flown. */
function faultOf({ scenario, lengths, speeds }: Job, wing: Wing, approach: Approach): string | null {
  const { lengthM, bearingDeg, tailwindMps, slopeDeg, leftM } = approach;
  if (tailwindMps > MOST_TAILWIND_MPS)
    return `it lands with ${speed(tailwindMps, speeds)} of wind behind it, and over ${speed(MOST_TAILWIND_MPS, speeds)} may carry it past`;
  if (wing.airframe === 'vtol') {
    const neededM = shortestLastLegM(wing);
    return lengthM < neededM
      ? `its last leg is ${distance(lengthM, lengths, 'down')} long, and it needs ${distance(neededM, lengths, 'up')} to brake`
      : null;
  }
  const runwayDeg = scenario.landingRunwayDeg ?? (scenario.checked ? null : scenario.runwayDeg);
  if (runwayDeg !== null && Math.abs(((bearingDeg - runwayDeg + 540) % 360) - 180) > ALONG_RUNWAY_DEG)
    return `its last leg heads ${Math.round(bearingDeg)}°, and the runway ${Math.round(runwayDeg)}°`;
  return leftM > LANDED_M
    ? `it cannot come down a slope of ${slopeDeg.toFixed(1)}°, and may be ${distance(leftM, lengths, 'up')} high at the landing point`
    : null;
}

function approachChecks(job: Job, wing: Wing, { trajectory }: Findings): Check[] {
  const approaches = trajectory.wing?.approaches ?? [];
  if (approaches.length === 0) return [];
  const faults = approaches.flatMap((approach) => {
    const fault = faultOf(job, wing, approach);
    return fault ? `${approaches.length > 1 ? `at ${describePosition(approach)} ` : ''}${fault}` : [];
  });
  const { lengthM, bearingDeg } = approaches[approaches.length - 1];
  const tailwindMps = largest(approaches.map((approach) => approach.tailwindMps));
  const wind =
    job.scenario.windMps === 0
      ? ''
      : tailwindMps > 0
        ? `, with ${speed(tailwindMps, job.speeds)} of wind behind it`
        : ', into the wind';
  const kept = `${distance(lengthM, job.lengths)} long, heading ${Math.round(bearingDeg)}°${wind}`;
  return [check('approach', 'Approach', faults.length === 0, faults[0] ?? kept)];
}

/** What only wings can get wrong. */
export function wingChecks(job: Job, findings: Findings): Check[] {
  const wing = job.scenario.vehicle?.wing;
  return wing ? [...airspeedChecks(job, wing, findings), ...approachChecks(job, wing, findings)] : [];
}
