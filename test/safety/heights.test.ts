import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../support/files';
import { at, mapOf, place } from '../support/scene';

const file = scratchFolder();
const clear = file(
  'clear.tif',
  mapOf(() => -70),
);
/** A hole of 300 m right across the way. */
const holed = file(
  'holed.tif',
  mapOf((x) => (x >= 45 && x < 55 ? -110 : -70)),
);
const ground = (name, depthM) => [
  '--terrain',
  file(
    name,
    mapOf((x) => (x >= 40 && x < 60 ? 500 - depthM : 500), 'm'),
  ),
];
const DIP = ground('dip.tif', 9);
const HUMP = ground('hump.tif', -9);
const FLAT = ground('flat.tif', 0);
const stack = (...levels) => [
  ...levels.map(([map]) => map),
  ...levels.flatMap(([, metres]) => ['--map-height', `${metres}`]),
];
const USUAL = '--threshold -95 --vehicle ardupilot --max-outage 3s';
const ENDS = `--from ${place(30, 50)} --to ${place(70, 50)}`;

function levelAt(metres) {
  const row = (index, frame, command, { lat, lon }, heightM) =>
    [index, 0, frame, command, 0, 0, 0, 0, lat, lon, heightM, 1].join('\t');
  const rows = [
    row(0, 0, 16, at(30, 50), 500),
    row(1, 3, 22, at(30, 50), metres),
    row(2, 3, 16, at(70, 50), metres),
    row(3, 3, 21, at(70, 50), 0),
  ];
  return file(`level-${metres}.waypoints`, `QGC WPL 110\n${rows.join('\n')}\n`);
}

const lineOf = ({ route }, id) => route.checklist.find((line) => line.id === id);
const heightsOf = ({ route }) => route.waypoints.map(({ heightM }) => heightM);
const CLEAR = stack([clear, 60], [clear, 120]);

describe('a checked mission', () => {
  const checked = (metres, maps, ...flags) => linkway(['check', levelAt(metres), '--map', ...maps], USUAL, ...flags);

  it.each([
    ['--ceiling 90', [], 100, 'up to 100 m, which is over the ceiling of 90 m'],
    ['--floor 90', [], 80, 'down to 80 m, which is under the floor of 90 m'],
    ['--ceiling 105', DIP, 100, 'up to 109 m, which is over the ceiling of 105 m'],
    ['--floor 95', HUMP, 100, 'down to 91 m, which is under the floor of 95 m'],
  ])('breaks %s by its true height above the ground', async (bound, terrain, metres, detail) => {
    const result = await checked(metres, CLEAR, bound, terrain);
    expect([result.exitCode, lineOf(result, 'height')]).toMatchObject([1, { status: 'broken', detail }]);
  });

  it('keeps a floor that it only climbs through at its take-off', async () => {
    expect((await checked(100, CLEAR, '--floor 100 --ceiling 100')).exitCode).toBe(0);
  });

  it('meets the hole of the map for the height that it has over a dip', async () => {
    const maps = stack([clear, 60], [holed, 70]);
    expect((await checked(60, maps, FLAT)).route.maxOutageS).toBe(0);
    // 300 m and 2.4 m of reach at each edge, at 10 m/s.
    expect((await checked(60, maps, DIP)).route.maxOutageS).toBeCloseTo(30.5, 1);
  });

  it('keeps its height when it is replanned, unless it is given room', async () => {
    const maps = stack([holed, 60], [clear, 110]);
    expect((await checked(60, maps, '--replan')).error.code).toBe('no-route');
    const free = await checked(60, maps, '--replan --ceiling 120');
    expect([free.exitCode, Math.max(...heightsOf(free))]).toEqual([0, 110]);
    expect(free.warnings.join(' ')).not.toMatch(/flies at 60 m/);
  });

  it('names an altitude that it does not use', async () => {
    expect((await checked(60, CLEAR, '--altitude 80')).warnings).toContainEqual(
      expect.stringMatching(/^--altitude changes nothing/),
    );
  });
});

describe('a plan', () => {
  const planned = (maps, ...flags) => linkway(['plan', ...maps], USUAL, ENDS, ...flags);
  const ONLY_HIGH = stack([holed, 60], [clear, 120]);

  it('flies at its ceiling over flat terrain, and not where the ground falls away under it', async () => {
    expect(heightsOf(await planned(ONLY_HIGH, '--ceiling 120', FLAT))).toEqual([120, 120]);
    expect(Math.max(...heightsOf(await planned(CLEAR, '--floor 100 --ceiling 120', DIP)))).toBeLessThanOrEqual(111);
  });

  it('stays above the map that has the hole, wherever the ground rises', async () => {
    const result = await planned(ONLY_HIGH, HUMP);
    expect([result.exitCode, result.route.maxOutageS]).toEqual([0, 0]);
    expect(Math.min(...heightsOf(result))).toBeGreaterThanOrEqual(129);
  });

  it('follows the ground more closely between a floor and a ceiling that are near each other', async () => {
    const result = await planned(CLEAR, '--floor 94 --ceiling 102', DIP);
    expect(result.exitCode).toBe(0);
    expect(Math.min(...heightsOf(result))).toBeLessThanOrEqual(102 - 9);
  });

  it('keeps an altitude through a stack, over terrain too', async () => {
    const result = await planned(CLEAR, '--altitude 75', DIP);
    expect([result.exitCode, heightsOf(result)[0]]).toEqual([0, 75]);
  });

  it('asks how high an aircraft in the air is, and holds it to the floor', async () => {
    const flying = `--took-off-at ${place(28, 50)} --battery 80 --floor 100`;
    expect((await planned(CLEAR, flying)).error.message).toMatch(/^Give --altitude/);
    expect((await planned(CLEAR, flying, '--altitude 60')).error.message).toMatch(
      /not between the floor and the ceiling/,
    );
    expect((await planned(CLEAR, flying, '--altitude 110')).exitCode).toBe(0);
  });

  it('shows that the ground was not checked without terrain, and is within limits all the same', async () => {
    const result = await planned([clear]);
    expect([result.exitCode, lineOf(result, 'terrain').status]).toEqual([0, 'unchecked']);
  });
});

it.each(['--altitude 100 --ceiling 100', '--floor 90 --ceiling 91'])(
  'over uneven ground, %s is refused for its lack of room',
  async (flags) => {
    const { error } = await linkway(['plan', ...stack([clear, 60], [clear, 120]), ...DIP], USUAL, ENDS, flags);
    expect(error.message).toMatch(/needs 1 m of room to the floor and to the ceiling/);
  },
);

it("holds a project's flight on one map to its ceiling", async () => {
  const path = file('one-map.linkway');
  await linkway(['plan', clear, ...DIP, '--out', path], USUAL, ENDS, '--altitude 100');
  const under = (ceilingM) => {
    const project = JSON.parse(fs.readFileSync(path, 'utf8'));
    return linkway([
      'plan',
      file('bounded.linkway', JSON.stringify({ ...project, scenario: { ...project.scenario, ceilingM } })),
    ]);
  };
  // A level flight is 109 m above the dip.
  const result = await under(104);
  expect([result.exitCode, Math.min(...result.route.waypoints.map(({ heightM }) => heightM)) <= 104 - 9]).toEqual([
    0,
    true,
  ]);
  expect((await under(90)).error.message).toMatch(/not between the floor and the ceiling/);
});
