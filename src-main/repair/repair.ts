import { clamp, smallest, sum } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { arrivalAt, departureFrom } from '../flight/trajectory';
import { distanceBetween } from '../geo/geodesic';
import { type AddedPoint, type Additions, isLocked, originsUnder } from '../model/amendment';
import { FIELDS } from '../model/fields';
import type { CheckedMission } from '../model/scenario';
import { planRoute, type Unplanned } from '../planning';
import { type Job, withChanges } from '../verdict/job';
import { judge, type Verdict } from '../verdict/judge';
import { additionsFor, type Excerpt, jobFor, straightThrough, type Terms } from './excerpt';
import { type FlownLeg, legsOf, takesWaypoints, touches } from './legs';
import { breaksMendable, chanceWanted, troubledLegs } from './troubles';

/** The mission with some waypoints added to its file, as that file then reads. */
export type Amend = (added: Additions) => CheckedMission;

/** Legs for which no way was found, with their jobs and the cause. */
export interface Unmended {
  legs: Excerpt;
  jobs: Job[];
  verdict: Verdict;
  cause: Unplanned | Refusal;
}

export interface Repair {
  mission: CheckedMission;
  added: Additions;
  /** One for each vehicle. */
  verdicts: Verdict[];
  /** The legs that are still in trouble. */
  troubled: FlownLeg[];
  unmended: Unmended[];
}

interface RepairOptions {
  /** Set when the heights have just been made one altitude, so that every leg must follow the ground. */
  followsGround?: boolean;
}

const MOST_ROUNDS = 8;
const MOST_REFUSALS = 2;
/** Two legs are planned together when an outage comes this near to the waypoint between them. */
const NEAR_M = 60;
/** A leg with no outage may still take this share of its time from what is left of the share without link. */
const SPARE_WEIGHT = 0.02;
const SHARE_ROOM = 0.9;
/** A smaller gain in the chance may be no more than the luck of the draws. */
const LEAST_GAIN = 0.02;

const spanOf = (legs: Excerpt): { fromM: number; toM: number } => ({
  fromM: legs[0].fromM,
  toM: legs[legs.length - 1].toM,
});

/** Gathers legs into excerpts. Of a leg that a jump repeats, the first lap that is in trouble stands for all. */
function excerptsOf(legs: Excerpt, { link }: Verdict): Excerpt[] {
  const excerpts: Excerpt[number][][] = [];
  const seen = new Set<number>();
  for (const leg of legs.filter(({ file }) => seen.size < seen.add(file.item).size)) {
    const last = excerpts.at(-1)?.at(-1);
    const { lands, waits, circles, stops, alongM } = leg.from;
    const isNearOutage = link.outages.some((outage) =>
      touches({ fromM: alongM - NEAR_M, toM: alongM + NEAR_M }, outage),
    );
    const goesOn =
      last?.toM === leg.fromM && last.to.heightM === leg.from.heightM && !(lands || waits || circles || stops);
    if (goesOn && isNearOutage) excerpts[excerpts.length - 1].push(leg);
    else excerpts.push([leg]);
  }
  return excerpts;
}

/** The share without link is one allowance. What the other legs leave of it is dealt out by the outage that each excerpt has. */
function sharesOf({ scenario }: Job, { link, trajectory }: Verdict, excerpts: readonly Excerpt[]): (number | null)[] {
  const { sharePercent } = scenario;
  if (sharePercent === null) return excerpts.map(() => null);
  const { moments, cruiseS } = trajectory;
  const secondsOver = (fromM: number, toM: number): number =>
    Math.max(0, arrivalAt(moments, toM).timeS - departureFrom(moments, fromM).timeS);
  const parts = excerpts.map(spanOf).map(({ fromM, toM }) => ({
    seconds: secondsOver(fromM, toM),
    outageS: sum(
      link.outages.map((outage) =>
        touches({ fromM, toM }, outage) ? secondsOver(Math.max(fromM, outage.fromM), Math.min(toM, outage.toM)) : 0,
      ),
    ),
  }));
  const leftS = (sharePercent / 100 - link.share) * cruiseS + sum(parts.map(({ outageS }) => outageS));
  const weights = parts.map(({ seconds, outageS }) => outageS + SPARE_WEIGHT * seconds);
  return parts.map(({ seconds }, index) => clamp((100 * leftS * weights[index]) / sum(weights) / seconds, 0, 100));
}

class Mender {
  private readonly added = new Map<number, readonly AddedPoint[]>();
  private readonly refusals = new Map<number, number>();
  private readonly unmended: Unmended[] = [];

  constructor(
    private readonly jobs: readonly Job[],
    private readonly original: CheckedMission,
    private readonly amend: Amend,
    private readonly options: RepairOptions,
  ) {}

  /** Plans the legs that are in trouble, judges the whole flight again, and returns the best that it has been. */
  run(): Repair {
    let now = this.judged();
    if (this.divide(now)) now = this.judged();
    let best = now;
    for (let round = 0; round < MOST_ROUNDS && this.mend(now); round++) {
      now = this.judged();
      if (this.faultOf(now) < this.faultOf(best) - LEAST_GAIN) best = now;
    }
    return { ...best, unmended: this.unmended };
  }

  private faultOf({ verdicts, troubled }: Repair): number {
    const chance = smallest(verdicts.map((verdict) => verdict.chance?.holds ?? 1));
    const overShare = sum(verdicts.map(({ link }) => (link.keepsShare ? 0 : 100 * link.share)));
    return (
      (verdicts.some(breaksMendable) ? 1 + troubled.length + overShare : 0) +
      Math.max(0, chanceWanted(this.jobs[0]) - chance)
    );
  }

  private judged(): Repair & { legs: FlownLeg[] } {
    const added = new Map([...this.added].filter(([, points]) => points.length > 0));
    const mission = added.size > 0 ? this.amend(added) : this.original;
    const jobs = withChanges(this.jobs, () => ({ checked: mission }));
    const verdicts = jobs.map((job) => judge(job, mission));
    const [legs, ...others] = jobs.map((job, index) => legsOf(job, verdicts[index], originsUnder(added)));
    const own = new Set(troubledLegs(jobs[0], verdicts[0], legs));
    const items = new Set(
      others
        .flatMap((each, index) => troubledLegs(jobs[index + 1], verdicts[index + 1], each))
        .map(({ file }) => file?.item),
    );
    const troubled = legs.filter((leg) => own.has(leg) || (leg.file && items.has(leg.file.item)));
    return { mission, added, verdicts, legs, troubled, unmended: [] };
  }

  /** Adds waypoints along the legs that are too long for the vehicle, or must follow the ground. That bends none. */
  private divide({ legs, verdicts: [verdict] }: Repair & { legs: FlownLeg[] }): boolean {
    const [job] = this.jobs;
    const longestM = smallest(this.jobs.map(({ scenario }) => scenario.vehicle?.longestLegM ?? Infinity));
    const vehicle = job.scenario.vehicle && {
      ...job.scenario.vehicle,
      longestLegM: longestM < Infinity ? longestM : null,
    };
    const terrain = this.options.followsGround ? job.terrain : null;
    for (const leg of legs.filter(takesWaypoints)) {
      const lengthM = Math.hypot(distanceBetween(leg.from, leg.to), leg.to.heightM - leg.from.heightM);
      if (leg.isReturn || leg.to.isSpline || (lengthM <= longestM && !terrain)) continue;
      // Unless it is to follow the ground, the leg keeps its own slope.
      const sloped =
        terrain || leg.to.followsGround
          ? leg
          : {
              ...leg,
              from: { ...leg.from, altitudeM: leg.from.heightM },
              to: { ...leg.to, altitudeM: leg.to.heightM },
            };
      const own = { ...job, terrain: sloped === leg ? job.terrain : null, scenario: { ...job.scenario, vehicle } };
      const excerpt = jobFor(own, verdict, [sloped], { sharePercent: null, confidencePercent: null, refusals: 0 });
      this.keep(additionsFor(excerpt, verdict, [sloped], straightThrough(excerpt)));
    }
    return this.added.size > 0;
  }

  /** False when no leg was left to plan. */
  private mend({ troubled, verdicts: [verdict] }: Repair): boolean {
    const [job] = this.jobs;
    const refusalsOf = ({ file }: Excerpt[number]): number => this.refusals.get(file.item) ?? 0;
    const open = troubled
      .filter(takesWaypoints)
      .filter((leg) => !isLocked(leg.file, job.scenario.corridorM) && refusalsOf(leg) <= MOST_REFUSALS);
    const excerpts = excerptsOf(open, verdict);
    const shares = sharesOf(job, verdict, excerpts);
    excerpts.forEach((legs, index) => {
      job.task.report({ stage: 'Repairing the mission', fraction: index / excerpts.length });
      const refusals = Math.max(...legs.map(refusalsOf));
      const risk = (1 - chanceWanted(job)) / (excerpts.length * (1 + refusals));
      const share = shares[index];
      const isMended = this.plan(legs, verdict, {
        sharePercent: share && share * SHARE_ROOM ** refusals,
        confidencePercent: chanceWanted(job) > 0 ? Math.min(FIELDS.confidencePercent.high, 100 * (1 - risk)) : null,
        // A flight that only falls short of its chance is planned for a higher one, and not within tighter limits.
        refusals: breaksAsMapped(verdict) ? refusals : 0,
      });
      for (const { file } of legs) this.refusals.set(file.item, isMended ? refusals + 1 : Infinity);
    });
    return excerpts.length > 0;
  }

  private plan(legs: Excerpt, verdict: Verdict, terms: Terms): boolean {
    const jobs = this.jobs.map((job) => ({
      ...jobFor(job, verdict, legs, terms),
      task: { ...job.task, report: () => undefined },
    }));
    const outcome = attempted(jobs);
    const route =
      outcome instanceof Refusal
        ? null
        : outcome.kind === 'route'
          ? outcome.waypoints
          : outcome.kind === 'confidence'
            ? outcome.surest
            : null;
    if (route) this.keep(additionsFor(jobs[0], verdict, legs, route));
    else this.unmended.push({ legs, jobs, verdict, cause: outcome as Unplanned | Refusal });
    return route !== null;
  }

  private keep(additions: Additions): void {
    for (const [item, points] of additions) if (points.length > 0 || this.added.has(item)) this.added.set(item, points);
  }
}

function breaksAsMapped(verdict: Verdict): boolean {
  return breaksMendable({ ...verdict, checklist: verdict.checklist.filter(({ id }) => id !== 'confidence') });
}

/** A waypoint that is off the map or in a zone is no fault of the request: its legs just cannot be mended. */
function attempted(jobs: readonly Job[]): ReturnType<typeof planRoute> | Refusal {
  try {
    return planRoute(jobs);
  } catch (error) {
    if (error instanceof Refusal && !['cancelled', 'internal'].includes(error.code)) return error;
    throw error;
  }
}

/** Adds waypoints to the legs of a mission that break a limit, for every vehicle that must fly it. Nothing else changes. */
export function repairOf(
  jobs: readonly Job[],
  mission: CheckedMission,
  amend: Amend,
  options: RepairOptions = {},
): Repair {
  return new Mender(jobs, mission, amend, options).run();
}
