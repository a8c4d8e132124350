import fc from 'fast-check';
import { expect, it } from 'vitest';
import { waypointTableOf } from '../../src-main/report/waypoint-table';
import { judge } from '../../src-main/verdict/judge';
import { aboveGround, aboveSea, jobOf, missionOf, point, vehicleOf, within } from '../support/jobs';

function tableOf(points, settings = {}, rest = {}) {
  const job = jobOf(settings);
  return waypointTableOf(job, judge(job, missionOf(points, rest)));
}

const column = (table, name) => table.map((row) => row[name] && Math.round(row[name]));

it('counts distance and time from the top of the take-off, with any hold on the way', () => {
  const table = tableOf([point(0), point(300, 0, 40, { holdS: 20 }), point(300, 200)]);
  expect(column(table, 'alongM')).toEqual([0, 300, 500]);
  expect(column(table, 'timeS')).toEqual([0, 30, 70]);
});

it('gives each leg its longest outage', () => {
  const settings = {
    holes: [within(100, 120), within(200, 230), within(700, 760)],
    maxOutage: { unit: 's', value: 4 },
  };
  expect(tableOf([point(0), point(300), point(600), point(900)], settings).map(({ outage }) => outage)).toEqual([
    null,
    { durationS: expect.closeTo(3, 2), breaksLimit: false },
    null,
    { durationS: expect.closeTo(6, 2), breaksLimit: true },
  ]);
});

it('leaves out laps that a jump repeats, but counts their distance', () => {
  const lap = [point(100, 0, 40, { isImplied: true }), point(200, 0, 40, { isImplied: true })];
  expect(column(tableOf([point(0), point(100), point(200), ...lap, point(100)]), 'alongM')).toEqual([0, 100, 200, 500]);
});

it('is not misled by the points that following the ground adds', () => {
  const ground = (east) => 100 + Math.max(0, 50 - Math.abs(east - 300) / 2);
  const follows = point(600, 0, aboveGround(40), { followsGround: true });
  const table = tableOf([point(0), follows, point(900, 0, 70)], { ground });
  expect(column(table, 'alongM')).toEqual([0, 600, 900]);
  expect(column(table, 'aboveGroundM')).toEqual([40, 40, 70]);
});

it('puts a take-off where ArduPilot makes it', () => {
  const points = [point(0, 0, 0, { isImplied: true }), point(500, 0, 20, { takesOff: true }), point(500)];
  expect(column(tableOf(points, { vehicle: vehicleOf('ardupilot') }), 'alongM')).toEqual([0, 500]);
});

it('gives no time straight above a waypoint, and no height that is not known', () => {
  expect(column(tableOf([point(0), point(100), point(100, 0, 80)]), 'timeS')).toEqual([0, 10, null]);
  expect(column(tableOf([point(0, 0, aboveSea(500)), point(100, 0, aboveSea(500))]), 'aboveGroundM')).toEqual([
    null,
    null,
  ]);
});

it('has a row for the return to launch, with its outage', () => {
  // Only the way back crosses this hole, aslant: 40 m east is 50 m along the 500 m from the last waypoint to home.
  const settings = { holes: [within(180, 220, 100, 200)], maxOutage: { unit: 's', value: 4 } };
  const table = tableOf([point(0), point(400), point(400, 300 - 1e-3)], settings, { returnsToLaunch: true });
  expect(table.map(({ closes }) => closes)).toEqual([null, null, null, 'return']);
  expect(table.map(({ outage }) => outage)).toEqual([
    null,
    null,
    null,
    { durationS: expect.closeTo(5, 1), breaksLimit: true },
  ]);
  expect([column(table, 'alongM')[3], table[3].aboveTakeOffM]).toEqual([1200, 40]);
  expect(table[3]).toMatchObject({ lat: expect.closeTo(point(0).lat, 7), lon: expect.closeTo(point(0).lon, 7) });
});

it('shows the outage between a take-off that is not listed and the first waypoint', () => {
  const table = tableOf([point(0, 0, 40, { isImplied: true }), point(300), point(600)], { holes: [within(100, 130)] });
  expect(table.map(({ outage }) => outage?.durationS)).toEqual([expect.closeTo(3, 2), undefined]);
});

it('hides no longest outage, whatever the mission leaves unlisted', () => {
  const east = fc.integer({ min: 0, max: 9 }).map((hundreds) => 100 * hundreds);
  const points = fc.array(fc.tuple(east, fc.boolean()), { minLength: 1, maxLength: 6 });
  const property = fc.property(points, east, fc.boolean(), (more, holeAt, returnsToLaunch) => {
    const job = jobOf({ holes: [within(holeAt + 20, holeAt + 50)], vehicle: vehicleOf('ardupilot') });
    const flown = [
      point(0, 0, 40, { isImplied: true }),
      point(100, 50),
      ...more.map(([x, isImplied]) => point(x, 0, 40, { isImplied })),
    ];
    const verdict = judge(job, missionOf(flown, { returnsToLaunch }));
    const table = waypointTableOf(job, verdict);
    expect(Math.max(...table.map(({ outage }) => outage?.durationS ?? 0))).toBe(verdict.link.maxOutageS);
    expect(table.at(-1).alongM).toBeCloseTo(verdict.trajectory.track.lengthM, 2);
  });
  fc.assert(property, { numRuns: 40 });
});
