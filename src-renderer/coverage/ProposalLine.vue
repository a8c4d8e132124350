<script setup lang="ts">
import { computed } from 'vue';
import { fileName, level } from '../labels';
import { type ReadLayer, useLayers } from '../state/layers';

const props = defineProps<{ layer: ReadLayer; withName?: boolean }>();

const KINDS: Record<string, string | undefined> = { sinr: 'SINR, ', loss: 'path loss, ', gain: 'path gain, ' };

const layers = useLayers();
const reason = computed(() => layers.infoOf(props.layer)?.proposal?.reason);
const text = computed(() => {
  const { unit, threshold } = props.layer.reading;
  if (unit === 'covered')
    return layers.infoOf(props.layer)?.classes?.length === 1 ? 'all that is drawn is covered' : '0 is a hole';
  return `${KINDS[unit] ?? ''}covered ${unit === 'loss' ? 'up to' : 'from'} ${level(threshold, unit)}`;
});
</script>

<template>
  <div class="caution row" :title="reason && `Proposed because ${reason}`">
    <span class="grows"
      ><b>Proposal{{ withName ? ` for ${fileName(layer.path)}` : '' }}:</b> {{ text }}</span
    >
    <button type="button" class="quiet" @click="layers.accept(layer)">Accept</button>
  </div>
</template>

<style scoped>
.caution {
  gap: 2px;
  padding-block: 2px;
  padding-right: 2px;
}
</style>
