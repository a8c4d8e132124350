<script setup lang="ts">
import { computed } from 'vue';
import type { HeightLimit } from '../../src-main/model/zone';
import type { Samples, Slice } from '../../src-main/report/slice';
import type { Scales } from './scale';

/** `xs` are in the chart's unit. Heights are in metres, and `metresAUnit` brings them to the chart's. */
const props = defineProps<{ slice: Slice; scales: Scales; xs: number[]; groundM: number[]; metresAUnit: number }>();

type HeightAt = (sample: number) => number;

/** The area between two heights over some samples, cut to the plot. */
function area([first, last]: Samples, low: HeightAt, high: HeightAt): string {
  const { scales, xs, metresAUnit } = props;
  const samples = Array.from({ length: Math.min(last + 1, xs.length - 1) - first + 1 }, (_, step) => first + step);
  const edge = (heightAt: HeightAt): string[] =>
    samples.map((sample) => {
      const y = Math.max(scales.top, Math.min(scales.bottom, scales.y(heightAt(sample) / metresAUnit)));
      return `${scales.x(xs[sample]).toFixed(1)} ${y.toFixed(1)}`;
    });
  return `M${[...edge(low), ...edge(high).reverse()].join('L')}Z`;
}

const aboveGround =
  (heightM: number): HeightAt =>
  (sample) =>
    props.groundM[sample] + heightM;
const limitAt = (limit: HeightLimit | null, none: number): HeightAt =>
  limit?.above === 'ground' ? aboveGround(limit.metres) : () => limit?.metres ?? none;

/** Each map is drawn half way to its neighbours. */
const levels = computed(() =>
  props.slice.levels.map(({ heightM, holes }, index, all) => {
    const belowM = all[index - 1]?.heightM ?? 2 * heightM - all[index + 1].heightM;
    const aboveM = all[index + 1]?.heightM ?? 2 * heightM - belowM;
    const low = aboveGround(Math.max(0, (heightM + belowM) / 2));
    const high = aboveGround((heightM + aboveM) / 2);
    return {
      heightM,
      covered: area([0, props.xs.length - 1], low, high),
      holes: holes.map((run) => area(run, low, high)).join(''),
    };
  }),
);
const zones = computed(() =>
  props.slice.zones.map(({ name, floor, ceiling, over }) => ({
    name,
    outline: over.map((run) => area(run, limitAt(floor, -Infinity), limitAt(ceiling, Infinity))).join(''),
  })),
);
</script>

<template>
  <g v-for="{ heightM, covered, holes } in levels" :key="heightM">
    <path class="covered" :d="covered" /><path class="hole" :d="holes" />
  </g>
  <path v-for="({ name, outline }, index) in zones" :key="index" class="zone" :d="outline"
    ><title>{{ name }}</title></path
  >
</template>

<style scoped>
.covered {
  fill: var(--covered);
  opacity: 0.28;
}
.hole {
  fill: var(--hole);
  opacity: 0.85;
}
.zone {
  fill: #c4160e;
  fill-opacity: 0.35;
  stroke: #c4160e;
}
</style>
