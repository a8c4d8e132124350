<script setup lang="ts">
import type L from 'leaflet';
import { computed, shallowRef } from 'vue';
import type { Position } from '../../src-main/geo/position';
import type { Readout } from '../../src-main/service/tiles';
import { call } from '../bridge';
import { COVERED_RAMP, FLAT_COVERED, FLAT_HOLE, HOLE_RAMP, OBSTACLE, signOf } from '../coverage/colours';
import { hex, level, number, place } from '../format';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { toPosition } from './places';
import { useColourScale } from './use-coverage';

const props = defineProps<{ map: L.Map }>();

const STATES: Record<Readout['state'], string> = {
  covered: 'Covered',
  hole: 'Hole',
  'no-data': 'No data',
  obstacle: 'Obstacle',
};
const [layers, project, scale] = [useLayers(), useProject(), useColourScale()];
const readout = shallowRef<(Readout & { position: Position }) | null>(null);
const gradient = (stops: number[]): string => `linear-gradient(90deg, ${stops.map(hex).join()})`;
const ticks = computed(() => {
  const reading = layers.leading?.reading;
  if (!scale.value || !reading) return [];
  const [weakest, threshold, strongest] = [scale.value.weakest, scale.value.threshold, scale.value.strongest].map(
    (strength) => signOf(reading) * strength,
  );
  return [number(weakest, 0), level(threshold, reading.unit), number(strongest, 0)];
});
const state = computed(() => {
  const [found, reading] = [readout.value, layers.leading?.reading];
  if (!found || !reading || !scale.value) return '';
  if (found.value === null) return STATES[found.state];
  const isInMargin = found.state === 'covered' && signOf(reading) * found.value < scale.value.threshold;
  return `${level(found.value, reading.unit)}, ${isInMargin ? 'within the margin' : STATES[found.state].toLowerCase()}`;
});

let wanted: Position | null = null;
/** One request at a time, always for the latest place. */
async function readAt(position: Position): Promise<void> {
  const isBusy = wanted !== null;
  wanted = position;
  if (isBusy) return;
  const found = await call('readout', {
    layers: layers.read,
    combination: project.scenario.combination,
    position,
  }).catch(() => null);
  readout.value = found && { ...found, position };
  const next = wanted;
  wanted = null;
  if (next !== position) await readAt(next);
}
props.map.on('mousemove', ({ latlng }) => scale.value && readAt(toPosition(latlng)));
props.map.on(
  'moveend',
  () => scale.value && props.map.getContainer().matches(':focus-visible') && readAt(toPosition(props.map.getCenter())),
);
</script>

<template>
  <section v-if="scale" class="legend card" aria-label="Legend">
    <template v-if="!scale.isFlat">
      <div class="ramp">
        <span :style="{ background: gradient(HOLE_RAMP) }" /><span :style="{ background: gradient(COVERED_RAMP) }" />
      </div>
      <div class="spread">
        <span>{{ ticks[0] }}</span><b>{{ ticks[1] }}</b
        ><span>{{ ticks[2] }}</span>
      </div>
    </template>
    <div class="spread keys">
      <span><i :style="{ background: hex(FLAT_HOLE) }" />Hole</span>
      <span><i :style="{ background: hex(FLAT_COVERED) }" />Covered</span>
      <span v-if="layers.read.some(({ reading }) => reading.noData === 'obstacle')"
        ><i :style="{ background: hex(OBSTACLE) }" />Obstacle</span
      >
      <span v-else><i :style="{ background: 'var(--no-data)' }" />No data</span>
      <span><i class="stripes" />Outage</span>
    </div>
    <p class="spread readout" data-testid="readout">
      <template v-if="readout"
        ><b>{{ state }}</b
        ><span>{{ place(readout.position) }}</span></template
      >
      <span v-else>Point at the map to read it.</span>
    </p>
  </section>
</template>

<style scoped>
.legend {
  display: grid;
  gap: 3px;
  width: 290px;
  padding: 8px 10px 6px;
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  pointer-events: none;
}
.ramp {
  display: grid;
  grid-template-columns: 1fr 1fr;
  height: 8px;
  border-radius: 4px;
  overflow: hidden;
}
.spread {
  display: flex;
  justify-content: space-between;
  white-space: nowrap;
}
.keys span {
  display: flex;
  align-items: center;
  gap: 4px;
}
i {
  width: 11px;
  height: 11px;
  border-radius: 3px;
  box-shadow: inset 0 0 0 1px var(--edge);
}
.stripes {
  width: 18px;
  height: 7px;
  background: repeating-linear-gradient(90deg, #ff9d2e 0 4px, #101820 4px 6px);
  box-shadow: none;
}
.readout {
  padding-top: 3px;
  border-top: 1px solid var(--line);
}
.readout span {
  color: var(--muted);
}
</style>
