<script setup lang="ts">
import { computed } from 'vue';
import { type FieldName, FIELDS, shownUnitOf } from '../../src-main/model/fields';
import { call } from '../bridge';
import { number } from '../labels';
import { useApp } from '../state/app';
import TextField from './TextField.vue';

const props = defineProps<{
  label: string;
  field: FieldName;
  value: number | null;
  /** The stored unit. Lengths and speeds are shown in the units that the operator prefers. */
  unit: string;
  /** What an empty field means. Without it, the field must hold a number. */
  whenEmpty?: string;
  hideLabel?: boolean;
  hideUnit?: boolean;
}>();
const emit = defineEmits<{ set: [value: number]; clear: [] }>();

const app = useApp();
// A level has no unit of its own, and is in its map's.
const shown = computed(() =>
  props.unit === FIELDS[props.field].unit ? shownUnitOf(props.field, app.units) : { symbol: props.unit, size: 1 },
);
const shownUnit = computed(() => shown.value.symbol);
/** A figure that was converted, here or as it was typed, would run to many decimals. */
const text = computed(() => {
  const { size } = shown.value;
  return props.value === null ? '' : number(props.value / size, size !== 1 ? 1 : props.unit.startsWith('m') ? 2 : 6);
});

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
  right: var(--field-padding, 8px);
  pointer-events: none;
}
</style>
