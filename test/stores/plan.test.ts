import fs from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { useEditing } from '../../src-renderer/editing/editing';
import { useApp } from '../../src-renderer/state/app';
import { usePlan } from '../../src-renderer/state/plan';
import { useProject } from '../../src-renderer/state/project';
import { useView } from '../../src-renderer/state/view';
import { file } from '../desktop/shell';
import { stopsThrough } from '../support/jobs';
import { at, bandedMap } from '../support/scene';
import { holdBack, noticeKinds, openFlight, pass, requestsFor, settled, WITHOUT_GOAL } from './window';

let plan: ReturnType<typeof usePlan>;
let project: ReturnType<typeof useProject>;

beforeEach(() => {
  plan = usePlan();
  project = useProject();
});

it('asks for no route until there is a goal', async () => {
  await openFlight({ stops: WITHOUT_GOAL });
  expect(requestsFor('plan')).toEqual([]);
  useEditing().setEnd('goal', at(90, 50));
  await settled();
  // 80 cells of 30 m at 10 m/s, of which 3 have no link.
  expect(plan.currentRoute!.route.lengthM).toBeCloseTo(2400, 0);
  expect(plan.currentRoute!.route.maxOutageS).toBeCloseTo(9, 1);
});

it('shows no route once the goal is cleared', async () => {
  await openFlight();
  useEditing().setEnd('goal', null);
  await settled();
  expect([plan.result, plan.currentRoute, plan.progress]).toEqual([null, null, null]);
});

it('shows no route when the band is wider than the longest outage', async () => {
  await openFlight();
  project.edit({ maxOutage: { unit: 'm', value: 60 } });
  await settled();
  expect(plan.result!.kind).toBe('no-route');
  expect([plan.route, plan.currentRoute, plan.planned]).toEqual([null, null, null]);
});

describe('a route cannot be exported', () => {
  beforeEach(() => openFlight().then(() => undefined));

  it('from the moment that a setting changes until the new one comes', async () => {
    const release = holdBack('plan');
    project.edit({ speedMps: 20 });
    expect(plan.currentRoute).toBeNull();
    await settled();
    expect(plan.route!.route.durationS).toBeCloseTo(240, 1);
    expect([plan.currentRoute, plan.planned]).toEqual([null, null]);
    await release();
    expect(plan.currentRoute!.route.durationS).toBeCloseTo(120, 1);
  });

  it('while a field holds text that was refused', () => {
    useView().badFields.add('speed');
    expect(plan.currentRoute).toBeNull();
    useView().badFields.clear();
    expect(plan.currentRoute).not.toBeNull();
  });

  it('after planning was cancelled, until it is tried again', async () => {
    const release = holdBack('plan');
    project.edit({ speedMps: 20 });
    await settled();
    plan.cancel();
    await release();
    expect(plan).toMatchObject({ currentRoute: null, progress: null, problem: { canRetry: true } });
    await plan.run();
    expect(plan.currentRoute!.route.durationS).toBeCloseTo(120, 1);
  });

  it('once its map is found to be gone, though no setting has changed', async () => {
    fs.rmSync(file('banded.tif'));
    await plan.run();
    expect(plan).toMatchObject({ currentRoute: null, problem: { canRetry: true } });
    file('banded.tif', bandedMap());
    await plan.run();
    expect(plan.isCurrent).toBe(true);
  });
});

describe('the newest request wins', () => {
  beforeEach(() => openFlight().then(() => undefined));

  it('when an older answer comes after it', async () => {
    const release = holdBack('plan');
    for (const speedMps of [20, 40]) {
      project.edit({ speedMps });
      await pass(1000);
    }
    await release();
    expect(plan.currentRoute!.route.durationS).toBeCloseTo(60, 1);
    expect(plan.problem).toBeNull();
  });

  it('and the steps in the middle of a quick drag are not planned', async () => {
    const release = holdBack('plan');
    for (const speedMps of [20, 30, 40]) {
      project.edit({ speedMps }, 'drag');
      await settled();
    }
    await release();
    expect(requestsFor('plan')).toMatchObject([10, 20, 40].map((speedMps) => ({ scenario: { speedMps } })));
    expect(plan.currentRoute!.route.durationS).toBeCloseTo(60, 1);
  });
});

it('is worded again in feet', async () => {
  await openFlight({ stops: stopsThrough([at(10, 50), at(20, 50)]) });
  await useApp().prefer({ lengths: 'feet' });
  await settled();
  // 300 m.
  expect(plan.currentRoute!.route.headline).toMatch(/\b984\sft/);
});

describe('a stored route', () => {
  // Two legs of 40 by 30 cells, so of 1,500 m each. They cross the band aslant, in 112.5 m.
  const route = [{ ...at(10, 50), stopId: 'start' }, at(50, 20), { ...at(90, 50), stopId: 'goal' }];

  it('is kept while it holds the limits', async () => {
    project.load({ scenario: { ...(await openFlight()) }, route, file: null }, true, null);
    await settled();
    expect(plan.currentRoute!.route.lengthM).toBeCloseTo(3000, 0);
  });

  it('is replaced, with a warning, if it does not', async () => {
    const scenario = { ...(await openFlight()), maxOutage: { unit: 'm', value: 100 } as const };
    project.load({ scenario, route, file: null }, true, null);
    await settled();
    expect(plan.currentRoute!.route.lengthM).toBeCloseTo(2400, 0);
    expect(noticeKinds()).toEqual(['warning']);
  });
});

it('hands the planner its last route while only a stop moves, and not after another change', async () => {
  await openFlight({ lateralMarginM: 2 });
  const { anchor } = plan.currentRoute!;
  expect(anchor!.flatMap(({ stopId }) => stopId ?? [])).toEqual(['start', 'goal']);
  useEditing().setEnd('goal', at(90, 52));
  await settled();
  expect(requestsFor('plan').at(-1).anchor).toEqual(anchor);
  project.edit({ speedMps: 12 });
  await settled();
  expect(requestsFor('plan').at(-1).anchor).toBeNull();
});
