import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { linkway, scratchFolder } from '../../support/files';
import { at, mapOf, place, utmAffine } from '../../support/scene';
import { encodeTiff } from '../../support/tiff-writer';

const file = scratchFolder();
let count = 0;
/** A map with no signal in some ranges of columns. A column is 30 m wide, which takes 3 s. */
const without = (...ranges: number[][]) =>
  file(
    `map${++count}.tif`,
    mapOf((x) => (ranges.some(([from, to]) => x >= from && x < to) ? -110 : -70)),
  );
const line = () =>
  file(
    'line.geojson',
    JSON.stringify({ type: 'LineString', coordinates: [10, 90].map((x) => [at(x, 50).lon, at(x, 50).lat]) }),
  );
const links = (names: string) => [...names].map((name) => `--link ${name}`).join(' ');
const check = (maps: string[], flags: string) =>
  linkway(['check', line(), '--map', ...maps], '--threshold -90 --speed 10 --altitude 70', flags);

describe('links', () => {
  it('need all of their own maps, and the aircraft needs any one of them', async () => {
    const maps = [without([20, 30]), without([28, 34]), without([31, 40]), without([70, 72])];
    const { route } = await check(maps, links('AABB'));
    expect(route.maxOutageS).toBeCloseTo(9, 1);
    expect(route.links).toMatchObject([
      { name: 'A', maxOutageS: expect.closeTo(42, 1), outageRatio: expect.closeTo(14 / 80, 3) },
      { name: 'B', maxOutageS: expect.closeTo(27, 1), outageRatio: expect.closeTo(11 / 80, 3) },
    ]);
  });

  it('say what is left when one fails', async () => {
    const { route } = await check(
      [without([20, 30]), without([40, 41]), without([20, 22])],
      `${links('ABC')} --max-outage 5s`,
    );
    expect(route.links.map(({ without: rest }) => [Math.round(rest.maxOutageS), rest.withinLimits])).toEqual([
      [0, true],
      [6, false],
      [0, true],
    ]);
    expect(route.links[1].summary).toMatch(
      /^If B fails, A and C leave outages of up to 6(\.1)? s, .* breaks the link limits/,
    );
  });

  it('each have their own threshold, and one that is only reported on keeps nothing up', async () => {
    const weak = file(
      'weak.tif',
      mapOf((x) => (x === 20 ? -110 : x >= 40 && x < 45 ? -85 : -70)),
    );
    const { route } = await linkway(
      ['check', line(), '--map', weak, weak, without()],
      `${links('AVW')} --threshold -90 --threshold -80 --threshold -90 --report-only V --report-only W`,
    );
    expect(route.maxOutageS).toBeCloseTo(3, 1);
    expect(route.links[1]).toMatchObject({ isReportedOnly: true, maxOutageS: expect.closeTo(15, 1), without: null });
  });

  it('take maps that lie side by side as tiles of one', async () => {
    const half = (left: number) =>
      file(
        `tile${left}.tif`,
        encodeTiff({
          width: 50,
          height: 100,
          bands: [new Float32Array(5000).fill(-70)],
          epsg: 32633,
          affine: utmAffine(30).with(0, 500_000 + left * 30 * 0.9996),
          unit: 'dBm',
        }),
      );
    const { route } = await check([half(0), half(50), without([60, 62])], '--link A');
    expect(route.maxOutageS).toBeCloseTo(6, 1);
  });

  it('hold between two heights only where one and the same link holds at both', async () => {
    const maps = [without([40, 44]), without(), without(), without([40, 44])];
    const heights = '--map-height 60 --map-height 80 --map-height 60 --map-height 80';
    expect((await check(maps, `${links('AABB')} ${heights}`)).route.maxOutageS).toBeCloseTo(12, 1);
  });
});

describe('a handover', () => {
  // B has had signal for 3 s when A loses its own.
  const maps = [without([41, 60]), without([20, 40])];

  it('costs nothing when the other modem has reconnected by then', async () => {
    expect((await check(maps, `${links('AB')} --reconnect 2 --timeout 3`)).route.outages).toEqual([]);
  });

  it("is an outage for as long as the other modem's longer wait lasts", async () => {
    const { route } = await check(maps, `${links('AB')} --reconnect B=10`);
    expect(route.maxOutageS).toBeCloseTo(7, 1);
  });

  it('trips a timeout that is shorter than the wait, although some link has signal everywhere', async () => {
    const statusWith = async (timeoutS: number) =>
      (await check(maps, `${links('AB')} --reconnect 10 --timeout ${timeoutS} --max-outage 60s`)).route.checklist.find(
        ({ id }) => id === 'timeout',
      ).status;
    expect([await statusWith(5), await statusWith(13)]).toEqual(['broken', 'kept']);
  });

  it('never happens while each link has signal too briefly to reconnect', async () => {
    const patches = (first: number) => without(...[0, 1, 2, 3, 4].map((n) => [first + 4 * n, first + 4 * n + 2]));
    const { route } = await check([patches(40), patches(42)], `${links('AB')} --reconnect 8`);
    // Both are down from column 42 until A has signal for good, at column 58.
    expect(route.maxOutageS).toBeCloseTo(48, 0);
  });
});

describe('the chance with two links', () => {
  const weakAt = (column: number, dBm: number) =>
    file(
      `weak${column}${dBm}.tif`,
      mapOf((x) => (x === column ? dBm : -60)),
    );
  const chanceOn = async (maps: string[], names: string) =>
    (await check(maps, `${links(names)} --map-error 2 --max-outage 1s`)).route.chance;

  it('is certain where they are weak in different places', async () => {
    expect(await chanceOn([weakAt(30, -88), weakAt(60, -88)], 'AB')).toBe(1);
  });

  it('is that of the stronger where both are weak, as they may err together', async () => {
    expect(Math.abs((await chanceOn([weakAt(30, -88), weakAt(30, -90)], 'AB')) - 0.841)).toBeLessThan(0.024);
  });

  it('is the product for two maps of one link', async () => {
    expect(
      Math.abs((await chanceOn([weakAt(30, -88), weakAt(30, -90), without([30, 31])], 'AAB')) - 0.42),
    ).toBeLessThan(0.03);
  });
});

describe('the options for links', () => {
  it.each([
    ['--link A --link B --combine any', /--combine is for maps without links/],
    ['--link A --link -', /name the link of map\d+.tif too/],
    ['--link A --link B --link C', /3 times for 2 maps/],
    ['--link A --report-only A', /needs one to fly by/],
    ['--link A --link B --reconnect C=3', /no such link. The links are "A", "B"/],
    ['--report-only A', /Name each map's link with --link/],
  ])('refuse %s', async (flags, cause) => {
    const { exitCode, error } = await check([without(), without()], flags);
    expect([exitCode, error.message]).toEqual([2, expect.stringMatching(cause)]);
  });

  it('are kept in a project', async () => {
    const project = file('links.linkway');
    const flight = `--from ${place(10, 50)} --to ${place(90, 50)} --altitude 70 --threshold -90`;
    await linkway(['plan', without([41, 60]), without([20, 40])], `${flight} ${links('AB')} --reconnect B=10`, [
      '--out',
      project,
    ]);
    expect((await linkway(['plan', project])).route.maxOutageS).toBeCloseTo(7, 1);
  });

  it('are suggested when a level and a SINR are left to stand in for each other', async () => {
    const sinr = file(
      'sinr.tif',
      mapOf(() => 10, 'SINR'),
    );
    const { warnings, route } = await linkway(
      ['check', line(), '--map', without([20, 30]), sinr],
      '--threshold -90 --threshold 0',
    );
    expect(route.links).toEqual([]);
    expect(warnings.join(' ')).toMatch(/give them the same --link/);
  });
});

describe('a plan with a link that is slow to reconnect', () => {
  it('goes round a place where that link alone would have to take over too soon', async () => {
    const inBlock = (x: number, y: number, from: number, to: number) => x >= from && x < to && y >= 40 && y < 60;
    const maps = [
      [41, 60],
      [20, 40],
    ].map(([from, to]) =>
      file(
        `block${from}.tif`,
        mapOf((x, y) => (inBlock(x, y, from, to) ? -110 : -70)),
      ),
    );
    const flight = `--from ${place(10, 50)} --to ${place(90, 50)} --threshold -90 --max-outage 2s ${links('AB')}`;
    const quick = await linkway(['plan', ...maps], flight);
    const slow = await linkway(['plan', ...maps], flight, '--reconnect B=15');
    expect(quick.route.waypoints).toHaveLength(2);
    expect(slow.route.withinLimits).toBe(true);
    // Past the corners of A's hole it is 2,530 m.
    expect(slow.route.lengthM).toBeLessThan(2560);
  });
});

describe('links that are only proposed', () => {
  it('keep a mission from being written', async () => {
    const project = file('proposed.linkway');
    await linkway(
      ['plan', without(), without()],
      `--from ${place(10, 50)} --to ${place(90, 50)} --altitude 70 --threshold -90 ${links('AB')}`,
      ['--out', project],
    );
    const stored = JSON.parse(fs.readFileSync(project, 'utf8'));
    stored.scenario.layers[1].link.proposed = true;
    const { exitCode, error } = await linkway([
      'plan',
      file('proposed.linkway', JSON.stringify(stored)),
      '--out',
      file('route.plan'),
    ]);
    expect([exitCode, error.message]).toEqual([2, expect.stringMatching(/which link is still Linkway's proposal/)]);
  });
});
