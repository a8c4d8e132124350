// Limits on a lost link, for a case that is green without them, and a second opinion on the failsafe's straight lines.
import { apart, type Case, groundAt, type Spot } from './case';
import type { Dice } from './draw';
import { distanceOutside, type Flight, roomFrom } from './oracle';

const STEP_M = 3;
const ROUNDING_M = 0.1;

export function withLostLink(dice: Dice, drawn: Case, turn: number): Case {
  const { vehicle, inAir, job, zones, mission, goal, formats } = drawn;
  const isDji = vehicle === 'dji' || formats.includes('.kmz');
  const mustFlyOn = job && job.kind !== 'hover' && job.link === 'outage';
  const can = {
    site: !isDji && !mustFlyOn && !mission?.returnsToLaunch,
    retrace: vehicle === 'ardupilot' && !inAir && !mustFlyOn,
    home: !mustFlyOn,
    continue: true,
  };
  const action = (['retrace', 'site', 'home', 'continue'] as const)
    .slice(turn % 8 === 0 ? 0 : 1 + (turn % 3))
    .find((each) => can[each]);
  const isFree = (spot: Spot) =>
    zones.every(({ rule, shape }) => (rule === 'no-fly' ? 1 : -1) * distanceOutside(shape, spot) > 20);
  const sites = [goal, dice.spot(250, 350), dice.spot(400, 500)].filter(isFree);
  const lostLink = {
    action: sites.length === 0 && action === 'site' ? 'home' : action,
    sites,
    siteWithinM: dice.oneOf(null, 200, 320),
    returnHeightM: dice.oneOf(20, 60, 110),
  };
  return { ...drawn, lostLink };
}

/** The limits that a failsafe from some point of the cruise breaks. It knows nothing of stops and turns, which only add to those. */
export function lostLinkBroken(drawn: Case, { moments, cruiseS }: Flight): string[] {
  const { action, sites, siteWithinM, returnHeightM } = drawn.lostLink;
  const home = drawn.inAir?.tookOffAt ?? drawn.start;
  const homeM = groundAt(drawn, home);
  const broken = new Set<string>();
  const cruise = moments.filter(({ timeS }) => timeS >= 0 && timeS <= cruiseS);
  const starts = cruise.slice(1).flatMap((to, index) => along(cruise[index], to));
  for (const start of starts) {
    const [nearest] = [home, ...sites].sort((a, b) => apart(start, a) - apart(start, b));
    if (apart(start, nearest) > (siteWithinM ?? Infinity) + ROUNDING_M) broken.add('site');
    if (drawn.airframe || (action !== 'home' && action !== 'site')) continue;
    const to = action === 'site' ? nearest : home;
    // A DJI file holds a return height of its own, which clears all of its route.
    const ownM = drawn.vehicle === 'dji' && !drawn.mission ? Math.max(...cruise.map((each) => each.aboveTakeOffM)) : 0;
    const leastM =
      Math.max(drawn.vehicle === 'px4' ? -Infinity : homeM, groundAt(drawn, to)) + Math.max(returnHeightM, ownM);
    const aboveSeaM = Math.max(homeM + start.aboveTakeOffM, leastM);
    for (const spot of along(start, { ...start, ...to })) {
      const sample = { ...spot, aboveSeaM, aboveGroundM: aboveSeaM - groundAt(drawn, spot), isCruise: true };
      if (sample.aboveGroundM <= 0) broken.add('failsafe over the ground');
      if (drawn.zones.some((zone) => roomFrom(drawn, zone, sample) < drawn.driftM - ROUNDING_M))
        broken.add('failsafe by a zone');
    }
  }
  return [...broken];
}

function along(from: Flight['moments'][number], to: Flight['moments'][number]) {
  const steps = Math.ceil(apart(from, to) / STEP_M) || 1;
  return Array.from({ length: steps }, (_, step) => {
    const part = (name: keyof typeof to) => from[name] + ((step + 1) / steps) * (to[name] - from[name]);
    return { east: part('east'), north: part('north'), aboveTakeOffM: part('aboveTakeOffM'), timeS: part('timeS') };
  });
}
