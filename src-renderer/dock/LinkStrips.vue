<script setup lang="ts">
import type { LinkReport } from '../../src-main/report/link-report';
import { type Scales, STRIP_PIXELS } from './scale';

defineProps<{ links: LinkReport[]; scales: Scales; metresAUnit: number }>();

const LONGEST_NAME = 10;
const shortened = (name: string): string => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);
</script>

<template>
  <g
    v-for="({ name, outages, summary }, row) in links"
    :key="name"
    :transform="`translate(0 ${2 + row * STRIP_PIXELS})`"
    data-testid="link-strip"
  >
    <title>{{ summary }}</title>
    <text class="name" :x="scales.left - 6" y="9" text-anchor="end">{{ shortened(name) }}</text>
    <rect class="up" :x="scales.left" :width="Math.max(0, scales.right - scales.left)" y="3" height="4" />
    <rect
      v-for="{ fromM, toM } in outages"
      :key="fromM"
      class="down"
      :x="scales.x(fromM / metresAUnit)"
      :width="Math.max(1.5, scales.x(toM / metresAUnit) - scales.x(fromM / metresAUnit))"
      height="10"
    />
  </g>
</template>

<style scoped>
.name {
  fill: var(--muted);
  font-size: 11px;
}
.up {
  fill: var(--covered);
}
.down {
  fill: var(--outage);
}
</style>
