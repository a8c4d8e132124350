<script setup lang="ts">
import { computed, ref } from 'vue';
import { colourText } from '../../src-main/base/colour';
import SegmentedChoice from '../controls/SegmentedChoice.vue';

/** The ramp comes with the end first that seems to be the strong one. */
const props = defineProps<{ ramp: number[] }>();
const values = defineModel<Map<number, number>>({ required: true });

const isCovered = (colour: number): boolean => values.value.get(colour) === 1;
const strongEnd = ref<'left' | 'right'>(
  isCovered(props.ramp.at(-1) ?? NaN) && !isCovered(props.ramp[0]) ? 'right' : 'left',
);
const coveredCount = computed(() => props.ramp.filter(isCovered).length);
const cut = computed(() => (strongEnd.value === 'left' ? coveredCount.value : props.ramp.length - coveredCount.value));

function cutAt(at: number, end = strongEnd.value): void {
  strongEnd.value = end;
  values.value = new Map(
    (end === 'left' ? props.ramp.slice(0, at) : props.ramp.slice(at)).map((colour) => [colour, 1]),
  );
}
</script>

<template>
  <div class="stack">
    <p class="hint">
      These {{ ramp.length }} colours form a ramp. Check which end is strong, and drag the cut to where coverage ends.
    </p>
    <div class="ramp">
      <svg :viewBox="`0 0 ${ramp.length} 4`" preserveAspectRatio="none" aria-hidden="true">
        <template v-for="(colour, index) in ramp" :key="colour">
          <rect :x="index" width="1.1" height="3" :fill="colourText(colour)" />
          <rect
            :x="index"
            y="3.3"
            width="1.1"
            height="0.7"
            :fill="isCovered(colour) ? 'var(--covered)' : 'var(--hole)'"
          />
        </template>
      </svg>
      <input
        type="range"
        aria-label="Where coverage ends on the ramp"
        min="0"
        :max="ramp.length"
        :value="cut"
        @input="cutAt(($event.target as HTMLInputElement).valueAsNumber)"
      />
    </div>
    <SegmentedChoice
      label="The strong end"
      :value="strongEnd"
      :choices="{ left: 'Strong on the left', right: 'Strong on the right' }"
      @set="cutAt(coveredCount > 0 ? cut : $event === 'left' ? 0 : ramp.length, $event)"
    />
  </div>
</template>

<style scoped>
.ramp {
  display: grid;
  gap: 4px;
}
svg {
  width: calc(100% - 16px);
  height: 48px;
  margin: 0 8px;
}
</style>
