import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Recovery } from '../../src-main/desktop/recovery';
import { readProject } from '../../src-main/formats/project';
import { besidesRoute } from '../../src-main/model/mission';
import { joinsStops, stopsAhead } from '../../src-main/model/route';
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
    const { maxOutage, sharePercent, zones, lostAreas, start, vias, goal } = stored.scenario;
    const kept = {
      maxOutage,
      sharePercent,
      zones,
      lostAreas,
      stops: [start, ...vias, goal, null].map((position) => ({ position })),
      lateralMarginM: 7,
    };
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

describe('a recovery file of version 2', () => {
  const frozen = (name) => JSON.parse(fs.readFileSync(`test/fixtures/version-2/${name}.linkway`, 'utf8'));
  const recovered = ({ scenario, route }) =>
    new Recovery(file('recovery.json', JSON.stringify({ version: 2, scenario, route, file: null }))).read();
  const idsOf = (route) => route.map(({ stopId = '-' }) => stopId).join(' ');

  it('knows which points of an edited route are its stops, out and back', () => {
    const { scenario, route } = recovered(frozen('edited-return'));
    const ids = 'start - via-1 via-2 - goal - via-3 via-4 - home';
    expect([idsOf(scenario.edited), idsOf(route)]).toEqual([ids, ids]);
  });

  it('flies an aircraft in the air home to its take-off point, and not to where it is', () => {
    const old = frozen('in-air-return');
    const { scenario, route } = recovered(old);
    expect(stopsAhead(scenario).map(({ position }) => position)).toEqual(old.route);
    expect(joinsStops(route, stopsAhead(scenario))).toBe(true);
  });

  it('reaches its last stop only at its end, though it passes over it before', () => {
    const { scenario, route } = frozen('stack');
    const around = [...route, { lat: 47.851, lon: 15.009 }, route[1]];
    expect(idsOf(recovered({ scenario, route: around }).route)).toBe('start - - goal');
  });

  it('keeps its via points and its way back while the goal is not set', () => {
    const { stops } = recovered({ scenario: { ...frozen('return').scenario, goal: null }, route: null }).scenario;
    expect(stops.map(({ id, position }) => position && id)).toEqual([
      'start',
      'via-1',
      'via-2',
      null,
      'via-3',
      'via-4',
      null,
    ]);
  });

  it('still says what replanning a checked mission would lose', () => {
    expect(besidesRoute(recovered(frozen('checked')).scenario.checked)).toEqual(['2 camera commands']);
  });
});
