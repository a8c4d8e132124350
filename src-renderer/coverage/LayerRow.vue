<script setup lang="ts">
import { Eye, EyeOff, SlidersHorizontal, X } from '@lucide/vue';
import { computed } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import IconButton from '../controls/IconButton.vue';
import { fileName, level } from '../format';
import { replaced, without } from '../lists';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useView } from '../state/view';

const props = defineProps<{ layer: LayerSettings; index: number }>();

const [project, layers, view] = [useProject(), useLayers(), useView()];
const info = computed(() => layers.infoOf(props.layer));
const name = computed(() => info.value?.name ?? fileName(props.layer.path));
const proposal = computed(() => {
  const [{ reading, path }, reason] = [props.layer, info.value?.proposal?.reason];
  if (!reading || !layers.proposed.has(path)) return null;
  const { unit, threshold } = reading;
  const text =
    unit === 'covered' ? '0 is a hole' : `covered ${unit === 'loss' ? 'up to' : 'from'} ${level(threshold, unit)}`;
  const kind = { sinr: 'SINR, ', loss: 'path loss, ' }[unit as string] ?? '';
  return { text: kind + text, reason: reason && `Proposed because ${reason}` };
});

function toggle(): void {
  project.edit({
    layers: replaced(project.scenario.layers, props.index, { ...props.layer, visible: !props.layer.visible }),
  });
}
</script>

<template>
  <li class="stack">
    <div class="row">
      <IconButton
        :label="`${layer.visible ? 'Hide and leave out' : 'Show and use'} ${name}`"
        :icon="layer.visible ? Eye : EyeOff"
        @click="toggle"
      />
      <button
        type="button"
        class="name grows"
        :class="{ hint: !layer.visible }"
        :title="`Zoom to ${name}`"
        @click="view.focus = info?.outline.slice() ?? []"
      >
        <span class="clipped">{{ name }}</span>
      </button>
      <IconButton
        :label="`What ${name} means`"
        :icon="SlidersHorizontal"
        :disabled="!info"
        @click="view.explaining = index"
      />
      <IconButton
        :label="`Remove ${name}`"
        :icon="X"
        @click="project.edit({ layers: without(project.scenario.layers, index) })"
      />
    </div>
    <p v-if="layers.problemOf(layer)" class="problem">{{ layers.problemOf(layer) }}</p>
    <div v-else-if="info && !layer.reading" class="caution row">
      <span class="grows">Its {{ info.holds }} have no meaning yet.</span>
      <button type="button" class="quiet" @click="view.explaining = index">Set it…</button>
    </div>
    <div v-else-if="proposal" class="caution row" :title="proposal.reason">
      <span class="grows"><b>Proposal:</b> {{ proposal.text }}</span>
      <button type="button" class="quiet" @click="layers.proposed.delete(layer.path)">Accept</button>
    </div>
    <p v-for="warning in info?.warnings" :key="warning" class="caution">{{ warning }}</p>
  </li>
</template>

<style scoped>
li,
.row {
  gap: 2px;
}
li > .row:first-child {
  margin: 0 -6px;
}
.caution.row {
  padding-block: 2px;
  padding-right: 2px;
}
.name {
  justify-content: flex-start;
  padding: 0 4px;
  border: 0;
  background: none;
  font-weight: 500;
}
</style>
