import { defineStore } from 'pinia';
import { ref, type ShallowRef, shallowRef, watch } from 'vue';
import type { Progress } from '../../src-main/base/task';
import type { PartialResult } from '../../src-main/desktop/contract';
import type { Scenario } from '../../src-main/model/scenario';
import type { ComparisonRow, TradeoffRow } from '../../src-main/service/studies';
import { call, codeOf, messageOf } from '../bridge';
import { useApp } from './app';
import { usePlan } from './plan';
import { useProject } from './project';
import { useView } from './view';

type Study = 'compare' | 'tradeoff';

/** The comparison and the trade-off. Each runs only while its tab is open, and after the route itself. */
export const useStudies = defineStore('studies', () => {
  const project = useProject();
  const plan = usePlan();
  const view = useView();
  const app = useApp();
  const comparison = shallowRef<ComparisonRow[]>([]);
  const tradeoff = shallowRef<TradeoffRow[]>([]);
  const progress = shallowRef<Progress | null>(null);
  const problem = ref<string | null>(null);
  const doneFor: Partial<Record<Study, Scenario>> = {};
  let running: AbortController | null = null;

  async function run<Name extends Study>(study: Name, rows: ShallowRef<PartialResult<Name>[]>): Promise<void> {
    const { scenario } = project;
    const controller = (running = new AbortController());
    [rows.value, progress.value, problem.value] = [[], { stage: 'Working', fraction: null }, null];
    try {
      await call<Study>(
        study,
        { scenario, ...app.units },
        {
          signal: controller.signal,
          onProgress: (update) => (progress.value = update),
          onPartial: (row) => (rows.value = [...rows.value, row as PartialResult<Name>]),
        },
      );
      doneFor[study] = scenario;
    } catch (error) {
      if (running === controller) problem.value = codeOf(error) === 'cancelled' ? 'Stopped.' : messageOf(error);
    }
    if (running === controller) progress.value = null;
  }

  /** The curves stay as they are, so that the operator can try one point after another. */
  function adopt({ settings, route }: TradeoffRow): void {
    if (!route) return;
    const wasDone = doneFor.tradeoff === project.scenario;
    project.adopt({ ...settings, method: 'best' }, route.waypoints);
    if (wasDone) doneFor.tradeoff = project.scenario;
  }

  watch([() => view.tab, () => plan.isCurrent, () => project.scenario], ([tab, isCurrent, scenario]) => {
    running?.abort();
    [running, progress.value, problem.value] = [null, null, null];
    if (doneFor.compare !== scenario) [comparison.value, doneFor.compare] = [[], undefined];
    if (doneFor.tradeoff !== scenario) [tradeoff.value, doneFor.tradeoff] = [[], undefined];
    if (!isCurrent || scenario.checked) return;
    if (tab === 'compare' && !doneFor.compare) void run(tab, comparison);
    if (tab === 'tradeoff' && !doneFor.tradeoff) void run(tab, tradeoff);
  });

  return { comparison, tradeoff, progress, problem, adopt, cancel: (): void => running?.abort() };
});
