<script setup lang="ts">
import { X } from '@lucide/vue';
import { USUAL_CORRIDOR_M } from '../../src-main/model/line';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import { useProject } from '../state/project';

const project = useProject();
</script>

<template>
  <div v-if="project.scenario.line" class="row">
    <p class="grows clipped">
      Follows <b>{{ project.scenario.line.name }}</b>
    </p>
    <span class="hint">within</span>
    <NumberField
      class="corridor"
      label="Corridor"
      hide-label
      field="corridorM"
      :value="project.scenario.corridorM ?? USUAL_CORRIDOR_M"
      unit="m"
      @set="project.edit({ corridorM: $event })"
    />
    <IconButton label="Stop following this line" :icon="X" @click="project.edit({ line: null, corridorM: null })" />
  </div>
</template>

<style scoped>
.corridor {
  width: 76px;
}
</style>
