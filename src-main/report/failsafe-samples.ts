import { between, largest, pairs, sum } from '../base/numbers';
import { isStack } from '../coverage/stack';
import { type Mark, markBetween } from '../flight/failsafe/course';
import type { Moment, Trajectory } from '../flight/trajectory';
import { fromPlaneAbout, pathThrough } from '../geo/geodesic';
import type { Position } from '../geo/position';
import type { Failsafes, Flight } from '../verdict/failsafe/failsafes';
import type { GroundFigures, Sounding } from '../verdict/ground';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { type LinkFigures, measureLink } from '../verdict/link';

/** The likeliest flight of a failsafe that acts at one moment of the route. */
export interface Sample extends Position {
  timeS: number;
  alongM: number;
  flight: Flight;
  /** The others that it may fly, where the place or the way round is a near thing. */
  rivals: Flight[];
  path: Trajectory['track'];
  link: LinkFigures;
  /** From when it turns until the link is back. Null if it is not, before the flight ends. */
  heardAfterS: number | null;
}

const EVEN_SAMPLES = 40;
/** The place at which the aircraft chooses another landing place, and that of the longest outage, are sought in so many halvings. */
const HALVINGS = { choice: 8, outage: 4 };
/** Through a stack, the ground under a line is looked at this many times. */
const SOUNDINGS = 40;

/** A failsafe's flight as the link sees it. */
function linkOn(
  job: Job,
  { trajectory }: Verdict,
  failsafes: Failsafes,
  { marks, refuge }: Flight,
): Pick<Sample, 'path' | 'link'> {
  const path = pathThrough(marks.map((mark) => fromPlaneAbout(refuge, mark)));
  const heightOf = ({ low, high }: Mark): number => (low + high) / 2;
  const moments = marks.map((mark, index): Moment => ({
    timeS: mark.timeS,
    alongM: path.startsM[index],
    heightM: heightOf(mark),
  }));
  const map = failsafes.mapAbout(refuge);
  const soundings = pairs(isStack(job.levels) && trajectory.hasHeights ? marks : []).flatMap(([from, to], index) => {
    const [fromM, toM] = path.startsM.slice(index);
    const steps = job.terrain ? Math.ceil(Math.min(SOUNDINGS, (toM - fromM) / job.terrain.grid.shorterSideM)) || 1 : 1;
    return Array.from({ length: steps + 1 }, (_, step): Sounding => {
      const mark = markBetween(from, to, step / steps);
      const groundM = map.groundAt(mark) || 0;
      const alongM = between(fromM, toM, step / steps);
      return { timeS: mark.timeS, alongM, flightM: heightOf(mark), groundM, isOnGround: false, isCruise: !to.isColumn };
    });
  });
  const ground: GroundFigures | null =
    soundings.length > 0 ? { soundings, cruise: { low: 0, high: Infinity }, leastClearanceM: 0 } : null;
  const lands = marks[marks.length - 1].isColumn;
  const flown: Trajectory = {
    ...trajectory,
    ...{ mission: { points: [], unchecked: [] }, track: path, moments, strays: [], descents: [], waitsM: [] },
    cruiseS: moments[moments.length - (lands ? 2 : 1)].timeS,
  };
  return { path, link: measureLink(job, flown, ground) };
}

function sampleAt(job: Job, verdict: Verdict, timeS: number): Sample {
  const { failsafes } = verdict.lostLink;
  const passing = failsafes.turnings.over({ fromS: timeS, toS: timeS });
  const [flight, ...rivals] = failsafes.flightsFrom(passing, timeS, true);
  const { path, link } = linkOn(job, verdict, failsafes, flight);
  const [first] = link.outages;
  const lostS = first && first.fromM === 0 ? first.durationS : 0;
  const isEverBack = !first || first.fromM > 0 || first.toM < path.lengthM - 1e-3;
  const heardAfterS = isEverBack ? lostS + job.scenario.reconnectS : null;
  return { ...passing.position, timeS, alongM: passing.fromM, flight, rivals, path, link, heardAfterS };
}

/** The times on either side of each change of landing place. */
function changesAmong(failsafes: Failsafes, timesS: readonly number[]): number[] {
  const placeAt = (timeS: number): unknown => {
    const { position } = failsafes.turnings.over({ fromS: timeS, toS: timeS });
    return failsafes.refugesFrom(position, 0, timeS)[0];
  };
  const within = (fromS: number, toS: number, halvings: number): number[] => {
    if (placeAt(fromS) === placeAt(toS)) return [];
    if (halvings === 0) return [fromS, toS];
    const middleS = (fromS + toS) / 2;
    return [...within(fromS, middleS, halvings - 1), ...within(middleS, toS, halvings - 1)];
  };
  return pairs(timesS).flatMap(([fromS, toS]) => within(fromS, toS, HALVINGS.choice));
}

/** Flights from along the route, in order: evenly, where the landing place changes, where one is blocked, and about the worst outage. */
function taken(job: Job, verdict: Verdict): Sample[] {
  const { failsafes, blockedParts } = verdict.lostLink;
  const { periods } = failsafes;
  const stepS = sum(periods.map(({ fromS, toS }) => toS - fromS)) / EVEN_SAMPLES;
  const timesS = periods.flatMap(({ fromS, toS }) => {
    const steps = Math.ceil((toS - fromS) / stepS) || 1;
    const even = Array.from({ length: steps + 1 }, (_, step) => between(fromS, toS, step / steps));
    return [...even, ...changesAmong(failsafes, even)];
  });
  const blockedS = new Map(blockedParts.map(({ fromS, toS }) => [Math.round(fromS / stepS), (fromS + toS) / 2]));
  const samples = [...new Set([...timesS, ...blockedS.values()])].map((timeS) => sampleAt(job, verdict, timeS));
  for (let halving = 1; halving <= HALVINGS.outage; halving++) {
    const worstS = largest(
      samples.map(({ link }) => link.maxOutageS),
      0,
    );
    const worst = samples.find(({ link }) => worstS > 0 && link.maxOutageS === worstS);
    const beside = worst ? [-1, 1].map((side) => worst.timeS + (side * stepS) / 2 ** halving) : [];
    const live = beside.filter((timeS) => periods.some(({ fromS, toS }) => timeS > fromS && timeS < toS));
    samples.push(...live.map((timeS) => sampleAt(job, verdict, timeS)));
  }
  return samples.sort((a, b) => a.timeS - b.timeS);
}

/** The report and the picture of one verdict both ask. */
const known = new WeakMap<Verdict, Sample[]>();

export function samplesOf(job: Job, verdict: Verdict): Sample[] {
  if (!known.has(verdict)) known.set(verdict, taken(job, verdict));
  return known.get(verdict) as Sample[];
}
