import { Refusal } from '../base/refusal';
import { describePosition } from '../geo/position';
import { LOST_LINK_NAMES, type LostLinkAction, whyNotOnLostLink } from '../model/lost-link';
import type { Mission } from '../model/mission';
import type { Scenario } from '../model/scenario';
import { bareVehicle } from '../model/vehicle';
import { distance, wholeLength } from '../model/words';
import { faultsIn } from '../verdict/check';
import { LostLink } from '../verdict/failsafe/lost-link';
import { flyIn, type Job, withChanges } from '../verdict/job';
import { judgeAsMapped, type Verdict } from '../verdict/judge';
import type { Fix } from './fixes';

/** What would make a flight keep its limits on a lost link. Each fix has been judged, on the route as it is. */
export interface LostLinkAdvice {
  fixes: Fix[];
  /** Where a landing site is wanted. Only the operator can tell where one can be. */
  notes: string[];
}

/** The same flight's mission, under other settings. */
type MissionUnder = (job: Job) => Mission;

/** Return heights are tried in steps that each are this much larger, up to the highest that DJI takes. */
const HEIGHTS = { lowestM: 10, growth: 1.25, highestM: 1500 };
/** The least height that clears the terrain skims it, and terrain files are mostly of the bare ground. */
const ROOM_FOR_TREES_M = 30;
const MOST_NOTES = 3;
/** The safest first. */
const ACTIONS: readonly LostLinkAction[] = ['site', 'home', 'retrace', 'continue'];

const breaks = ({ checklist }: Verdict, wanted: string): boolean =>
  checklist.some(({ id, status }) => id === wanted && status === 'broken');

/** Whether a change clears the failsafe's flight, and puts nothing else at fault. */
function works(job: Job, before: Verdict, missionUnder: MissionUnder, changes: Partial<Scenario>): boolean {
  const [changed] = withChanges([job], () => changes);
  const [unlimited] = withChanges([changed], () => ({ siteWithinM: null }));
  try {
    const mission = missionUnder(changed);
    if (!new LostLink(unlimited, flyIn(changed, mission)).keepsLimits) return false;
    const known = new Set(faultsIn(before.checklist).map(({ id }) => id));
    return faultsIn(judgeAsMapped(changed, mission).checklist).every(({ id }) => known.has(id));
  } catch (error) {
    if (error instanceof Refusal && error.code !== 'cancelled') return false;
    throw error;
  }
}

/** The nearest to the present height that works. A higher one is sought first, as a lower one only helps under a ceiling. */
function returnHeightFix(job: Job, verdict: Verdict, missionUnder: MissionUnder): Fix[] {
  const { vehicle, checked } = job.scenario;
  const { action, returnHeightM: presentM } = verdict.lostLink.refuges;
  if (action === 'retrace' || checked?.returnHeightM !== undefined) return [];
  const changesFor = (returnHeightM: number): Partial<Scenario> => ({
    vehicle: { ...(vehicle ?? { ...bareVehicle('ardupilot'), shortestLegM: 0 }), returnHeightM },
  });
  const worksAt = (heightM: number): boolean => works(job, verdict, missionUnder, changesFor(heightM));
  const fixAt = (heightM: number, remark = ''): Fix => ({
    kind: 'return-height',
    label: `Set the return height to ${wholeLength(heightM, job.lengths)}${remark}`,
    changes: changesFor(heightM),
  });
  for (const growth of [HEIGHTS.growth, 1 / HEIGHTS.growth]) {
    let failsM = presentM;
    let triedM = Math.round(growth * Math.max(presentM, HEIGHTS.lowestM));
    const isInRange = (): boolean => triedM >= HEIGHTS.lowestM && triedM <= HEIGHTS.highestM;
    for (; isInRange() && !worksAt(triedM); triedM = Math.round(growth * triedM)) failsM = triedM;
    if (!isInRange()) continue;
    while (Math.abs(triedM - failsM) > 1.5) {
      const middleM = Math.round((triedM + failsM) / 2);
      if (worksAt(middleM)) triedM = middleM;
      else failsM = middleM;
    }
    if (!verdict.lostLink.blocked.some(({ meetsGround }) => meetsGround)) return [fixAt(triedM)];
    const roomyM = triedM + ROOM_FOR_TREES_M;
    const roomy = fixAt(roomyM, `, with ${wholeLength(ROOM_FOR_TREES_M, job.lengths)} for trees`);
    return [...(worksAt(roomyM) ? [roomy] : []), { ...fixAt(triedM, ', with no room for trees'), isLastResort: true }];
  }
  return [];
}

function actionFixes(job: Job, verdict: Verdict, missionUnder: MissionUnder): Fix[] {
  const { scenario } = job;
  const isOpen = (action: LostLinkAction): boolean =>
    action !== verdict.lostLink.refuges.action &&
    !whyNotOnLostLink(action, scenario) &&
    (action !== 'site' || scenario.landingSites.length > 0);
  return ACTIONS.filter(isOpen).flatMap((action): Fix[] => {
    const changes = { onLostLink: action };
    if (!works(job, verdict, missionUnder, changes)) return [];
    const label = `On a lost link, ${LOST_LINK_NAMES[action].toLowerCase()}`;
    return [{ kind: action, label, changes, isLastResort: action === 'continue' }];
  });
}

function siteNotes({ scenario, lengths }: Job, verdict: Verdict): string[] {
  const { lostLink, trajectory } = verdict;
  const canGoToSites = !whyNotOnLostLink('site', scenario) && lostLink.refuges.action !== 'retrace';
  const spans = [
    ...(breaks(verdict, 'site') ? lostLink.remoteness.beyond : []),
    ...(breaks(verdict, 'failsafe') && canGoToSites ? lostLink.blocked : []),
  ];
  return spans
    .sort((a, b) => b.toM - b.fromM - (a.toM - a.fromM))
    .slice(0, MOST_NOTES)
    .map(({ fromM, toM }) => {
      const middle = describePosition(trajectory.track.at((fromM + toM) / 2));
      const [from, to] = [distance(fromM, lengths, 'down'), distance(toM, lengths, 'up')].map(String);
      return `The stretch from ${from} to ${to} along the route needs a landing site. Its middle is at ${middle}.`;
    });
}

export function lostLinkAdvice(job: Job, verdict: Verdict, missionUnder: MissionUnder): LostLinkAdvice {
  const fixes = breaks(verdict, 'failsafe')
    ? [returnHeightFix, actionFixes].flatMap((fixesOf) => fixesOf(job, verdict, missionUnder))
    : [];
  return { fixes, notes: siteNotes(job, verdict) };
}
