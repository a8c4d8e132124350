<script setup lang="ts">
import type { Position } from '../../src-main/geo/position';
import { call } from '../bridge';
import { place } from '../labels';
import TextField from './TextField.vue';

const props = defineProps<{ label: string; badge: string; value: Position | null; isPassed?: boolean }>();
const emit = defineEmits<{ set: [position: Position]; clear: [] }>();

async function commit(text: string): Promise<void> {
  if (text === '') emit('clear');
  else emit('set', await call('readPosition', { text, name: props.label }));
}
</script>

<template>
  <div class="position">
    <span class="badge" :class="{ long: badge.length > 1, faded: isPassed }" aria-hidden="true">{{ badge }}</span>
    <TextField
      class="grows"
      :label
      hide-label
      :text="value ? place(value) : ''"
      :commit
      :placeholder="`${label}: click the map, or type`"
    >
      <span v-if="isPassed" class="hint passed">Passed</span>
      <slot />
    </TextField>
  </div>
</template>

<style scoped>
.position {
  display: flex;
  gap: 8px;
}
.badge {
  flex: none;
  width: 22px;
  height: 22px;
  margin-top: 3px;
  border-radius: 50%;
  background: var(--text);
  color: var(--surface);
  font-size: 12px;
  font-weight: 700;
  line-height: 22px;
  text-align: center;
}
.faded {
  background: var(--muted);
}
.passed {
  align-self: center;
  padding: 0 4px;
}
.long {
  font-size: 10px;
}
</style>
