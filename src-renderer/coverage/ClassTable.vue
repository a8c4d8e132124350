<script setup lang="ts">
import { computed, ref } from 'vue';
import { colourText } from '../../src-main/base/colour';
import type { ClassShare } from '../../src-main/coverage/survey';
import { percent } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import { number } from '../labels';

const props = defineProps<{
  classes: ClassShare[];
  areColours: boolean;
  /** The words that class numbers stand for. */
  names: Record<number, string> | null;
  /** Null to tick classes, or the unit in which they are given levels. */
  unit: string | null;
}>();
const values = defineModel<Map<number, number>>({ required: true });

const PAGE = 64;
const shownCount = ref(PAGE);
const nameOf = (key: number): string => props.names?.[key] ?? (props.areColours ? colourText(key) : number(key, 6));
const largestShare = computed(() => Math.max(...props.classes.map(({ share }) => share)));

function set(key: number, value: number | null): void {
  const changed = new Map(values.value);
  if (value === null) changed.delete(key);
  else changed.set(key, value);
  values.value = changed;
}
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>{{ areColours ? 'Colour' : 'Class' }}</th>
        <th>Share</th>
        <th class="meaning">{{ unit === null ? 'Covered' : 'Level' }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ key, share } in classes.slice(0, shownCount)" :key>
        <td>
          <span class="row"
            ><span v-if="areColours" class="swatch" :style="{ background: colourText(key) }" />{{ nameOf(key) }}</span
          >
        </td>
        <td>
          <span class="row"
            ><span class="bar" :style="{ width: `${(40 * share) / largestShare}px` }" />{{ percent(share) }}</span
          >
        </td>
        <td class="meaning">
          <input
            v-if="unit === null"
            type="checkbox"
            :aria-label="`${nameOf(key)} is covered`"
            :checked="values.get(key) === 1"
            @change="set(key, values.get(key) === 1 ? null : 1)"
          />
          <NumberField
            v-else
            :label="`Level of ${nameOf(key)}`"
            hide-label
            field="level"
            :value="values.get(key) ?? null"
            :unit
            when-empty="none"
            @set="set(key, $event)"
            @clear="set(key, null)"
          />
        </td>
      </tr>
    </tbody>
  </table>
  <button v-if="classes.length > shownCount" type="button" class="quiet" @click="shownCount += PAGE">
    Show more of the {{ classes.length }}
  </button>
</template>

<style scoped>
td {
  height: 30px;
  border-top: 1px solid var(--line);
}
.meaning {
  width: 104px;
  text-align: center;
}
.swatch {
  width: 34px;
  height: 20px;
  border-radius: 4px;
  box-shadow: inset 0 0 0 1px #0004;
}
.bar {
  min-width: 1px;
  height: 6px;
  border-radius: 3px;
  background: var(--edge);
}
input {
  vertical-align: middle;
}
</style>
