<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue';
import type { CrsChoice } from '../../src-main/geo/crs';
import { call, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import { place } from '../labels';
import type { CrsQuestion } from '../state/file-work';

const props = defineProps<{ question: CrsQuestion }>();

const query = ref('');
const choices = shallowRef<CrsChoice[]>([]);
const code = ref<number | null>(null);
const preview = ref<{ text: string; isPlaced: boolean } | null>(null);

watch(query, async (words) => {
  const found = await call('searchCrs', words);
  if (words === query.value) [choices.value, code.value] = [found, null];
});

watch(code, async (crs) => {
  preview.value = null;
  if (crs === null) return;
  const outcome = await call('describeLayer', { ...props.question.layer, crs }).then(
    ({ bounds: { south, west, north, east } }) => ({
      text: `That puts its middle at ${place({ lat: (south + north) / 2, lon: (west + east) / 2 })}.`,
      isPlaced: true,
    }),
    (error: unknown) => ({ text: messageOf(error), isPlaced: false }),
  );
  if (crs === code.value) preview.value = outcome;
});
</script>

<template>
  <ModalDialog title="Which coordinate system?" :width="520" @close="question.answer(null)">
    <p>{{ question.problem }} Whoever made the map can tell you. A wrong choice puts it in the wrong place.</p>
    <input
      v-model="query"
      type="search"
      aria-label="Search by name or EPSG code"
      placeholder="Search by name or EPSG code, such as UTM 33N or 27700"
    />
    <select v-model="code" size="8" aria-label="Coordinate systems">
      <option v-for="choice in choices" :key="choice.code" :value="choice.code">
        {{ choice.name }} (EPSG:{{ choice.code }})
      </option>
    </select>
    <p role="status" :class="{ problem: preview && !preview.isPlaced }">
      {{ preview?.text ?? (query && choices.length === 0 ? 'Nothing has that name or code.' : '&nbsp;') }}
    </p>
    <template #actions>
      <button type="button" @click="question.answer(null)">Cancel</button>
      <button
        type="button"
        class="primary"
        :disabled="!preview?.isPlaced"
        @click="question.answer({ ...question.layer, crs: code })"
      >
        Use this system
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
select {
  height: auto;
  padding: 4px;
}
option {
  padding: 3px 6px;
}
</style>
