import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useOpening } from '../../src-renderer/state/opening';
import { useProject } from '../../src-renderer/state/project';
import { useBuilding } from '../../src-renderer/survey/building';
import { useLogs } from '../../src-renderer/survey/logs';
import { file } from '../desktop/shell';
import { place } from '../support/scene';
import { dropped, holdBack, openFlight, settled, WITHOUT_GOAL } from './window';

/** Twenty readings along a line, with no heights. */
function logWithoutHeights(name: string) {
  const rows = Array.from({ length: 20 }, (_, x) => `${place(x, 50)},${-70 - x}`);
  return dropped(name, ['latitude,longitude,rsrp', ...rows].join('\n'));
}

async function openLogs(...files: string[]) {
  await useOpening().open(files, 'logs');
  await settled();
  return useLogs();
}

describe('logs', () => {
  it('are not ready until each has been given its own height', async () => {
    const logs = await openLogs(logWithoutHeights('a.csv'), logWithoutHeights('b.csv'));
    logs.answer(file('a.csv'), { flownAtM: 60 });
    await settled();
    expect(logs.ready).toBeNull();
    logs.answer(file('b.csv'), { flownAtM: 90 });
    await settled();
    expect(logs.ready).toMatchObject({ counts: { all: 40 }, heights: { low: 60, high: 90 } });
  });

  it('that are cancelled while they are read leave the earlier ones', async () => {
    const logs = await openLogs(logWithoutHeights('a.csv'));
    const release = holdBack('describeSurvey');
    await openLogs(logWithoutHeights('b.csv'));
    logs.cancel();
    await release();
    expect(logs).toMatchObject({ list: [{ path: file('a.csv') }], problem: null, progress: null });
  });

  it('are no change to the project, and close with it', async () => {
    const logs = await openLogs(logWithoutHeights('a.csv'));
    expect(useProject().isDirty).toBe(false);
    await openFlight();
    expect(logs).toMatchObject({ list: [], info: null, isDialogOpen: false });
  });
});

it('a map that is built from logs hides the predicted one, in one step to undo', async () => {
  const before = await openFlight({ stops: WITHOUT_GOAL });
  await openLogs(dropped('flight.csv', fs.readFileSync('assets/samples/survey-simulated.csv')));
  await useBuilding().build([80], ['rsrp']);
  const project = useProject();
  const layers = [
    { path: file('banded.tif'), visible: false },
    { heightM: 80, visible: true },
  ];
  expect(project.scenario).toMatchObject({ layers, altitudeM: 80 });
  project.undo();
  expect(project.scenario).toBe(before);
});
