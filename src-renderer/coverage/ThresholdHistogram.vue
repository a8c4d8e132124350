<script setup lang="ts">
import { computed } from 'vue';
import { signOf } from '../../src-main/coverage/layer';
import type { Histogram } from '../../src-main/coverage/survey';
import { percent, UNIT_SYMBOLS } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import { level, number } from '../labels';
import { type ReadLayer, useLayers } from '../state/layers';
import { useProject } from '../state/project';

const props = defineProps<{ layer: ReadLayer; histogram: Histogram; label: string }>();

const layers = useLayers();
const project = useProject();
const reading = computed(() => props.layer.reading);
const span = computed(() => props.histogram.max - props.histogram.min || 1);
const step = computed(() => 10 ** Math.floor(Math.log10(span.value / 100)));
const bars = computed(() => {
  const { shares, min } = props.histogram;
  const tallest = Math.max(...shares);
  return shares.map((share, bin) => {
    // The bin's better edge, because on a map with few levels the threshold is usually one of them.
    const value = min + ((bin + 0.5 + signOf(reading.value.unit) / 2) / shares.length) * span.value;
    // A square root keeps rare levels visible beside a tall peak.
    return {
      share,
      height: Math.sqrt(share / tallest),
      isCovered: signOf(reading.value.unit) * (value - reading.value.threshold) >= 0,
    };
  });
});
const coveredShare = computed(() =>
  bars.value.reduce((total, { share, isCovered }) => total + (isCovered ? share : 0), 0),
);

function slide({ target }: Event): void {
  layers.setThreshold(props.layer, (target as HTMLInputElement).valueAsNumber, 'threshold');
}
</script>

<template>
  <div class="threshold">
    <div>
      <div class="plot">
        <svg :viewBox="`0 0 ${bars.length} 1`" preserveAspectRatio="none" aria-hidden="true">
          <rect
            v-for="(bar, bin) in bars"
            :key="bin"
            :x="bin"
            :y="1 - bar.height"
            width="1.05"
            :height="bar.height"
            :class="{ covered: bar.isCovered }"
          />
        </svg>
        <input
          type="range"
          :aria-label="`${label}, on the histogram`"
          :aria-valuetext="level(reading.threshold, reading.unit)"
          :min="(Math.floor(histogram.min / step) * step).toPrecision(10)"
          :max="histogram.max + step"
          :step
          :value="reading.threshold"
          @input="slide"
          @change="project.endGesture()"
        />
      </div>
      <div class="ends hint">
        <span>{{ number(histogram.min, 0) }}</span>
        <span>about {{ percent(Number(coveredShare.toPrecision(2))) }} covered</span>
        <span>{{ number(histogram.max, 0) }}</span>
      </div>
    </div>
    <NumberField
      :label
      field="threshold"
      :value="reading.threshold"
      :unit="UNIT_SYMBOLS[reading.unit]"
      @set="layers.setThreshold(layer, $event)"
    />
  </div>
</template>

<style scoped>
.threshold {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 100px;
  gap: 12px;
}
.plot {
  position: relative;
  height: var(--histogram-height);
  border-bottom: 1px solid var(--edge);
}
svg,
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
rect {
  fill: var(--hole);
}
rect.covered {
  fill: var(--covered);
}
input {
  left: -7px;
  width: calc(100% + 14px);
  appearance: none;
  background: none;
  cursor: ew-resize;
}
input::-webkit-slider-thumb {
  appearance: none;
  width: 14px;
  height: calc(var(--histogram-height) + 2px);
  background:
    radial-gradient(circle at 7px 7px, var(--surface) 3px, var(--text) 3.5px 6.5px, transparent 7px),
    linear-gradient(90deg, transparent 6px, var(--text) 6px 8px, transparent 8px);
}
.ends {
  display: flex;
  justify-content: space-between;
  font-size: 11px;
}
</style>
