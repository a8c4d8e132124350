import { describe, expect, it } from 'vitest';
import { UNWATCHED } from '../../src-main/base/task';
import { blankLayer, blankScenario } from '../../src-main/model/defaults';
import type { Scenario } from '../../src-main/model/scenario';
import { PROFILES } from '../../src-main/model/vehicle';
import { briefing } from '../../src-main/service/briefing';
import type { EarlyResult } from '../../src-main/service/early-result';
import { previewExport } from '../../src-main/service/export';
import { plan, type PlanRequest, type RouteResult } from '../../src-main/service/plan';
import { saveProject } from '../../src-main/service/projects';
import { safer } from '../../src-main/service/safer';
import { Workspace } from '../../src-main/service/workspace';
import { linkway, scratchFolder } from '../support/files';
import { stopsThrough, straightRoute } from '../support/jobs';
import { at, mapOf } from '../support/scene';

const file = scratchFolder();
const context = { workspace: new Workspace(), task: UNWATCHED };

/** 1200 m east at 10 m/s, with a threshold of -90 dBm and a map that is 3 dB out. */
function flightOn(name: string, valueAt: (x: number, y: number) => number, changes: Partial<Scenario> = {}): Scenario {
  const reading = { legend: null, unit: 'dBm', threshold: -90, noData: 'hole' } as const;
  return {
    ...blankScenario(),
    layers: [{ ...blankLayer(file(name, mapOf(valueAt))), reading }],
    stops: stopsThrough([at(30, 50), at(70, 50)]),
    maxOutage: { unit: 's', value: 1 },
    mapErrorDb: 3,
    prefersSure: true,
    ...changes,
  };
}

/** Only just covered over 330 m, so that the straight way nearly always finds a hole somewhere. */
const PATCH = flightOn('patch.tif', (x, y) => (Math.abs(x - 50) <= 5 && Math.abs(y - 50) <= 10 ? -89.9 : -60));
/** Every way crosses 60 m that are a hole in 43% of flights. */
const BAND = flightOn('band.tif', (x) => (x === 50 || x === 51 ? -89.5 : -60), {
  vehicle: PROFILES.ardupilot.vehicle,
  maxOutage: { unit: 's', value: 3 },
  outageFollowsTimeout: true,
});

const routeFor = async (scenario: Scenario, more: Partial<PlanRequest> = {}, emit?: (early: EarlyResult) => void) =>
  (await plan({ ...context, emit }, { scenario, lengths: 'metres', keep: null, draw: false, ...more })) as RouteResult;
const choicesFor = (scenario: Scenario, { planned }: RouteResult) =>
  safer(context, { scenario, lengths: 'metres', planned: planned! });

const sure = await routeFor(PATCH);
const RISKY = { ...PATCH, prefersSure: false };
const risky = await routeFor(RISKY);

describe('preferring a sure route', () => {
  it('goes round a patch that is only just covered, and says which error it assumes', () => {
    // Round the corners it is 2 × √(14.5² + 10.5²) + 11 = 46.8 cells of 30 m.
    expect(sure.route.lengthM).toSatisfy((lengthM) => lengthM > 1390 && lengthM < 1440);
    expect(sure.standing).toMatchObject({ tone: 'good', chance: expect.stringMatching(/^9\d% sure.*3 dB$/) });
  });

  it('still makes a route sure that cannot keep a limit on a lost link', async () => {
    const { route } = await routeFor({ ...PATCH, siteWithinM: 300 });
    expect([route.withinLimits, route.chance >= 0.9]).toEqual([false, true]);
  });

  it('shows the quick route before it looks for the sure one', async () => {
    const early: EarlyResult[] = [];
    await routeFor(PATCH, {}, (each) => early.push(each));
    expect(early).toMatchObject([{ lengthM: expect.closeTo(1200, 0) }]);
  });

  it('plans plainly when the error is not known', async () => {
    const { route, standing } = await routeFor({ ...PATCH, mapErrorDb: null });
    expect([route.lengthM, standing.chance]).toEqual([expect.closeTo(1200, 0), null]);
  });

  it('leaves a confidence that is set as the limit that it is', async () => {
    expect(await routeFor({ ...BAND, confidencePercent: 90 })).toMatchObject({ kind: 'no-route', fault: 'confidence' });
  });

  it('replaces a risky stored route, on the command line too, but not one that was just picked', async () => {
    const keep = straightRoute(PATCH);
    await saveProject(context, { scenario: PATCH, route: keep, file: file('sure.linkway') });
    const { route, warnings } = await linkway(['plan', file('sure.linkway')]);
    expect([route.chance >= 0.9, warnings.join()]).toEqual([true, expect.stringContaining('a surer one was planned')]);
    expect((await routeFor(PATCH, { keep, isPicked: true })).route.lengthM).toBeCloseTo(1200, 0);
  });
});

it('the quick route and the sure one each offer the other, with the difference in time', async () => {
  // About 205 m at 10 m/s.
  expect((await choicesFor(PATCH, sure)).choices).toMatchObject([
    { label: expect.stringMatching(/^Quicker, but riskier: saves (19|2\d) s/), changes: { prefersSure: false } },
  ]);
  expect((await choicesFor(RISKY, risky)).choices).toMatchObject([
    { label: expect.stringMatching(/: 2\d s longer, 9\d% sure$/), changes: { prefersSure: true } },
  ]);
});

describe('when 90% is out of reach', () => {
  it('the surest route is given, and a timeout with which a plan is sure', async () => {
    const surest = await routeFor(BAND);
    // 60 m take a little over 6 s. That swallows seven heartbeats, and the next may be 1.5 s later.
    expect(surest.standing.likelyOutage).toMatch(/^Nine flights in ten have no outage over 6(\.\d)? s/);
    const [{ label, changes }] = (await choicesFor(BAND, surest)).choices;
    expect(label).toMatch(/^Set the timeout to 9 s: 9\d% sure$/);
    expect((await routeFor({ ...BAND, ...changes })).route.chance).toBeGreaterThanOrEqual(0.9);
  });

  it('a limit that would leave the aircraft on its own is named, and not offered', async () => {
    // At 0.5 m/s the band takes two minutes.
    const slow = { ...BAND, vehicle: null, speedMps: 0.5, outageFollowsTimeout: false };
    expect(await choicesFor(slow, await routeFor(slow))).toEqual({
      choices: [],
      note: expect.stringContaining('It would take a longest outage of 12'),
    });
  });
});

it('under 50% a route is within limits only to the command line', async () => {
  const request = { scenario: RISKY, lengths: 'metres', planned: risky.planned! } as const;
  const { standing } = await previewExport(context, { ...request, file: 'a.plan' });
  const html = await briefing(context, { ...request, title: 'Job' });
  expect([risky.route.withinLimits, risky.route.headline]).toEqual([true, expect.stringMatching(/^Within limits/)]);
  for (const each of [standing, risky.standing])
    expect(each).toMatchObject({ tone: 'risky', headline: expect.stringMatching(/^Likely to lose its link/) });
  expect(html).toMatch(/class="verdict broken">Likely to lose its link.*sure, with a map error of 3 dB/);
  expect(html).not.toContain('Within limits');
});

it('what to set on the aircraft is worded in feet and knots', async () => {
  const scenario = { ...BAND, vehicle: PROFILES.dji.vehicle };
  const request = { scenario, lengths: 'feet', speeds: 'kt', planned: straightRoute(scenario), file: 'a.kmz' } as const;
  const notes = (await previewExport(context, request)).setup.notes.join(' ');
  // 10 m/s is 19.44 kt, and 3 m/s is 5.83 kt.
  expect(notes).toMatch(/climbs at 5\.9 kt.*fly at 19\.5 kt through the air/);
  expect(notes).toMatch(/return height is \d+ ft/);
});
