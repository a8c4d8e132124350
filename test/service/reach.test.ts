import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src-main/base/random';
import { linkway, scratchFolder } from '../support/files';
import { at, bandedMap, mapOf, patchyMap, place, ring } from '../support/scene';

const file = scratchFolder();
const banded = file('banded.tif', bandedMap());
const HUB = `--from ${place(10, 50)} --threshold -90 --altitude 60`;
const COPTER = '--vehicle ardupilot --speed 10';
let lists = 0;

function sitesAt(sites: Record<string, number[]>) {
  const rows = Object.entries(sites).map(([name, [x, y]]) => `${name},${place(x, y)}`);
  return ['--sites', file(`sites-${++lists}.csv`, ['name,lat,lon', ...rows].join('\n'))];
}

const zoneAbout = (x: number, y: number) => [
  '--zones',
  file(
    `zone-${x}.geojson`,
    JSON.stringify({
      type: 'Polygon',
      coordinates: [ring([x - 4, y - 4], [x + 4, y - 4], [x + 4, y + 4], [x - 4, y + 4])],
    }),
  ),
];

describe('linkway reach', () => {
  it('gives each site its own verdict and cause', async () => {
    const sites = sitesAt({
      Near: [40, 50],
      Across: [54, 50],
      Far: [45, 2],
      Works: [20, 70],
      Abroad: [200, 50],
      Hub: [10, 50],
    });
    const flags = `${COPTER} --timeout 5 --endurance 4 --reserve 0`;
    const result = await linkway(['reach', banded], HUB, flags, sites, zoneAbout(20, 70));
    expect(result.exitCode).toBe(0);
    expect(result.sites.map(({ cause }) => cause)).toEqual([null, 'link', 'battery', 'zone', 'off-map', 'hub']);
    // 900 m at 10 m/s, and a few seconds to speed up and to stop.
    expect(result.sites[0]).toMatchObject({ name: 'Near', withinLimits: true, chance: null });
    expect(result.sites[0].durationS).toBeGreaterThan(90);
    expect(result.sites[0].durationS).toBeLessThan(98);
  });

  it('names a timeout that serves a site, which one second less does not', async () => {
    const run = async (timeoutS: number) =>
      (await linkway(['reach', banded], HUB, `${COPTER} --timeout ${timeoutS}`, sitesAt({ A: [90, 20] }))).sites[0];
    // The band and the drift take 9.5 s, which swallows ten heartbeats. The silence is one longer, and it arrives late.
    expect(await run(5)).toMatchObject({ withinLimits: false, neededTimeoutS: 12 });
    expect((await run(12)).withinLimits).toBe(true);
    expect((await run(11)).withinLimits).toBe(false);
  });

  it("allows for the maps' error in that timeout", async () => {
    const faint = file(
      'faint.tif',
      mapOf((x) => (x >= 30 && x < 36 ? -89.9 : -60)),
    );
    const { sites } = await linkway(
      ['reach', faint],
      HUB,
      `${COPTER} --timeout 5 --map-error 3`,
      sitesAt({ A: [60, 50] }),
    );
    // As mapped there is no outage. In about half of the flights, much of the 180 m has no link.
    expect(sites[0]).toMatchObject({ withinLimits: true, mappedTimeoutS: 2 });
    expect(sites[0].neededTimeoutS).toBeGreaterThan(12);
    expect(sites[0].chance).toBeLessThan(0.7);
  });

  it('serves what single plans serve, there and back in a wind, with missions that pass a check', async () => {
    const map = file('patchy.tif', patchyMap(3));
    const random = seededRandom(5);
    const cells = Array.from({ length: 4 }, () => [0, 1].map(() => Math.floor(10 + 80 * random())));
    const limits = `--threshold -90 ${COPTER} --timeout 9 --wind 3 --wind-from 200`;
    const flags = `--from ${place(50, 50)} --altitude 60 --return ${limits}`;
    const out = ['--out-folder', file('out/missions'), '--format', 'waypoints'];
    const { sites, files } = await linkway(['reach', map], flags, sitesAt({ ...cells } as never), out);
    expect(files.length).toBeGreaterThan(1);
    for (const [index, site] of sites.entries()) {
      const { route } = site.file
        ? await linkway(['check', site.file, '--map', map], limits)
        : await linkway(['plan', map], flags, `--to ${place(cells[index][0], cells[index][1])}`);
      expect(route?.withinLimits ?? false).toBe(site.withinLimits);
      if (site.file) expect(route.waypoints).toContainEqual(expect.objectContaining({ lat: site.lat, lon: site.lon }));
    }
  });

  it('climbs through a stack where only the upper map has a link', async () => {
    const high = file(
      'high.tif',
      mapOf(() => -70),
    );
    const flags = `--from ${place(10, 50)} --threshold -90 --map-height 60 --map-height 100 --max-outage 1s`;
    const sites = sitesAt({ A: [90, 50] });
    expect((await linkway(['reach', banded, high], flags, sites)).sites[0].maxOutageS).toBe(0);
    expect((await linkway(['reach', banded, high], flags, '--altitude 60', sites)).sites[0].cause).toBe('link');
  });

  it('names an older mission of a site that is no longer served, and never writes over its list', async () => {
    const sites = sitesAt({ Near: [40, 50], Across: [60, 50] });
    const older = file('again/Across.plan', 'old');
    const out = ['--out-folder', file('again'), '--format', 'plan'];
    const { files, warnings } = await linkway(['reach', banded], HUB, '--max-outage 3s', sites, out);
    expect(files).toEqual([file('again/Near.plan')]);
    expect(warnings).toContainEqual(expect.stringContaining(`${older} is an older file`));
    const list = file('own/Near.csv', fs.readFileSync(sites[1]));
    const own = ['--sites', list, '--out-folder', file('own'), '--format', 'csv'];
    expect((await linkway(['reach', banded], HUB, own)).exitCode).toBe(2);
  });

  it("takes a project's settings and its sites", async () => {
    const project = file('job.linkway');
    await linkway(['plan', banded], HUB, `--to ${place(20, 50)} --max-outage 3s`, ['--out', project]);
    const saved = JSON.parse(fs.readFileSync(project, 'utf8'));
    saved.scenario.sites = [30, 70].map((x) => ({ name: `At ${x}`, ...at(x, 50) }));
    fs.writeFileSync(project, JSON.stringify(saved));
    expect((await linkway(['reach', project])).sites.map(({ cause }) => cause)).toEqual([null, 'link']);
  });

  it.each([
    [`--to ${place(1, 1)}`, /does not take --to/],
    [`--via ${place(1, 1)}`, /does not take --via/],
    ['--allow-breach', /does not take --allow-breach/],
    ['--format plan', /needs --out-folder/],
    ['--from 10,10', /^The start.*off the map/],
  ])('refuses %s', async (flags, message) => {
    const { exitCode, error } = await linkway(['reach', banded], HUB, sitesAt({ A: [20, 20] }), flags);
    expect([exitCode, error.message]).toEqual([2, expect.stringMatching(message)]);
  });
});
