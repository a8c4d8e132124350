<script setup lang="ts">
import { computed } from 'vue';
import type { ClassShare } from '../../src-main/coverage/survey';
import { percent, UNIT_SYMBOLS } from '../../src-main/model/words';
import type { LayerInfo } from '../../src-main/service/layers';
import ClassTable from './ClassTable.vue';
import RampCut from './RampCut.vue';
import RampLevels from './RampLevels.vue';
import type { Meaning } from './use-meaning';

const props = defineProps<{ meaning: Meaning; info: LayerInfo; classes: ClassShare[] }>();

/** Fewer colours than this are quicker to tick one by one than to cut on a ramp. */
const FEWEST_TO_CUT = 24;

const { choice, ticks, levels, allLevels } = props.meaning;
const { ramp, classNames: names, legendPicture } = props.info;
const areColours = props.info.holds === 'colours';
const symbols: Record<string, string | undefined> = UNIT_SYMBOLS;
const unit = computed(() => symbols[choice.quantity ?? ''] ?? '');
const isOnRamp = computed(() => choice.mode === 'levels' && choice.fillsRamp);
const listed = computed(() => {
  const placeOf = ({ key }: ClassShare): number => (ramp?.colours.includes(key) ? ramp.colours.indexOf(key) : Infinity);
  return [...props.classes].sort((a, b) => placeOf(a) - placeOf(b) || 0);
});
const tickedShare = computed(() =>
  props.classes.reduce((total, { key, share }) => total + (ticks.value.get(key) === 1 ? share : 0), 0),
);
</script>

<template>
  <RampLevels v-if="ramp && isOnRamp" v-model="levels" :ramp :all-levels :unit :key-picture="legendPicture" />
  <div v-else class="key">
    <div class="grows stack">
      <template v-if="choice.mode === 'tick'">
        <RampCut v-if="ramp && classes.length >= FEWEST_TO_CUT" v-model="ticks" :ramp="ramp.colours" />
        <ClassTable v-else v-model="ticks" :classes="listed" :are-colours :names :unit="null" />
        <p class="hint" role="status">{{ percent(tickedShare) }} of the map is ticked.</p>
      </template>
      <ClassTable v-else v-model="levels" :classes="listed" :are-colours :names :unit />
    </div>
    <img v-if="legendPicture" :src="legendPicture" alt="The colour key that came with the map" />
  </div>
  <template v-if="choice.mode === 'levels' && areColours">
    <label v-if="ramp" class="row"
      ><input v-model="choice.fillsRamp" type="checkbox" />Fill in the levels between those that I give</label
    >
    <label v-if="!isOnRamp" class="row"
      ><input v-model="choice.blend" type="checkbox" />A mix of two colours takes a level between theirs</label
    >
  </template>
</template>

<style scoped>
.key {
  display: flex;
  gap: 12px;
  align-items: flex-start;
}
img {
  position: sticky;
  top: 0;
  max-width: 100px;
  border-radius: 4px;
  background: #c8ccd2;
}
</style>
