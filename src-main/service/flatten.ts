import { pairs, roundTo } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { itineraryOf } from '../flight/itinerary';
import { asWritten } from '../geo/position';
import { secondsHeld } from '../model/action';
import { HEIGHT_DECIMALS } from '../model/build-mission';
import { leavesAtOnce } from '../model/lost-link';
import { besidesRoute, legLength, type PlannedMission, type PlannedPoint } from '../model/mission';
import type { CheckedMission, Scenario } from '../model/scenario';
import type { Job } from '../verdict/job';

/** A mission as plain waypoints, which any format can hold. */
export interface Flattened {
  mission: PlannedMission;
  /** What it no longer has, in sentences. */
  losses: string[];
}

/** No autopilot tells apart two waypoints that are nearer. */
const SAME_PLACE_M = 0.5;

function lossesOf(checked: CheckedMission, scenario: Scenario): string[] {
  const { points, returnsToLaunch, isEndless, itemCount, leavesOnLinkLoss } = checked;
  const items = points.flatMap(({ leg }) => leg?.item ?? []);
  const hasJumps = itemCount !== undefined && pairs(items).some(([before, item]) => item < before);
  return [
    ...besidesRoute(checked).map((what) => `It leaves out ${what}.`),
    ...(points.some(({ circles, isSpline, curveM, curvesFreely }) => circles || isSpline || curveM || curvesFreely)
      ? ['It flies straight legs in place of the curves and circles.']
      : []),
    ...(hasJumps
      ? [`It spells out the laps in place of the jumps${isEndless ? ', and does not repeat without end' : ''}.`]
      : []),
    ...(returnsToLaunch ? ['It flies home by waypoints, in place of the return to launch.'] : []),
    ...(points.at(-1)?.waits ? ['It lands at the last waypoint, and does not wait there.'] : []),
    ...(leavesOnLinkLoss && !leavesAtOnce(scenario)
      ? ['It no longer leaves the route as soon as the link is lost.']
      : []),
  ];
}

/** What waypoints alone cannot stand for is refused, since the aircraft would then do another job. */
export function flattened({ scenario, terrain, task }: Job, checked: CheckedMission): Flattened {
  const { calls, home, homeAboveSeaM, groundAt } = itineraryOf(checked, scenario, terrain, task);
  const refuse = (cause: string): never => {
    throw new Refusal('unsupported', `${checked.name} cannot be written in another kind of format. ${cause}`);
  };
  if (checked.unchecked.length > 0) refuse(checked.unchecked[0]);
  if (calls.slice(0, -1).some(({ lands, waits }) => lands || waits)) refuse('It lands or waits on the way.');
  if (checked.airframe && calls.some(({ circles }) => circles && !circles.untilHeight))
    refuse('It circles on the way.');
  const points: PlannedPoint[] = [];
  for (const call of calls) {
    const point: PlannedPoint = {
      ...asWritten(call),
      altitudeM: call.heightM - groundAt(call),
      height: { metres: roundTo(call.heightM, HEIGHT_DECIMALS), above: 'take-off' },
      speedMps: call.speedMps,
      // ArduPilot holds only for whole seconds.
      holdS: Math.ceil(secondsHeld(call.actions ?? [])),
    };
    const last = points.at(-1);
    if (last && legLength(last, point) < SAME_PLACE_M)
      Object.assign(last, { speedMps: point.speedMps, holdS: last.holdS + point.holdS });
    else points.push(point);
  }
  // No leg leaves the last point.
  points[points.length - 1].speedMps = points[Math.max(0, points.length - 2)].speedMps;
  const mission = {
    points,
    home: asWritten(home),
    homeAboveSeaM: terrain ? roundTo(homeAboveSeaM, HEIGHT_DECIMALS) : null,
    landingHeightM: roundTo(groundAt(points[points.length - 1]), HEIGHT_DECIMALS),
    returnHeightM: checked.returnHeightM ?? scenario.vehicle?.returnHeightM,
    ...(leavesAtOnce(scenario) && { leavesOnLinkLoss: true }),
    unchecked: [],
  };
  return { mission, losses: lossesOf(checked, scenario) };
}
