// A stop's height and hold, and a leg's speed, from the project to the verdict and into every kind of file.
import fs from 'node:fs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { readMission } from '../../src-main/formats/missions';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import { listedPoints } from '../../src-main/model/mission';
import { exportMissions } from '../../src-main/service/export';
import { plan } from '../../src-main/service/plan';
import { Workspace } from '../../src-main/service/workspace';
import { missionFor } from '../../src-main/verdict/job';
import { scratchFolder } from '../support/files';
import { jobOf, spot, stopsThrough, straightRoute, vehicleOf } from '../support/jobs';
import { at, bandedMap } from '../support/scene';

const file = scratchFolder();
const context = { workspace: new Workspace(), task: UNWATCHED };
const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' };
const layers = [{ ...blankLayer(file('banded.tif', bandedMap())), reading }];

const ordered = (stops, orders) =>
  stops.map((stop, index) => {
    const { holdS = 0, speedMps = null, corridorM = null, ...rest } = orders[index] ?? {};
    return {
      ...stop,
      actions: holdS ? [{ kind: 'hold', seconds: holdS }] : [],
      onward: { speedMps, corridorM },
      ...rest,
    };
  });

/** Legs of 1230 m and 570 m, with the via point in the middle of a band without link that is 90 m wide. */
function scenarioWith(orders, settings = {}) {
  const stops = ordered(stopsThrough([at(10, 50), at(51, 50), at(70, 50)]), orders);
  return { ...blankScenario(), layers, stops, altitudeM: 50, ...settings };
}

const judged = (scenario, edited = straightRoute(scenario)) =>
  plan(context, { scenario: { ...scenario, edited }, lengths: 'metres', keep: null, draw: false });
const exported = (scenario, name) =>
  exportMissions(context, {
    scenario,
    lengths: 'metres',
    planned: straightRoute(scenario),
    files: [file(name)],
    allowBreach: false,
  });
const ordersIn = async (name) =>
  listedPoints(await readMission(file(name))).map(({ height, holdS, speedMps }) => [height.metres, holdS, speedMps]);

describe('the verdict', () => {
  it('counts a hold in a hole, and the speed of each leg through it', async () => {
    const { route } = await judged(scenarioWith([{}, { holdS: 20, speedMps: 5 }]));
    // 45 m at 10 m/s, the hold, and 45 m at 5 m/s.
    expect([route.maxOutageS, route.durationS]).toEqual([
      expect.closeTo(4.5 + 20 + 9, 1),
      expect.closeTo(123 + 20 + 114, 1),
    ]);
    expect(route.assumptions).toContainEqual(expect.stringContaining('5 m/s to 10 m/s, as each leg sets it'));
  });

  it('is broken by a hand edit that leaves a corridor', async () => {
    const scenario = scenarioWith([{ corridorM: 50 }]);
    const bentBy = async (cells) =>
      (await judged(scenario, straightRoute(scenario).toSpliced(1, 0, at(30, 50 - cells)))).route.headline;
    expect(await bentBy(1)).toMatch(/^Within limits/);
    expect(await bentBy(2)).toMatch(
      /^Breaks.*from the start to via point 1, the route lies up to 60(\.1)? m .* 50 m is allowed/,
    );
  });

  it('is refused for a command that no export would carry', async () => {
    const item = { format: 'mavlink', command: 211, frame: 2, params: [] };
    await expect(judged(scenarioWith([{}, { actions: [{ kind: 'payload', item }] }]))).rejects.toThrow(
      /^Via point 1 has 1 payload command/,
    );
  });
});

it("a planned route has each stop's height and hold, and each leg's speed", async () => {
  const scenario = scenarioWith([{}, { holdS: 20, speedMps: 5, altitudeM: 60 }]);
  const { route } = await plan(context, { scenario, lengths: 'metres', keep: null, draw: false });
  expect(route.waypoints.map(({ heightM }) => heightM)).toEqual([50, 60, 50]);
  expect(route.durationS).toBeCloseTo(123 + 20 + 114, 0);
});

describe('a mission', () => {
  it('keeps the speed of a leg, and holds only at its stop, where the ground and a longest leg add points', () => {
    const stops = ordered(stopsThrough([spot(0), spot(600), spot(900)]), [{ speedMps: 4, holdS: 7 }]);
    const ground = (east) => 100 + Math.max(0, 60 - Math.abs(east - 300) / 2);
    const job = jobOf({ stops, ground, vehicle: vehicleOf('px4', { longestLegM: 100 }) });
    const { points } = missionFor(job, straightRoute(job.scenario));
    const via = points.findIndex(({ stopId }) => stopId === 'via-1');
    expect(via).toBeGreaterThan(6);
    expect(points.map(({ speedMps, holdS }) => [speedMps, holdS])).toEqual(
      points.map((_, index) => [index < via ? 4 : 10, index === 0 ? 7 : 0]),
    );
  });

  it('asks for no more on a leg than the top speed at which it is judged', () => {
    const stops = ordered(stopsThrough([spot(0), spot(600)]), [{ speedMps: 30 }]);
    const job = jobOf({ stops, vehicle: vehicleOf('px4', {}, { topSpeedMps: 12, topAirspeedMps: 20 }) });
    expect(missionFor(job, straightRoute(job.scenario)).points[0].speedMps).toBe(12);
  });
});

describe('an export', () => {
  const ORDERS = [{ holdS: 3 }, { holdS: 20, speedMps: 5, altitudeM: 70 }, { holdS: 8 }];

  it('gives an autopilot each hold, and each change of speed after the waypoint where it begins', async () => {
    await exported(scenarioWith(ORDERS), 'a.plan');
    const { items } = JSON.parse(fs.readFileSync(file('a.plan'), 'utf8')).mission;
    expect(
      items.map(({ command, params }) => (command === 178 ? [command, params[1]] : [command, params[0], params[6]])),
    ).toEqual([
      [22, 0, 50],
      [178, 10],
      [16, 3, 50],
      [16, 20, 70],
      [178, 5],
      [16, 8, 50],
      [21, 0, 0],
    ]);
  });

  it('makes a DJI aircraft stop where it hovers, in the template as in the waylines', async () => {
    await exported(scenarioWith([{}, ORDERS[1]]), 'a.kmz');
    for (const text of Object.values(unzipSync(fs.readFileSync(file('a.kmz')))).map((bytes) => strFromU8(bytes))) {
      expect(text.split('<Placemark>')[2]).toMatch(
        /waypointSpeed>5<.*toPointAndStop.*StartIndex>1<.*reachPoint.*hoverTime>20</s,
      );
    }
  });

  it('gives Litchi its wait in milliseconds, and warns of its changes of speed', async () => {
    const { cautions } = await exported(scenarioWith(ORDERS), 'a.csv');
    expect(fs.readFileSync(file('a.csv'), 'utf8').split('\n')[2].split(',').slice(8, 11)).toEqual(['0', '20000', '-1']);
    expect(cautions).toContainEqual(expect.stringMatching(/only while the controller reaches them/));
  });

  it.each([
    ['long.csv', { holdS: 33 }, /^Waypoint 2 holds for 33 s, and a wait in Litchi lasts at most 32 s/],
    ['part.waypoints', { holdS: 2.5 }, /^Waypoint 2 holds for 2.5 s, and ArduPilot holds only for whole seconds/],
    ['fast.kmz', { speedMps: 16 }, /at most 15 m\/s/],
    ['hold.gpx', { holdS: 5 }, /^Waypoint 2 holds for 5 s, and a GPX file cannot say so/],
    ['slow.kml', { speedMps: 5 }, /different speeds, and a KML file cannot say so/],
  ])('is refused, with the cause, for %s', async (name, orders, message) => {
    const fast = {
      vehicle: vehicleOf(
        name.endsWith('kmz') ? 'dji' : 'ardupilot',
        { timeoutS: null },
        { topSpeedMps: 20, topAirspeedMps: 20 },
      ),
    };
    await expect(exported(scenarioWith([{}, orders], fast), name)).rejects.toThrow(message);
    expect(fs.existsSync(file(name))).toBe(false);
  });

  it.each(['plan', 'waypoints', 'kmz', 'csv', 'geojson'])(
    'to .%s reads back with any heights, holds and speeds',
    async (ending) => {
      const orders = fc.record({
        altitudeM: fc.constantFrom(40, 55.5),
        holdS: fc.constantFrom(0, 1, 32),
        speedMps: fc.constantFrom(3, 7.5),
      });
      const inFlight = fc.constantFrom(null, { tookOffAt: at(5, 50), outageS: 0, batteryPercent: null });
      const property = fc.asyncProperty(
        fc.tuple(orders, orders, orders),
        inFlight,
        async ([start, via, goal], inFlight) => {
          await exported(scenarioWith([start, via, goal], { inFlight }), `any.${ending}`);
          expect(await ordersIn(`any.${ending}`)).toEqual([
            inFlight ? [50, 0, start.speedMps] : [start.altitudeM, start.holdS, start.speedMps],
            [via.altitudeM, via.holdS, via.speedMps],
            [goal.altitudeM, goal.holdS, via.speedMps],
          ]);
        },
      );
      await fc.assert(property, { numRuns: 12 });
    },
  );
});
