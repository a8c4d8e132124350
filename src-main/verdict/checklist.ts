import { heightsServedBy, mapHeightsOf } from '../model/map-height';
import { distance, listed, ofAllowed, percent, seconds, spellRange } from '../model/words';
import { zonesOf } from '../model/zone';
import { type Check, check } from './check';
import { doubtsOf } from './doubts';
import type { Job } from './job';
import type { Findings } from './judge';
import type { LinkFigures } from './link';
import { vehicleChecks } from './vehicle-checks';

export function outageDetail({ scenario: { maxOutage }, lengths }: Job, link: LinkFigures): string {
  if (link.isStranded) return 'without end, as it waits for a command where it has no link';
  if (!maxOutage) return `${seconds(link.maxOutageS)}, with no limit set`;
  const [actual, allowed] =
    maxOutage.unit === 's'
      ? [link.maxOutageS, maxOutage.value].map(seconds)
      : [link.maxOutageM, maxOutage.value].map((metres) => distance(metres, lengths));
  return ofAllowed(actual, allowed, link.keepsOutage);
}

function linkChecks(job: Job, { link }: Findings): Check[] {
  const { sharePercent } = job.scenario;
  const share =
    sharePercent === null
      ? `${percent(link.share)}, with no limit set`
      : ofAllowed(percent(link.share), percent(sharePercent / 100), link.keepsShare);
  return [
    check('outage', 'Longest outage', link.keepsOutage, outageDetail(job, link)),
    check('share', 'Share without link', link.keepsShare, share),
  ];
}

function airspaceChecks({ scenario, signal }: Job, { link, zones }: Findings): Check[] {
  const checks: Check[] = [];
  if (zonesOf(scenario).length > 0 || zones.unread.length > 0) {
    const names = zones.violated.map(({ name }) => name);
    checks.push(
      check('zones', 'Zones', names.length === 0, names.length === 0 ? 'none violated' : `violates ${listed(names)}`),
    );
  }
  if (signal.layers.some(({ reading }) => reading.noData === 'obstacle')) {
    const detail = link.hitsObstacle ? 'crosses cells with no data' : 'none crossed';
    checks.push(check('obstacles', 'Obstacles', !link.hitsObstacle, detail));
  }
  return checks;
}

function terrainChecks({ terrain, lengths }: Job, { ground, trajectory }: Findings): Check[] {
  if (!terrain) return [];
  const label = 'Ground clearance';
  if (!ground)
    return [{ id: 'terrain', label, detail: 'the heights above sea level are not known', status: 'unchecked' }];
  const { cruise, leastClearanceM } = ground;
  const band = trajectory.mission.cruiseBand ?? { low: 0, high: Infinity };
  const isKept = leastClearanceM > trajectory.errorM && cruise.low > band.low && cruise.high < band.high;
  return [check('terrain', label, isKept, spellRange({ low: leastClearanceM, high: cruise.high }, lengths))];
}

function heightChecks({ scenario, lengths }: Job, { ground }: Findings): Check[] {
  const heightsM = mapHeightsOf(scenario);
  if (heightsM.length === 0) return [];
  const label = 'Height of the map';
  const mapped = `a map for ${heightsM.map((metres) => distance(metres, lengths)).join(' and one for ')}`;
  if (!ground)
    return [{ id: 'height', label, detail: `flies at heights that are not known, on ${mapped}`, status: 'unchecked' }];
  const { cruise } = ground;
  const isKept = heightsM.map(heightsServedBy).every(({ low, high }) => cruise.low >= low && cruise.high <= high);
  return [check('height', label, isKept, `flies at ${spellRange(cruise, lengths)} on ${mapped}`)];
}

/** Every limit that applies to a flight. It is within limits only if all of them are kept. */
export function checklistOf(job: Job, findings: Findings): Check[] {
  const doubts = doubtsOf(job, findings);
  const touched = new Set(doubts.flatMap(({ touches }) => touches));
  const checks = [linkChecks, airspaceChecks, terrainChecks, heightChecks, vehicleChecks].flatMap((part) =>
    part(job, findings),
  );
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
