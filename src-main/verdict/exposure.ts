import { between, pairs, sharesWithin } from '../base/numbers';
import { bandOf, isStack, type Level, LEVEL_M } from '../coverage/stack';
import { altitudeAt, type Trajectory } from '../flight/trajectory';
import type { Span } from '../geo/geodesic';
import { cruiseBandOf } from '../model/build-mission';
import type { Range } from '../model/terrain';
import { WIDEST_REACH_CELLS } from './crossings';
import type { GroundFigures } from './ground';
import { type Job, reachOf } from './job';
import { type Period, type Spell, Timeline } from './spells';

/** A part of a flight on which one level has a say, and how far from the track the aircraft may be there. */
export interface Exposure {
  level: Level;
  period: Period;
  span: Span;
  reachM: number;
}

/** The height above the ground at one time. */
interface Height {
  timeS: number;
  heightM: number;
}

/**
 * The heights for which the maps are read. A flight that follows terrain is taken to be at the height of its waypoints
 * for as long as it keeps within the tolerance of that, just as it is on a single map.
 */
function heightsOf({ scenario, terrain }: Job, { calls }: Trajectory, { soundings }: GroundFigures): Height[] {
  const slackM = terrain ? cruiseBandOf(scenario).high - scenario.altitudeM : 0;
  return soundings.map(({ timeS, alongM, flightM, groundM }, index) => {
    const heightM = flightM - groundM;
    const isOnTheSpot = [index - 1, index + 1].some((other) => soundings[other]?.alongM === alongM);
    const setM = altitudeAt(calls, alongM);
    return { timeS, heightM: !isOnTheSpot && Math.abs(heightM - setM) <= slackM ? setM : heightM };
  });
}

/** The periods in which the height is between two others. */
function periodsBetween(
  heights: readonly Height[],
  { low, high }: Range,
  counts?: (step: number) => boolean,
): Period[] {
  const periods: Period[] = [];
  pairs(heights).forEach(([from, to], step) => {
    const shares = sharesWithin(from.heightM, to.heightM, low, high);
    if (!shares || counts?.(step) === false) return;
    const fromS = between(from.timeS, to.timeS, shares.low);
    const toS = shares.high === 1 ? to.timeS : between(from.timeS, to.timeS, shares.high);
    const last = periods.at(-1);
    if (last && fromS <= last.toS) last.toS = toS;
    else periods.push({ fromS, toS });
  });
  return periods;
}

function clipped(periods: readonly Period[], whole: Period): Period[] {
  return periods
    .map(({ fromS, toS }) => ({ fromS: Math.max(fromS, whole.fromS), toS: Math.min(toS, whole.toS) }))
    .filter(({ fromS, toS }) => toS > fromS || whole.toS === whole.fromS);
}

/** Which levels a flight meets, and when. */
export class Exposures {
  readonly timeline: Timeline;
  readonly parts: Exposure[];
  /** The spells above or below a stack, where nothing is covered. */
  readonly outside: Spell[] = [];

  constructor(job: Job, trajectory: Trajectory, ground: GroundFigures | null) {
    const { levels, scenario } = job;
    const timeline = (this.timeline = new Timeline(trajectory));
    const { whole } = timeline;
    // Where the heights are not known, every level may be the one that counts.
    const heights = isStack(levels) && ground ? heightsOf(job, trajectory, ground) : null;
    const reachM = reachOf(scenario, trajectory.errorM);
    this.parts = levels.flatMap((level, index) =>
      (heights ? clipped(periodsBetween(heights, bandOf(levels, index)), whole) : [whole]).flatMap((period) => {
        const { fromM, toM } = timeline.during(period);
        return [{ fromM, toM, strayM: 0 }, ...trajectory.strays]
          .map((stray) => ({
            level,
            period,
            span: { fromM: Math.max(fromM, stray.fromM), toM: Math.min(toM, stray.toM) },
            reachM: reachM + stray.strayM,
          }))
          .filter(({ span }) => span.fromM <= span.toM);
      }),
    );
    if (!heights || !ground) return;
    // Below the lowest map, a take-off or a landing is judged on that map.
    const isCruise = (step: number): boolean =>
      !ground.soundings[step].isOnGround && !ground.soundings[step + 1].isOnGround;
    const below = periodsBetween(heights, { low: -Infinity, high: (levels[0].heightM ?? 0) - LEVEL_M }, isCruise);
    const above = periodsBetween(heights, { low: (levels[levels.length - 1].heightM ?? 0) + LEVEL_M, high: Infinity });
    this.outside = clipped([...below, ...above], whole).map((period) => timeline.during(period));
  }
}

/** The work of a trace grows with the square of its reach, so a stray wider than this is taken as a hole throughout. */
export function isTooWide({ level, reachM }: Exposure): boolean {
  return reachM > (WIDEST_REACH_CELLS + 1) * level.cells.georeference.shorterSideM;
}
