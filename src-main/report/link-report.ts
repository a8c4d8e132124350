import type { Link } from '../coverage/stack';
import type { Span } from '../geo/geodesic';
import { controlLinks } from '../model/links';
import { joined, percent, seconds } from '../model/words';
import { type Job, outageSecondsOf } from '../verdict/job';
import type { Verdict } from '../verdict/judge';
import { type LinkFigures, measureLinks } from '../verdict/link';

/** One link alone, along the route as it is flown. */
export interface LinkReport {
  name: string;
  isReportedOnly: boolean;
  maxOutageM: number;
  maxOutageS: number;
  outageRatio: number;
  outages: Span[];
  /** The flight on the other links. Null when there are none, or the aircraft does not fly by this one. */
  without: { maxOutageS: number; outageRatio: number; withinLimits: boolean } | null;
  /** What happens if it fails, or for a link that is only reported on, what it will be like. */
  summary: string;
}

function inWords({ outages, maxOutageS, share }: LinkFigures): string {
  if (outages.length === 0) return 'no outage';
  return `outages of up to ${seconds(maxOutageS, 'up')}, over ${percent(share, 'up')} of the route`;
}

/** Both link limits, and the timeout. */
function keepsLimits({ scenario }: Job, links: readonly Link[], figures: LinkFigures, leavesAtOnce: boolean): boolean {
  const reconnectS = Math.min(...links.map((link) => link.reconnectS));
  const allowedS = leavesAtOnce ? 0 : outageSecondsOf({ ...scenario, maxOutage: null, reconnectS });
  return figures.keepsOutage && figures.keepsShare && figures.silenceS <= allowedS;
}

export function linkReportsOf(job: Job, { trajectory, ground }: Verdict): LinkReport[] {
  return job.links.map((link) => {
    const { name, isReportedOnly } = link;
    const alone = measureLinks(job, [link], trajectory, ground);
    const report = {
      name,
      isReportedOnly,
      maxOutageM: alone.maxOutageM,
      maxOutageS: alone.maxOutageS,
      outageRatio: alone.share,
      outages: alone.outages.map(({ fromM, toM }) => ({ fromM, toM })),
      without: null,
    };
    if (isReportedOnly) return { ...report, summary: `${name} is only reported on. It has ${inWords(alone)}.` };
    const others = controlLinks(job.links).filter((other) => other !== link);
    if (others.length === 0) return { ...report, summary: `If ${name} fails, the aircraft has no other link.` };
    const rest = measureLinks(job, others, trajectory, ground);
    const withinLimits = keepsLimits(job, others, rest, trajectory.mission.leavesOnLinkLoss ?? false);
    const names = joined(others.map((other) => other.name));
    return {
      ...report,
      without: { maxOutageS: rest.maxOutageS, outageRatio: rest.share, withinLimits },
      summary: `If ${name} fails, ${names} ${others.length > 1 ? 'leave' : 'leaves'} ${inWords(rest)}. That ${withinLimits ? 'keeps' : 'breaks'} the link limits.`,
    };
  });
}
