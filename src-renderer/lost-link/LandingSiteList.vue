<script setup lang="ts">
import { MapPinPlus, X } from '@lucide/vue';
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import { LOST_LINK_NAMES } from '../../src-main/model/lost-link';
import IconButton from '../controls/IconButton.vue';
import TextField from '../controls/TextField.vue';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { whyNotOffered } from './choice';
import { useLandingSites } from './landing-sites';

const MOST_LISTED = 12;

const project = useProject();
const view = useView();
const opening = useOpening();
const sites = useLandingSites();
const isPossible = computed(() => !whyNotOffered('site', project.scenario));
const listed = computed(() =>
  sites.list
    .map(({ name }, index) => ({ name, index }))
    .filter(({ index }) => index < MOST_LISTED || index === view.renamedSite),
);
const whyLeftOut = computed(() => {
  if (sites.leftOut.size === 0) return null;
  if (!isPossible.value) return 'This aircraft cannot go to a landing site.';
  if (sites.action !== 'site') return `The aircraft holds them only with "${LOST_LINK_NAMES.site}".`;
  return sites.missionsOwn.length > 0
    ? "The mission's own rally points take their place."
    : 'A site is left out in a zone, off the terrain, at home, or when the autopilot has no room for it.';
});

const rows = useTemplateRef('rows');
watch(
  () => view.renamedSite,
  async (index) => {
    await nextTick();
    const field = rows.value?.querySelector<HTMLInputElement>(`[data-site="${index}"] input`);
    field?.focus();
    field?.select();
  },
  { immediate: true },
);
</script>

<template>
  <section v-if="isPossible || sites.list.length > 0" class="stack" aria-label="Landing sites">
    <div v-if="isPossible" class="row wraps">
      <button type="button" :aria-pressed="view.tool === 'landing-site'" @click="view.toggleTool('landing-site')">
        <MapPinPlus aria-hidden="true" />Add landing site
      </button>
      <button type="button" @click="opening.choosePlaces('landingSites')">Import sites…</button>
    </div>
    <ul v-if="listed.length > 0" ref="rows" class="stack">
      <li v-for="{ name, index } in listed" :key="index" class="row" :data-site="index">
        <TextField
          class="grows"
          :label="`Name of landing site ${index + 1}`"
          hide-label
          :text="name"
          :commit="(typed) => sites.rename(index, typed)"
          @focusout="view.renamedSite = null"
        />
        <span v-if="sites.leftOut.has(name)" class="hint">left out</span>
        <IconButton :label="`Delete ${name}`" :icon="X" @click="sites.remove(index)" />
      </li>
      <li v-if="sites.list.length > listed.length" class="hint">
        And {{ sites.list.length - listed.length }} more. Right-click one on the map to rename or delete it.
      </li>
    </ul>
    <p v-if="whyLeftOut" class="hint">{{ whyLeftOut }}</p>
    <button v-if="sites.list.length > 1" type="button" class="quiet" @click="sites.setAll([])">
      Delete all landing sites
    </button>
  </section>
</template>

<style scoped>
ul {
  gap: 4px;
}
</style>
