<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import type { Standing } from '../../src-main/report/standing';

defineProps<{ tone: Standing['tone'] | 'stale' }>();
</script>

<template>
  <div class="verdict" :class="tone">
    <component :is="tone === 'good' ? CircleCheck : TriangleAlert" aria-hidden="true" />
    <slot />
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 8px;
  align-items: flex-start;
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
.broken,
.risky {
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
:slotted(.headline) {
  font-size: 14px;
  font-weight: 650;
}
:slotted(.figures) {
  margin-top: 2px;
  font-size: 12px;
}
</style>
