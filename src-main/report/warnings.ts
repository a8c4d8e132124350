import { largest } from '../base/numbers';
import { isStack, LEVEL_M } from '../coverage/stack';
import { SLOW_LANDING } from '../flight/multicopter';
import { USUAL_CEILING_M } from '../model/defaults';
import { joinsStops, stopsAhead } from '../model/route';
import { distance, speed } from '../model/words';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { lostLinkWarnings } from './lost-link-words';
import type { ReportedJob } from './reported-job';
import type { RouteReport } from './route-report';
import { idleDeclarationWarnings, permittedOutageWarnings } from './stop-words';

const NO_VEHICLE =
  'No vehicle is known, so the figures are for straight legs at a constant speed. A real aircraft slows in turns and cuts them, and its outages are longer. Choose a vehicle before you fly.';
const EDITED = 'This route was edited by hand. It is judged as it stands, and the planner has not changed it.';

function speedWarnings({ scenario, speeds }: Job): string[] {
  const { vehicle, checked } = scenario;
  const speedMps = largest(
    stopsAhead(scenario)
      .slice(0, -1)
      .map(({ onward }) => onward.speedMps ?? scenario.speedMps),
  );
  const topMps = vehicle?.motion ? Math.min(vehicle.motion.topSpeedMps, vehicle.motion.topAirspeedMps) : Infinity;
  if (checked || vehicle?.wing || speedMps <= topMps) return [];
  return [
    `The vehicle's top speed is ${speed(topMps, speeds)}, so the figures are for that speed and not for ${speed(speedMps, speeds)}.`,
  ];
}

function ceilingWarnings({ levels, lengths }: Job, { ground }: Verdict): string[] {
  const highestM = ground?.cruise.high ?? 0;
  if (!isStack(levels) || highestM <= USUAL_CEILING_M + LEVEL_M) return [];
  return [
    `It flies up to ${distance(highestM, lengths, 'up')}. Most countries allow ${distance(USUAL_CEILING_M, lengths, 'down')} without a special permission.`,
  ];
}

/** With no rangefinder, most firmware slows for a landing by its height above home. */
function landingWarnings({ scenario: { vehicle }, lengths, speeds }: Job, { trajectory }: Verdict): string[] {
  const onTheWay = trajectory.descents.filter(({ lands }) => lands).map((descent) => descent.groundM);
  const circlesOn = trajectory.wing && !trajectory.mission.points.at(-1)?.lands;
  const groundM = largest(onTheWay, circlesOn ? 0 : trajectory.moments[trajectory.moments.length - 1].heightM);
  const hovers = vehicle?.wing?.airframe !== 'fixed-wing';
  if (!vehicle?.motion || vehicle.autopilot === 'dji' || !hovers || groundM < SLOW_LANDING.heightM / 2) return [];
  return [
    `It lands ${distance(groundM, lengths)} above its take-off point. Unless it has a rangefinder, most firmware will not have slowed by then, and touches down at up to ${speed(vehicle.motion.descentMps, speeds)}.`,
  ];
}

/** What the operator should know beside a verdict. None of it changes the verdict. */
export function warningsOn(job: ReportedJob, verdict: Verdict, route: RouteReport): string[] {
  const { vehicle, checked, edited } = job.scenario;
  const { waypoints } = route;
  const offMap = waypoints.filter((point) => !job.signal.grid.contains(point)).length;
  return [
    ...job.warnings,
    ...(edited && !checked && joinsStops(edited, stopsAhead(job.scenario)) ? [EDITED] : []),
    ...(vehicle?.motion ? [] : [NO_VEHICLE]),
    ...speedWarnings(job),
    ...ceilingWarnings(job, verdict),
    ...landingWarnings(job, verdict),
    ...permittedOutageWarnings(job, verdict.trajectory),
    ...idleDeclarationWarnings(verdict.trajectory),
    ...lostLinkWarnings(job, verdict, route),
    ...(offMap > 0
      ? [
          `${offMap} of its ${waypoints.length} waypoints ${offMap === 1 ? 'is' : 'are'} off the map, where there is never a link.`,
        ]
      : []),
    ...(checked?.notes ?? []),
  ];
}
