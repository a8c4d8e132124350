import { largest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { isStack } from '../coverage/stack';
import { describePosition } from '../geo/position';
import { isLocked } from '../model/amendment';
import { FIELDS } from '../model/fields';
import { allowedHeightsOf, mapHeightsOf } from '../model/map-height';
import type { Scenario } from '../model/scenario';
import { counted, distance, seconds, speed, sureness } from '../model/words';
import { additionsFor } from '../repair/excerpt';
import { type FlownLeg, takesWaypoints, touches } from '../repair/legs';
import type { Amend, Repair } from '../repair/repair';
import { breaksMendable, outagesTooLong } from '../repair/troubles';
import { drawingOf } from '../report/drawing';
import { worstOf } from '../verdict/chance/chance';
import { type Job, outageSecondsOf, withChanges } from '../verdict/job';
import { judge, type Verdict } from '../verdict/judge';
import { changesFor, easedFor, type EasedLimits, remedyFor } from './eased-limits';
import { type Fix, speedsToTry } from './fixes';
import { gapsOf } from './gaps';
import { faultOf } from './limit-words';
import { limitsFix, type NoRoute } from './no-route';

/** What the operator asks for in place of a mission's own. */
export interface Overrides {
  altitudeM?: number;
  speedMps?: number;
}

/** A repair that has failed, and the means to try it again in other ways. */
export interface Failed {
  jobs: readonly Job[];
  repair: Repair;
  amend: Amend;
  retry(changes: Partial<Scenario>, overrides: Overrides): Repair;
}

const SLACKS = [1.01, 1.1, 1.5];

const isMended = ({ verdicts }: Repair): boolean => !verdicts.some(breaksMendable);

/** The flight with each leg that could not be mended on the way that breaks its limits least. */
function leastBroken({ jobs, repair, amend }: Failed): Verdict[] {
  const eased = repair.unmended.flatMap(({ legs, jobs: own, verdict, cause }) => {
    const remedy = cause instanceof Refusal ? null : remedyFor(own, cause);
    return remedy ? [...additionsFor(own[0], verdict, legs, remedy.waypoints)] : [];
  });
  if (eased.length === 0) return repair.verdicts;
  const checked = amend(new Map([...repair.added, ...eased]));
  return withChanges(jobs, () => ({ checked })).map((job) => judge(job, checked));
}

function easedLimits(failed: Failed, verdicts: readonly Verdict[]): { limits: EasedLimits; repair: Repair } | null {
  const { jobs, retry } = failed;
  const [{ scenario }] = jobs;
  // Half of the failures that a confidence allows are kept in hand, since each limit has its own.
  const share = 1 - (1 - (scenario.confidencePercent ?? 0) / 100) / 2;
  const needs = worstOf(
    verdicts.flatMap(({ link, chance }) => [
      link,
      ...(chance && scenario.confidencePercent ? [worstOf(chance.drawn, share)] : []),
    ]),
  );
  for (const slack of SLACKS) {
    const limits = easedFor(jobs, needs, slack);
    if ((limits.timeoutS ?? 0) > FIELDS.timeoutS.high) return null;
    const repair = retry(changesFor(scenario, limits), {});
    if (isMended(repair)) return { limits, repair };
  }
  return null;
}

function speedFix({ jobs, retry }: Failed, verdicts: readonly Verdict[], slowestMps: number): Fix[] {
  const [{ scenario, speeds }] = jobs;
  const exactMps = (slowestMps * largest(verdicts.map(({ link }) => link.maxOutageS))) / outageSecondsOf(scenario);
  for (const speedMps of speedsToTry(jobs, slowestMps, exactMps)) {
    const repair = retry({}, { speedMps });
    if (isMended(repair))
      return [
        {
          kind: 'speed',
          label: `Fly all of it at ${speed(speedMps, speeds, 'up')}`,
          changes: { speedMps, checked: repair.mission },
        },
      ];
  }
  return [];
}

/** The mapped height that is nearest to the present one, among those that would do. */
function heightFix({ jobs, retry }: Failed, nowM: number): Fix[] {
  const [{ scenario, levels, lengths }] = jobs;
  const { low, high } = allowedHeightsOf(scenario);
  const heightsM = isStack(levels)
    ? mapHeightsOf(scenario).filter((each) => each >= Math.max(low, FIELDS.altitudeM.low) && each <= high)
    : [];
  for (const altitudeM of heightsM.sort((a, b) => Math.abs(a - nowM) - Math.abs(b - nowM))) {
    const repair = retry({}, { altitudeM });
    if (
      isMended(repair) &&
      repair.verdicts.every(
        ({ checklist }) => !checklist.some(({ id, status }) => id === 'height' && status === 'broken'),
      )
    )
      return [
        {
          kind: 'height',
          label: `Fly all of it at ${distance(altitudeM, lengths)}`,
          changes: { altitudeM, checked: repair.mission },
        },
      ];
  }
  return [];
}

/** Why a leg that is in trouble stays as it is. */
function causeOn({ jobs: [{ scenario }], repair }: Failed, leg: FlownLeg): string {
  if (!takesWaypoints(leg))
    return leg.toM - leg.fromM < 2
      ? 'That is at a waypoint, which a repair does not move.'
      : 'The file has no place for more waypoints there, as after a jump or on the way to a take-off.';
  if (isLocked(leg.file, scenario.corridorM))
    return leg.file.isLocked
      ? 'You have locked that leg.'
      : 'That leg does work, with a camera or a sprayer, so it is not bent.';
  const { cause } = repair.unmended.find(({ legs }) => legs.some(({ file }) => file.item === leg.file.item)) ?? {};
  if (cause instanceof Refusal && cause.code === 'in-obstacle')
    return 'One end of that leg is in a zone or on an obstacle, and a repair moves no waypoint.';
  if (cause instanceof Refusal && cause.code === 'off-map') return 'One end of that leg is off the map or the terrain.';
  if (cause instanceof Refusal) return cause.message;
  return `No way was found between that leg's two waypoints${scenario.corridorM === null ? '' : ' within the corridor'}.`;
}

/** Where a mission cannot be repaired and why, and what would let it be. Each fix has been tried. */
export function explainUnrepaired(failed: Failed): NoRoute {
  const { jobs, repair } = failed;
  const index = repair.verdicts.findIndex(breaksMendable);
  const job = jobs[index];
  const verdict = repair.verdicts[index];
  const { track } = verdict.trajectory;
  job.task.report({ stage: 'Finding what would let it be repaired', fraction: null });
  const tooLong = outagesTooLong(job, verdict);
  const outages = (tooLong.length > 0 || verdict.link.keepsShare ? tooLong : verdict.link.outages).toSorted(
    (a, b) => b.durationS - a.durationS,
  );
  const [worst] = outages;
  const overlapOf = ({ fromM, toM }: FlownLeg): number =>
    worst && touches({ fromM, toM }, worst) ? 1 + Math.min(toM, worst.toM) - Math.max(fromM, worst.fromM) : 0;
  const leg = repair.troubled.toSorted((a, b) => overlapOf(b) - overlapOf(a)).at(0);
  const broken = verdict.checklist.filter(({ status }) => status === 'broken');
  const isOfLink = broken.some(({ id }) => ['outage', 'share', 'timeout', 'confidence'].includes(id));
  const isClear = !broken.some(({ id }) => ['zones', 'obstacles', 'terrain'].includes(id));

  const verdicts = isOfLink && isClear ? leastBroken(failed) : null;
  const eased = verdicts && easedLimits(failed, verdicts);
  const fixes = [
    ...(eased
      ? [
          {
            ...limitsFix(job, eased),
            changes: { ...changesFor(job.scenario, eased.limits), checked: eased.repair.mission },
          },
        ]
      : []),
    ...(verdicts && leg ? speedFix(failed, verdicts, leg.from.speedMps) : []),
    ...(leg ? heightFix(failed, leg.to.altitudeM) : []),
  ].sort((a, b) => Number(a.isLastResort ?? false) - Number(b.isLastResort ?? false));

  const atM = worst?.fromM ?? leg?.fromM ?? 0;
  const place = `${distance(atM, job.lengths)} from the start, at ${describePosition(track.at(atM))}`;
  const fault = broken.find(({ id }) =>
    isClear ? id === 'confidence' : ['zones', 'obstacles', 'terrain'].includes(id),
  );
  const found =
    worst && isClear
      ? `An outage of ${seconds(worst.durationS, 'up')} begins ${place}.`
      : fault?.id === 'confidence'
        ? `It is ${sureness(verdict.chance?.holds ?? 0)}, and most at risk on the leg that begins ${place}.`
        : `${fault?.label}: ${fault?.detail}, on the leg that begins ${place}.`;
  const more =
    outages.length > 1
      ? [`There ${outages.length > 2 ? 'are' : 'is'} ${counted(outages.length - 1, 'more outage')} in the way.`]
      : [];
  return {
    message: [
      'The mission could not be brought within its limits.',
      found,
      ...(leg ? [causeOn(failed, leg)] : []),
      ...more,
    ].join(' '),
    fault: !isClear
      ? 'blocked'
      : !worst
        ? 'confidence'
        : eased
          ? faultOf(job.scenario, eased.limits)
          : tooLong.length > 0
            ? 'outage'
            : 'share',
    isProven: false,
    suggestion: eased && {
      ...eased.limits,
      confidencePercent: job.scenario.confidencePercent,
      lengthM: eased.repair.verdicts[0].trajectory.track.lengthM,
    },
    fixes,
    gaps: gapsOf(verdict, outages),
    drawing: drawingOf(job, track, verdict.link.outages),
  };
}
