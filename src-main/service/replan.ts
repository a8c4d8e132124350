import { largest, pairs, roundTo, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { isStack } from '../coverage/stack';
import { itineraryOf } from '../flight/itinerary';
import { NOT_A_MULTICOPTER } from '../formats/missions/read-mission';
import { distanceBetween } from '../geo/geodesic';
import { cruiseBandOf } from '../model/build-mission';
import { isInRange } from '../model/fields';
import { besidesRoute, type Mission } from '../model/mission';
import type { CheckedMission, Scenario } from '../model/scenario';
import { stopsAlong, withReturn } from '../model/stop-edits';
import { distance, speed, spellRange } from '../model/words';
import { zonesOf } from '../model/zone';
import { measureGround, type Sounding } from '../verdict/ground';
import { flyIn, type Job } from '../verdict/job';
import { openJob, type ScenarioRequest } from './open-job';
import type { Context } from './workspace';

export interface ReplanRequest extends ScenarioRequest {
  /** Which of the scenario's own settings the operator has asked for, in place of the mission's. */
  fixed?: { altitude: boolean; speed: boolean; heights?: boolean };
}

export interface Replanned {
  scenario: Scenario;
  /** What the new route does not carry over. */
  losses: string[];
  /** Changes of height or speed. These are never made unless the operator agrees to them. */
  changes: { setting: 'altitude' | 'speed'; problem: string; proposal: string }[];
}

/** Heights or speeds closer than this are the same. */
const ALIKE = 0.5;
const SAME_PLACE_M = 1;
/** What belonged to the mission, or to the route that was there before it. */
const FORGOTTEN: Partial<Scenario> = { checked: null, inFlight: null, edited: null };

/** The one height above the ground that a planned route would keep to, and whether the mission does so too. */
function altitudeOf(job: Job, mission: Mission): { altitudeM: number; problem: string | null } {
  const { scenario, terrain, lengths } = job;
  const ground = measureGround(job, flyIn(job, mission));
  if (!ground) {
    const hasHeights = mission.points.some(({ height }) => height !== null);
    return {
      altitudeM: scenario.altitudeM,
      problem: hasHeights ? 'Its heights above the ground are not known.' : null,
    };
  }
  if (!terrain && mission.points.some(({ height }) => height?.above === 'ground')) {
    const altitudeM = isInRange('altitudeM', ground.cruise.high) ? ground.cruise.high : scenario.altitudeM;
    return {
      altitudeM,
      problem: 'Its heights are above the ground, and without terrain they would be above take-off.',
    };
  }
  const { low, high } = ground.cruise;
  const first = ground.soundings.find(({ isOnGround }) => !isOnGround) as Sounding;
  const altitudeM = roundTo(first.flightM - first.groundM, 1);
  const band = cruiseBandOf({ ...scenario, altitudeM });
  if (low > band.low - ALIKE && high < band.high + ALIKE && isInRange('altitudeM', altitudeM))
    return { altitudeM, problem: null };
  const reference = terrain ? 'the ground.' : 'take-off. If that is to follow the ground, add the terrain first.';
  // The highest is proposed, since the mission may be that high to clear something.
  const highestM = isInRange('altitudeM', high) ? Math.ceil(high) : scenario.altitudeM;
  return { altitudeM: highestM, problem: `It flies at ${spellRange(ground.cruise, lengths)} above ${reference}` };
}

function lossesOf(checked: CheckedMission, returns: boolean): string[] {
  const { unchecked, points, isEndless } = checked;
  const earlier = points.slice(0, -1);
  return [
    ...besidesRoute(checked).map((what) => `It leaves out ${what}.`),
    ...(unchecked.length > 0 ? ['It leaves out the items that could not be checked.'] : []),
    ...(points.some(({ holdS, circles }) => holdS > 0 || circles) || earlier.some(({ waits }) => waits)
      ? ['It leaves out the holds.']
      : []),
    ...(earlier.some(({ lands }) => lands) ? ['It leaves out the landings on the way.'] : []),
    ...(isEndless ? ['It does not repeat without end.'] : []),
    returns ? 'It flies back on a planned route, in place of the return to launch.' : 'It lands at the last waypoint.',
  ];
}

/** Turns a checked mission into a scenario that visits its waypoints, at its height and speed, and within its fences. */
export async function replan(context: Context, { fixed, ...request }: ReplanRequest): Promise<Replanned> {
  const job = await openJob(context, request);
  const { scenario, lengths, speeds, task } = job;
  const { checked } = scenario;
  if (!checked) throw new Refusal('bad-input', 'There is no mission to replan.');
  if (checked.unchecked.includes(NOT_A_MULTICOPTER))
    throw new Refusal('unsupported', `The mission was not replanned. ${NOT_A_MULTICOPTER}`);
  // A take-off's own height is only where the first climb ends, and a planned route climbs all the way on the spot.
  const hasOtherHeights = checked.points.some(({ takesOff, height }) => !takesOff && height);
  const fliesToTakeOff = scenario.vehicle?.autopilot === 'px4';
  const points = checked.points.map((point) =>
    point.takesOff ? { ...point, height: hasOtherHeights ? null : point.height, takesOff: !fliesToTakeOff } : point,
  );
  const cruise = { ...checked, points, returnsToLaunch: false };
  const legs = pairs(itineraryOf(cruise, scenario, null, task).calls).filter(
    ([from, to]) => distanceBetween(from, to) >= SAME_PLACE_M,
  );
  if (legs.length === 0)
    throw new Refusal('bad-input', 'The mission stays in one place, so there is no route to plan.');
  const places = [legs[0][0], ...legs.map(([, to]) => to)];
  const returns = checked.returnsToLaunch && distanceBetween(places[0], places[places.length - 1]) >= SAME_PLACE_M;

  const changesHeight = Boolean(fixed?.heights);
  const whole = altitudeOf(job, { ...checked, returnsToLaunch: false });
  const { altitudeM, problem } = fixed?.altitude
    ? { ...scenario, problem: null }
    : whole.problem
      ? altitudeOf(job, cruise)
      : whole;
  const speedsMps = legs.map(([from]) => from.speedMps);
  const speedMps =
    fixed?.speed || !isInRange('speedMps', smallest(speedsMps)) ? scenario.speedMps : smallest(speedsMps);
  const flownAt = [...new Set([smallest(speedsMps), largest(speedsMps)].map((each) => speed(each, speeds)))].join(
    ' to ',
  );
  const changes: Replanned['changes'] = [];
  if (problem && !changesHeight) changes.push({ setting: 'altitude', problem, proposal: distance(altitudeM, lengths) });
  if (!fixed?.speed && speedsMps.some((each) => Math.abs(each - speedMps) >= ALIKE)) {
    changes.push({ setting: 'speed', problem: `It flies at ${flownAt}.`, proposal: speed(speedMps, speeds) });
  }
  const route = { stops: withReturn(stopsAlong(places), returns), method: 'best' } as const;
  const { returnHeightM } = checked;
  const vehicle = scenario.vehicle && { ...scenario.vehicle, ...(returnHeightM !== undefined && { returnHeightM }) };
  return {
    scenario: {
      ...scenario,
      ...route,
      ...FORGOTTEN,
      vehicle,
      speedMps,
      altitudeM,
      keepsAltitude: isStack(job.levels) && !changesHeight,
      zones: zonesOf(scenario),
    },
    losses: [
      changesHeight
        ? `It flies at ${speed(speedMps, speeds)} throughout, and takes the best heights between the floor and the ceiling.`
        : `It flies at ${distance(altitudeM, lengths)} and ${speed(speedMps, speeds)} throughout.`,
      ...lossesOf(checked, returns),
      ...(scenario.edited ? ['It takes the place of the route that was edited by hand.'] : []),
    ],
    changes,
  };
}
