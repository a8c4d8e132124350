import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { qgcPlan } from '../../src-main/formats/missions/qgc-plan';
import { readProject } from '../../src-main/formats/project';
import { exportMissions } from '../../src-main/service/export';
import { Workspace } from '../../src-main/service/workspace';
import { linkway } from '../support/files';
import { straightRoute } from '../support/jobs';
import { at, bandedMap, mapOf } from '../support/scene';
import { ACROSS, box, straightFlight, zoneOf } from './flights';

const { file, covered } = straightFlight();
const banded = file('banded.tif', bandedMap());
const out = file('mission.plan');

async function scenarioOf(map: string, ...flags: string[]) {
  const project = file('job.linkway');
  const { exitCode } = await linkway(['plan', map, '--out', project, ...flags], ACROSS, '--altitude 80');
  expect(exitCode).toBe(0);
  return readProject(project, () => file('unpacked')).scenario;
}

/** Hands the gate the straight line, whatever the planner would have made of the scenario. */
function exportStraight(scenario, allowBreach, { files = [out], vias = [] as ReturnType<typeof at>[] } = {}) {
  const planned = straightRoute(scenario).toSpliced(1, 0, ...vias);
  const context = { workspace: new Workspace(), task: UNWATCHED };
  return exportMissions(context, { scenario, lengths: 'metres', planned, files, allowBreach });
}

async function expectRefusal(exporting, code, message) {
  await expect(exporting).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(fs.existsSync(out)).toBe(false);
}

afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(out, { force: true });
});

describe('a link limit', () => {
  // The band is 3 cells of 30 m, so the outage is 90 m.
  const allowing = async (value) => ({ ...(await scenarioOf(banded)), maxOutage: { unit: 'm', value } });

  it('lets a route through that keeps it', async () => {
    await exportStraight(await allowing(91), false);
    expect(fs.existsSync(out)).toBe(true);
  });

  it('stops a route that breaks it', async () => {
    await expectRefusal(exportStraight(await allowing(89), false), 'breaks-limits', /outage/);
  });

  it('is waived by the override, with a caution', async () => {
    const { cautions } = await exportStraight(await allowing(89), true);
    expect(cautions).toContainEqual(expect.stringMatching(/breaks a limit/));
    expect(fs.existsSync(out)).toBe(true);
  });
});

describe('the override', () => {
  it('never waives a zone', async () => {
    const scenario = await scenarioOf(covered, '--zones', file('zone.json', zoneOf(box(30, 40, 40, 60))));
    await expectRefusal(exportStraight(scenario, true), 'breaks-limits', /zones/);
  });

  it('never waives an obstacle', async () => {
    const map = file(
      'mast.tif',
      mapOf((x, y) => (x === 50 && y === 50 ? NaN : -70)),
    );
    const scenario = await scenarioOf(map, '--nodata', 'obstacle');
    await expectRefusal(exportStraight(scenario, true), 'breaks-limits', /obstacles/);
  });

  it('never waives the ground clearance', async () => {
    // Export follows the terrain, so only a tolerance that no file can hold breaks the clearance. The ground rises
    // 1.005 m over the 80 cells, and 81.005 m written to the centimetre is 5 mm off, where 1 mm is allowed.
    const terrain = file(
      'slope.tif',
      mapOf((x) => (1.005 * (x - 10)) / 80, 'm'),
    );
    const scenario = await scenarioOf(covered, '--terrain', terrain);
    const strict = { ...scenario, terrain: { ...scenario.terrain, toleranceM: 0.001 } };
    await expectRefusal(exportStraight(strict, true), 'breaks-limits', /ground clearance/);
  });
});

describe('the read-back', () => {
  const write = qgcPlan.write;
  const vias = [at(50, 45)];
  const miswrite = (change) =>
    vi.spyOn(qgcPlan, 'write').mockImplementation((mission, options) => write(change(mission), options));
  const withSecond = (mission, change) => ({
    ...mission,
    points: mission.points.map((point, index) => (index === 1 ? { ...point, ...change(point) } : point)),
  });

  it('passes a file that is written faithfully', async () => {
    miswrite((mission) => mission);
    await exportStraight(await scenarioOf(covered), false, { vias });
    expect(fs.existsSync(out)).toBe(true);
  });

  // A hundred-thousandth of a degree is about a metre.
  it.each([
    ['a wrong latitude', (mission) => withSecond(mission, ({ lat }) => ({ lat: lat + 1e-5 }))],
    ['a wrong longitude', (mission) => withSecond(mission, ({ lon }) => ({ lon: lon + 1e-5 }))],
    [
      'a wrong height',
      (mission) => withSecond(mission, ({ height }) => ({ height: { ...height, metres: height.metres - 1 } })),
    ],
    ['a wrong speed', (mission) => withSecond(mission, ({ speedMps }) => ({ speedMps: speedMps - 1 }))],
    ['a hold', (mission) => withSecond(mission, () => ({ holdS: 1 }))],
    [
      'a hold just before it lands',
      (mission) => ({ ...mission, points: mission.points.with(-1, { ...mission.points.at(-1), holdS: 1 }) }),
    ],
    ['its last point missing', (mission) => ({ ...mission, points: mission.points.slice(0, -1) })],
  ])('stops a file with %s, even with the override', async (_, change) => {
    const scenario = await scenarioOf(covered);
    miswrite(change);
    await expectRefusal(exportStraight(scenario, true, { vias }), 'internal', /read back/);
  });

  it('holds back the sound files too when one fails', async () => {
    const scenario = await scenarioOf(covered);
    const sound = file('sound.waypoints');
    miswrite((mission) => withSecond(mission, () => ({ speedMps: 1 })));
    await expectRefusal(exportStraight(scenario, false, { files: [sound, out] }), 'internal', /read back/);
    expect(fs.existsSync(sound)).toBe(false);
  });
});
