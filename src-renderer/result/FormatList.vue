<script setup lang="ts">
import { computed } from 'vue';
import { NO_DJI_WINGS } from '../../src-main/model/wing';
import { useApp } from '../state/app';
import { useExportFormat } from './export-format';

defineProps<{ ending: string }>();
defineEmits<{ set: [ending: string] }>();

const { missionKinds } = useApp().facts;
const format = useExportFormat();
const groups = computed(() => [
  {
    title: 'To fly',
    kinds: format.offered.filter(({ flownBy }) => flownBy.length > 0),
    note: format.offered.length < missionKinds.length && NO_DJI_WINGS,
  },
  { title: 'To view or share', kinds: format.offered.filter(({ flownBy }) => flownBy.length === 0) },
]);
</script>

<template>
  <div class="stack" role="radiogroup" aria-label="Format">
    <div v-for="{ title, kinds, note } in groups" :key="title">
      <h3>{{ title }}</h3>
      <label v-for="kind in kinds" :key="kind.ending" class="row" :class="{ chosen: kind.ending === ending }">
        <input type="radio" name="format" :checked="kind.ending === ending" @change="$emit('set', kind.ending)" />
        <span class="grows">{{ kind.name }}</span> <span class="hint">{{ kind.ending }}</span>
      </label>
      <p v-if="note" class="hint">{{ note }}</p>
    </div>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: 4px;
}
label {
  height: 30px;
  margin: 0 -8px;
  padding: 0 8px;
  border-radius: 6px;
  white-space: nowrap;
  cursor: pointer;
}
label:hover {
  background: var(--sunken);
}
label.chosen {
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
