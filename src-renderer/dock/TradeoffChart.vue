<script setup lang="ts">
import { computed } from 'vue';
import { distance, lengthUnit } from '../../src-main/model/words';
import type { TradeoffRow } from '../../src-main/service/studies';
import { number } from '../labels';
import { useApp } from '../state/app';
import { useProject } from '../state/project';
import { useStudies } from '../state/studies';
import ChartFrame from './ChartFrame.vue';
import { linePath, spanOf } from './scale';

const props = defineProps<{ varies: TradeoffRow['varies'] }>();

const TITLES = { outage: 'longest outage', share: 'share without link', chance: 'chance that the limits hold' };
const studies = useStudies();
const project = useProject();
const app = useApp();
const title = computed(() => TITLES[props.varies]);
const inSeconds = computed(() => project.scenario.maxOutage?.unit === 's');
const xUnit = computed(() =>
  props.varies !== 'outage' ? '%' : inSeconds.value ? 's' : lengthUnit(app.lengths).symbol,
);

function xOf({ varies, limitM, limitRatio, route }: TradeoffRow): number {
  if (varies === 'outage')
    return (limitM ?? 0) / (inSeconds.value ? project.scenario.speedMps : lengthUnit(app.lengths).metres);
  return varies === 'share' ? 100 * (limitRatio ?? 1) : Math.floor(100 * (route?.chance ?? 0));
}

const yUnit = computed(() =>
  lengthUnit(app.lengths, (studies.tradeoff.find(({ route }) => route)?.route?.lengthM ?? 0) / 2),
);
const points = computed(() =>
  studies.tradeoff
    .filter(({ varies }) => varies === props.varies)
    .map((row) => {
      const x = xOf(row);
      const { maxOutage, sharePercent, confidencePercent } = project.scenario;
      return {
        row,
        x,
        y: row.route && row.route.lengthM / yUnit.value.metres,
        label: `${number(x, 2)} ${xUnit.value} ${title.value}: ${row.route ? distance(row.route.lengthM, app.lengths) : 'no route'}`,
        isChosen:
          JSON.stringify([maxOutage, sharePercent, confidencePercent]) ===
          JSON.stringify([row.settings.maxOutage, row.settings.sharePercent, row.settings.confidencePercent]),
      };
    }),
);
const xs = computed(() => points.value.map(({ x }) => x));
const ys = computed(() => points.value.map(({ y }) => y));
</script>

<template>
  <figure>
    <figcaption class="hint">Length against the {{ title }}</figcaption>
    <ChartFrame :x-span="spanOf([0, ...xs], 0.03)" :y-span="spanOf(ys, 0.12)" :x-unit :y-unit="yUnit.symbol">
      <template #default="scales">
        <path class="curve" :d="linePath(scales, xs, ys)" />
        <template v-for="({ row, x, y, label, isChosen }, index) in points" :key="index">
          <text v-if="y === null" :x="scales.x(x)" :y="scales.top + 8" text-anchor="middle"
            >×<title>{{ label }}</title></text
          >
          <circle
            v-else
            :cx="scales.x(x)"
            :cy="scales.y(y)"
            r="5.5"
            role="button"
            tabindex="0"
            :aria-label="label"
            :aria-pressed="isChosen"
            @click="studies.adopt(row)"
            @keydown.enter.space.prevent="studies.adopt(row)"
          >
            <title>{{ label }}</title>
          </circle>
        </template>
      </template>
    </ChartFrame>
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  grid-template-rows: auto 1fr;
}
figcaption {
  padding-left: 66px;
}
.curve {
  fill: none;
  stroke: var(--accent);
  stroke-width: 2;
}
text {
  fill: var(--bad);
  font-weight: 700;
}
circle {
  fill: var(--surface);
  stroke: var(--accent);
  stroke-width: 2;
  cursor: pointer;
}
circle:hover,
circle[aria-pressed='true'] {
  fill: var(--accent);
}
</style>
