import fs from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { useProject } from '../../src-renderer/state/project';
import { useSaving } from '../../src-renderer/state/saving';
import { file, jsonIn, willSaveAs } from '../desktop/shell';
import { answer, holdBack, noticeKinds, openFlight, pass, requestsFor, settled } from './window';

let saving: ReturnType<typeof useSaving>;
let project: ReturnType<typeof useProject>;

beforeEach(async () => {
  saving = useSaving();
  project = useProject();
  await openFlight();
  project.edit({ speedMps: 11 });
  await settled();
});

describe('saving', () => {
  it('asks for a name once, and the title follows', async () => {
    expect(document.title).toMatch(/^• banded/);
    willSaveAs(file('job.linkway'));
    await saving.save('save');
    project.edit({ speedMps: 12 });
    await saving.save('save');
    await settled();
    expect(jsonIn(file('job.linkway')).scenario.speedMps).toBe(12);
    expect(document.title).toMatch(/^job/);
  });

  it('under another name leaves the first file alone', async () => {
    willSaveAs(file('first.linkway'));
    await saving.save('save');
    project.edit({ speedMps: 12 });
    willSaveAs(file('second.linkway'));
    await saving.save('save-as');
    expect(jsonIn(file('first.linkway')).scenario.speedMps).toBe(11);
    expect(project.file).toBe(file('second.linkway'));
  });

  it('a bundle does not count as saving the project', async () => {
    willSaveAs(file('job.linkwayz'));
    expect(await saving.save('save-bundle')).toBe(true);
    expect(project).toMatchObject({ isDirty: true, file: null });
  });

  it('does not count an edit that was made meanwhile', async () => {
    const release = holdBack('saveProject');
    willSaveAs(file('job.linkway'));
    void saving.save('save');
    project.edit({ speedMps: 12 });
    await release();
    expect(project).toMatchObject({ isDirty: true, file: file('job.linkway') });
  });

  it('stores the route only if it matches the settings', async () => {
    willSaveAs(file('job.linkway'));
    await saving.save('save');
    expect(jsonIn(file('job.linkway')).route).toHaveLength(2);
    project.edit({ speedMps: 12 });
    await saving.save('save');
    expect(jsonIn(file('job.linkway')).route).toBeNull();
  });

  it('a briefing is refused while the route is stale', async () => {
    project.edit({ speedMps: 12 });
    await saving.saveBriefing();
    expect(requestsFor('exportBriefing')).toEqual([]);
    expect(noticeKinds()).toEqual(['warning']);
  });
});

describe('unsaved work may be replaced', () => {
  it.each([
    ['if the operator saves it', 0, 'job.linkway', true],
    ['not if the operator cancels the saving', 0, null, false],
    ['if the operator gives it up', 1, null, true],
    ['not if the operator cancels the question', null, null, false],
  ])('%s', async (_, choice, name, mayBeReplaced) => {
    if (name) willSaveAs(file(name));
    const outcome = saving.settle();
    await answer(choice);
    expect(await outcome).toBe(mayBeReplaced);
    expect(project.isDirty).toBe(name === null);
  });

  it('not if the saving fails', async () => {
    fs.mkdirSync(file('folder.linkway'));
    willSaveAs(file('folder.linkway'));
    const outcome = saving.settle().catch((error) => error.code);
    await answer(0);
    expect(await outcome).toBe('unwritable');
    expect(project.isDirty).toBe(true);
  });
});

describe('the autosave', () => {
  const autosave = () => file('userData/recovery.json');

  it('takes the first change at once, and later ones after a pause', async () => {
    project.edit({ speedMps: 12 });
    await settled();
    expect(jsonIn(autosave()).scenario.speedMps).toBe(11);
    await pass(1000);
    expect(jsonIn(autosave()).scenario.speedMps).toBe(12);
  });

  it('is removed when nothing is unsaved', async () => {
    project.undo();
    await settled();
    expect(fs.existsSync(autosave())).toBe(false);
  });

  it('warns when it cannot be written', async () => {
    fs.chmodSync(autosave(), 0o444);
    await pass(1000);
    expect(noticeKinds()).toEqual(['warning']);
  });
});
