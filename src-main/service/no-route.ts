import { roundUp } from '../base/numbers';
import { FOOT_M } from '../base/units';
import { describePosition, type Position } from '../geo/position';
import type { Scenario } from '../model/scenario';
import { distance, type Lengths, METHOD_NAMES } from '../model/words';
import type { Advice } from '../planning/advice';
import { MAX_AREA_CELLS } from '../planning/area/search-area';
import type { NotFound } from '../planning/find-route';
import type { LinkLimits } from '../planning/problem';
import { type EasedLimits, type FlightRemedy, remedyFor } from '../planning/quickest/flight-advice';
import { limitsOf } from '../planning/stops';
import { type Job, missionFor } from '../verdict/job';
import { judge, type Verdict } from '../verdict/judge';
import type { Outage } from '../verdict/link';
import { type Drawing, drawingOf } from './report/drawing';

export type LimitSettings = Pick<Scenario, 'maxOutage' | 'sharePercent'>;

export interface NoRoute {
  message: string;
  /** `method` means that a published method found nothing, which does not prove that there is no route. */
  fault: Advice['fault'] | 'method';
  /** The smallest limits that were found to work. */
  suggestion: (EasedLimits & { label: string; lengthM: number }) | null;
  /** The outages that stand in the way, longest first. */
  gaps: { from: Position; to: Position; lengthM: number }[];
  /** The route at the suggested limits, with the gaps marked as breaking the present ones. */
  drawing: Drawing | null;
}

const LIMITS_AT_FAULT = {
  outage: 'the limit on the longest outage',
  share: 'the limit on the share without link',
  both: 'both link limits',
};
const BLOCKED =
  'No route: zones or obstacles cut the way off, whatever the link limits. Move a point, or change a zone or a margin.';

/** Limits as the operator would type them: in their unit, and rounded up so that they still hold. */
export function asSettings(scenario: Scenario, limits: LinkLimits): LimitSettings {
  const present = limitsOf(scenario);
  const unit = scenario.maxOutage?.unit ?? 'm';
  const value = unit === 's' ? roundUp(limits.maxOutageM / scenario.speedMps, 4) : limits.maxOutageM;
  return {
    maxOutage: limits.maxOutageM === present.maxOutageM ? scenario.maxOutage : { unit, value },
    sharePercent:
      limits.maxShare === present.maxShare ? scenario.sharePercent : Number((100 * limits.maxShare).toPrecision(8)),
  };
}

function labelOf(
  { maxOutage, sharePercent, timeoutS }: EasedLimits,
  fault: keyof typeof LIMITS_AT_FAULT,
  lengths: Lengths,
): string {
  const { value = 0, unit = 'm' } = maxOutage ?? {};
  const outage = `a longest outage of ${unit === 'm' && lengths === 'feet' ? `${Math.ceil(value / FOOT_M)} ft` : `${value} ${unit}`}`;
  const share = `a share without link of ${sharePercent}%`;
  const limits = { outage, share, both: `${outage} and ${share}` }[fault];
  return timeoutS === null ? limits : `${limits}, with a link-loss timeout of ${timeoutS} s`;
}

/** The whole climb or descent is without link there, which no route can help. */
function endsInHoles({ scenario }: Job, { link, trajectory }: Verdict): string {
  const isOver = (span: Outage | undefined, holdsEnd: (outage: Outage) => boolean): boolean =>
    !!span?.breaksLimit && holdsEnd(span);
  const ends = [
    ...(!scenario.inFlight && isOver(link.outages[0], ({ fromM }) => fromM === 0) ? ['take-off'] : []),
    ...(isOver(link.outages.at(-1), ({ toM }) => toM > trajectory.track.lengthM - 1e-3) ? ['landing'] : []),
  ];
  if (trajectory.errorM === 0 || ends.length === 0) return '';
  return ` The ${ends.join(' and the ')} ${ends.length > 1 ? 'have' : 'has'} no link all the way ${ends[0] === 'take-off' ? 'up' : 'down'}${ends.length > 1 ? ' and down' : ''}, so choose a covered place if you can.`;
}

function explainRemedy(job: Job, { limits, waypoints }: FlightRemedy, leastIs: string, caveat: string): NoRoute {
  const { scenario, lengths } = job;
  const easesOutage = limits.maxOutage?.value !== scenario.maxOutage?.value;
  const fault = !easesOutage ? 'share' : limits.sharePercent === scenario.sharePercent ? 'outage' : 'both';
  const verdict = judge(job, missionFor(job, waypoints));
  const { track } = verdict.trajectory;
  const outages = verdict.link.outages.map((outage) => ({
    ...outage,
    breaksLimit: outage.breaksLimit || fault === 'share',
  }));
  const gaps = outages
    .filter(({ breaksLimit }) => breaksLimit)
    .map(({ fromM, toM }) => ({ from: track.at(fromM), to: track.at(toM), lengthM: toM - fromM }))
    .sort((a, b) => b.lengthM - a.lengthM);
  const label = labelOf(limits, fault, lengths);
  const widest =
    gaps.length > 0
      ? ` The widest gap is ${distance(gaps[0].lengthM, lengths)}, at ${describePosition(gaps[0].from)}.`
      : '';
  return {
    message: `No route keeps ${LIMITS_AT_FAULT[fault]}.${endsInHoles(job, verdict) || widest} ${leastIs} ${label}.${caveat}`,
    fault,
    suggestion: { ...limits, label, lengthM: track.lengthM },
    gaps,
    drawing: drawingOf(job, track, outages),
  };
}

/** Why a method found no route, and the limits at which one is found. */
export function explainNoRoute(jobs: readonly Job[], failure: NotFound): NoRoute {
  const [job] = jobs;
  const nothing = { suggestion: null, gaps: [], drawing: null };
  if (failure.kind === 'method') {
    const message = `The method "${METHOD_NAMES[job.scenario.method]}" finds no route. Use "${METHOD_NAMES.best}", which finds one or says which limit to ease.`;
    return { ...nothing, message, fault: 'method' };
  }
  if (failure.kind === 'flight') {
    const remedy = remedyFor(jobs, failure.nearest);
    return remedy
      ? explainRemedy(job, remedy, 'The least that was found to work is', '')
      : { ...nothing, message: BLOCKED, fault: 'blocked' };
  }
  const { remedy, searchedAll } = failure.explain();
  const caveat = searchedAll ? '' : ` Only the nearest ${MAX_AREA_CELLS / 1e6} million cells were searched.`;
  if (!remedy) return { ...nothing, message: BLOCKED + caveat, fault: 'blocked' };
  const limits = { ...asSettings(job.scenario, remedy.limits), timeoutS: null };
  return explainRemedy(job, { limits, waypoints: remedy.route.waypoints }, 'The least that works is', caveat);
}
