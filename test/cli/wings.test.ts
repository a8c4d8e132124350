import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { mapOf, place } from '../support/scene';

const file = scratchFolder();
const map = file(
  'covered.tif',
  mapOf(() => -70),
);
/** 2400 m due east. */
const TRIP = `--threshold -90 --altitude 50 --from ${place(10, 50)} --to ${place(90, 50)}`;
const VTOL = '--vehicle ardupilot --airframe vtol';
const PLANE = '--vehicle ardupilot --airframe fixed-wing';
const planned = (flags) => linkway(['plan', map], TRIP, flags);

describe('options and airframes', () => {
  it.each([
    ['--airframe vtol', /Give --vehicle ardupilot or --vehicle px4/],
    ['--vehicle dji --airframe vtol', /multicopters only/],
    ['--vehicle px4 --bank 30', /^--bank is for wings/],
    ['--vehicle px4 --runway 90', /^--runway is for a fixed wing/],
    [`${VTOL} --landing-runway 90`, /^--landing-runway is for a fixed wing/],
    [`${VTOL} --jerk 2`, /^--jerk is for a multicopter/],
    [`${VTOL} --top-airspeed 30`, /give --highest-airspeed/],
    [`${PLANE} --climb-rate 3`, /give --wing-climb-rate/],
    [`${PLANE} --braking 1`, /^--braking is for a VTOL/],
    ['--vehicle px4 --airframe vtol --waypoint-radius 50', /^--waypoint-radius is for ArduPilot/],
    [`${VTOL} --speed 12`, /12 m\/s is not between the least airspeed of 13 m\/s and the highest of 35/],
    [`${VTOL} --highest-airspeed 20`, /^The cruise airspeed of 25 m\/s/],
    [`${PLANE} --runway 90 --method shortest`, /know no runway/],
  ])('refuses %s', async (flags, message) => {
    const { exitCode, error } = await planned(flags);
    expect([exitCode, error.message]).toEqual([2, expect.stringMatching(message)]);
  });

  it('flies a VTOL at its own cruise, and lists the figures that were given', async () => {
    const { route } = await planned(`${VTOL} --cruise-airspeed 20 --bank 30 --climb-rate 2 --wing-climb-rate 4`);
    expect(route).toMatchObject({ airframe: 'vtol', withinLimits: true });
    expect(route.assumptions).toContainEqual(expect.stringMatching(/^Airspeed is 20 m\/s, in still air/));
    for (const part of [
      'ROLL_LIMIT_DEG is 30°',
      'TRIM_ARSPD_CM is 2000 cm/s',
      'Q_WP_SPD_UP is 2 m/s',
      'CLMB_MAX is 4 m/s',
    ])
      expect(route.failsafe.join(' ')).toContain(part);
    expect(route.wing.takeOffDeg).toBeCloseTo(90, -0.5);
    const [approach] = route.wing.approaches;
    expect(approach.to.lon).toBeCloseTo(route.waypoints.at(-1).lon, 6);
    expect(approach.from.lon).toBeCloseTo(route.waypoints.at(-2).lon, 4);
  });

  it('checks its own export as a VTOL, with a landing on the way, and as no other airframe', async () => {
    const out = file('stop.waypoints');
    await linkway(
      ['plan', map, '--out', out],
      TRIP,
      VTOL,
      `--to ${place(60, 50)}`,
      '--return --at goal=land:0s:covered',
    );
    const checked = (flags) => linkway(['check', out, '--map', map], '--threshold -90 --stop-link covered', flags);
    const { route } = await checked('--bank 40');
    expect([route.airframe, route.wing.approaches.length]).toEqual(['vtol', 2]);
    expect((await checked('--airframe fixed-wing')).error.message).toMatch(/for a VTOL, so --airframe cannot be/);
  });

  it('gives a multicopter no wing', async () => {
    expect((await planned('--vehicle px4')).route).toMatchObject({ airframe: 'multicopter', wing: null });
  });
});
