import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pairs } from '../../src-main/base/numbers';
import { markBetween } from '../../src-main/flight/failsafe/course';
import { waypoints } from '../../src-main/formats/missions/waypoints';
import { onPlaneAbout } from '../../src-main/geo/geodesic';
import { LostLink } from '../../src-main/verdict/failsafe/lost-link';
import { flyIn } from '../../src-main/verdict/job';
import { jobOf, vehicleOf, wingOf } from '../support/jobs';
import { readAs } from '../support/missions';

const fixture = (name) => fs.readFileSync(new URL(`../fixtures/failsafe-flights/${name}`, import.meta.url), 'utf8');

/** Whether a row of a track lies within what a flight allows, across and in height. */
function isWithin({ marks, refuge }, errorM, [, lat, lon, heightM]) {
  const { x, y } = onPlaneAbout(refuge, { lat, lon });
  return pairs(marks).some(([from, to]) => {
    const along =
      ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / Math.hypot(to.x - from.x, to.y - from.y) ** 2;
    const up = (2 * heightM - from.low - from.high) / (to.low + to.high - from.low - from.high);
    return [along, up, 0, 1].some((share) => {
      const mark = markBetween(from, to, Math.min(1, Math.max(0, share || 0)));
      const isNear = Math.hypot(x - mark.x, y - mark.y) <= mark.strayM + errorM;
      return isNear && heightM >= mark.low - errorM && heightM <= mark.high + errorM;
    });
  });
}

/** `timeS` is the moment of the route at which the aircraft was where its mode changed. */
describe.each([
  { id: 'copter-climbs', onLostLink: 'home', to: 'Home', timeS: 62.7, returnHeightM: 70, windMps: 6, windFromDeg: 114 },
  {
    id: 'copter-to-site',
    onLostLink: 'site',
    to: 'A',
    timeS: 62.2,
    returnHeightM: 55,
    sites: [
      { name: 'A', lat: 47.00501, lon: 8.004249 },
      { name: 'B', lat: 47.005405, lon: 8.005562 },
    ],
  },
  { id: 'copter-out-and-back', onLostLink: 'retrace', to: 'Home', timeS: 42.1, returnHeightM: 15 },
  { id: 'copter-crosses', onLostLink: 'retrace', to: 'Home', timeS: 173.2, returnHeightM: 15 },
  {
    id: 'vtol-arrives-high',
    onLostLink: 'site',
    to: 'Home',
    timeS: 23.6,
    returnHeightM: 50,
    sites: [
      { name: 'A', lat: 46.985598, lon: 8.0015 },
      { name: 'B', lat: 46.993727, lon: 7.999173 },
    ],
  },
  {
    id: 'vtol-overshoots',
    onLostLink: 'site',
    to: 'B',
    timeS: 76.7,
    returnHeightM: 100,
    windMps: 6,
    windFromDeg: 204,
    sites: [
      { name: 'A', lat: 47.01277, lon: 8.010956 },
      { name: 'B', lat: 47.00947, lon: 8.013263 },
    ],
  },
])('the recorded failsafe $id', ({ id, to, timeS, returnHeightM, sites = [], ...settings }) => {
  const vehicle = id.startsWith('vtol')
    ? wingOf('vtol', {}, { returnHeightM })
    : vehicleOf('ardupilot', { returnHeightM });
  const job = jobOf({ ...settings, vehicle, landingSites: sites });
  const trajectory = flyIn(job, readAs(waypoints, fixture(`${id}.waypoints`)));
  const { failsafes } = new LostLink(job, trajectory);
  const [flight] = failsafes.flightsFrom(
    failsafes.turnings.over({ fromS: timeS - 0.1, toS: timeS + 0.1 }),
    timeS,
    true,
  );
  const rows = fixture(`${id}.csv`)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

  it('landed where the model does, and no later', () => {
    const [lastS, lat, lon] = rows.at(-1);
    const { x, y } = onPlaneAbout(flight.refuge, { lat, lon });
    expect(flight.refuge.name).toBe(to);
    expect(Math.hypot(x, y)).toBeLessThan(1);
    expect(flight.marks.at(-1).timeS).toBeGreaterThan(lastS + 3);
  });

  it('stayed within what the model allows, across and in height', () => {
    expect(rows.filter((row) => !isWithin(flight, trajectory.errorM, row))).toEqual([]);
  });
});
