<script setup lang="ts">
import type L from 'leaflet';
import { computed } from 'vue';
import { colourText } from '../../src-main/base/colour';
import { signOf } from '../../src-main/coverage/layer';
import { COVERED_RAMP, FLAT_COVERED, FLAT_HOLE, HOLE_RAMP, OBSTACLE } from '../coverage/colours';
import { level, number, place } from '../labels';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { legendEntries } from './legend-entries';
import { readoutWords } from './readout-words';
import { useColourScale } from './use-coverage';
import { useReadout } from './use-readout';
import { useViewport } from './use-viewport';

const { map } = defineProps<{ map: L.Map }>();

const layers = useLayers();
const scale = useColourScale();
const readout = useReadout(map);
const project = useProject();
const viewport = useViewport(map);
const entries = computed(() => legendEntries(viewport.value.zoom));
const gradient = (stops: number[]): string => `linear-gradient(90deg, ${stops.map(colourText).join()})`;
const ticks = computed(() => {
  const reading = layers.leading?.reading;
  if (!scale.value || !reading) return [];
  const [weakest, threshold, strongest] = [scale.value.weakest, scale.value.threshold, scale.value.strongest].map(
    (strength) => signOf(reading.unit) * strength,
  );
  return [number(weakest, 0), level(threshold, reading.unit), number(strongest, 0)];
});
const state = computed(() => {
  const found = readout.value;
  const reading = layers.leading?.reading;
  if (!found || !reading || !scale.value) return '';
  return readoutWords(found, reading, scale.value.threshold, project.scenario.lostAreas);
});
</script>

<template>
  <section v-if="scale" class="legend" aria-label="Legend">
    <template v-if="scale.isFlat">
      <span><i :style="{ background: colourText(FLAT_HOLE) }" />Hole</span>
      <span><i :style="{ background: colourText(FLAT_COVERED) }" />Covered</span>
    </template>
    <span v-else>
      Hole {{ ticks[0] }}<i class="ramp" :style="{ background: gradient(HOLE_RAMP) }" /><b>{{ ticks[1] }}</b>
      <i class="ramp" :style="{ background: gradient(COVERED_RAMP) }" />{{ ticks[2] }} Covered
    </span>
    <span v-for="{ swatch, name } in entries" :key="swatch">
      <i :class="swatch" :style="swatch === 'obstacle' ? { background: colourText(OBSTACLE) } : {}" />{{ name }}
    </span>
    <p class="grows clipped" data-testid="readout">
      <template v-if="readout"
        ><b>{{ state }}</b> at {{ place(readout.position) }}</template
      >
      <template v-else>Point at the map to read it</template>
    </p>
  </section>
</template>

<style scoped>
.legend {
  display: flex;
  align-items: center;
  flex-wrap: wrap;
  gap: 0 16px;
  min-height: 28px;
  padding: 4px 14px;
  border-top: 1px solid var(--line);
  background: var(--sunken);
  color: var(--muted);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
span {
  display: flex;
  align-items: center;
  gap: 6px;
}
b {
  color: var(--text);
  font-weight: 600;
}
p {
  text-align: right;
}
i {
  width: 12px;
  height: 12px;
  border-radius: 3px;
  box-shadow: inset 0 0 0 1px #0003;
}
.ramp {
  width: clamp(32px, 5vw, 96px);
  height: 9px;
}
.no-data {
  background: var(--no-data);
}
.served,
.served-nearby {
  background: #3f86bd;
}
.risk {
  background: #ffd43b;
}
.no-way-home {
  background: #ff5fc8;
}
.own-return {
  width: 20px;
  height: 5px;
  background: repeating-linear-gradient(90deg, #0b4fbf 0 5px, #fff 5px 8px);
}
.corridor {
  width: 20px;
  background:
    repeating-linear-gradient(90deg, #101820 0 5px, transparent 5px 8px) center / 100% 1.5px no-repeat,
    #d9f0e6;
}
.fenced {
  width: 20px;
  border: 2px dashed #8a3b00;
  background: #e6f4e4;
  box-shadow: none;
}
.locked {
  width: 20px;
  background: #4b5a5e;
}
.climb-out,
.transition,
.hover,
.circle,
.approach {
  width: 20px;
  height: 9px;
  border: 2px solid #101820;
  background: #3fe0ff;
}
.hover {
  background: repeating-linear-gradient(90deg, #3fe0ff 0 3px, #101820 3px 6px);
}
.circle {
  background: #c6f54a;
}
.approach {
  background: #fff;
}
.straight-legs {
  width: 20px;
  height: 0;
  border-top: 1.5px dashed var(--text);
  border-radius: 0;
  box-shadow: none;
}
.other-height {
  width: 20px;
  height: 6px;
  background: #b1c7eb;
}
.stripes {
  width: 20px;
  height: 8px;
  background: repeating-linear-gradient(90deg, #ff9d2e 0 4px, #101820 4px 6px);
}
</style>
