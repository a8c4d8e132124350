<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { endOf } from '../../src-main/model/route';
import { counted, distance, percent, sureness } from '../../src-main/model/words';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';

const app = useApp();
const plan = usePlan();
const project = useProject();

const nextStep = computed(() => {
  const { layers, checked } = project.scenario;
  const start = endOf(project.scenario, 'start');
  const goal = endOf(project.scenario, 'goal');
  if (layers.length === 0) return `Open a coverage map or flight logs to ${checked ? 'check this mission' : 'begin'}.`;
  return `Set the ${start ? 'goal' : goal ? 'start' : 'start and the goal'}, and the route appears here.`;
});
const summary = computed(() => {
  if (!plan.route) return null;
  const { route } = plan.route;
  const figures = [
    ...(route.chance === null ? [] : [sureness(route.chance)]),
    `${percent(route.outageRatio, 'up')} without link`,
    counted(route.waypoints.length, 'waypoint'),
  ];
  return {
    tone: !plan.isCurrent ? 'stale' : !route.withinLimits ? 'bad' : route.isFragile ? 'fragile' : 'good',
    headline: plan.isCurrent ? route.headline : route.headline.replace(/^[^:]*/, 'Out of date'),
    figures: figures.join(' · '),
    hasNoWayHome: route.wayHome.length > 0,
  };
});
/** The first sentence names the limit at fault. */
const noRoute = computed(() => (plan.result?.kind === 'no-route' ? plan.result.message.split(/(?<=\.) /) : null));
</script>

<template>
  <div role="status">
    <p v-if="!plan.canPlan" class="verdict waiting">{{ nextStep }}</p>
    <div v-else-if="plan.problem" class="verdict bad">
      <TriangleAlert aria-hidden="true" />
      <p class="grows">{{ plan.problem.message }}</p>
      <button v-if="plan.problem.canRetry" type="button" @click="plan.run()">Try again</button>
    </div>
    <div v-else-if="plan.early?.kind === 'no-route'" class="verdict" :class="plan.isEarlyCurrent ? 'bad' : 'stale'">
      <TriangleAlert aria-hidden="true" />
      <div>
        <p class="headline">No route {{ plan.early.leastGapM ? '' : 'was found ' }}within these limits</p>
        <p class="figures">
          <template v-if="plan.early.leastGapM"
            >Every way crosses a gap of about {{ distance(plan.early.leastGapM, app.lengths) }} or more.
          </template>
          Looking for limits that would work…
        </p>
      </div>
    </div>
    <div v-else-if="summary" class="verdict" :class="summary.tone">
      <component :is="summary.tone === 'good' ? CircleCheck : TriangleAlert" aria-hidden="true" />
      <div>
        <p class="headline" data-testid="headline">{{ summary.headline }}</p>
        <p class="figures">{{ summary.figures }}</p>
        <p v-if="summary.hasNoWayHome" class="figures">The way home is not always clear.</p>
      </div>
    </div>
    <div v-else-if="noRoute" class="verdict" :class="plan.isCurrent ? 'bad' : 'stale'">
      <TriangleAlert aria-hidden="true" />
      <div data-testid="no-route">
        <p class="headline">{{ noRoute[0] }}</p>
        <p class="figures">{{ noRoute.slice(1).join(' ') }}</p>
      </div>
    </div>
    <p v-else class="verdict waiting">Looking for a route.</p>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 8px;
  align-items: flex-start;
  min-height: 74px;
  max-height: 170px;
  overflow-y: auto;
  padding: 8px 10px;
  border-radius: 8px;
  background: var(--sunken);
}
.verdict > .lucide {
  width: 18px;
  height: 18px;
  margin-top: 1px;
}
.good {
  background: var(--good-soft);
  color: var(--good);
}
.bad {
  background: var(--bad-soft);
  color: var(--bad);
}
.fragile {
  background: var(--caution-soft);
  color: var(--caution);
}
.stale {
  color: var(--muted);
}
.headline {
  font-size: 14px;
  font-weight: 650;
}
.figures {
  margin-top: 2px;
  font-size: 12px;
}
.waiting {
  align-items: center;
  justify-content: center;
  color: var(--muted);
  text-align: center;
}
</style>
