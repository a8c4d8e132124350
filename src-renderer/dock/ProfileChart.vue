<script setup lang="ts">
import { computed } from 'vue';
import { SPEEDS } from '../../src-main/base/units';
import { distance, lengthUnit, seconds, UNIT_SYMBOLS } from '../../src-main/model/words';
import type { Profile } from '../../src-main/report/profile';
import type { RouteReport } from '../../src-main/report/route-report';
import { level, number } from '../labels';
import { useApp } from '../state/app';
import { useView } from '../state/view';
import ChartFrame from './ChartFrame.vue';
import HeightSlice from './HeightSlice.vue';
import LinkStrips from './LinkStrips.vue';
import { bandPath, linePath, spanOf, STRIP_PIXELS } from './scale';

const props = defineProps<{ profile: Profile; route: RouteReport; shows: 'signal' | 'speed' | 'heights' }>();

const YES_OR_NO = ['Hole', 'Covered'].map((name, at) => ({ at, name }));
const NAMES = { signal: 'Signal', speed: 'Speed', heights: 'Ground and flight heights' };
const view = useView();
const app = useApp();
const along = computed(() => lengthUnit(app.lengths, props.route.lengthM / 2));
const up = computed(() => lengthUnit(app.lengths));
const xs = computed(() => props.profile.distancesM.map((at) => at / along.value.metres));
const terrain = computed(() => (props.shows === 'heights' ? props.profile.heights : null));
const ground = computed(() => terrain.value?.groundM.map((height) => height / up.value.metres) ?? []);
const isSpeed = computed(() => props.shows === 'speed');
const isSignal = computed(() => !terrain.value && !isSpeed.value);
const strips = computed(() => (isSignal.value && props.route.links.length > 1 ? props.route.links : []));
const isYesOrNo = computed(() => isSignal.value && props.profile.unit === 'covered');
const yUnit = computed(() =>
  isSignal.value ? UNIT_SYMBOLS[props.profile.unit] : isSpeed.value ? app.speeds : up.value.symbol,
);
const ys = computed(() => {
  const { values, threshold } = props.profile;
  if (isSpeed.value) return props.profile.speedsMps.map((speed) => speed / SPEEDS[app.speeds]);
  if (terrain.value) return terrain.value.flightM.map((height) => height / up.value.metres);
  return isYesOrNo.value ? values.map((value) => Number(value !== null && value >= threshold)) : values;
});
/** One standard error to either side of the signal. */
const errorBand = computed(() => {
  const { values, errorsDb } = props.profile;
  if (!errorsDb || !isSignal.value) return [];
  return [-1, 1].map((sign) => values.map((value, index) => (value === null ? null : value + sign * errorsDb[index])));
});
const stackTop = computed(() => {
  const top = props.profile.slice.levels.at(-1);
  return top && terrain.value ? [(Math.max(...terrain.value.groundM) + top.heightM) / up.value.metres] : [];
});
const ySpan = computed(() => {
  if (isYesOrNo.value) return spanOf([0, 1], 0.3);
  return spanOf([
    ...ys.value,
    ...errorBand.value.flat(),
    ...stackTop.value,
    ...(terrain.value ? ground.value : [isSpeed.value ? 0 : props.profile.threshold]),
  ]);
});

function describe(index: number): string {
  const value = ys.value[index];
  if (terrain.value) {
    return `${distance(terrain.value.flightM[index] - terrain.value.groundM[index], app.lengths)} above the ground`;
  }
  if (value === null) return 'no level';
  if (isSpeed.value) return `${number(value)} ${yUnit.value}`;
  return isYesOrNo.value ? YES_OR_NO[value].name.toLowerCase() : level(value, props.profile.unit);
}

/** What is true at the marked spot, in words. */
const caption = computed(() => {
  const index = view.hovered;
  const at = props.profile.distancesM[index ?? -1];
  if (index === null || at === undefined) return null;
  const outage = props.route.outages.find(({ fromM, toM }) => at >= fromM && at <= toM);
  const inOutage = outage ? `, in an outage of ${seconds(outage.durationS, 'up')}` : '';
  return { index, text: `${distance(at, app.lengths)}: ${describe(index)}${inOutage}` };
});

function mark(index: number | null): void {
  view.hovered = index === null ? null : Math.max(0, Math.min(xs.value.length - 1, Math.round(index)));
}
</script>

<template>
  <ChartFrame
    :x-span="[0, xs[xs.length - 1]]"
    :y-span
    :y-names="isYesOrNo ? YES_OR_NO : undefined"
    :x-unit="along.symbol"
    :y-unit
    :headroom="strips.length * STRIP_PIXELS"
    tabindex="0"
    role="slider"
    :aria-label="`${NAMES[shows]} along the route`"
    aria-valuemin="0"
    :aria-valuemax="xs.length - 1"
    :aria-valuenow="view.hovered ?? 0"
    :aria-valuetext="caption?.text"
    @point="mark($event === null ? null : ($event / xs[xs.length - 1]) * (xs.length - 1))"
    @keydown.left="mark((view.hovered ?? 0) - xs.length / 200)"
    @keydown.right="mark((view.hovered ?? 0) + xs.length / 200)"
  >
    <template #default="scales">
      <LinkStrips :links="strips" :scales :metres-a-unit="along.metres" />
      <HeightSlice
        v-if="terrain"
        :slice="profile.slice"
        :scales
        :xs
        :ground-m="terrain.groundM"
        :metres-a-unit="up.metres"
      />
      <path v-if="errorBand.length > 0" class="error" :d="bandPath(scales, xs, errorBand[0], errorBand[1])" />
      <rect
        v-for="{ fromM, toM, breaksLimit } in route.outages"
        :key="fromM"
        class="band"
        :class="{ breaksLimit }"
        :x="scales.x(fromM / along.metres)"
        :width="Math.max(1.5, scales.x(toM / along.metres) - scales.x(fromM / along.metres))"
        :y="scales.top"
        :height="scales.bottom - scales.top"
      />
      <path v-if="terrain" class="ground" :d="`${linePath(scales, xs, ground)}V${scales.bottom}H${scales.left}Z`" />
      <path
        v-else-if="isSignal && !isYesOrNo"
        class="threshold"
        :d="`M${scales.left} ${scales.y(profile.threshold)}H${scales.right}`"
      />
      <path class="series" :d="linePath(scales, xs, ys)" />
      <text
        v-if="isSignal && !isYesOrNo"
        class="caption threshold-name"
        :x="scales.right"
        :y="scales.y(profile.threshold) - 4"
        text-anchor="end"
        >Threshold</text
      >
      <template v-if="caption">
        <path class="cursor" :d="`M${scales.x(xs[caption.index])} ${scales.top}V${scales.bottom}`" />
        <text
          class="caption"
          :x="scales.x(xs[caption.index])"
          :y="scales.top + 11"
          :dx="caption.index > xs.length / 2 ? -6 : 6"
          :text-anchor="caption.index > xs.length / 2 ? 'end' : 'start'"
          >{{ caption.text }}</text
        >
      </template>
    </template>
  </ChartFrame>
</template>

<style scoped>
.band {
  fill: var(--outage);
  opacity: 0.35;
}
.band.breaksLimit {
  fill: #e0201a;
  opacity: 0.45;
}
.series {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.6;
  stroke-linejoin: round;
}
.error {
  fill: var(--accent);
  opacity: 0.18;
}
.threshold {
  stroke: var(--text);
  stroke-dasharray: 5 4;
}
.ground {
  fill: var(--edge);
  opacity: 0.55;
}
.cursor {
  stroke: var(--text);
  stroke-width: 1.5;
}
.caption {
  fill: var(--text);
  stroke: var(--surface);
  stroke-width: 4;
  paint-order: stroke;
  font-size: 12px;
  font-weight: 600;
}
.threshold-name {
  font-size: 11px;
  font-weight: 500;
}
</style>
