import { largest } from '../base/numbers';
import { bandOf, isStack, type Level, LEVEL_M } from '../coverage/stack';
import { type Height, periodsBetween } from '../flight/periods';
import { declaredAs, type Period, type Trajectory } from '../flight/trajectory';
import type { Span } from '../geo/geodesic';
import { heightsCoveredBy } from '../model/map-height';
import { WIDEST_REACH_CELLS } from './crossings';
import type { GroundFigures } from './ground';
import { type Job, reachOf } from './job';
import { type Spell, Timeline } from './spells';

/** A part of a flight on which one level has a say, and how far from the track the aircraft may be there. */
export interface Exposure {
  level: Level;
  period: Period;
  span: Span;
  reachM: number;
}

function heightsOf({ soundings }: GroundFigures, { strays }: Trajectory): Height[] {
  return soundings.map(({ timeS, alongM, flightM, groundM }, index) => {
    const untilM = (soundings[index + 1] ?? soundings[index]).alongM;
    const met = strays.filter(({ fromM, toM }) => fromM <= untilM && toM >= alongM);
    return {
      timeS,
      heightM: flightM - groundM,
      strayM: largest(
        met.map(({ heightStrayM }) => heightStrayM),
        0,
      ),
    };
  });
}

function clipped(periods: readonly Period[], whole: Period): Period[] {
  return periods
    .map(({ fromS, toS }) => ({ fromS: Math.max(fromS, whole.fromS), toS: Math.min(toS, whole.toS) }))
    .filter(({ fromS, toS }) => toS > fromS || whole.toS === whole.fromS);
}

/** What is left of some periods without others, which are in order. */
function without(periods: readonly Period[], gaps: readonly Period[]): Period[] {
  return periods.flatMap((period) => {
    const met = gaps.filter(({ fromS, toS }) => toS > period.fromS && fromS < period.toS);
    if (met.length === 0) return period;
    return [period.fromS, ...met.map(({ toS }) => toS)]
      .map((fromS, index) => ({ fromS, toS: met[index]?.fromS ?? period.toS }))
      .filter(({ fromS, toS }) => toS > fromS);
  });
}

/** Which levels a flight meets, and when. */
export class Exposures {
  readonly timeline: Timeline;
  readonly parts: Exposure[];
  /** The spells in which nothing is covered: above or below a stack, and where a stop is declared an outage. */
  readonly outside: Spell[];

  constructor(job: Job, trajectory: Trajectory, ground: GroundFigures | null) {
    const { levels, scenario } = job;
    const timeline = (this.timeline = new Timeline(trajectory));
    const { whole } = timeline;
    // Where the heights are not known, every level may be the one that counts.
    const heights = isStack(levels) && ground ? heightsOf(ground, trajectory) : null;
    const reachM = reachOf(scenario, trajectory.errorM);
    // Below the maps at a stop, only the operator's word counts. Where there is none, that is a doubt and not an outage.
    const unmapped = trajectory.descents.flatMap((descent) => descent.unmapped);
    const lost = declaredAs(trajectory, 'outage').flatMap((descent) => descent.unmapped);
    this.outside = clipped(lost, whole).map((period) => timeline.during(period));
    this.parts = levels.flatMap((level, index) =>
      without(heights ? clipped(periodsBetween(heights, bandOf(levels, index)), whole) : [whole], unmapped).flatMap(
        (period) => {
          const { fromM, toM } = timeline.during(period);
          return [{ fromM, toM, strayM: 0 }, ...trajectory.strays]
            .map((stray) => ({
              level,
              period,
              span: { fromM: Math.max(fromM, stray.fromM), toM: Math.min(toM, stray.toM) },
              reachM: reachM + stray.strayM,
            }))
            .filter(({ span }) => span.fromM <= span.toM);
        },
      ),
    );
    if (!heights || !ground) return;
    // Below the lowest map, a take-off or a landing is judged on that map.
    const isCruise = (step: number): boolean => ground.soundings[step].isCruise && ground.soundings[step + 1].isCruise;
    const mappedM = levels.map(({ heightM }) => heightM ?? 0);
    const { low, high } = heightsCoveredBy(mappedM, job.terrain !== null || trajectory.wing !== undefined);
    // A wing always strays a little. The checks of height hold that within what the outermost maps serve.
    const held = trajectory.wing ? heights.map((height) => ({ ...height, strayM: 0 })) : heights;
    const below = periodsBetween(held, { low: -Infinity, high: low - LEVEL_M }, isCruise);
    const above = periodsBetween(held, { low: high + LEVEL_M, high: Infinity });
    this.outside.push(...clipped([...below, ...above], whole).map((period) => timeline.during(period)));
  }
}

/** The work of a trace grows with the square of its reach, so a stray wider than this is taken as a hole throughout. */
export function isTooWide({ level, reachM }: Exposure): boolean {
  return reachM > (WIDEST_REACH_CELLS + 1) * level.cells.georeference.shorterSideM;
}
