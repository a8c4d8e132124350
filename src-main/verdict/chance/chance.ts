import { clamp, largest } from '../../base/numbers';
import type { Trajectory } from '../../flight/trajectory';
import type { Span } from '../../geo/geodesic';
import { controlLinks } from '../../model/links';
import { Bonding } from '../bonding';
import type { GroundFigures } from '../ground';
import { isErrorKnown, type Job, outageSecondsOf, withOnly } from '../job';
import { OutageTally } from '../outage-tally';
import { cellsMet } from './cells-met';
import { DrawnHoles } from './drawn-holes';
import { ErrorDraws, LANES } from './error-draws';

/** A stretch on which the limits tend to break. */
export interface Risk extends Span {
  /** The share of all draws in which they break there. */
  chance: number;
}

/** The figures of the flight in one draw of the error. */
export interface Draw {
  maxOutageS: number;
  maxOutageM: number;
  silenceS: number;
  share: number;
}

export interface Chance {
  /** The share of draws of the maps' error in which the link limits hold. */
  holds: number;
  /** The limit that breaks in more of the others. */
  weakest: 'outage' | 'share';
  /** The riskiest first. */
  risks: Risk[];
  drawn: Draw[];
}

/** For a search, which may want only to know on which side of some chance a route lies. */
export interface DrawOptions {
  /** The verdict's is zero. A search uses another, so that what is reported comes from draws that it never saw. */
  seed?: number;
  mostDraws?: number;
  /** The draws stop once the chance is plainly above or below this. */
  against?: number;
}

/** A chance is plainly on one side of another at this many standard errors from it. */
const PLAIN_BY = 4.5;
/** With 4000 draws, a chance near 90% has a standard error of half a point. Long, wide routes get fewer. */
const DRAWS = { most: 4000, least: 500, meetings: 6e6, aLook: 160 };
/** A chance near none or near all is known this well after far fewer draws. */
const FINE_ERROR = 0.004;
const STRETCHES = 200;
const RISKS = { most: 3, leastChance: 0.02 };

/** Each figure at its worst among some draws, or at what a share of them stay within. */
export function worstOf(draws: readonly Draw[], share = 1): Draw {
  const at = (figure: keyof Draw): number =>
    Float64Array.from(draws, (draw) => draw[figure]).sort()[Math.ceil(share * draws.length) - 1];
  return { maxOutageS: at('maxOutageS'), maxOutageM: at('maxOutageM'), silenceS: at('silenceS'), share: at('share') };
}

/** What nine flights in ten stay within. */
export function likelyFigures({ drawn }: Chance): Draw {
  return worstOf(drawn, 0.9);
}

/** The peaks of the failures along the route, each as far as it stays above half its height. */
function risksOf(failures: Float64Array, lengthM: number): Risk[] {
  const risks: Risk[] = [];
  const left = Array.from(failures);
  for (let chance = largest(left); risks.length < RISKS.most && chance >= RISKS.leastChance; chance = largest(left)) {
    const peak = left.indexOf(chance);
    const reach = (step: number, goesOn: (next: number, last: number) => boolean): number => {
      let end = peak;
      while (goesOn(left[end + step] ?? 0, left[end])) end += step;
      return end;
    };
    const isHigh = (next: number): boolean => next >= chance / 2;
    const isOnFlank = (next: number, last: number): boolean => isHigh(next) || (next > 0 && next <= last);
    risks.push({
      fromM: (reach(-1, isHigh) * lengthM) / STRETCHES,
      toM: ((reach(1, isHigh) + 1) * lengthM) / STRETCHES,
      chance,
    });
    left.fill(0, reach(-1, isOnFlank), reach(1, isOnFlank) + 1);
  }
  return risks;
}

/** How often the link limits hold when the maps are in error, by Monte Carlo. Null when that error is not known. */
export function chanceOf(
  job: Job,
  trajectory: Trajectory,
  ground: GroundFigures | null,
  { seed = 0, mostDraws = DRAWS.most, against = NaN }: DrawOptions = {},
): Chance | null {
  const { scenario, task } = job;
  if (!isErrorKnown(job)) return null;
  const links = controlLinks(job.links);
  const alone = links.length > 1 ? links.map((link) => withOnly(job, link)) : [job];
  const { meetings, sites, timeline } = cellsMet(alone, trajectory, ground);
  const bonding = links.length > 1 ? new Bonding(job, links, trajectory, timeline) : null;
  const field = new ErrorDraws(sites, seed);
  const tally = new OutageTally(job, trajectory, timeline);
  const allowedS = trajectory.mission.leavesOnLinkLoss ? 0 : outageSecondsOf({ ...scenario, maxOutage: null });
  const { lengthM } = trajectory.track;
  const stretchAt = (alongM: number): number =>
    Math.min(STRETCHES - 1, Math.floor((STRETCHES * alongM) / (lengthM || 1)));
  const wanted = Math.min(mostDraws, clamp(DRAWS.meetings / meetings.length, DRAWS.least, DRAWS.most));
  const failures = new Float64Array(STRETCHES);
  const broken = { outage: 0, share: 0, either: 0 };
  const drawn: Draw[] = [];
  const holes = new DrawnHoles(meetings);
  const isPlain = (): boolean =>
    Math.abs(1 - broken.either / draws - against) > PLAIN_BY * Math.sqrt((against * (1 - against)) / draws);
  const isFine = (): boolean =>
    draws >= DRAWS.least && Math.sqrt((broken.either + 2) * (draws - broken.either + 2)) / draws ** 1.5 < FINE_ERROR;

  let draws = 0;
  for (; draws < wanted && !(draws > 0 && draws % DRAWS.aLook === 0 && (isPlain() || isFine())); draws++) {
    const lane = draws % LANES;
    if (lane === 0) {
      task.checkpoint();
      field.draw();
      holes.sift(field.errors);
    }
    const met = holes.inLane(lane);
    for (let index = 0; index < met.length; index++) {
      const { link, spell } = meetings[met[index]];
      if (bonding) bonding.add(link, spell);
      else tally.add(spell);
    }
    for (const spell of bonding?.drain() ?? []) tally.add(spell);
    const { outages, share, silenceS } = tally.finish();
    const longestS = largest(
      outages.map(({ durationS }) => durationS),
      0,
    );
    const longestM = largest(
      outages.map(({ lengthM }) => lengthM),
      0,
    );
    drawn.push({ maxOutageS: longestS, maxOutageM: longestM, silenceS, share });
    const tooLong = outages.filter(({ breaksLimit, durationS }) => breaksLimit || durationS > allowedS);
    const isOverShare = share > (scenario.sharePercent ?? 100) / 100;
    const isTooLong = tooLong.length > 0 || silenceS > allowedS;
    if (!isTooLong && !isOverShare) continue;
    broken.either++;
    broken.outage += Number(isTooLong);
    broken.share += Number(isOverShare);
    for (const { fromM, toM } of tooLong.length > 0
      ? tooLong
      : outages.filter(({ durationS }) => durationS === longestS)) {
      for (let stretch = stretchAt(fromM); stretch <= stretchAt(toM); stretch++) failures[stretch]++;
    }
  }
  return {
    holds: 1 - broken.either / draws,
    drawn,
    weakest: broken.share > broken.outage ? 'share' : 'outage',
    risks: risksOf(
      failures.map((count) => count / draws),
      lengthM,
    ),
  };
}
