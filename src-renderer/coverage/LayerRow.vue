<script setup lang="ts">
import { Eye, EyeOff, SlidersHorizontal, X } from '@lucide/vue';
import { computed } from 'vue';
import type { LayerSettings } from '../../src-main/model/scenario';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import { fileName } from '../labels';
import { replaced, without } from '../lists';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import ProposalLine from './ProposalLine.vue';

const props = defineProps<{ layer: LayerSettings; index: number }>();

const project = useProject();
const layers = useLayers();
const view = useView();
const info = computed(() => layers.infoOf(props.layer));
const name = computed(() => info.value?.name ?? fileName(props.layer.path));

function change(changes: Partial<LayerSettings>): void {
  project.edit({ layers: replaced(project.scenario.layers, props.index, { ...props.layer, ...changes }) });
}
</script>

<template>
  <li class="stack">
    <div class="row">
      <IconButton
        :label="`${layer.visible ? 'Hide and leave out' : 'Show and use'} ${name}`"
        :icon="layer.visible ? Eye : EyeOff"
        @click="change({ visible: !layer.visible })"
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
      <NumberField
        class="height"
        :label="`Height of ${name}`"
        hide-label
        field="mapHeightM"
        :value="layer.heightM ?? null"
        unit="m"
        when-empty="Height"
        title="The height above the ground for which this map holds."
        @set="change({ heightM: $event })"
        @clear="change({ heightM: undefined })"
      />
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
    <ProposalLine
      v-else-if="layer.reading?.proposed && layer.reading.unit === 'covered'"
      :layer="{ ...layer, reading: layer.reading }"
    />
    <p v-for="warning in info?.warnings" :key="warning" class="caution">{{ warning }}</p>
  </li>
</template>

<style scoped>
li,
.row {
  gap: 2px;
}
li + li {
  margin-top: 2px;
}
li > .row:first-child {
  margin: 0 -6px;
}
.caution.row {
  padding-block: 2px;
  padding-right: 2px;
}
.height {
  flex: none;
  width: 82px;
}
</style>
