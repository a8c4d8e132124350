<script setup lang="ts">
import { onMounted, ref, shallowRef, useId, useTemplateRef, watch } from 'vue';
import type { Position } from '../../src-main/geo/position';
import { call, messageOf } from '../bridge';
import { place } from '../labels';
import { whereabouts } from './town-index';
import { TOWNS_CREDIT, useTowns } from './towns';

export interface FoundPlace {
  name: string;
  detail: string;
  position: Position;
  isTown: boolean;
}

const { near } = defineProps<{ near: Position }>();
const emit = defineEmits<{ choose: [place: FoundPlace] }>();

const MOST_FOUND = 7;
const HOW = 'Type a town, or a position such as 47.3769, 8.5417.';

const id = useId();
const towns = useTowns();
const input = useTemplateRef('input');
const query = ref('');
const found = shallowRef<FoundPlace[]>([]);
const active = ref(0);
const note = ref(HOW);
let searching = Promise.resolve();

async function placesFor(text: string): Promise<{ places: FoundPlace[]; note: string }> {
  if (text === '') return { places: [], note: HOW };
  let problem = `No town is called "${text}". Try its local name, or a larger town nearby.`;
  if (/\d/.test(text)) {
    try {
      const position = await call('readPosition', { text, name: 'The text' });
      return { places: [{ name: place(position), detail: 'Position', position, isTown: false }], note: '' };
    } catch (error) {
      problem = messageOf(error);
    }
  }
  const places = (await towns.load()).search(text, near, MOST_FOUND).map((town) => ({
    name: town.name,
    detail: whereabouts(town),
    position: { lat: town.lat, lon: town.lon },
    isTown: true,
  }));
  return { places, note: places.length > 0 ? '' : problem };
}

async function search(text: string): Promise<void> {
  const answer = await placesFor(text.trim()).catch((error: unknown) => ({ places: [], note: messageOf(error) }));
  if (text !== query.value) return;
  found.value = answer.places;
  note.value = answer.note;
  active.value = 0;
}

function step(by: number): void {
  active.value = (active.value + by + found.value.length) % found.value.length || 0;
}

/** Enter may come before the answer to the last letter. */
async function chooseActive(): Promise<void> {
  await searching;
  if (found.value[active.value]) emit('choose', found.value[active.value]);
}

watch(query, (text) => (searching = search(text)));
onMounted(() => input.value?.focus());
</script>

<template>
  <div class="search" role="search">
    <input
      ref="input"
      v-model="query"
      type="text"
      role="combobox"
      aria-label="Town or position"
      placeholder="Town or position"
      maxlength="2000"
      aria-autocomplete="list"
      :aria-controls="id"
      :aria-expanded="found.length > 0"
      :aria-activedescendant="found.length > 0 ? `${id}-${active}` : undefined"
      :data-edited="query !== '' || undefined"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter.prevent="chooseActive"
    />
    <ul v-show="found.length > 0" :id role="listbox" aria-label="Places found">
      <li
        v-for="(each, index) in found"
        :id="`${id}-${index}`"
        :key="index"
        class="row"
        role="option"
        :aria-selected="index === active"
        @mousemove="active = index"
        @mousedown.prevent
        @click="emit('choose', each)"
      >
        <span class="grows clipped">{{ each.name }}</span>
        <span class="hint clipped">{{ each.detail }}</span>
      </li>
    </ul>
    <p class="hint" role="status">{{ note }}</p>
    <p v-if="found[0]?.isTown" class="hint">{{ TOWNS_CREDIT }}</p>
  </div>
</template>

<style scoped>
.search {
  width: 340px;
}
ul {
  margin-top: 4px;
}
li {
  padding: 4px 8px;
  border-radius: 6px;
  font-weight: 550;
  cursor: pointer;
  user-select: none;
}
li[aria-selected='true'] {
  background: var(--accent-soft);
}
li .hint {
  max-width: 50%;
}
p:not(:empty) {
  padding: 6px 8px 0;
}
</style>
