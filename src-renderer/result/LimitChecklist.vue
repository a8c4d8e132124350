<script setup lang="ts">
import { CircleCheck, CircleQuestionMark, CircleX } from '@lucide/vue';
import { computed } from 'vue';
import type { Check, CheckId } from '../../src-main/verdict/check';

const { checks } = defineProps<{ checks: Check[] }>();

const WORDS = { kept: 'kept', broken: 'broken', unchecked: 'not certain' };
const ICONS = { kept: CircleCheck, broken: CircleX, unchecked: CircleQuestionMark };
/** That these are kept tells an operator nothing. */
const ROUTINE: CheckId[] = ['legs', 'waypoints', 'obstacles', 'height'];

const shown = computed(() => checks.filter(({ id, status }) => status !== 'kept' || !ROUTINE.includes(id)));
</script>

<template>
  <ul aria-label="Checklist">
    <li v-for="({ id, label, detail, status, isLeftToOperator }, index) in shown" :key="index" :class="status">
      <component :is="ICONS[status]" aria-hidden="true" />
      <span
        ><b>{{ label }}</b
        ><span :class="{ unseen: status === 'kept' || id === 'unchecked' }">{{
          ` ${isLeftToOperator ? 'not checked' : WORDS[status]}`
        }}</span
        >: {{ detail }}</span
      >
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  gap: 6px;
  padding: 1.5px 0;
}
b {
  font-weight: 600;
}
.lucide {
  margin-top: 1px;
}
.kept .lucide {
  color: var(--good);
}
.broken {
  color: var(--bad);
}
.unchecked {
  color: var(--caution);
}
</style>
