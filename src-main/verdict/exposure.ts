import { between, pairs, sharesWithin } from '../base/numbers';
import { bandOf, isStack, type Level, LEVEL_M } from '../coverage/stack';
import type { Trajectory } from '../flight/trajectory';
import type { Span } from '../geo/geodesic';
import { heightsCoveredBy } from '../model/map-height';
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

function heightsOf({ soundings }: GroundFigures): Height[] {
  return soundings.map(({ timeS, flightM, groundM }) => ({ timeS, heightM: flightM - groundM }));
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
    const heights = isStack(levels) && ground ? heightsOf(ground) : null;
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
    const mappedM = levels.map(({ heightM }) => heightM ?? 0);
    const { low, high } = heightsCoveredBy(mappedM, job.terrain !== null);
    const below = periodsBetween(heights, { low: -Infinity, high: low - LEVEL_M }, isCruise);
    const above = periodsBetween(heights, { low: high + LEVEL_M, high: Infinity });
    this.outside = clipped([...below, ...above], whole).map((period) => timeline.during(period));
  }
}

/** The work of a trace grows with the square of its reach, so a stray wider than this is taken as a hole throughout. */
export function isTooWide({ level, reachM }: Exposure): boolean {
  return reachM > (WIDEST_REACH_CELLS + 1) * level.cells.georeference.shorterSideM;
}
