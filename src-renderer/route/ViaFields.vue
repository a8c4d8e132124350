<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronDown, ChevronRight, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import { canSwap, withSwapped } from '../../src-main/model/stop-edits';
import IconButton from '../controls/IconButton.vue';
import PositionField from '../controls/PositionField.vue';
import { useEditing } from '../editing/editing';
import { useProject } from '../state/project';

const { way } = defineProps<{ way: 'out' | 'back' }>();

const MOST_UNFOLDED = 3;

const project = useProject();
const editing = useEditing();
const stops = computed(() => project.scenario.stops);
const vias = computed(() => {
  const goal = stops.value.findIndex(({ role }) => role === 'goal');
  return stops.value
    .map((stop, index) => ({ ...stop, index, number: index < goal ? index : index - 1 }))
    .filter(({ role, index }) => role === 'via' && index < goal === (way === 'out'));
});
const isLong = computed(() => vias.value.length > MOST_UNFOLDED);
const isUnfolded = ref(false);

function swapWithNext(index: number): void {
  project.edit({ stops: withSwapped(stops.value, index) });
}
</script>

<template>
  <button v-if="isLong" type="button" class="quiet fold" :aria-expanded="isUnfolded" @click="isUnfolded = !isUnfolded">
    <component :is="isUnfolded ? ChevronDown : ChevronRight" aria-hidden="true" />
    {{ vias.length }} via points{{ way === 'back' ? ' on the way back' : '' }}
  </button>
  <PositionField
    v-for="{ id, position, isPassed, index, number } in isLong && !isUnfolded ? [] : vias"
    :key="number"
    :label="`Via point ${number}`"
    :badge="`V${number}`"
    :value="position"
    :is-passed
    @set="editing.moveStop(id, $event)"
    @clear="editing.removeVia(id)"
  >
    <template v-if="!isPassed">
      <IconButton
        :label="`Move via point ${number} earlier`"
        :icon="ArrowUp"
        :disabled="!canSwap(stops, index - 1)"
        @click="swapWithNext(index - 1)"
      />
      <IconButton
        :label="`Move via point ${number} later`"
        :icon="ArrowDown"
        :disabled="!canSwap(stops, index)"
        @click="swapWithNext(index)"
      />
    </template>
    <IconButton :label="`Delete via point ${number}`" :icon="X" @click="editing.removeVia(id)" />
  </PositionField>
</template>

<style scoped>
.fold {
  justify-content: start;
}
</style>
