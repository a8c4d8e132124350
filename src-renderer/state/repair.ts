import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { NoRoute } from '../../src-main/advice/no-route';
import type { Progress } from '../../src-main/base/task';
import { withLegs } from '../../src-main/model/amendment';
import { USUAL_CORRIDOR_M } from '../../src-main/model/line';
import { call } from '../bridge';
import { useApp } from './app';
import { useNotices } from './notices';
import { useProject } from './project';

/** The repair of the mission that is being checked. It runs when it is asked for, and is one step to undo. */
export const useRepair = defineStore('repair', () => {
  const project = useProject();
  const notices = useNotices();
  const app = useApp();
  const progress = shallowRef<Progress | null>(null);
  /** Why the last repair left a limit broken. It holds until anything changes. */
  const failure = shallowRef<NoRoute | null>(null);
  let controller = new AbortController();

  /** A line is followed within a corridor, or repaired like any mission with none. */
  async function run(corridorM = project.scenario.corridorM): Promise<void> {
    const { checked } = project.scenario;
    const scenario = { ...project.scenario, corridorM };
    const { signal } = (controller = new AbortController());
    progress.value = { stage: 'Repairing the mission', fraction: null };
    try {
      const done = await call(
        'replan',
        { scenario, ...app.units },
        { signal, onProgress: (update) => (progress.value = update) },
      );
      const isChanged = done.changes.checked?.source?.packed !== checked?.source?.packed || 'line' in done.changes;
      if (isChanged) project.edit(done.changes);
      if (isChanged || !done.failure) notices.tell('done', done.notes[0], done.notes.slice(1));
      failure.value = done.failure;
    } catch (error) {
      notices.fail(error);
    }
    progress.value = null;
  }

  function setLock(item: number, isLocked: boolean): void {
    const { checked } = project.scenario;
    if (checked)
      project.edit({ checked: withLegs(checked, (leg) => (leg.item === item ? { ...leg, isLocked } : leg)) });
  }

  watch(
    () => project.scenario,
    () => {
      controller.abort();
      failure.value = null;
    },
    { flush: 'sync' },
  );

  const followLine = (): Promise<void> => run(project.scenario.corridorM ?? USUAL_CORRIDOR_M);

  return { progress, failure, run, followLine, setLock, cancel: (): void => controller.abort() };
});
