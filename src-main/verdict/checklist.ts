import { largest } from '../base/numbers';
import { LEVEL_M } from '../coverage/stack';
import { heightsServedBy, mapHeightsOf } from '../model/map-height';
import { distance, listed, ofAllowed, percent, seconds, spellRange, sureness } from '../model/words';
import { zonesOf } from '../model/zone';
import { type Check, check } from './check';
import { doubtsOf } from './doubts';
import type { Job } from './job';
import type { Findings } from './judge';
import type { LinkFigures } from './link';
import { vehicleChecks } from './vehicle-checks';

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
  if (levels.flatMap(({ signal }) => signal.layers).some(({ reading }) => reading.noData === 'obstacle')) {
    const detail = link.hitsObstacle ? 'crosses a place where the map has no data' : 'none crossed';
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
  const heights = new Set([distance(leastClearanceM, lengths, 'down'), distance(cruise.high, lengths, 'up')]);
  return [check('terrain', label, isKept, [...heights].join(' to '))];
}

function heightChecks({ scenario, lengths }: Job, { ground, trajectory }: Findings): Check[] {
  const heightsM = mapHeightsOf(scenario);
  if (heightsM.length === 0) return [];
  const label = 'Height';
  const mapped = { low: heightsM[0], high: heightsM[heightsM.length - 1] };
  const maps = `${heightsM.length > 1 ? 'maps' : 'a map'} for ${spellRange(mapped, lengths)}`;
  if (!ground) return [{ id: 'height', label, detail: `not known, on ${maps}`, status: 'unchecked' }];
  const { cruise } = ground;
  const strayM = largest(
    trajectory.strays.map(({ heightStrayM }) => heightStrayM),
    0,
  );
  const isNear =
    cruise.low - strayM >= heightsServedBy(mapped.low).low && cruise.high + strayM <= heightsServedBy(mapped.high).high;
  // The floor and the ceiling bound what is planned through a stack. They say nothing of a mission made elsewhere.
  const isBounded = heightsM.length > 1 && !scenario.checked && !trajectory.mission.startsInAir;
  const isAllowed = ({ arrivesAtM }: { arrivesAtM: number }): boolean =>
    arrivesAtM >= (scenario.floorM ?? 0) - LEVEL_M && arrivesAtM <= (scenario.ceilingM ?? Infinity) + LEVEL_M;
  const isWithin = !isBounded || trajectory.calls.every(isAllowed);
  const detail = `${spellRange(cruise, lengths)}, ${isWithin ? `on ${maps}` : 'which is not between the floor and the ceiling'}`;
  return [check('height', label, isNear && isWithin, detail)];
}

/** Every limit that applies to a flight. It is within limits only if all of them are kept. */
export function checklistOf(job: Job, findings: Findings): Check[] {
  const doubts = doubtsOf(job, findings);
  const touched = new Set(doubts.flatMap(({ touches }) => touches));
  const checks = [linkChecks, confidenceChecks, airspaceChecks, terrainChecks, heightChecks, vehicleChecks].flatMap(
    (part) => part(job, findings),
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
