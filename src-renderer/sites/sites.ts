import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Progress } from '../../src-main/base/task';
import { asWritten, isSamePlace } from '../../src-main/geo/position';
import { endOf } from '../../src-main/model/route';
import type { Scenario } from '../../src-main/model/scenario';
import {
  flightTo,
  type SiteStanding,
  siteStanding,
  type SiteVerdict,
  whyNoSiteFlights,
} from '../../src-main/model/sites';
import { withEnd } from '../../src-main/model/stop-edits';
import { counted } from '../../src-main/model/words';
import type { ServedArea } from '../../src-main/planning';
import { call, codeOf, messageOf } from '../bridge';
import { useApp } from '../state/app';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';

export interface SiteRow {
  site: Scenario['sites'][number];
  /** Null until it is found. */
  verdict: SiteVerdict | null;
  standing: SiteStanding | null;
}

/** The settings must rest this long before the work starts, so that a drag does not start it at every step. */
const REST_MS = 300;
/** Verdicts are shown in batches, or a thousand of them would each redraw a thousand rows. */
const BATCH_MS = 200;

/** Whether the sites' flights are the same in two scenarios. The goal and a hand edit have no part in them. */
function hasSameFlights(a: Scenario, b: Scenario): boolean {
  const stopsOf = ({ stops }: Scenario): string => JSON.stringify(withEnd(stops, 'goal', null));
  const settings = (Object.keys(a) as (keyof Scenario)[]).filter((key) => key !== 'stops' && key !== 'edited');
  return settings.every((key) => a[key] === b[key]) && stopsOf(a) === stopsOf(b);
}

/** What is known of the project's sites. They are planned for after the route, on a thread of their own. */
export const useSites = defineStore('sites', () => {
  const project = useProject();
  const plan = usePlan();
  const view = useView();
  const app = useApp();
  const notices = useNotices();
  const basis = computed<Scenario>((last) =>
    last && hasSameFlights(last, project.scenario) ? last : project.scenario,
  );
  const verdicts = shallowRef<(SiteVerdict | undefined)[]>([]);
  const area = shallowRef<ServedArea | null>(null);
  const progress = shallowRef<Progress | null>(null);
  const failure = ref<string | null>(null);
  const hasBegun = ref(false);
  let running: AbortController | null = null;

  const obstacle = computed(() => whyNoSiteFlights(basis.value));
  const rows = computed(() =>
    basis.value.sites.map((site, index): SiteRow => {
      const verdict = verdicts.value[index] ?? null;
      return { site, verdict, standing: verdict && siteStanding(verdict, basis.value) };
    }),
  );
  const servedCount = computed(() => verdicts.value.filter((verdict) => verdict?.withinLimits).length);
  const isDue = computed(
    () => basis.value.sites.length > 0 && basis.value.layers.length > 0 && !obstacle.value && !hasBegun.value,
  );

  async function run(): Promise<void> {
    const { signal } = (running = new AbortController());
    const mine = running;
    let found: SiteVerdict[] = [];
    let batch: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      clearTimeout(batch);
      batch = undefined;
      if (running === mine) verdicts.value = [...found];
    };
    [hasBegun.value, failure.value, progress.value] = [true, null, { stage: 'Planning for the sites', fraction: null }];
    try {
      const whole = await call(
        'reach',
        { scenario: basis.value, ...app.units },
        {
          signal,
          onProgress: (update) => (progress.value = update),
          onPartial(news) {
            if ('area' in news) area.value = news.area;
            else found[news.site] = news.verdict;
            batch ??= setTimeout(show, BATCH_MS);
          },
        },
      );
      // The answer may overtake the last of the news.
      [found, area.value] = [whole.sites, whole.area];
    } catch (error) {
      if (running === mine) failure.value = codeOf(error) === 'cancelled' ? 'Stopped.' : messageOf(error);
    }
    show();
    if (running === mine) progress.value = null;
  }

  function forget(): void {
    running?.abort();
    [running, verdicts.value, area.value, progress.value, failure.value] = [null, [], null, null, null];
    hasBegun.value = false;
  }

  watch([basis, () => app.lengths], forget, { flush: 'sync' });
  watch(
    [isDue, basis, () => plan.progress === null],
    ([due, , isRouteDone], _, onCleanup) => {
      if (!due || !isRouteDone) return;
      const rest = setTimeout(run, REST_MS);
      onCleanup(() => clearTimeout(rest));
    },
    { immediate: true },
  );

  /** The route that was judged for the site stands, so that the flight shows the figures of the table. */
  function open({ site, verdict }: SiteRow): void {
    const { scenario } = project;
    const changes = flightTo(scenario, site);
    if (verdict?.route) project.adopt({ ...changes, prefersSure: scenario.prefersSure }, verdict.route);
    else project.edit(changes);
  }

  function isOpen({ site }: SiteRow): boolean {
    const goal = endOf(project.scenario, 'goal');
    return goal !== null && isSamePlace(asWritten(goal), asWritten(site));
  }

  async function exportAll(ending: string): Promise<void> {
    const mine = (running = new AbortController());
    const routes = rows.value.map(({ verdict }) => verdict?.route ?? null);
    progress.value = { stage: 'Exporting', fraction: null };
    try {
      const request = { scenario: basis.value, ...app.units, routes, ending, name: project.name };
      const saved = await call('exportSites', request, {
        signal: mine.signal,
        onProgress: (update) => (progress.value = update),
      });
      if (saved) {
        const { count, folder, withheld, cautions } = saved;
        const left = withheld.length > 0 ? ` ${counted(withheld.length, 'mission')} did not pass the check.` : '';
        const text = count > 0 ? `Saved ${counted(count, 'mission')} in ${folder}.` : 'Nothing was saved.';
        notices.tell(left ? 'warning' : 'done', text + left, [...withheld, ...cautions]);
      }
    } catch (error) {
      notices.fail(error);
    }
    if (running === mine) progress.value = null;
  }

  return {
    ...{ rows, area, progress, obstacle, failure, servedCount, open, isOpen, exportAll, retry: forget },
    canExport: computed(() => servedCount.value > 0 && !progress.value && view.badFields.size === 0),
    cancel: (): void => running?.abort(),
  };
});
