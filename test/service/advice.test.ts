import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { bandedMap, mapOf, place, ring } from '../support/scene';

const file = scratchFolder();
const ACROSS = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90`;
const kindsOf = ({ fixes }) => fixes.map(({ kind }) => kind);

describe('a confidence', () => {
  const SURE = '--max-outage 20m --map-error 2 --confidence 90%';

  it('takes the way round a patch that is only just covered', async () => {
    const map = file(
      'patch.tif',
      mapOf((x, y) => (Math.abs(x - 50) <= 5 && Math.abs(y - 50) <= 10 ? -89 : -70)),
    );
    const { route } = await linkway(['plan', map], ACROSS, SURE);
    // Round the corners of the patch it is 2 × √(34.5² + 10.5²) + 11 = 83.1 cells of 30 m.
    expect(route.lengthM).toSatisfy((lengthM) => lengthM > 2485 && lengthM < 2505);
    expect([route.chance >= 0.9, route.isFragile]).toEqual([true, false]);
  });

  it('that is out of reach names what can be reached, and the place', async () => {
    // Every route crosses the column, which holds Φ(1) = 84% of the time.
    const map = file(
      'column.tif',
      mapOf((x) => (x === 50 ? -88 : -70)),
    );
    const { error } = await linkway(['plan', map], ACROSS, SURE);
    expect([error.fault, error.message]).toEqual([
      'confidence',
      expect.stringMatching(/surest is 8[2-6]% sure.*longest outage, most often at 47\./),
    ]);
    expect((await linkway(['plan', map], ACROSS, SURE, error.suggestion.flags)).exitCode).toBe(0);
  });
});

describe('with no route', () => {
  it('a goal in a hole is named first, and a covered place is offered in place of a long timeout', async () => {
    const map = file(
      'island.tif',
      mapOf((x, y) => (Math.hypot(x - 90, y - 50) < 4 ? -110 : -70)),
    );
    const { error } = await linkway(['plan', map], ACROSS, '--vehicle ardupilot');
    expect([error.message, kindsOf(error), error.suggestion]).toEqual([
      expect.stringMatching(/^The goal is in a hole/),
      ['goal'],
      null,
    ]);
    // The hole's radius is 4 cells, and one more is kept to spare.
    expect(error.fixes[0].label).toMatch(/Move the goal 1[2-5]\d m/);
    expect((await linkway(['plan', map], ACROSS, '--vehicle ardupilot', error.fixes[0].flags)).exitCode).toBe(0);
  });

  it('a higher speed is offered where it would do', async () => {
    // 90 m in 7 s needs 12.9 m/s.
    const map = file('banded.tif', bandedMap());
    const { error } = await linkway(['plan', map], ACROSS, '--max-outage 7s');
    expect([kindsOf(error), error.fixes[0].flags]).toEqual([
      ['speed', 'limits'],
      ['--speed', '13.5'],
    ]);
  });

  it.each([
    // 90 m at 14.7 m/s takes 6.122 s.
    ['--speed 14.7', '6.2s'],
    // With the model's error of 0.4 m on either side it is 90.8 m, which takes 9.08 s, and 1% is added to spare.
    ['--vehicle ardupilot --margin 0', '9.2s'],
  ])('the outage that is offered with %s is in tenths of a second', async (flags, offered) => {
    const { error } = await linkway(['plan', file('banded.tif', bandedMap())], ACROSS, '--max-outage 1s', flags);
    expect(error.suggestion.flags.slice(0, 2)).toEqual(['--max-outage', offered]);
  });

  it('an absurd limit is offered only as the last way forward, and is called so', async () => {
    const map = file(
      'gulf.tif',
      mapOf((x) => (x > 20 && x < 80 ? -110 : -70)),
    );
    const { error } = await linkway(['plan', map], ACROSS, '--max-outage 4s');
    expect([kindsOf(error), error.message]).toEqual([
      ['limits'],
      expect.stringMatching(/too long to fly without a link/),
    ]);
  });
});

it('flies a descent at the rate that the mission sets', async () => {
  const rows = [
    [16, 0, 0, place(49, 50), 100],
    [178, 3, 0.5, '0,0', 0],
    [16, 0, 0, place(51, 50), 100],
    [16, 0, 0, place(51, 50), 80],
    [16, 0, 0, place(54, 50), 80],
  ].map(([command, first, second, where, heightM], index) =>
    [index, 0, 3, command, first, second, 0, 0, ...`${where}`.split(','), heightM, 1].join('\t'),
  );
  const mission = file('slow.waypoints', ['QGC WPL 120', ...rows].join('\n'));
  // 90 m at 10 m/s, and 20 m down at 0.5 m/s.
  const { route } = await linkway(['check', mission, '--map', file('banded.tif', bandedMap())], '--threshold -90');
  expect(route.maxOutageS).toBeCloseTo(49, 1);
});

describe('every fix works alone', () => {
  const island = (x, y, column) => Math.hypot(x - column, y - 50) < 3;
  const ends = (x, y) => island(x, y, 10) || island(x, y, 90);

  it.each([
    ['both ends are in holes', ends, '', ['stops', 'limits'], /^The start and the goal are in holes/],
    [
      'a via point is in a hole',
      (x, y) => island(x, y, 50),
      `--via ${place(50, 50)} --return`,
      ['stops', 'limits'],
      /^Via point 1 is in a hole/,
    ],
    [
      'two via points would be moved to one place',
      (x, y) => island(x, y, 50),
      `--via ${place(50, 48.2)} --via ${place(50, 48.3)}`,
      ['limits'],
      /^Via point 1 and via point 2 are in holes/,
    ],
    ['a gap remains too', (x, y) => island(x, y, 10) || x === 50, '', ['stops-and-limits', 'limits'], /is not enough/],
    [
      'the gap is the wider',
      (x, y) => island(x, y, 10) || (x > 50 && x < 56),
      '',
      ['limits'],
      /not enough\. The widest gap is 15\d m/,
    ],
  ])('when %s', async (name, isHole, flags, kinds, message) => {
    const map = file(
      `${name}.tif`,
      mapOf((x, y) => (isHole(x, y) ? -110 : -70)),
    );
    const plan = (...more) => linkway(['plan', map], `${ACROSS} --max-outage 20m ${flags}`.trim(), ...more);
    const { error } = await plan();
    expect([kindsOf(error), error.message]).toEqual([kinds, expect.stringMatching(message)]);
    for (const fix of error.fixes) expect((await plan(fix.flags)).exitCode, fix.label).toBe(0);
  });

  it('when no confidence worth asking for can be reached', async () => {
    // Three columns each hold 69% of the time, and every route crosses them all.
    const map = file(
      'columns.tif',
      mapOf((x) => (x % 25 === 0 ? -89 : -70)),
    );
    const plan = (...more) =>
      linkway(['plan', map], ACROSS, '--max-outage 20m --map-error 2 --confidence 90%', ...more);
    const { error } = await plan();
    expect(kindsOf(error)).toContain('limits');
    for (const fix of error.fixes) expect((await plan(fix.flags)).exitCode, fix.label).toBe(0);
  });

  it('when a goal in a hole must be moved beyond its weak rim to be sure enough', async () => {
    // The hole has a radius of 2 cells, and out to 6 cells the signal is only half an error above the threshold.
    const signalAt = (apart) => (apart < 2 ? -110 : apart < 6 ? -89 : -70);
    const map = file(
      'rim.tif',
      mapOf((x, y) => signalAt(Math.hypot(x - 90, y - 50))),
    );
    const plan = (...more) =>
      linkway(['plan', map], ACROSS, '--vehicle ardupilot --map-error 2 --confidence 90%', ...more);
    const [fix] = (await plan()).error.fixes;
    expect([fix.label, (await plan(fix.flags)).exitCode]).toEqual([
      expect.stringMatching(/^Move the goal (19|2[01])\d m/),
      0,
    ]);
  });

  it('when the margin closes the only way between two zones', async () => {
    // The way is 60 m wide.
    const zones = [ring([48, -5], [52, -5], [52, 49], [48, 49]), ring([48, 51], [52, 51], [52, 105], [48, 105])];
    const path = file(
      'gate.geojson',
      JSON.stringify({ type: 'MultiPolygon', coordinates: zones.map((each) => [each]) }),
    );
    const map = file(
      'clear.tif',
      mapOf(() => -70),
    );
    const plan = (...more) =>
      linkway(['plan', map, '--zones', path], ACROSS, '--zone-margin 40 --altitude 100', ...more);
    const { error } = await plan();
    expect(error.message).toMatch(/^No route.* zones/);
    expect([error.fault, error.fixes.map(({ flags }) => flags)]).toEqual(['blocked', [['--zone-margin', '20']]]);
    expect((await plan(error.fixes[0].flags)).exitCode).toBe(0);
  });
});

it('says that there is no route only on a proof', async () => {
  const failure = async (limit) => (await linkway(['plan', file('banded.tif', bandedMap())], ACROSS, limit)).error;
  expect(await failure('--max-outage 80m')).toMatchObject({
    isProven: true,
    message: expect.stringMatching(/^No route keeps/),
  });
  expect(await failure('--max-outage-ratio 1%')).toMatchObject({
    isProven: false,
    message: expect.stringMatching(/^No route was found/),
  });
});
