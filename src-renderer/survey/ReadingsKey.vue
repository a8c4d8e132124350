<script setup lang="ts">
import { computed } from 'vue';
import { colourText } from '../../src-main/base/colour';
import { COVERED_RAMP, HOLE_RAMP } from '../coverage/colours';
import { number } from '../labels';
import { MEASURE_NAMES } from './building';
import { useLogs } from './logs';
import { LOST_COLOUR, useReadingScale } from './use-readings';

const logs = useLogs();
const colouring = useReadingScale();
const hasLosses = computed(() => logs.info?.dots.some(({ lossM }) => lossM > 0));
const gradient = (stops: number[]): string => `linear-gradient(90deg, ${stops.map(colourText).join()})`;
</script>

<template>
  <p v-if="colouring && (colouring.isOwn || hasLosses)" class="row hint">
    <template v-if="colouring.isOwn">
      {{ MEASURE_NAMES[colouring.measure] }}
      <i :style="{ background: gradient(HOLE_RAMP) }" />
      {{ number(colouring.scale.threshold) }} {{ colouring.measure === 'rsrp' ? 'dBm' : 'dB' }}
      <i :style="{ background: gradient(COVERED_RAMP) }" />
    </template>
    <template v-if="hasLosses"><i class="dot" :style="{ background: LOST_COLOUR }" />No service</template>
  </p>
</template>

<style scoped>
p {
  gap: 6px;
  padding-left: 28px;
  white-space: nowrap;
}
i {
  width: 32px;
  height: 9px;
  border-radius: 5px;
}
.dot {
  width: 9px;
}
</style>
