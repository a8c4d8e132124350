import { largest, pairs, smallest } from '../../base/numbers';
import { outageAllowedBy, type Vehicle } from '../../model/vehicle';
import { distance, duration, listed, ofAllowed, percent, seconds } from '../../model/words';
import { cruiseHeights, type Setting } from '../setting';
import type { LinkFigures } from './link-figures';
import type { MeasuredFlight } from './measured-flight';

export interface Check {
  id:
    | 'outage'
    | 'share'
    | 'zones'
    | 'obstacles'
    | 'terrain'
    | 'timeout'
    | 'endurance'
    | 'waypoints'
    | 'legs'
    | 'unchecked';
  label: string;
  detail: string;
  status: 'kept' | 'broken' | 'unchecked';
}

/** ArduPilot's defaults, and slower than PX4's. */
const [CLIMB_MPS, DESCENT_MPS] = [2.5, 1.5];

function check(id: Check['id'], label: string, isKept: boolean, detail: string): Check {
  return { id, label, detail, status: isKept ? 'kept' : 'broken' };
}

export function outageDetail({ scenario: { maxOutage }, lengths }: Setting, link: LinkFigures): string {
  if (!maxOutage) return `${seconds(link.maxOutageS)}, with no limit set`;
  const [actual, allowed] =
    maxOutage.unit === 's'
      ? [link.maxOutageS, maxOutage.value].map(seconds)
      : [link.flown.maxOutageM, maxOutage.value].map((metres) => distance(metres, lengths));
  return ofAllowed(actual, allowed, link.keepsOutage);
}

function linkChecks(setting: Setting, { link }: MeasuredFlight): Check[] {
  const { sharePercent } = setting.scenario;
  const share =
    sharePercent === null
      ? `${percent(link.share)}, with no limit set`
      : ofAllowed(percent(link.share), percent(sharePercent / 100), link.keepsShare);
  return [
    check('outage', 'Longest outage', link.keepsOutage, outageDetail(setting, link)),
    check('share', 'Share without link', link.keepsShare, share),
  ];
}

function airspaceChecks({ scenario, signal }: Setting, { link: { flown } }: MeasuredFlight): Check[] {
  const { brokenFences, hitsObstacle } = flown;
  const checks: Check[] = [];
  if (scenario.zones.length > 0) {
    const isClear = brokenFences.length === 0;
    checks.push(check('zones', 'Zones', isClear, isClear ? 'none violated' : `violates ${listed(brokenFences)}`));
  }
  if (signal.layers.some(({ reading }) => reading.noData === 'obstacle')) {
    const detail = hitsObstacle ? 'crosses cells with no data' : 'none crossed';
    checks.push(check('obstacles', 'Obstacles', !hitsObstacle, detail));
  }
  return checks;
}

function terrainChecks(setting: Setting, { ground, heights, isPlanned }: MeasuredFlight): Check[] {
  if (!setting.terrain) return [];
  const label = 'Ground clearance';
  if (!ground || !heights)
    return [{ id: 'terrain', label, detail: 'the heights above sea level are not known', status: 'unchecked' }];
  const allowed = isPlanned ? cruiseHeights(setting) : { low: 0, high: Infinity };
  const detail = `${distance(heights.low, setting.lengths)} to ${distance(heights.high, setting.lengths)}`;
  return [check('terrain', label, heights.low > allowed.low && heights.high < allowed.high, detail)];
}

function vehicleChecks({ scenario, lengths }: Setting, vehicle: Vehicle, flight: MeasuredFlight): Check[] {
  const { timeoutS, enduranceMin, reservePercent, mostWaypoints, shortestLegM, longestLegM } = vehicle;
  const checks: Check[] = [];
  if (timeoutS !== null) {
    const { maxOutageS } = flight.link;
    const allowed = outageAllowedBy(timeoutS, scenario.reconnectS);
    const isKept = maxOutageS <= allowed + 1e-9;
    const detail = `${ofAllowed(seconds(maxOutageS), seconds(allowed), isKept)} by a ${seconds(timeoutS)} timeout`;
    checks.push(check('timeout', 'Link-loss timeout', isKept, detail));
  }
  if (enduranceMin !== null) {
    const heightM = flight.heights?.high ?? scenario.altitudeM;
    const neededS = flight.timeline.durationS + (scenario.inFlight ? 0 : heightM / CLIMB_MPS) + heightM / DESCENT_MPS;
    const usableS = 60 * enduranceMin * (1 - reservePercent / 100);
    const detail = `${ofAllowed(duration(neededS), duration(usableS), neededS <= usableS)}, with climb and descent`;
    checks.push(check('endurance', 'Endurance', neededS <= usableS, detail));
  }
  if (mostWaypoints !== null) {
    const fits = flight.points.length <= mostWaypoints;
    const note = !fits && flight.isPlanned && scenario.method === 'best' ? '; no route with so few was found' : '';
    checks.push(check('waypoints', 'Waypoints', fits, `${flight.points.length} of ${mostWaypoints} allowed${note}`));
  }
  const legs = pairs(flight.timeline.distances).map(([from, to]) => to - from);
  const [shortest, longest] = [smallest(legs), largest(legs)];
  const allowed = `${distance(shortestLegM, lengths)} ${longestLegM === null ? 'or more' : `to ${distance(longestLegM, lengths)}`}`;
  const fits = shortest >= shortestLegM && longest <= (longestLegM ?? Infinity);
  const detail = `${distance(shortest, lengths)} to ${distance(longest, lengths)}, of ${allowed} allowed`;
  return [...checks, check('legs', 'Leg lengths', fits, detail)];
}

/** Every limit that applies to a flight. It is within limits only if all of them are kept. */
export function checklistOf(setting: Setting, flight: MeasuredFlight): Check[] {
  const { vehicle } = setting.scenario;
  return [
    ...linkChecks(setting, flight),
    ...airspaceChecks(setting, flight),
    ...terrainChecks(setting, flight),
    ...(vehicle ? vehicleChecks(setting, vehicle, flight) : []),
    ...flight.unchecked.map((detail): Check => ({
      id: 'unchecked',
      label: 'Not checked',
      detail,
      status: 'unchecked',
    })),
  ];
}
