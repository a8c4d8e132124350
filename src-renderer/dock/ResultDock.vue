<script setup lang="ts">
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watchEffect } from 'vue';
import IconButton from '../controls/IconButton.vue';
import ProgressLine from '../controls/ProgressLine.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import WaypointTable from '../editing/WaypointTable.vue';
import LostLinkPane from '../lost-link/LostLinkPane.vue';
import SiteActions from '../sites/SiteActions.vue';
import SiteTable from '../sites/SiteTable.vue';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useStudies } from '../state/studies';
import { type DockTab, useView } from '../state/view';
import ComparisonTable from './ComparisonTable.vue';
import LimitsPane from './LimitsPane.vue';
import MethodChoice from './MethodChoice.vue';
import ProfileChart from './ProfileChart.vue';
import TradeoffChart from './TradeoffChart.vue';

const plan = usePlan();
const project = useProject();
const studies = useStudies();
const view = useView();
const layers = useLayers();
const STUDIES = { compare: 'Compare', tradeoff: 'Trade-off' };

/** These share the first tab. */
const charts = computed(
  () =>
    ({
      signal: 'Signal',
      ...((project.scenario.vehicle?.motion || project.scenario.checked) && {
        speed: project.scenario.vehicle?.wing ? 'Ground speed' : 'Speed',
      }),
      ...((project.scenario.terrain || project.scenario.vehicle?.wing || layers.heightsM.length > 1) && {
        heights: 'Heights',
      }),
    }) as Record<DockTab, string>,
);
const isChart = computed(() => view.tab in charts.value);
const wantsMore = ref(false);
const showsMore = computed(() => !project.scenario.checked && (wantsMore.value || view.tab in STUDIES));
const tabs = computed(
  (): [DockTab, string][] =>
    Object.entries({
      [isChart.value ? view.tab : 'signal']: 'Chart',
      waypoints: 'Waypoints',
      limits: 'Limits',
      'lost-link': 'Lost link',
      ...(project.scenario.sites.length > 0 && { sites: 'Sites' }),
      ...(showsMore.value && STUDIES),
    }) as [DockTab, string][],
);

function toggleMore(): void {
  wantsMore.value = !showsMore.value;
  if (view.tab in STUDIES) view.tab = 'signal';
}

const NOTES: Record<DockTab, string> = {
  signal: 'Orange bands are outages. Point at the chart to find a place on the map.',
  speed: 'Over the ground. The aircraft slows for corners, short legs and slopes.',
  heights: 'A slice along the route. Point at it for the height above the ground.',
  waypoints: 'Drag a waypoint on the map, or right-click it.',
  limits: '',
  'lost-link': 'Point at a figure, or at the route, to see that flight.',
  sites: '',
  compare: '',
  tradeoff: 'Click a point to take its limits and its route.',
};
const note = computed(() => {
  if (view.tab === 'waypoints' && project.scenario.checked)
    return 'Edit the waypoints of this mission in your ground station.';
  if (view.tab === 'lost-link' && plan.route?.route.lostLink.action === 'continue') return '';
  if (view.tab === 'signal' && (plan.route?.route.links.length ?? 0) > 1)
    return "A link's strip is orange where that link is down.";
  return NOTES[view.tab];
});
watchEffect(() => tabs.value.some(([tab]) => tab === view.tab) || (view.tab = 'signal'));

const list = useTemplateRef('list');
async function step(by: number): Promise<void> {
  const index = tabs.value.findIndex(([tab]) => tab === view.tab);
  view.tab = tabs.value[(index + by + tabs.value.length) % tabs.value.length][0];
  await nextTick();
  list.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
}
</script>

<template>
  <section class="dock" :class="{ open: view.isDockOpen }" aria-label="Details of the route">
    <div class="row bar">
      <div ref="list" role="tablist" @keydown.left="step(-1)" @keydown.right="step(1)">
        <button
          v-for="[tab, name] in tabs"
          :id="`tab-${tab}`"
          :key="name"
          type="button"
          role="tab"
          :aria-selected="view.tab === tab"
          :tabindex="view.tab === tab ? 0 : -1"
          @click="[view.tab, view.isDockOpen] = [tab, true]"
        >
          {{ name }}
        </button>
      </div>
      <button
        v-if="!project.scenario.checked"
        type="button"
        class="quiet more"
        title="Compare methods, or trade the limits against the length"
        :aria-expanded="showsMore"
        @click="toggleMore"
      >
        {{ showsMore ? 'Less' : 'More' }}<component :is="showsMore ? ChevronLeft : ChevronRight" aria-hidden="true" />
      </button>
      <span class="grows" />
      <SiteActions v-if="view.tab === 'sites'" />
      <ProgressLine v-else-if="studies.progress" :progress="studies.progress" @cancel="studies.cancel()" />
      <p
        v-else-if="view.isDockOpen && (plan.route || view.tab === 'tradeoff' || view.tab === 'compare')"
        class="hint clipped"
      >
        {{ studies.problem ?? note }}
      </p>
      <SegmentedChoice
        v-if="view.isDockOpen && isChart && plan.route && Object.keys(charts).length > 1"
        label="Chart"
        :value="view.tab"
        :choices="charts"
        @set="view.tab = $event"
      />
      <MethodChoice v-if="view.isDockOpen && view.tab === 'compare'" />
      <IconButton
        :label="view.isDockOpen ? 'Hide the details' : 'Show the details'"
        :icon="view.isDockOpen ? ChevronDown : ChevronUp"
        @click="view.isDockOpen = !view.isDockOpen"
      />
    </div>
    <div
      v-show="view.isDockOpen"
      class="pane"
      :class="{ stale: !plan.isCurrent && view.tab !== 'sites' }"
      role="tabpanel"
      tabindex="0"
      :aria-labelledby="`tab-${view.tab}`"
    >
      <SiteTable v-if="view.tab === 'sites'" />
      <ComparisonTable v-else-if="view.tab === 'compare' && plan.result" />
      <div v-else-if="view.tab === 'tradeoff' && plan.result" class="curves">
        <template v-if="studies.tradeoff.length > 0"
          ><TradeoffChart varies="outage" /><TradeoffChart varies="share"
        /></template>
        <TradeoffChart v-if="studies.tradeoff.some(({ varies }) => varies === 'chance')" varies="chance" />
      </div>
      <div v-else-if="!plan.route?.picture" class="row empty">
        <p class="hint">
          {{
            plan.result || plan.early?.kind === 'no-route'
              ? 'No route was found within the limits.'
              : 'The details of the route will be shown here.'
          }}
        </p>
        <button v-if="plan.result" type="button" @click="view.tab = 'tradeoff'">See which limits have one</button>
      </div>
      <WaypointTable v-else-if="view.tab === 'waypoints'" :picture="plan.route.picture" :planned="plan.route.planned" />
      <LimitsPane v-else-if="view.tab === 'limits'" :result="plan.route" />
      <LostLinkPane v-else-if="view.tab === 'lost-link'" :result="plan.route" />
      <ProfileChart
        v-else
        :profile="plan.route.picture.profile"
        :route="plan.route.route"
        :shows="view.tab === 'heights' || view.tab === 'speed' ? view.tab : 'signal'"
      />
    </div>
  </section>
</template>

<style scoped>
.dock {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  border-top: 1px solid var(--line);
}
.dock.open {
  height: clamp(186px, 22vh, 250px);
}
.bar {
  padding: 0 6px;
}
.more,
[role='tablist'] {
  flex: none;
}
[role='tab'] {
  height: 32px;
  border: 0;
  border-bottom: 2px solid transparent;
  border-radius: 0;
  color: var(--muted);
  outline-offset: -2px;
}
[role='tab'][aria-selected='true'] {
  border-color: var(--accent);
  color: var(--text);
  font-weight: 650;
}
.pane {
  position: relative;
  padding: 6px 0 4px;
  overflow: auto;
  outline-offset: -2px;
}
.pane.stale :deep(.series) {
  stroke: var(--edge);
}
.pane.stale {
  filter: grayscale(1);
}
.curves {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  height: 100%;
}
.empty {
  justify-content: center;
  height: 100%;
}
</style>
