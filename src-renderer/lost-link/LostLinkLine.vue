<script setup lang="ts">
import { WifiOff } from '@lucide/vue';
import { computed } from 'vue';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { failsafeWords } from './pointed-failsafe';
import { usePointing } from './pointing';

const app = useApp();
const plan = usePlan();
const pointing = usePointing();
const words = computed(() => {
  const { route: result } = plan;
  if (!result || plan.problem) return 'What happens on a lost link will be shown here.';
  if (pointing.flight) return failsafeWords(pointing.flight, app.lengths);
  const isPastTurning = pointing.alongM !== null && result.route.lostLink.action !== 'continue';
  return isPastTurning ? 'If the link is lost here, the aircraft lands as planned.' : result.lostLinkSummary;
});
</script>

<template>
  <!-- It keeps its height whatever it says, so that the map stays still under the pointer. -->
  <p
    class="row hint"
    :class="{
      pointed: pointing.flight,
      blocked: pointing.flight?.isClear === false,
      stale: plan.route && !plan.isCurrent,
    }"
    :title="words"
    data-testid="lost-link"
  >
    <WifiOff aria-hidden="true" /><span class="clipped">{{ words }}</span>
  </p>
</template>

<style scoped>
p {
  gap: 6px;
  padding: 0 14px 4px;
  background: var(--sunken);
}
.lucide {
  width: 13px;
  height: 13px;
}
.pointed {
  color: var(--text);
  font-weight: 600;
}
.blocked {
  color: var(--bad);
}
.stale {
  font-style: italic;
}
</style>
