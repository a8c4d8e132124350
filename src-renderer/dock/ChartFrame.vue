<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, useTemplateRef } from 'vue';
import { number } from '../labels';
import { type Scales, type Span, type Tick, ticksOver } from './scale';

const props = defineProps<{
  xSpan: Span;
  ySpan: Span;
  xUnit: string;
  yUnit: string;
  /** Replaces the numbers on the y axis. */
  yNames?: Tick[];
  /** Pixels left free above the plot. */
  headroom?: number;
}>();
defineEmits<{ point: [x: number | null] }>();

const frame = useTemplateRef('frame');
const size = ref({ width: 600, height: 120 });
const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);
onMounted(() => observer.observe(frame.value as HTMLElement));
onUnmounted(() => observer.disconnect());

const scales = computed((): Scales => {
  const left = 66;
  const right = size.value.width - 20;
  const top = 6 + (props.headroom ?? 0);
  const bottom = size.value.height - 18;
  const share = (value: number, [low, high]: Span): number => (value - low) / (high - low);
  return {
    left,
    right,
    top,
    bottom,
    x: (value) => left + share(value, props.xSpan) * (right - left),
    y: (value) => bottom - share(value, props.ySpan) * (bottom - top),
  };
});

const yTicks = computed(
  () =>
    props.yNames ??
    ticksOver(props.ySpan, (size.value.height - (props.headroom ?? 0)) / 26).map((at) => ({
      at,
      name: `${number(at, 3)} ${props.yUnit}`,
    })),
);

function xAt({ clientX }: PointerEvent): number {
  const { left, right } = scales.value;
  const [low, high] = props.xSpan;
  return low + ((clientX - (frame.value?.getBoundingClientRect().left ?? 0) - left) / (right - left)) * (high - low);
}
</script>

<template>
  <div ref="frame" class="frame" @pointermove="$emit('point', xAt($event))" @pointerleave="$emit('point', null)">
    <svg>
      <g aria-hidden="true">
        <template v-for="{ at, name } in yTicks" :key="at">
          <line :x1="scales.left" :x2="scales.right" :y1="scales.y(at)" :y2="scales.y(at)" />
          <text :x="scales.left - 6" :y="scales.y(at) + 4" text-anchor="end">{{ name }}</text>
        </template>
        <text
          v-for="tick in ticksOver(xSpan, size.width / 80)"
          :key="tick"
          :x="scales.x(tick)"
          :y="scales.bottom + 14"
          text-anchor="middle"
        >
          {{ number(tick, 3) }} {{ xUnit }}
        </text>
      </g>
      <slot v-bind="scales" />
    </svg>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  height: 100%;
  min-height: 0;
}
svg {
  position: absolute;
  width: 100%;
  height: 100%;
  overflow: visible;
}
line {
  stroke: var(--line);
}
text {
  fill: var(--muted);
  font-size: 11px;
}
</style>
