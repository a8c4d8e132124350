<script setup lang="ts">
import type L from 'leaflet';
import { computed } from 'vue';
import { colourText } from '../../src-main/base/colour';
import { signOf } from '../../src-main/coverage/layer';
import type { Readout } from '../../src-main/service/tiles';
import { COVERED_RAMP, FLAT_COVERED, FLAT_HOLE, HOLE_RAMP, OBSTACLE } from '../coverage/colours';
import { level, number, place } from '../labels';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useColourScale } from './use-coverage';
import { useReadout } from './use-readout';
import { isElsewhere } from './use-route';

const { map } = defineProps<{ map: L.Map }>();

const STATES: Record<Readout['state'], string> = {
  covered: 'Covered',
  hole: 'Hole',
  'no-data': 'No data',
  obstacle: 'Obstacle',
};
const layers = useLayers();
const scale = useColourScale();
const readout = useReadout(map);
const plan = usePlan();
const hasObstacles = computed(() => layers.read.some(({ reading }) => reading.noData === 'obstacle'));
const changesHeight = computed(() =>
  plan.route?.picture?.profile.altitudesM.some((altitudeM) => isElsewhere(altitudeM, layers.viewedM)),
);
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
  if (found.value === null) return STATES[found.state];
  const isInMargin = found.state === 'covered' && signOf(reading.unit) * found.value < scale.value.threshold;
  return `${level(found.value, reading.unit)}, ${isInMargin ? 'within the margin' : STATES[found.state].toLowerCase()}`;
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
    <span v-if="hasObstacles"><i :style="{ background: colourText(OBSTACLE) }" />Obstacle</span>
    <span v-else><i class="no-data" />No data</span>
    <span><i class="stripes" />Outage</span>
    <span v-if="plan.route?.picture?.ownReturn"><i class="own-return" />Return to launch</span>
    <span v-if="changesHeight"><i class="other-height" />At another height</span>
    <span v-if="plan.route?.route.risks.length"><i class="risk" />At risk</span>
    <span v-if="plan.route?.route.wayHome.length"><i class="no-way-home" />No clear way home</span>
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
  gap: 16px;
  height: 28px;
  padding: 0 14px;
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
