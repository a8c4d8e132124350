import { expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import { earlyNoRoute, earlyRoute } from '../../src-main/service/early-result';
import { plan } from '../../src-main/service/plan';
import { Workspace } from '../../src-main/service/workspace';
import { scratchFolder } from '../support/files';
import { jobOf, metresOf, spot, stopsThrough, vehicleOf, within } from '../support/jobs';
import { at, bandedMap } from '../support/scene';

const file = scratchFolder();
const maxOutage = { unit: 's', value: 4 };

/** What is emitted and which stages are reported, in their order, on a map that a band cuts in two. */
async function eventsOf(method: string, settings = {}) {
  const events: string[] = [];
  const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' };
  const layers = [{ ...blankLayer(file('banded.tif', bandedMap())), reading }];
  const scenario = {
    ...blankScenario(),
    layers,
    stops: stopsThrough([at(10, 50), at(90, 50)]),
    maxOutage,
    method,
    ...settings,
  };
  const task = { ...UNWATCHED, report: ({ stage }) => events.push(stage) };
  const context = {
    workspace: new Workspace(),
    task,
    emit: ({ kind, leastGapM }) => events.push(leastGapM ? `${kind} ${leastGapM.toFixed(0)} m` : kind),
  };
  const { kind } = await plan(context, { scenario, lengths: 'metres', keep: null, draw: true });
  expect(kind).toBe('no-route');
  return events;
}

it('"no route" is emitted with the width of the band before the search for limits that work', async () => {
  const events = (await eventsOf('best')).filter((event) => /no.route/i.test(event));
  expect(events.slice(0, 2)).toEqual(['no-route 90 m', expect.stringMatching(/what would give one/)]);
});

it('the width of the band is emitted for a vehicle too', async () => {
  expect(await eventsOf('best', { vehicle: vehicleOf('ardupilot') })).toContain('no-route 90 m');
});

it('a published method that finds nothing does not claim that there is no route', async () => {
  expect((await eventsOf('detour')).join()).not.toContain('no-route');
});

it('the early gaps are the outages that are too long on the nearest flight, the widest first', () => {
  const job = jobOf({ holes: [within(100, 120), within(300, 350), within(600, 690)], maxOutage });
  const { gaps } = earlyNoRoute(job, { kind: 'limits', nearest: [spot(0), spot(1000)] });
  expect(gaps.map(({ from, lengthM }) => [metresOf(from).east, lengthM].map(Math.round))).toEqual([
    [600, 90],
    [300, 50],
  ]);
});

it('a route is drawn early in a wind too', () => {
  const job = jobOf({ vehicle: vehicleOf('ardupilot'), windMps: 5, start: spot(0), goal: spot(1000) });
  expect(earlyRoute(job, [spot(0), spot(1000)]).lengthM).toBeCloseTo(1000, 1);
});
