import { describePosition } from '../geo/position';
import { leavesAtOnce } from '../model/lost-link';
import type { RoutePoint } from '../model/mission';
import type { Stop } from '../model/route';
import { capitalised, distance, METHOD_NAMES, sureness } from '../model/words';
import { stopsNearHoles, type Unplanned } from '../planning';
import { type Drawing, drawingOf } from '../report/drawing';
import { type Job, missionFor, quiet, withChanges } from '../verdict/job';
import { judge, judgeAsMapped } from '../verdict/judge';
import { SAME_PLACE_M } from '../verdict/spells';
import { attempt } from './attempt';
import { changesFor, type EasedLimits, type Remedy, remedyFor } from './eased-limits';
import { confidenceFix, type Fix, flyOnFix, marginFix, moveOf, namesOf, speedFix } from './fixes';
import { type Gap, gapsOf, inTheWayOf, isInTheWay, pinsInHoles } from './gaps';
import { faultOf, isAbsurd, type LimitFault, LIMITS_AT_FAULT, limitsLabel } from './limit-words';
import { narrowCorridor, steepGround } from './wing-room';

export interface NoRoute {
  message: string;
  /** `method` means that a published method found nothing. */
  fault: LimitFault | 'blocked' | 'confidence' | 'method';
  /** Whether it is proven that there is no route. Otherwise none was found. */
  isProven: boolean;
  /** The smallest limits that were found to work. */
  suggestion: (EasedLimits & { confidencePercent: number | null; lengthM: number }) | null;
  /** What an operator would do about it, the best first. Each works alone. */
  fixes: Fix[];
  /** The outages that stand in the way, longest first. */
  gaps: Gap[];
  /** The route at the suggested limits, with the gaps marked as breaking the present ones. */
  drawing: Drawing | null;
}

/** Moving a pin is offered with eased limits if it leaves one of them under this share of what it would be. */
const WORTH_A_MOVE = 0.8;
const NOTHING = { isProven: false, suggestion: null, fixes: [], gaps: [], drawing: null };

export const NOT_BY_THIS_METHOD: NoRoute = {
  ...NOTHING,
  message: `The method that was chosen for comparison finds no route. Use ${METHOD_NAMES.best}, which finds one or says which limit to ease.`,
  fault: 'method',
};

export function limitsFix({ scenario, lengths }: Job, { limits }: Pick<Remedy, 'limits'>): Fix {
  return {
    kind: 'limits',
    label: `Allow ${limitsLabel(scenario, limits, lengths)}`,
    changes: changesFor(scenario, limits),
    isLastResort: isAbsurd(scenario, limits),
  };
}

/** Limits that leave the aircraft on its own are offered only when nothing else helps. */
function withLimitsFix(job: Job, others: readonly (Fix | null)[], remedy: Remedy | null): Fix[] {
  const fixes = others.filter((fix) => fix !== null);
  return remedy && (fixes.length === 0 || !isAbsurd(job.scenario, remedy.limits))
    ? [...fixes, limitsFix(job, remedy)]
    : fixes;
}

function isMuchTighter(limits: EasedLimits, than: EasedLimits): boolean {
  const figuresOf = ({ maxOutage, sharePercent }: EasedLimits): number[] => [maxOutage?.value ?? 0, sharePercent ?? 0];
  return figuresOf(limits).some((figure, index) => figure < WORTH_A_MOVE * figuresOf(than)[index]);
}

/** Moves pins out of their holes, and eases the limits too if that is still needed and then takes less. */
function pinsFix(jobs: readonly Job[], pins: readonly Stop[], unmoved: Remedy | null): Fix | null {
  const move = pins.length > 0 ? moveOf(jobs, pins) : null;
  if (!move) return null;
  const moved = withChanges(jobs, () => move.changes);
  const outcome = attempt(moved);
  if (outcome.kind === 'route') return move;
  const remedy = remedyFor(moved, outcome, (limits) => !unmoved || isMuchTighter(limits, unmoved.limits));
  const eased = remedy && limitsFix(jobs[0], remedy);
  if (!eased) return null;
  const label = `${move.label}, and ${eased.label.replace('Allow', 'allow')}`;
  return { ...eased, kind: 'stops-and-limits', label, changes: { ...move.changes, ...eased.changes } };
}

function explainLimits(jobs: readonly Job[], failure: Unplanned, remedy: Remedy | null): NoRoute {
  const [job] = jobs;
  const { scenario, lengths } = job;
  const isProven = failure.kind === 'gap' || failure.kind === 'stops';
  const route = remedy?.waypoints ?? (failure.kind === 'limits' ? failure.nearest : null);
  const way = route && inTheWayOf(job, route);
  const fault = remedy ? faultOf(scenario, remedy.limits) : way?.verdict.link.keepsOutage ? 'share' : 'outage';
  const pins = pinsInHoles(jobs).filter((pin) => !way || isInTheWay(pin, way));
  const move = pinsFix(jobs, pins, remedy);
  const faster = way && fault === 'outage' && pins.length === 0 ? speedFix(jobs, way.verdict.link.maxOutageS) : null;
  const fixes = withLimitsFix(job, [flyOnFix(jobs), move, faster], remedy);
  const isMoveEnough = move !== null && move.kind !== 'stops-and-limits';
  const [widest] = way?.gaps ?? [];
  const label = remedy && limitsLabel(scenario, remedy.limits, lengths);
  const isOffered = fixes.some(({ kind }) => kind === 'limits');
  const near = stopsNearHoles(jobs).filter(({ stop }) => !way || isInTheWay(stop, way));
  const inside = pins.filter(({ id }) => near.every(({ stop }) => stop.id !== id));
  const sentences = [
    inside.length > 0 && `${capitalised(namesOf(inside))} ${inside.length > 1 ? 'are in holes' : 'is in a hole'}.`,
    ...near.map(({ stop, how }) => `${capitalised(namesOf([stop]))} is too near a hole. ${how}`),
    `No route ${isProven ? 'keeps' : 'was found that keeps'} ${LIMITS_AT_FAULT[fault]}.`,
    jobs.some((each) => leavesAtOnce(each.scenario)) &&
      'A DJI aircraft that goes home on a lost link bears no outage at all.',
    pins.length > 0 && !isMoveEnough && `Moving ${namesOf(pins)} a short way is not enough.`,
    widest &&
      !isMoveEnough &&
      `The widest gap is ${distance(widest.lengthM, lengths, 'up')}, at ${describePosition(widest.from)}.`,
    remedy &&
      isOffered &&
      (isAbsurd(scenario, remedy.limits)
        ? `It would take ${label}, which is too long to fly without a link. Try other points, or another map.`
        : `A route was found with ${label}.`),
    fixes.length === 0 && 'No limits that an autopilot can be set to gave one. Try other points, or another map.',
  ];
  const lengthM = way?.verdict.trajectory.track.lengthM ?? 0;
  return {
    message: sentences.filter(Boolean).join(' '),
    fault,
    isProven,
    suggestion:
      remedy && isOffered ? { ...remedy.limits, confidencePercent: scenario.confidencePercent, lengthM } : null,
    fixes,
    gaps: way?.gaps ?? [],
    drawing: way?.drawing ?? null,
  };
}

function explainConfidence(jobs: readonly Job[], surest: readonly RoutePoint[], remedy: Remedy | null): NoRoute {
  const [job] = jobs;
  const { maxOutage, sharePercent, confidencePercent: wanted } = job.scenario;
  const verdict = judge(job, missionFor(job, surest));
  const { track } = verdict.trajectory;
  const { holds: chance = 0, risks = [], weakest = 'outage' } = verdict.chance ?? {};
  const gaps = gapsOf(verdict, risks);
  const [riskiest] = risks;
  const atEnd =
    riskiest?.fromM === 0 ? 'at the start' : riskiest?.toM >= track.lengthM - SAME_PLACE_M ? 'at the landing' : null;
  const where = riskiest ? `, most often ${atEnd ?? `at ${describePosition(gaps[0].from)}`}` : '';
  const lower = confidenceFix(jobs, chance);
  const suggestion = lower
    ? { maxOutage, sharePercent, timeoutS: null, confidencePercent: lower.changes.confidencePercent ?? null }
    : remedy && { ...remedy.limits, confidencePercent: wanted };
  return {
    message: `No route was found that is ${wanted}% sure. The surest is ${sureness(chance)}. What it risks breaking is ${LIMITS_AT_FAULT[weakest]}${where}.`,
    fault: 'confidence',
    isProven: false,
    suggestion: suggestion && { ...suggestion, lengthM: track.lengthM },
    fixes: withLimitsFix(job, [lower], remedy),
    gaps,
    drawing: drawingOf(
      job,
      track,
      risks.map((risk) => ({ ...risk, breaksLimit: true })),
    ),
  };
}

function explainBlocked(jobs: readonly Job[], { isProven, nearest }: Unplanned & { kind: 'blocked' }): NoRoute {
  const verdict = nearest && !isProven ? judgeAsMapped(jobs[0], missionFor(jobs[0], nearest)) : null;
  const shown = verdict && (narrowCorridor(jobs, verdict) ?? steepGround(jobs, verdict));
  if (shown) return { ...NOTHING, message: shown.message, fault: 'blocked', fixes: shown.fix ? [shown.fix] : [] };
  const { vehicle, corridorM } = jobs[0].scenario;
  const room = `has room for its take-off, turns and approach${corridorM === null ? '' : ' within the corridor'}, and `;
  const cause = isProven
    ? 'No route: zones or obstacles cut the way off, whatever the link limits.'
    : `No route was found that ${vehicle?.wing ? room : ''}keeps clear of the zones and obstacles, whatever the link limits.`;
  const onWings = vehicle?.wing && !isProven ? ' At a lower airspeed it turns in less room.' : '';
  const fix = marginFix(jobs);
  return {
    ...NOTHING,
    message: `${cause} Move a point, or change a zone or a margin.${onWings}`,
    fault: 'blocked',
    isProven,
    fixes: fix ? [fix] : [],
  };
}

/** Why there is no route, and what would give one. */
export function explainNoRoute(watched: readonly Job[], failure: Unplanned): NoRoute {
  watched[0].task.report({ stage: 'No route. Finding what would give one', fraction: null });
  const jobs = quiet(watched);
  const remedy = remedyFor(jobs, failure);
  if (failure.kind === 'confidence') return explainConfidence(jobs, failure.surest, remedy);
  if (failure.kind === 'blocked' && !remedy) return explainBlocked(jobs, failure);
  return explainLimits(jobs, failure, remedy);
}
