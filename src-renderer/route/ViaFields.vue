<script setup lang="ts">
import { ArrowDown, ArrowUp, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Position } from '../../src-main/geo/position';
import IconButton from '../controls/IconButton.vue';
import PositionField from '../controls/PositionField.vue';
import { replaced, without } from '../lists';
import { useProject } from '../state/project';

const { list, firstNumber } = defineProps<{ list: 'vias' | 'returnVias'; firstNumber: number }>();

const project = useProject();
const vias = computed(() => project.scenario[list]);

function change(changed: Position[]): void {
  project.edit({ [list]: changed });
}

function swapWithNext(index: number): void {
  const now = vias.value;
  change([...now.slice(0, index), now[index + 1], now[index], ...now.slice(index + 2)]);
}
</script>

<template>
  <PositionField
    v-for="(via, index) in vias"
    :key="index"
    :label="`Via point ${firstNumber + index}`"
    :badge="`V${firstNumber + index}`"
    :value="via"
    @set="change(replaced(vias, index, $event))"
    @clear="change(without(vias, index))"
  >
    <IconButton
      :label="`Move via point ${firstNumber + index} earlier`"
      :icon="ArrowUp"
      :disabled="index === 0"
      @click="swapWithNext(index - 1)"
    />
    <IconButton
      :label="`Move via point ${firstNumber + index} later`"
      :icon="ArrowDown"
      :disabled="index === vias.length - 1"
      @click="swapWithNext(index)"
    />
    <IconButton :label="`Delete via point ${firstNumber + index}`" :icon="X" @click="change(without(vias, index))" />
  </PositionField>
</template>
