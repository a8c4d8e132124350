<script setup lang="ts">
import { computed } from 'vue';
import { endOf } from '../../src-main/model/route';
import { capitalised, counted, distance, percent } from '../../src-main/model/words';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import VerdictBox from './VerdictBox.vue';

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
  const { route, standing } = plan.route;
  const lines = [
    standing.chance && capitalised(standing.chance),
    standing.likelyOutage ??
      `${percent(route.outageRatio, 'up')} without link · ${counted(route.waypoints.length, 'waypoint')}`,
    route.wayHome.length > 0 && !project.scenario.clearFailsafe ? "The failsafe's flight is not always clear." : null,
  ];
  return {
    tone: plan.isCurrent ? standing.tone : ('stale' as const),
    headline: plan.isCurrent ? standing.headline : standing.headline.replace(/^[^:]*/, 'Out of date'),
    lines: lines.filter((line) => line !== null),
  };
});
/** The first sentence names the limit at fault. */
const noRoute = computed(() => (plan.result?.kind === 'no-route' ? plan.result.message.split(/(?<=\.) /) : null));
</script>

<template>
  <div role="status">
    <p v-if="!plan.canPlan" class="waiting">{{ nextStep }}</p>
    <VerdictBox v-else-if="plan.problem" tone="broken">
      <p class="grows">{{ plan.problem.message }}</p>
      <button v-if="plan.problem.canRetry" type="button" @click="plan.run()">Try again</button>
    </VerdictBox>
    <VerdictBox v-else-if="plan.early?.kind === 'no-route'" :tone="plan.isEarlyCurrent ? 'broken' : 'stale'">
      <div>
        <p class="headline">No route {{ plan.early.leastGapM ? '' : 'was found ' }}within these limits</p>
        <p class="figures">
          <template v-if="plan.early.leastGapM"
            >Every way crosses a gap of about {{ distance(plan.early.leastGapM, app.lengths) }} or more.
          </template>
          Looking for limits that would work…
        </p>
      </div>
    </VerdictBox>
    <VerdictBox v-else-if="summary" :tone="summary.tone">
      <div>
        <p class="headline" data-testid="headline">{{ summary.headline }}</p>
        <p v-for="line in summary.lines" :key="line" class="figures">{{ line }}</p>
      </div>
    </VerdictBox>
    <VerdictBox v-else-if="noRoute" :tone="plan.isCurrent ? 'broken' : 'stale'">
      <div data-testid="no-route">
        <p class="headline">{{ noRoute[0] }}</p>
        <p class="figures">{{ noRoute.slice(1).join(' ') }}</p>
      </div>
    </VerdictBox>
    <p v-else class="waiting">Looking for a route.</p>
  </div>
</template>

<style scoped>
[role='status'] > * {
  min-height: 74px;
  max-height: 170px;
  overflow-y: auto;
}
.waiting {
  display: grid;
  place-items: center;
  padding: 8px 10px;
  border-radius: 8px;
  background: var(--sunken);
  color: var(--muted);
  text-align: center;
}
</style>
