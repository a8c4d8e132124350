import fs from 'node:fs';
import { expect, it } from 'vitest';
import { linkway } from '../support/files';

const FOLDER = 'assets/samples';
const projects = fs.readdirSync(FOLDER).filter((name) => name.endsWith('.linkway'));

function expectAtItsBest({ route, quality }) {
  expect(route).toMatchObject({ withinLimits: true, isFragile: false, vehicle: 'ardupilot' });
  expect(route.chance).toBeGreaterThanOrEqual(0.9);
  expect(quality.detour).toBeGreaterThan(0.03);
  // A cell of the VTOL's map is wider than the outage that it may have.
  if (!route.wing) expect(route.outages.length).toBeGreaterThan(0);
  // ArduPilot's own timeout of 5 s bears 3 s.
  expect(route.maxOutageS).toBeLessThanOrEqual(3);
}

it('has the projects that the window offers', () => {
  expect(projects).toEqual(expect.arrayContaining(['city.linkway', 'stack.linkway', 'valley.linkway', 'vtol.linkway']));
});

it.each(projects)('%s opens sure, with a stored route that bends round the holes', async (name) => {
  expect(JSON.parse(fs.readFileSync(`${FOLDER}/${name}`, 'utf8')).scenario).toMatchObject({
    mapErrorDb: 3,
    prefersSure: true,
    confidencePercent: null,
    outageFollowsTimeout: true,
    vehicle: { timeoutS: 5 },
  });
  const result = await linkway(['plan', `${FOLDER}/${name}`]);
  expect(result.warnings.join()).not.toMatch(/planned again/);
  expectAtItsBest(result);
  expect(result.route.chance).toBeGreaterThanOrEqual(0.93);
});

it("the README's example does the same, at the height that its map states", async () => {
  const [, words] = /linkway\.cjs (plan .*?) --out /s.exec(fs.readFileSync('README.md', 'utf8'));
  const result = await linkway(words.split(/[\s\\]+/));
  expectAtItsBest(result);
  expect(result.route.waypoints[0].heightM).toBe(80);
});
