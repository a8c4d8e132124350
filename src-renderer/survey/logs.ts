import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Progress } from '../../src-main/base/task';
import { endOf } from '../../src-main/model/route';
import type { SurveyInfo } from '../../src-main/service/survey/describe';
import type { LogSettings, SurveySettings } from '../../src-main/survey/log-settings';
import { call, codeOf, messageOf } from '../bridge';
import { useProject } from '../state/project';
import { useView } from '../state/view';

/** The flight logs that are open. They are evidence beside the project, and are neither saved with it nor undone. */
export const useLogs = defineStore('logs', () => {
  const project = useProject();
  const view = useView();
  const list = shallowRef<LogSettings[]>([]);
  const carriers = shallowRef<string[]>([]);
  const info = shallowRef<SurveyInfo | null>(null);
  const progress = shallowRef<Progress | null>(null);
  const problem = ref<string | null>(null);
  const isShown = ref(true);
  const isDialogOpen = ref(false);
  let reading = new AbortController();
  let wantsFocus = false;

  const terrain = computed(() => project.scenario.terrain);
  const survey = computed((): SurveySettings => ({
    logs: list.value,
    carriers: carriers.value,
    terrain: terrain.value,
  }));
  /** Null until the readings on screen follow from the answers given. */
  const ready = computed(() => (progress.value || problem.value ? null : (info.value?.ready ?? null)));
  const wantsTrack = computed(() =>
    info.value?.logs.some((log) => ['track', 'height'].includes(log.problem?.topic ?? '')),
  );
  const places = computed(() => [
    ...(info.value?.dots ?? []),
    ...(info.value?.logs.flatMap(({ track }) => track ?? []) ?? []),
  ]);

  function add(log: LogSettings): void {
    list.value = [...list.value.filter(({ path }) => path !== log.path), log];
    isShown.value = isDialogOpen.value = wantsFocus = true;
  }

  function remove(path: string): void {
    list.value = list.value.filter((log) => log.path !== path);
  }

  function clear(): void {
    list.value = [];
    carriers.value = [];
  }

  /** Logs from one device need the same answers, so those of the same format that face the same question get it too. */
  function answer(path: string, changes: Partial<LogSettings>): void {
    const kindOf = (each: string): string | null => {
      const log = info.value?.logs.find((other) => other.path === each);
      return log?.problem ? `${log.format} ${log.problem.message}` : null;
    };
    // Each flight has its own height.
    const kind = 'flownAtM' in changes ? null : kindOf(path);
    const isAlike = (log: LogSettings): boolean => log.path === path || (kind !== null && kindOf(log.path) === kind);
    list.value = list.value.map((log) => (isAlike(log) ? { ...log, ...changes } : log));
  }

  async function describe(): Promise<void> {
    reading.abort();
    const controller = (reading = new AbortController());
    problem.value = null;
    if (list.value.length === 0) {
      info.value = progress.value = null;
      isDialogOpen.value = false;
      return;
    }
    progress.value = { stage: 'Reading the logs', fraction: null };
    try {
      info.value = await call('describeSurvey', survey.value, {
        signal: controller.signal,
        onProgress: (update) => (progress.value = update),
      });
      if (wantsFocus && !endOf(project.scenario, 'start') && places.value.length > 0) view.focus = places.value;
      wantsFocus = false;
    } catch (error) {
      if (reading !== controller) return;
      // What was never read is dropped, as the list could not show it.
      if (codeOf(error) !== 'cancelled') problem.value = messageOf(error);
      else list.value = list.value.filter(({ path }) => info.value?.logs.some((log) => log.path === path));
    }
    progress.value = null;
  }

  watch(survey, describe);
  project.$onAction(({ name }) => name === 'load' && clear());

  return {
    ...{ list, carriers, info, progress, problem, isShown, isDialogOpen, survey, ready, wantsTrack, places },
    ...{ add, remove, clear, answer },
    cancel: (): void => reading.abort(),
  };
});
