import { between, largest, pairs, smallest } from '../base/numbers';
import { MILE_M } from '../base/units';
import { coveredShare } from '../coverage/covered-share';
import { cellsOver, isStack, LEVEL_M } from '../coverage/stack';
import { markBetween } from '../flight/failsafe/course';
import { keepInFor } from '../formats/missions/geofence';
import type { KeepIn } from '../formats/missions/geofence-corridor';
import { heightsCoveredBy } from '../model/map-height';
import type { Range } from '../model/terrain';
import { distance, type Lengths, percent } from '../model/words';
import { type Corridor, corridorOf } from '../verdict/fence/corridor';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { samplesOf } from './failsafe-samples';

export interface FenceReport {
  marginM: number;
  areaM2: number;
  /** The share of the corridor's area that has a link at all the heights flown. Off the map there is none. */
  linkShare: number;
  /** Of the keep-in fence. It has none when no file can carry one. */
  corners: number;
}

/** A flight's corridor, and the fence that a .plan would carry round it. */
export interface Fenced {
  corridor: Corridor;
  linkShare: number;
  /** Set when some of the heights flown lie outside a stack, so that the share is only for the others. */
  leavesMaps: boolean;
  /** In place of the fence, why there can be none. */
  keepIn: KeepIn | string;
}

const ANY_HEIGHT: Range = { low: -Infinity, high: Infinity };
/** The ground under each line of a failsafe's flight is looked at this many times. */
const SOUNDINGS = 10;
const SQUARE_M = { hectare: 1e4, kilometre: 1e6, acre: MILE_M ** 2 / 640, mile: MILE_M ** 2 };

/** Above the ground, in the cruise and on the way of a failsafe. */
function heightsFlown(job: Job, verdict: Verdict): Range {
  const { ground, lostLink } = verdict;
  if (!ground) return ANY_HEIGHT;
  const heightsM = samplesOf(job, verdict).flatMap(({ flight: { marks, refuge } }) => {
    const map = lostLink.failsafes.mapAbout(refuge);
    const lines = pairs(marks).filter(([, to]) => !to.isColumn);
    return lines.flatMap(([from, to]) =>
      Array.from({ length: SOUNDINGS }, (_, step) => {
        const mark = markBetween(from, to, (step + 1) / SOUNDINGS);
        return between(mark.low, mark.high, 0.5) - map.groundAt(mark);
      }),
    );
  });
  const all = [ground.cruise.low, ground.cruise.high, ...heightsM.filter(Number.isFinite)];
  return { low: smallest(all), high: largest(all) };
}

function measured(job: Job, verdict: Verdict, marginM: number): Fenced {
  const { levels, terrain, task } = job;
  const { trajectory, lostLink } = verdict;
  const corridor = corridorOf(job, trajectory, lostLink, marginM);
  const heights = isStack(levels) ? heightsFlown(job, verdict) : ANY_HEIGHT;
  const mappedM = levels.map(({ heightM }) => heightM ?? 0);
  return {
    corridor,
    linkShare: coveredShare(cellsOver(levels, heights), corridor.rings, task),
    leavesMaps:
      isStack(levels) && heights.high > heightsCoveredBy(mappedM, terrain !== null || !!trajectory.wing).high + LEVEL_M,
    keepIn: keepInFor(job, verdict, corridor),
  };
}

/** The report, the summary and the picture of one verdict all ask. */
const known = new WeakMap<Verdict, Fenced>();

/** Null when no fence is asked for. */
export function fencedOf(job: Job, verdict: Verdict): Fenced | null {
  const { fenceMarginM } = job.scenario;
  if (fenceMarginM === null) return null;
  if (!known.has(verdict)) known.set(verdict, measured(job, verdict, fenceMarginM));
  return known.get(verdict) as Fenced;
}

export function fenceReportOf(job: Job, verdict: Verdict): FenceReport | null {
  const fenced = fencedOf(job, verdict);
  if (!fenced) return null;
  const { corridor, linkShare, keepIn } = fenced;
  const corners = typeof keepIn === 'string' ? 0 : keepIn.corners.length;
  return { marginM: corridor.marginM, areaM2: corridor.areaM2, linkShare, corners };
}

export function spellArea(areaM2: number, lengths: Lengths): string {
  const { hectare, kilometre, acre, mile } = SQUARE_M;
  const [small, large] =
    lengths === 'feet'
      ? [
          { size: acre, name: 'acres' },
          { size: mile, name: 'mi²' },
        ]
      : [
          { size: hectare, name: 'ha' },
          { size: kilometre, name: 'km²' },
        ];
  const { size, name } = areaM2 < large.size ? small : large;
  return `${Number((areaM2 / size).toPrecision(3))} ${name}`;
}

/** Such as "93% of it has a link". */
export function linkShareWords({ linkShare, leavesMaps }: Fenced): string {
  return `${percent(linkShare, 'down')} of it has a link${leavesMaps ? ' up to the highest map, above which some flights go' : ''}`;
}

export function fenceSummaryOf(job: Job, verdict: Verdict): string | null {
  const fenced = fencedOf(job, verdict);
  if (!fenced) return null;
  const { corridor, keepIn } = fenced;
  const fence =
    typeof keepIn === 'string'
      ? `but it gets no fence, because ${keepIn}`
      : `and its fence of ${keepIn.corners.length} corners lies at most ${distance(keepIn.beyondM, job.lengths, 'up')} outside it`;
  return `The corridor covers ${spellArea(corridor.areaM2, job.lengths)}, ${linkShareWords(fenced)}, ${fence}.`;
}
