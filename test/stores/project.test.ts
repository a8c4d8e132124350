import { describe, expect, it } from 'vitest';
import { useEditing } from '../../src-renderer/editing/editing';
import { useProject } from '../../src-renderer/state/project';
import { useView } from '../../src-renderer/state/view';
import { at } from '../support/scene';
import { noticeKinds, openFlight } from './window';

/** The speed after each undo, until there is nothing left to undo. */
function speedsUndone() {
  const project = useProject();
  const speeds = [];
  while (project.canUndo) {
    project.undo();
    speeds.push(project.scenario.speedMps);
  }
  return speeds;
}

describe('undo', () => {
  it('steps back and forth, and a new edit ends what could be redone', async () => {
    await openFlight();
    const project = useProject();
    for (const speedMps of [11, 12, 13]) project.edit({ speedMps });
    expect(speedsUndone()).toEqual([12, 11, 10]);
    project.redo();
    project.edit({ altitudeM: 50 });
    project.redo();
    expect(project.scenario).toMatchObject({ speedMps: 11, altitudeM: 50 });
    expect(project.canRedo).toBe(false);
  });

  it('takes each drag as one step', async () => {
    await openFlight();
    const project = useProject();
    for (const speedMps of [11, 12]) project.edit({ speedMps }, 'drag');
    project.endGesture();
    for (const speedMps of [13, 14]) project.edit({ speedMps }, 'drag');
    expect(speedsUndone()).toEqual([12, 10]);
  });

  it('ends a drag, so that what follows can be undone too', async () => {
    await openFlight();
    const project = useProject();
    project.edit({ speedMps: 11 }, 'drag');
    project.undo();
    project.edit({ speedMps: 12 }, 'drag');
    expect(speedsUndone()).toEqual([10]);
  });

  it('keeps the last 500 steps', () => {
    for (let step = 1; step <= 510; step++) useProject().edit({ speedMps: step });
    const speeds = speedsUndone();
    expect([speeds.length, speeds.at(-1)]).toEqual([500, 10]);
  });

  it('does not reach into the project that was open before', async () => {
    useProject().edit({ speedMps: 11 });
    useView().toggleTool('ruler');
    await openFlight();
    expect(speedsUndone()).toEqual([]);
    expect(useView().tool).toBeNull();
  });
});

describe('unsaved changes', () => {
  it('end when they are undone', async () => {
    await openFlight();
    const project = useProject();
    project.edit({ speedMps: 11 });
    expect(project.isDirty).toBe(true);
    project.undo();
    expect(project.isDirty).toBe(false);
  });

  it('include recovered work', async () => {
    useProject().load({ scenario: await openFlight(), route: null, file: null }, false, null);
    expect(useProject().isDirty).toBe(true);
  });
});

it('a project is named for its first map until it is saved', async () => {
  const project = useProject();
  const scenario = await openFlight();
  expect(project.name).toBe('banded');
  project.markSaved(scenario, 'C:\\Jobs\\North field.linkway');
  expect(project.name).toBe('North field');
});

it('a route that was adopted stands only for its own settings', async () => {
  await openFlight();
  const project = useProject();
  const route = [at(10, 50), at(50, 20), at(90, 50)];
  project.adopt({ sharePercent: 5 }, route);
  project.edit({ speedMps: 11 });
  expect(project.routeOf(project.scenario)).toBeNull();
  project.undo();
  expect(project.routeOf(project.scenario)).toEqual(route);
});

it('the operator is told when a change ends a hand edit', async () => {
  await openFlight({ edited: [at(10, 50), at(50, 20), at(90, 50)] });
  const project = useProject();
  project.edit({ speedMps: 11 });
  expect(noticeKinds()).toEqual([]);
  useEditing().setEnd('goal', null);
  expect(project.scenario.edited).toBeNull();
  expect(noticeKinds()).toHaveLength(1);
});
