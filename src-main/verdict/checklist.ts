import { distance, listed, ofAllowed, percent, seconds, sureness } from '../model/words';
import { zonesOf } from '../model/zone';
import { type Check, check } from './check';
import { corridorChecks } from './corridor-checks';
import { doubtsOf } from './doubts';
import { lostLinkChecks } from './failsafe/lost-link';
import { heightChecks } from './height-checks';
import type { Job } from './job';
import type { Findings } from './judge';
import type { LinkFigures } from './link';
import { vehicleChecks } from './vehicle-checks';
import { wingChecks } from './wing-checks';

export function outageDetail({ scenario: { maxOutage }, lengths }: Job, link: LinkFigures): string {
  if (link.isStranded) return 'without end, as the aircraft waits for a command where it has no link';
  if (!maxOutage) return `${seconds(link.maxOutageS, 'up')}, with no limit set`;
  if (maxOutage.unit === 's') return ofAllowed(link.maxOutageS, maxOutage.value, link.keepsOutage, seconds);
  return ofAllowed(link.maxOutageM, maxOutage.value, link.keepsOutage, (metres, rounding) =>
    distance(metres, lengths, rounding),
  );
}

function linkChecks(job: Job, { link }: Findings): Check[] {
  const { sharePercent } = job.scenario;
  const share =
    sharePercent === null
      ? `${percent(link.share, 'up')}, with no limit set`
      : ofAllowed(link.share, sharePercent / 100, link.keepsShare, percent);
  return [
    check('outage', 'Longest outage', link.keepsOutage, outageDetail(job, link)),
    check('share', 'Share without link', link.keepsShare, share),
  ];
}

function confidenceChecks({ scenario: { confidencePercent } }: Job, { chance }: Findings): Check[] {
  if (confidencePercent === null || !chance) return [];
  const isKept = 100 * chance.holds >= confidencePercent;
  const detail = `${sureness(chance.holds)}, ${isKept ? 'and' : 'but'} you ask for ${confidencePercent}%`;
  return [check('confidence', 'Confidence', isKept, detail)];
}

function airspaceChecks({ scenario, levels }: Job, { link, zones }: Findings): Check[] {
  const checks: Check[] = [];
  if (zonesOf(scenario).length > 0 || zones.unread.length > 0) {
    const names = zones.violated.map(({ name }) => name);
    checks.push(
      check('zones', 'Zones', names.length === 0, names.length === 0 ? 'none violated' : `violates ${listed(names)}`),
    );
  }
  if (
    levels.flatMap(({ signal }) => signal.layers).some(({ reading }) => reading.noData === 'obstacle') ||
    link.hitsObstacle
  ) {
    const detail = link.hitsObstacle ? 'crosses a place where the map has no data' : 'none crossed';
    checks.push(check('obstacles', 'Obstacles', !link.hitsObstacle, detail));
  }
  return checks;
}

/** Every limit that applies to a flight. It is within limits only if all of them are kept. */
export function checklistOf(job: Job, findings: Findings): Check[] {
  const doubts = doubtsOf(job, findings);
  const touched = new Set(doubts.flatMap(({ touches }) => touches));
  const checks = [
    linkChecks,
    confidenceChecks,
    corridorChecks,
    airspaceChecks,
    heightChecks,
    vehicleChecks,
    wingChecks,
    lostLinkChecks,
  ].flatMap((part) => part(job, findings));
  return [
    ...checks.map((line): Check =>
      line.status === 'kept' && touched.has(line.id) ? { ...line, status: 'unchecked' } : line,
    ),
    ...doubts.map(({ reason }): Check => ({
      id: 'unchecked',
      label: 'Not checked',
      detail: reason,
      status: 'unchecked',
    })),
  ];
}
