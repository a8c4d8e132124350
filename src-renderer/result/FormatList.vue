<script setup lang="ts">
import { useApp } from '../state/app';

defineProps<{ ending: string }>();
defineEmits<{ set: [ending: string] }>();

const { missionKinds } = useApp().facts;
const groups = [
  { title: 'To fly', kinds: missionKinds.filter(({ flownBy }) => flownBy.length > 0) },
  { title: 'To view or share', kinds: missionKinds.filter(({ flownBy }) => flownBy.length === 0) },
];
</script>

<template>
  <div class="stack" role="radiogroup" aria-label="Format">
    <div v-for="{ title, kinds } in groups" :key="title">
      <h3>{{ title }}</h3>
      <label v-for="kind in kinds" :key="kind.ending" class="row" :class="{ chosen: kind.ending === ending }">
        <input type="radio" name="format" :checked="kind.ending === ending" @change="$emit('set', kind.ending)" />
        <span class="grows">{{ kind.name }}</span> <span class="hint">{{ kind.ending }}</span>
      </label>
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
