import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { vehicleFrom } from '../../src-main/cli/vehicle-settings';
import { readMission } from '../../src-main/formats/missions';
import { distanceBetween } from '../../src-main/geo/geodesic';
import { outageAllowedBy, timeoutNeededFor } from '../../src-main/model/vehicle';
import { missionFor } from '../../src-main/verdict/job';
import { linkway, scratchFolder } from '../support/files';
import { flown, jobOf, missionOf, point, spot, vehicleOf } from '../support/jobs';
import { item, LAND, planText, takeOff, waypoint } from '../support/missions';
import { bandedMap, mapOf, place } from '../support/scene';

const file = scratchFolder();
const banded = file('banded.tif', bandedMap());
const clear = file(
  'clear.tif',
  mapOf(() => -70),
);
const planned = (map, ...flags) =>
  linkway(['plan', map], `--threshold -90 --altitude 60 --from ${place(40, 50)} --to ${place(60, 50)}`, ...flags);
const settingsOf = async (...flags) => (await planned(...flags)).route.failsafe.join(' ');

describe('the link-loss timeout', () => {
  it('of 5 s bears 3 s', () =>
    expect([outageAllowedBy(5, 0), timeoutNeededFor(3, 0), timeoutNeededFor(3.01, 0)]).toEqual([3, 5, 6]));

  it('is never tripped by an outage that it bears, whenever that begins and with half a second of delay', () => {
    const figures = [fc.double({ min: 2.5, max: 60, noNaN: true }), fc.double({ min: 0.001, max: 0.999, noNaN: true })];
    const property = fc.property(...figures, (timeoutS, beginsS) => {
      // Heartbeats leave at whole seconds, and the one at zero arrives.
      const nextS = Math.ceil(beginsS + outageAllowedBy(timeoutS, 0)) + 0.5;
      expect(nextS).toBeLessThanOrEqual(timeoutS + 1e-6);
    });
    fc.assert(property, { seed: 20 });
  });
});

describe('what to set', () => {
  it('gives the timeout that a flight needs when none is known, and leaves the failsafe on', async () => {
    // 90 m at 10 m/s lose nine heartbeats.
    const settings = await settingsOf(banded, '--endurance 30');
    expect(settings).toMatch(/COM_DL_LOSS_T is at least 11 s, NAV_DLL_ACT is 2/);
    expect(await settingsOf(banded)).toMatch(/timeout must be at least 11 s/);
  });

  it.each([
    ['ardupilot', /FS_OPTIONS is set with bits 0 and 3.*RTL_CONE_SLOPE is 0.*FS_THR_ENABLE.*Clear any rally points/],
    ['px4', /COM_RCL_EXCEPT is set with bit 0.*RTL_TYPE is 0.*SYS_VEHICLE_RESP is below 0.*NAV_RCL_ACT/],
  ])('covers the RC failsafe and the straight return of %s', async (vehicle, settings) => {
    expect(await settingsOf(clear, `--vehicle ${vehicle}`)).toMatch(settings);
  });

  it("has each release's name and unit", async () => {
    const settings = await settingsOf(clear, '--vehicle ardupilot --speed 8');
    for (const clause of [
      'WPNAV_SPEED is 800 cm/s',
      'WP_SPD is 8 m/s',
      'WPNAV_SPEED_UP is 250 cm/s',
      'WP_SPD_UP is 2.5 m/s',
      'RTL_ALT is 1500 cm',
      'RTL_ALT_M is 15 m',
      'WP_JERK is 1 m/s³',
    ])
      expect(settings).toContain(clause);
  });

  it('says how to start a mission that is uploaded in the air', async () => {
    const { warnings } = await planned(clear, `--vehicle ardupilot --battery 90 --took-off-at ${place(10, 10)}`, [
      '--out',
      file('air.plan'),
    ]);
    expect(warnings.join(' ')).toMatch(/make item 1 the current one/);
  });
});

describe('ArduPilot', () => {
  const vehicle = vehicleOf('ardupilot');
  const along60 = [0, 0.36].map((lon) => ({ ...point(0), lat: 60, lon }));

  it('follows the parallel between two equal latitudes, and not the geodesic', () => {
    const { track } = flown({ vehicle }, missionOf(along60));
    // The geodesic's middle lies L² tan(60°) / 8R = 13.7 m to the north.
    expect(distanceBetween(track.at(track.lengthM / 2), { lat: 60, lon: 0.18 })).toBeLessThan(0.05);
  });

  it('is given enough waypoints to keep to a long leg as it was planned', () => {
    const { track } = flown({ vehicle }, missionFor(jobOf({ vehicle }), along60));
    const northM = distanceBetween(track.at(track.lengthM / 2), { lat: 60, lon: 0.18 });
    expect(Math.abs(northM - 13.7)).toBeLessThan(0.2);
  });

  it('slows for a landing at 10 m above home, even where the ground is lower', () => {
    const landingS = (ground) => {
      const { moments, cruiseS } = flown({ vehicle, ground }, missionOf([point(0), point(1000)]));
      return moments.at(-1).timeS - cruiseS;
    };
    // 30 m more at 0.5 m/s.
    expect(landingS((east) => (east > 500 ? 470 : 500)) - landingS(() => 500)).toBeCloseTo(60, 5);
  });
});

describe('PX4', () => {
  const secondsWith = (px4Release, riseM) =>
    flown({ vehicle: vehicleOf('px4', { px4Release }) }, missionOf([point(0), point(500), point(1000, 0, 40 + riseM)]))
      .cruiseS;

  it('brakes wherever the height changes by 0.8 m, unless its release is known to be 1.16 or newer', () => {
    expect(secondsWith(undefined, 0.7)).toBeCloseTo(secondsWith('1.16', 0.7), 6);
    // Gaining 10 m/s again at 3 m/s² alone loses over a second.
    expect(secondsWith(undefined, 0.9)).toBeGreaterThan(secondsWith('1.16', 0.9) + 3);
  });

  it('holds only so many items, whatever they are', async () => {
    const map = file(
      'map.tif',
      mapOf(() => -70),
    );
    const lineWith = async (count) => {
      const items = [takeOff(), ...Array.from({ length: count }, () => item(203)), waypoint(100), LAND];
      const { route } = await linkway(
        ['check', file('many.plan', planText(items)), '--map', map],
        '--threshold -90 --vehicle px4',
      );
      return route.checklist.find(({ id }) => id === 'waypoints');
    };
    expect((await lineWith(497)).status).toBe('kept');
    expect(await lineWith(498)).toMatchObject({
      status: 'broken',
      detail: '501 items with its commands, of 500 allowed',
    });
  });
});

describe('a file', () => {
  it.each([
    [110, 110],
    [30, 60],
  ])('for DJI holds the return height that was judged, when the least is %d m', async (leastM, heightM) => {
    const { route } = await planned(clear, `--vehicle dji --return-height ${leastM}`, ['--out', file('home.kmz')]);
    expect((await readMission(file('home.kmz'))).returnHeightM).toBe(heightM);
    expect(route.failsafe.join(' ')).toContain(`return height is ${heightM} m`);
  });

  it.each([
    ['--speed 18', 15],
    ['--speed 18 --top-airspeed 25 --top-speed 16', 16],
    ['--speed 12 --wind 6', 9],
    ['--speed 12 --wind 6 --wind-from 270', 12],
  ])('commands no more than the speed that was judged, with %s', async (flags, speedMps) => {
    await planned(clear, '--vehicle ardupilot', flags, ['--out', file('fast.plan')]);
    const { items } = JSON.parse(fs.readFileSync(file('fast.plan'), 'utf8')).mission;
    expect(items.find(({ command }) => command === 178).params[1]).toBe(speedMps);
  });

  it('that was planned for no vehicle says how it fares under its autopilot', async () => {
    // The band takes 9 s as an exact line, and 9.2 s with PX4's metre of error at each edge.
    const { exitCode, asFlown, warnings } = await planned(banded, '--max-outage 9.1s', ['--out', file('bare.plan')]);
    expect([exitCode, asFlown]).toMatchObject([
      0,
      [{ vehicle: 'px4', withinLimits: false, maxOutageS: expect.closeTo(9.2, 2) }],
    ]);
    expect(warnings).toContainEqual(expect.stringMatching(/^As PX4 flies bare.plan, it is not within limits/));
  });
});

it.each(['--vehicle ardupilot', '--margin 2'])('a route has a true lower bound with %s', async (flags) => {
  const { quality, route } = await planned(clear, flags, `--via ${place(50, 60)}`);
  // Two legs of 300√2 m.
  expect(quality.lowerBoundM).toBeGreaterThan(600 * Math.SQRT2 - 5);
  expect(quality.lowerBoundM).toBeLessThanOrEqual(route.lengthM + 1e-6);
});

it.each([
  ['--wind-from 90', /^--wind-from changes nothing, because there is no --wind/],
  ['--reserve 30', /^--reserve changes nothing, because no --endurance/],
  ['--terrain-tolerance 3', /^--terrain-tolerance changes nothing/],
])('%s is named when it has nothing to act on', async (flags, warning) => {
  expect((await planned(clear, flags)).warnings).toContainEqual(expect.stringMatching(warning));
});

it("judges the way to a mission's own rally point", async () => {
  const rallyPoints = { points: [[spot(50).lat, spot(50).lon, 30]] };
  const mission = file('rally.plan', planText([takeOff(), waypoint(100), LAND], {}, { rallyPoints }));
  const { route } = await linkway(['check', mission, '--map', clear], '--threshold -90');
  expect(route.lostLink).toMatchObject({ action: 'site', sites: [{ name: 'Rally point 1', heightM: 30 }] });
});

it('finds the ground under a zone that spans the world', () => {
  const { terrain, task } = jobOf({ ground: (east) => (east > 500 ? 700 : 500) });
  const corners = [
    [-80, -180],
    [80, -180],
    [80, 0],
    [80, 180],
    [-80, 180],
    [-80, 0],
  ].map(([lat, lon]) => ({ lat, lon }));
  expect(terrain.rangeUnder({ kind: 'polygon', rings: [corners] }, 0, task)).toEqual({ low: 500, high: 700 });
});

it('a limit that is named without a vehicle is for the autopilot of the mission that is checked', () => {
  const autopilotFor = (mission) => vehicleFrom({ timeout: '10' }, null, mission).autopilot;
  expect(
    [{ name: 'a.waypoints' }, { name: 'a.plan', autopilot: 'ardupilot' }, { name: 'a.plan' }].map(autopilotFor),
  ).toEqual(['ardupilot', 'ardupilot', 'px4']);
});
