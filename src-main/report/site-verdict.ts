import type { Failure, RefusalCode } from '../base/refusal';
import { USUAL_CONFIDENCE_PERCENT } from '../model/defaults';
import type { RoutePoint } from '../model/mission';
import type { Place } from '../model/place';
import type { SiteCause, SiteVerdict } from '../model/sites';
import { timeoutNeededFor } from '../model/vehicle';
import { worstOf } from '../verdict/chance/chance';
import { type Check, type CheckId, faultsIn } from '../verdict/check';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';

/** The first of these that a flight breaks is its cause. */
const CAUSES: [SiteCause, CheckId[]][] = [
  ['zone', ['zones', 'obstacles']],
  ['link', ['outage', 'share', 'timeout', 'confidence']],
  ['battery', ['endurance']],
];
const REFUSED: Partial<Record<RefusalCode, SiteCause>> = {
  'off-map': 'off-map',
  'swapped-position': 'off-map',
  'in-obstacle': 'zone',
  'same-position': 'hub',
};

const sentenceOf = ({ id, label, detail }: Check): string => (id === 'unchecked' ? detail : `${label}: ${detail}.`);

export function siteWithoutRoute({ name, lat, lon }: Place, cause: SiteCause, reason: string): SiteVerdict {
  const figures = { durationS: null, lengthM: null, maxOutageS: null, chance: null };
  const timeouts = { neededTimeoutS: null, mappedTimeoutS: null };
  return { name, lat, lon, withinLimits: false, cause, reason, ...figures, ...timeouts, route: null };
}

export function refusedSite(site: Place, { code, message }: Failure): SiteVerdict {
  const cause = REFUSED[code] ?? 'other';
  const reason = message.replace(/^The goal/, 'The site').replace(/ Move it[^.]*\.$/, '');
  return siteWithoutRoute(site, cause, cause === 'hub' ? 'It is where the flights start.' : reason);
}

/** A timeout that only just does on the maps would trip in many flights, so the one that is advised allows for their error. */
function timeoutsOf(
  { scenario }: Job,
  { link, chance }: Verdict,
): Pick<SiteVerdict, 'neededTimeoutS' | 'mappedTimeoutS'> {
  const share = (scenario.confidencePercent ?? USUAL_CONFIDENCE_PERCENT) / 100;
  const likelyS = chance ? worstOf(chance.drawn, share).silenceS : 0;
  return {
    neededTimeoutS: timeoutNeededFor(Math.max(link.silenceS, likelyS), scenario.reconnectS),
    mappedTimeoutS: timeoutNeededFor(link.silenceS, scenario.reconnectS),
  };
}

export function judgedSite({ name, lat, lon }: Place, job: Job, verdict: Verdict, route: RoutePoint[]): SiteVerdict {
  const { withinLimits, trajectory, link, checklist } = verdict;
  const broken = checklist.filter(({ status }) => status === 'broken');
  const [cause = 'other'] = CAUSES.find(([, ids]) => broken.some(({ id }) => ids.includes(id))) ?? [];
  const faults = broken.length > 0 ? broken : faultsIn(checklist).filter(({ id }) => id === 'unchecked');
  return {
    ...{ name, lat, lon, withinLimits },
    cause: withinLimits ? null : cause,
    reason: withinLimits ? null : (faults.length > 0 ? faults : faultsIn(checklist)).map(sentenceOf).join(' '),
    durationS: trajectory.cruiseS,
    lengthM: trajectory.track.lengthM,
    maxOutageS: link.maxOutageS,
    chance: verdict.chance?.holds ?? null,
    ...timeoutsOf(job, verdict),
    route: withinLimits ? route : null,
  };
}

/** No route was looked for, so nothing is said of the link. */
export function siteTooFar(site: Place, { trajectory, checklist }: Verdict): SiteVerdict {
  const { detail } = checklist.find(({ id }) => id === 'endurance') as Check;
  return {
    ...siteWithoutRoute(site, 'battery', `Even a straight flight takes ${detail}.`),
    durationS: trajectory.cruiseS,
    lengthM: trajectory.track.lengthM,
  };
}
