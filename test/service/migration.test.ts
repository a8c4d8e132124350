import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Recovery } from '../../src-main/desktop/recovery';
import { readProject } from '../../src-main/formats/project';
import { scratchFolder } from '../support/files';
import { eastward, vehicleOf } from '../support/jobs';

const file = scratchFolder();
const stored = JSON.parse(fs.readFileSync(new URL('../fixtures/version-1/job.linkway', import.meta.url), 'utf8'));

const asProject = (scenario) => readProject(file('old.linkway', JSON.stringify({ ...stored, scenario })), () => '');
const asRecovery = (scenario) =>
  new Recovery(file('recovery.json', JSON.stringify({ version: 1, scenario, route: stored.route, file: null }))).read();

describe.each([
  ['project', asProject],
  ['recovery file', asRecovery],
])('a %s of version 1', (_, open) => {
  const opened = (change = {}) => open({ ...stored.scenario, ...change }).scenario;

  it('keeps its limits, its zones and its margin, and has no wind', () => {
    const { maxOutage, sharePercent, zones, lostAreas, vias } = stored.scenario;
    const kept = { maxOutage, sharePercent, zones, lostAreas, vias, lateralMarginM: 7 };
    expect(opened({ lateralMarginM: 7 })).toMatchObject({ ...kept, zoneMarginM: 0, windMps: 0, unreadZones: [] });
  });

  it("keeps its vehicle's limits, and gains the motion of its autopilot", () => {
    const vehicle = { ...stored.scenario.vehicle, enduranceMin: 12 };
    expect(opened({ vehicle }).vehicle).toEqual(vehicleOf('px4', { enduranceMin: 12 }));
  });

  it('gains no vehicle when it had none', () => {
    expect(opened({ vehicle: null }).vehicle).toBeNull();
  });

  it('does not claim to know the battery of an aircraft in flight', () => {
    const inFlight = { tookOffAt: stored.scenario.start, outageS: 2 };
    expect(opened({ inFlight }).inFlight).toEqual({ ...inFlight, batteryPercent: null });
  });

  it('doubts a mission that it stored only in part', () => {
    const checked = { ...eastward(), name: 'a.plan', returnsToLaunch: false, extras: [], notes: [] };
    expect(opened({ checked }).checked.unchecked).toEqual([expect.stringMatching(/Open its file again/)]);
  });
});

it('a project of version 1 that is not whole is refused', () => {
  expect(() => asProject({ ...stored.scenario, vehicle: 'px4' })).toThrow(/valid Linkway project/);
});
