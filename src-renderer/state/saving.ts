import { defineStore } from 'pinia';
import { watch, watchEffect } from 'vue';
import type { OpenDocument } from '../../src-main/desktop/contract';
import { call, messageOf } from '../bridge';
import { fileName } from '../labels';
import { useApp } from './app';
import { useNotices } from './notices';
import { usePlan } from './plan';
import { useProject } from './project';

const AUTOSAVE_DELAY_MS = 300;

export const useSaving = defineStore('saving', () => {
  const project = useProject();
  const plan = usePlan();
  const notices = useNotices();
  const app = useApp();
  const document = (): OpenDocument => ({
    scenario: project.scenario,
    route: plan.currentRoute?.planned ?? project.routeOf(project.scenario),
    file: project.file,
  });

  /** False when the operator cancels. */
  async function save(how: 'save' | 'save-as' | 'save-bundle'): Promise<boolean> {
    const request = { ...document(), name: project.name, bundle: how === 'save-bundle' };
    const file = await call('saveProject', how === 'save' ? request : { ...request, file: null });
    if (file === null) return false;
    if (!request.bundle) project.markSaved(request.scenario, file);
    notices.tell('done', `Saved ${fileName(file)}.`);
    return true;
  }

  /** Whether the work on screen may be replaced. */
  async function settle(): Promise<boolean> {
    if (!project.isDirty) return true;
    const choice = await notices.ask('Save your changes?', `"${project.name}" has changes that are not saved.`, [
      'Save',
      "Don't save",
    ]);
    return choice === 'Save' ? save('save') : choice !== null;
  }

  async function saveBriefing(): Promise<void> {
    if (!plan.currentRoute)
      return notices.tell('warning', 'A briefing needs a route that matches the present settings.');
    const saved = await call('exportBriefing', {
      scenario: project.scenario,
      ...app.units,
      planned: plan.currentRoute.planned,
      name: project.name,
    });
    if (saved) notices.tell('done', `Saved ${saved.name}.`);
  }

  async function saveCorridor(): Promise<void> {
    if (!plan.currentRoute) return;
    const planned = plan.currentRoute.planned ?? [];
    const saved = await call('exportCorridor', {
      scenario: project.scenario,
      ...app.units,
      planned,
      name: project.name,
    });
    if (saved) notices.tell('done', `Saved ${saved.name}.`);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  function autosave(): void {
    call('keepUnsaved', project.isDirty ? document() : null).catch((error: unknown) =>
      notices.tell('warning', 'Autosave is not working, so a crash would lose unsaved changes.', [
        messageOf(error).replace(/^Cannot write .*: /, 'Cause: '),
      ]),
    );
  }
  // The main process must know at once whether closing needs a question. The content can wait for a pause.
  watch(() => project.isDirty, autosave);
  watch([() => project.scenario, () => plan.currentRoute], () => {
    clearTimeout(timer);
    timer = setTimeout(autosave, AUTOSAVE_DELAY_MS);
  });
  watchEffect(
    () =>
      (window.document.title =
        project.scenario.layers.length > 0 ? `${project.isDirty ? '• ' : ''}${project.name} – Linkway` : 'Linkway'),
  );

  return { save, settle, saveBriefing, saveCorridor };
});
