<script setup lang="ts">
import { computed } from 'vue';
import type { FieldName } from '../../src-main/model/fields';
import { call } from '../bridge';
import { FOOT_M, number } from '../format';
import { useApp } from '../state/app';
import TextField from './TextField.vue';

const props = defineProps<{
  label: string;
  field: FieldName;
  value: number | null;
  /** The stored unit. Metres are shown as feet if the operator prefers them. */
  unit: string;
  /** What an empty field means. Without it, the field must hold a number. */
  whenEmpty?: string;
  hideLabel?: boolean;
  hideUnit?: boolean;
}>();
const emit = defineEmits<{ set: [value: number]; clear: [] }>();

const app = useApp();
const inFeet = computed(() => app.lengths === 'feet' && (props.unit === 'm' || props.unit === 'm/s'));
const shownUnit = computed(() => (inFeet.value ? props.unit.replace('m', 'ft') : props.unit));
const text = computed(() =>
  props.value === null ? '' : number(props.value / (inFeet.value ? FOOT_M : 1), inFeet.value ? 1 : 6),
);

async function commit(typed: string): Promise<void> {
  if (typed === '' && props.whenEmpty) emit('clear');
  else emit('set', await call('readField', { field: props.field, text: typed, shownUnit: shownUnit.value }));
}
</script>

<template>
  <TextField :label :text :commit :placeholder="whenEmpty" :hide-label>
    <template #aside
      ><span class="unseen">in {{ shownUnit }}</span></template
    >
    <span v-if="!hideUnit" class="unit hint" aria-hidden="true">{{ shownUnit }}</span>
    <slot />
  </TextField>
</template>

<style scoped>
.unit {
  position: absolute;
  right: 8px;
  pointer-events: none;
}
</style>
