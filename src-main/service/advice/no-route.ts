import { rounded } from '../../base/numbers';
import { FOOT_M } from '../../base/units';
import { distanceBetween, partOf, type Span } from '../../geo/geodesic';
import { describePosition, type Position } from '../../geo/position';
import { FIELDS } from '../../model/fields';
import { endOf, fliesBack } from '../../model/route';
import type { Scenario } from '../../model/scenario';
import { distance, type Lengths, METHOD_NAMES, sureness } from '../../model/words';
import type { Advice } from '../../planning/advice';
import { MAX_AREA_CELLS } from '../../planning/area/search-area';
import { findRoute, isFound, type NotFound } from '../../planning/find-route';
import type { LinkLimits } from '../../planning/problem';
import type { Sure } from '../../planning/quickest/confident';
import { type EasedLimits, type FlightRemedy, remedyFor, underLimits } from '../../planning/quickest/flight-advice';
import { spaceOf, stamped } from '../../planning/quickest/space';
import { limitsOf } from '../../planning/stops';
import { type Drawing, drawingOf } from '../../report/drawing';
import { type Job, missionFor, quiet, withChanges } from '../../verdict/job';
import { judge, judgeAsMapped, type Verdict } from '../../verdict/judge';
import { SAME_PLACE_M } from '../../verdict/spells';
import { endsInHoles, type Fix, moveFix, reachableConfidence, speedFix } from './fixes';

export type LimitSettings = Pick<Scenario, 'maxOutage' | 'sharePercent'>;

export interface NoRoute {
  message: string;
  /** `method` means that a published method found nothing, which does not prove that there is no route. */
  fault: Advice['fault'] | 'confidence' | 'method';
  /** The smallest limits that were found to work. */
  suggestion: (EasedLimits & { confidencePercent: number | null; lengthM: number }) | null;
  /** What an operator would do about it, the best first. */
  fixes: Fix[];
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
const NOTHING = { suggestion: null, fixes: [], gaps: [], drawing: null };
/** A limit beyond these figures, and this many times the operator's own, is no fix: the aircraft would be on its own. */
const ABSURD = { outageS: 60, sharePercent: 50, times: 3 };

/** A corner is cut by less than this. */
const AT_AN_END_M = 5;

/** Limits as the operator would type them: in their unit, and rounded up as a verdict spells them, so that they still hold. */
export function asSettings(scenario: Scenario, limits: LinkLimits): LimitSettings {
  const present = limitsOf(scenario);
  const unit = scenario.maxOutage?.unit ?? 'm';
  const value = unit === 's' ? rounded(limits.maxOutageM / scenario.speedMps, 1, 'up') : limits.maxOutageM;
  const sharePercent = rounded(100 * limits.maxShare, limits.maxShare < 0.01 ? 2 : 1, 'up');
  return {
    maxOutage: limits.maxOutageM === present.maxOutageM ? scenario.maxOutage : { unit, value },
    sharePercent: limits.maxShare === present.maxShare ? scenario.sharePercent : sharePercent,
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
  const limits = { outage, share, both: `${outage}${timeoutS === null ? ' and' : ','} ${share}` }[fault];
  return timeoutS === null ? limits : `${limits} and a link-loss timeout of ${timeoutS} s`;
}

function isAbsurd(scenario: Scenario, eased: LimitSettings): boolean {
  const [before, after] = [scenario, { ...scenario, ...eased }].map(limitsOf);
  const isBeyond = (figure: keyof LinkLimits, most: number): boolean =>
    after[figure] > Math.max(most, ABSURD.times * before[figure]);
  return isBeyond('maxOutageM', ABSURD.outageS * scenario.speedMps) || isBeyond('maxShare', ABSURD.sharePercent / 100);
}

/** The ends in holes whose outage is among those that stand in the way. */
function endsAtFault(job: Job, { trajectory: { track } }: Verdict, gaps: readonly Span[]): ('start' | 'goal')[] {
  const isInGap = (place: Position | null): boolean =>
    gaps.some((gap) => !!place && partOf(track, gap).some((point) => distanceBetween(point, place) < AT_AN_END_M));
  return endsInHoles(job).filter(
    (end) => isInGap(endOf(job.scenario, end)) || (end === 'goal' && fliesBack(job.scenario)),
  );
}

/** The confidence that goes with eased limits, where the operator's own is then out of reach. */
function confidenceAt(eased: readonly Job[]): number | null {
  const { confidencePercent } = eased[0].scenario;
  const found = confidencePercent === null ? null : findRoute(quiet(eased), 'best');
  if (!found || isFound(found) || found.kind !== 'confidence') return confidencePercent;
  return reachableConfidence(eased, found.surest.chance, FIELDS.confidencePercent.low) ?? FIELDS.confidencePercent.low;
}

function explainRemedy(
  jobs: readonly Job[],
  { limits, waypoints }: FlightRemedy,
  opening: string,
  caveat: string,
): NoRoute {
  const [job] = jobs;
  const { scenario, lengths } = job;
  const easesOutage = limits.maxOutage?.value !== scenario.maxOutage?.value;
  const fault = !easesOutage ? 'share' : limits.sharePercent === scenario.sharePercent ? 'outage' : 'both';
  const verdict = judgeAsMapped(job, missionFor(job, waypoints));
  const { track } = verdict.trajectory;
  const outages = verdict.link.outages.map((outage) => ({
    ...outage,
    breaksLimit: outage.breaksLimit || fault === 'share',
  }));
  const inTheWay = outages.filter(({ breaksLimit }) => breaksLimit);
  const gaps = inTheWay
    .map(({ fromM, toM }) => ({ from: track.at(fromM), to: track.at(toM), lengthM: toM - fromM }))
    .sort((a, b) => b.lengthM - a.lengthM);
  const ends = endsAtFault(job, verdict, inTheWay);
  const isFix = !isAbsurd(scenario, limits);
  const eased = underLimits(jobs, limits);
  const confidencePercent = confidenceAt(eased);
  const lowered = confidencePercent === scenario.confidencePercent ? '' : `, at a confidence of ${confidencePercent}%`;
  const label = labelOf(limits, fault, lengths) + lowered;
  const { maxOutage, sharePercent, vehicle } = eased[0].scenario;
  const fixes = [
    ...ends.map((end) => moveFix(job, end)),
    fault === 'outage' && ends.length === 0 ? speedFix(jobs, verdict.link.maxOutageS) : null,
    isFix
      ? ({
          kind: 'limits',
          label: `Allow ${label}`,
          changes: { maxOutage, sharePercent, vehicle, confidencePercent },
        } as const)
      : null,
  ].filter((fix) => fix !== null);
  const widest =
    gaps.length > 0
      ? ` The widest gap is ${distance(gaps[0].lengthM, lengths, 'up')}, at ${describePosition(gaps[0].from)}.`
      : '';
  const cause =
    ends.length > 0
      ? `The ${ends.join(' and the ')} ${ends.length > 1 ? 'are in holes' : 'is in a hole'}, so no route keeps ${LIMITS_AT_FAULT[fault]}.`
      : `No route keeps ${LIMITS_AT_FAULT[fault]}.${widest}`;
  const tooMuch =
    ends.length > 0
      ? ''
      : ` It would take ${label}, which is too long to fly without a link. Try other points, or another map.`;
  return {
    message: `${cause}${isFix ? ` ${opening} ${label}.` : tooMuch}${caveat}`,
    fault,
    suggestion: isFix || ends.length === 0 ? { ...limits, confidencePercent, lengthM: track.lengthM } : null,
    fixes,
    gaps,
    drawing: drawingOf(job, track, outages),
  };
}

function explainConfidence(jobs: readonly Job[], { waypoints }: Sure): NoRoute {
  const [job] = jobs;
  const { maxOutage, sharePercent, confidencePercent: wanted } = job.scenario;
  const verdict = judge(job, missionFor(job, waypoints));
  const { track } = verdict.trajectory;
  const { holds: chance = 0, risks = [], weakest = 'outage' } = verdict.chance ?? {};
  const gaps = risks.map(({ fromM, toM }) => ({ from: track.at(fromM), to: track.at(toM), lengthM: toM - fromM }));
  const [riskiest] = risks;
  const atEnd =
    riskiest?.fromM === 0 ? 'at the start' : riskiest?.toM >= track.lengthM - SAME_PLACE_M ? 'at the landing' : null;
  const where = riskiest ? `, most often ${atEnd ?? `at ${describePosition(gaps[0].from)}`}` : '';
  const confidencePercent = reachableConfidence(jobs, chance);
  return {
    message: `No route was found that is ${wanted}% sure. The surest is ${sureness(chance)}. What it risks breaking is ${LIMITS_AT_FAULT[weakest]}${where}.`,
    fault: 'confidence',
    suggestion: confidencePercent
      ? { maxOutage, sharePercent, timeoutS: null, confidencePercent, lengthM: track.lengthM }
      : null,
    fixes: confidencePercent
      ? [{ kind: 'confidence', label: `Ask for a confidence of ${confidencePercent}%`, changes: { confidencePercent } }]
      : [],
    gaps,
    drawing: drawingOf(
      job,
      track,
      risks.map((risk) => ({ ...risk, breaksLimit: true })),
    ),
  };
}

/** Why a method found no route, and what would give one. */
export function explainNoRoute(jobs: readonly Job[], failure: NotFound): NoRoute {
  const [job] = jobs;
  if (failure.kind === 'method') {
    const message = `The method that was chosen for comparison finds no route. Use ${METHOD_NAMES.best}, which finds one or says which limit to ease.`;
    return { ...NOTHING, message, fault: 'method' };
  }
  if (failure.kind === 'confidence') return explainConfidence(jobs, failure.surest);
  if (failure.kind === 'flight') {
    const remedy = remedyFor(
      withChanges(jobs, () => ({ confidencePercent: null })),
      failure.nearest,
    );
    return remedy
      ? explainRemedy(jobs, remedy, 'A route was found with', '')
      : { ...NOTHING, message: BLOCKED, fault: 'blocked' };
  }
  const { remedy, searchedAll } = failure.explain();
  const caveat = searchedAll
    ? ''
    : ` The map is very large, so only the ${MAX_AREA_CELLS / 1e6} million cells nearest to the route were searched.`;
  if (!remedy) return { ...NOTHING, message: BLOCKED + caveat, fault: 'blocked' };
  const limits = { ...asSettings(job.scenario, remedy.limits), timeoutS: null };
  const waypoints = stamped(spaceOf(jobs), remedy.route.waypoints);
  return explainRemedy(jobs, { limits, waypoints }, 'A route needs', caveat);
}
