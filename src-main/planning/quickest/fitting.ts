import { clamp } from '../../base/numbers';
import { seededRandom } from '../../base/random';
import { isStack } from '../../coverage/stack';
import type { RoutePoint } from '../../model/mission';
import type { Range } from '../../model/terrain';
import type { CheckId } from '../../verdict/check';
import { type Job, missionFor } from '../../verdict/job';
import { judgeAsMapped } from '../../verdict/judge';
import { anneal, type Placed, thinned } from './anneal';
import { contestFor, entrantsOf, pinsOf } from './contest';
import { type Circle, pinsNear } from './focus';
import type { Pin } from './place';
import { type Space, stamped } from './space';
import type { Contest } from './standing';
import { Surroundings } from './surroundings';

export interface Attempt extends Placed {
  contest: Contest;
}

/** What a search can do something about. The endurance only asks for the quickest flight, which it seeks anyway. */
const SEARCHED: readonly CheckId[] = ['outage', 'share', 'timeout', 'zones', 'obstacles', 'height'];
/** Every seed gets a short run, and the best of them a long one. Moves are for each waypoint. */
const STAGES = {
  brisk: { moves: 130, heatS: { low: 0.01, high: 0.06 }, agility: 0.35, leastStepM: 0.4 },
  trial: { moves: 250, heatS: { low: 0.02, high: 0.5 } },
  final: { moves: 1200, heatS: { low: 0.004, high: 0.4 } },
  quick: { moves: 60, heatS: { low: 0.02, high: 0.3 } },
  ease: { moves: 70, heatS: { low: 0.01, high: 0.08 } },
  mend: { moves: 200, heatS: { low: 0.002, high: 0.02 } },
};
const COUNTED_PINS: Range = { low: 8, high: 150 };
/** When the verdict refuses what the sketch passed, the route is mended this much further from its limits. */
const CAUTIONS = [4, 16, 64];
const SEED = 1;
/** A flight this much longer than the route that it starts from earns no more outage. */
const PADDING = { slight: 1.02, most: 1.15 };

/** Whether every vehicle flies a route within the limits that a search can keep, on the maps as they are. */
export function isFlyable(jobs: readonly Job[], route: readonly RoutePoint[]): boolean {
  // No route can help a single map that is for another height than the altitude.
  const isSearched = (id: CheckId): boolean => SEARCHED.includes(id) && (id !== 'height' || isStack(jobs[0].levels));
  return jobs.every((job) =>
    judgeAsMapped(job, missionFor(job, route)).checklist.every(
      ({ id, status }) => status !== 'broken' || !isSearched(id),
    ),
  );
}

/** Fits routes to the aircraft by annealing. The same calls always give the same routes. */
export class Fitting {
  private readonly random = seededRandom(SEED);

  constructor(readonly space: Space) {}

  /** A short run from each of some routes, the best first. */
  trials(seeds: readonly RoutePoint[][], riskPrice = 0, stage: keyof typeof STAGES = 'trial'): Attempt[] {
    const { space } = this;
    if (seeds.length === 0) return [];
    const around = new Surroundings(space, seeds);
    const entrants = entrantsOf(space, around, 1);
    return seeds
      .map((seed) => {
        const pins = pinsOf(space, around, seed);
        const contest = contestFor(space, around, entrants, pins, riskPrice, PADDING.most);
        return this.run(contest, thinned(contest, pins), stage);
      })
      .sort((a, b) => a.score - b.score);
  }

  /** A short run from a route that is nearly a flight already. With `parts`, only those change. */
  brisk(route: readonly RoutePoint[], parts?: readonly Circle[]): Attempt {
    const { space } = this;
    const around = new Surroundings(space, [route]);
    const pins = pinsOf(space, around, route);
    const focus =
      parts?.map(({ centre, radiusM }) => ({ centre: around.pinOf({ ...centre, altitudeM: 0 }, null), radiusM })) ??
      null;
    const contest = { ...contestFor(space, around, entrantsOf(space, around, 1), pins, 0, PADDING.slight), focus };
    return this.run(contest, thinned(contest, pins), 'brisk');
  }

  /** The best that annealing makes of some routes. */
  improve(seeds: readonly RoutePoint[][]): Attempt | null {
    const [best] = this.trials(seeds);
    return best ? this.run(best.contest, best.pins, 'final') : null;
  }

  run(contest: Contest, pins: readonly Pin[], stage: keyof typeof STAGES): Attempt {
    const counted = clamp(
      contest.focus ? pinsNear(pins, contest.focus).length : pins.length,
      COUNTED_PINS.low,
      stage === 'brisk' ? Infinity : COUNTED_PINS.high,
    );
    const schedule = { ...STAGES[stage], moves: STAGES[stage].moves * counted };
    return { ...anneal(contest, pins, schedule, this.random), contest };
  }

  /** The attempt, if the verdict agrees with the sketch, at once or after a little mending. */
  confirmed(attempt: Attempt | null): Attempt | null {
    let latest = attempt;
    for (const caution of [...CAUTIONS, null]) {
      if (!latest?.isValid) return null;
      if (isFlyable(this.space.jobs, this.routeOf(latest))) return latest;
      const { contest, pins }: Attempt = latest;
      latest =
        caution === null
          ? null
          : this.run({ ...contest, entrants: entrantsOf(this.space, contest.around, caution) }, pins, 'mend');
    }
    return null;
  }

  routeOf({ pins, contest }: Attempt): RoutePoint[] {
    return stamped(
      this.space,
      pins.map((pin) => contest.around.pointOf(pin)),
    );
  }
}
