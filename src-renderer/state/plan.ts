import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Progress } from '../../src-main/base/task';
import { stopsAhead } from '../../src-main/model/route';
import type { Scenario } from '../../src-main/model/scenario';
import type { EarlyResult } from '../../src-main/service/early-result';
import type { PlanResult, RouteResult } from '../../src-main/service/plan';
import { call, codeOf, messageOf } from '../bridge';
import { useApp } from './app';
import { useNotices } from './notices';
import { useProject } from './project';
import { useView } from './view';

/** During a drag, a plan this young may show its first route before a newer one replaces it. */
const GRACE_MS = 150;

/** The route, which follows every change of the scenario. The newest request wins. */
export const usePlan = defineStore('plan', () => {
  const project = useProject();
  const app = useApp();
  const view = useView();
  const result = shallowRef<PlanResult | null>(null);
  const resultFor = shallowRef<Scenario | null>(null);
  const early = shallowRef<EarlyResult | null>(null);
  const earlyFor = shallowRef<Scenario | null>(null);
  const progress = shallowRef<Progress | null>(null);
  const problem = ref<{ message: string; canRetry: boolean } | null>(null);
  let running: AbortController | null = null;
  let grace: ReturnType<typeof setTimeout> | null = null;

  const canPlan = computed(() => {
    const { layers, checked } = project.scenario;
    return layers.length > 0 && (checked !== null || stopsAhead(project.scenario).length > 0);
  });
  const isCurrent = computed(
    () =>
      resultFor.value === project.scenario &&
      progress.value === null &&
      problem.value === null &&
      view.badFields.size === 0,
  );
  const isEarlyCurrent = computed(() => earlyFor.value === project.scenario);
  const route = computed(() => (result.value?.kind === 'route' ? result.value : null));
  /** The only route that may be exported or saved. */
  const currentRoute = computed(() => (isCurrent.value ? route.value : null));
  /** The turning points that were found for the present settings, even while a field is being typed in. */
  const planned = computed(() => (resultFor.value === project.scenario ? (route.value?.planned ?? null) : null));

  /** While nothing but the stops has changed, the planner can keep most of its last route. */
  function anchorFor(scenario: Scenario): RouteResult['anchor'] {
    const last = resultFor.value;
    const settings = (Object.keys(scenario) as (keyof Scenario)[]).filter((key) => key !== 'stops');
    return last && settings.every((key) => scenario[key] === last[key]) ? (route.value?.anchor ?? null) : null;
  }

  async function run(): Promise<void> {
    const { scenario } = project;
    running?.abort();
    const controller = (running = new AbortController());
    const endGrace = (): void => {
      if (grace === null || running !== controller) return;
      clearTimeout(grace);
      grace = null;
      if (project.scenario !== scenario) void run();
    };
    clearTimeout(grace ?? undefined);
    [grace, problem.value] = [null, null];
    if (!canPlan.value) {
      [result.value, early.value, progress.value] = [null, null, null];
      return;
    }
    grace = setTimeout(endGrace, GRACE_MS);
    progress.value = { stage: scenario.edited ? 'Checking' : 'Planning', fraction: null };
    try {
      result.value = await call(
        'plan',
        {
          scenario,
          ...app.units,
          keep: project.routeOf(scenario),
          isPicked: project.isPicked(scenario),
          anchor: anchorFor(scenario),
        },
        {
          signal: controller.signal,
          onProgress: (update) => (progress.value = update),
          onPartial(first) {
            early.value = first;
            earlyFor.value = scenario;
            // The last result would go on showing a route, beside the news that there is none.
            if (first.kind === 'no-route') result.value = null;
            endGrace();
          },
        },
      );
      resultFor.value = scenario;
      if (result.value.kind === 'route' && result.value.replacement)
        useNotices().tell('warning', result.value.replacement);
    } catch (error) {
      if (running !== controller) return;
      const code = codeOf(error);
      problem.value = {
        message: code === 'cancelled' ? 'Planning was cancelled.' : messageOf(error),
        canRetry: ['cancelled', 'internal', 'unreadable'].includes(code ?? ''),
      };
    }
    [early.value, progress.value, view.hovered] = [null, null, null];
    endGrace();
  }

  watch(
    () => project.scenario,
    () => void (grace === null && run()),
    { immediate: true },
  );
  watch([() => app.lengths, () => app.speeds], run);

  return {
    result,
    route,
    currentRoute,
    planned,
    early,
    isEarlyCurrent,
    progress,
    problem,
    canPlan,
    isCurrent,
    run,
    cancel: (): void => running?.abort(),
  };
});
