<script setup lang="ts">
import { computed } from 'vue';
import { colourText } from '../../src-main/base/colour';
import type { ColourRamp } from '../../src-main/coverage/colour-ramp';
import NumberField from '../controls/NumberField.vue';
import { number } from '../labels';
import { rampRows } from './ramp-levels';

const props = defineProps<{
  ramp: ColourRamp;
  allLevels: Map<number, number>;
  unit: string;
  keyPicture: string | null;
}>();
const typed = defineModel<Map<number, number>>({ required: true });

const SOURCES: Record<ColourRamp['source'], string> = {
  key: "The colours are in the order of the map's key.",
  palette: "The colours are in the order of the map's palette.",
  likeness: 'The colours are lined up by their likeness, so check the order.',
};

const rows = computed(() => rampRows(props.ramp.colours, typed.value));
const ends = computed(() => [
  { name: 'Top colour', colour: props.ramp.colours[0] },
  { name: 'Bottom colour', colour: props.ramp.colours[props.ramp.colours.length - 1] },
]);

function set(colour: number, level: number | null): void {
  const changed = new Map(typed.value);
  if (level === null) changed.delete(colour);
  else changed.set(colour, level);
  typed.value = changed;
}

function followingLevel(colour: number): string {
  const level = props.allLevels.get(colour);
  return level === undefined ? 'none' : number(level);
}
</script>

<template>
  <div class="pair">
    <div v-for="{ name, colour } in ends" :key="name" class="row end">
      <span class="swatch" :style="{ background: colourText(colour) }" />
      <NumberField
        class="grows"
        :label="name"
        field="level"
        :value="typed.get(colour) ?? null"
        :unit
        when-empty="level"
        @set="set(colour, $event)"
        @clear="set(colour, null)"
      />
    </div>
  </div>
  <p class="hint">
    {{ SOURCES[ramp.source] }} Those between take even steps. Where a level below is not the true one, type it in.
  </p>
  <div class="columns">
    <ol class="grows" aria-label="The colours, with their levels">
      <li v-for="colour in rows" :key="colour" :style="{ background: colourText(colour) }">
        <NumberField
          :label="`Level of ${colourText(colour)}`"
          hide-label
          field="level"
          :value="typed.get(colour) ?? null"
          :unit
          :when-empty="followingLevel(colour)"
          @set="set(colour, $event)"
          @clear="set(colour, null)"
        />
      </li>
    </ol>
    <img v-if="keyPicture" :src="keyPicture" alt="The colour key that came with the map" />
  </div>
</template>

<style scoped>
.end {
  align-items: flex-end;
}
.swatch {
  flex: none;
  width: 28px;
  height: 28px;
  border-radius: 6px;
  box-shadow: inset 0 0 0 1px #0004;
}
.columns {
  display: flex;
  gap: 12px;
  align-items: flex-start;
}
ol {
  margin: 0;
  padding: 0;
  list-style: none;
}
li {
  padding-left: 45%;
}
li :deep(.field) {
  padding-left: 8px;
  background: var(--surface);
}
li :deep(input) {
  height: 24px;
}
img {
  max-width: 140px;
  border-radius: 4px;
  background: #c8ccd2;
}
</style>
