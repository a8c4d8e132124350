<script setup lang="ts">
import { Plus, RadioTower, X } from '@lucide/vue';
import { computed } from 'vue';
import type { HeightUnit } from '../../src-main/geo/vertical';
import { call } from '../bridge';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { fileName } from '../labels';
import { useFileWork } from '../state/file-work';
import { useProject } from '../state/project';
import { useTerrain } from '../state/terrain';
import { useView } from '../state/view';

const UNIT_NAMES = { m: 'Metres', ft: 'Feet' };

const project = useProject();
const tiles = useTerrain();
const work = useFileWork();
const view = useView();
const terrain = computed(() => project.scenario.terrain);
const unit = computed(() => terrain.value?.unit ?? (tiles.info?.needsUnit ? '' : 'm'));

async function choose(): Promise<void> {
  for (const path of await call('chooseFiles', 'terrain')) {
    await work.inTurn(fileName(path), async () => {
      const crs = terrain.value?.crs ?? null;
      const placed = await work.place({ path, part: 0, band: null, crs, visible: true, reading: null });
      if (placed) tiles.takeFromCoverage(placed.layer);
    });
  }
}
</script>

<template>
  <section class="stack" aria-label="Terrain">
    <h3 class="label">Terrain</h3>
    <template v-if="terrain">
      <ul aria-label="Terrain files">
        <li v-for="path in tiles.paths" :key="path" class="row">
          <span class="grows clipped">{{ fileName(path) }}</span>
          <IconButton
            :label="`${fileName(path)} is coverage, not terrain`"
            :icon="RadioTower"
            @click="tiles.giveToCoverage(path)"
          />
          <IconButton :label="`Remove ${fileName(path)}`" :icon="X" @click="tiles.remove(path)" />
        </li>
      </ul>
      <p v-for="note in tiles.info?.notes" :key="note" class="caution">{{ note }}</p>
      <div class="pair">
        <NumberField
          label="Follow the ground within"
          field="toleranceM"
          :value="terrain.toleranceM"
          unit="m"
          @set="project.edit({ terrain: { ...terrain, toleranceM: $event } })"
        />
        <SelectField
          v-if="tiles.info && (!tiles.info.unit || terrain.unit)"
          label="Its heights are in"
          :value="unit"
          :choices="{ ...(!unit && { '': 'Choose…' }), ...UNIT_NAMES }"
          @set="project.edit({ terrain: { ...terrain, unit: $event as HeightUnit } })"
        />
      </div>
      <p v-if="tiles.info?.problem" class="problem" role="alert">{{ tiles.info.problem }}</p>
      <p v-if="tiles.info?.unit" class="hint">Its heights are in {{ UNIT_NAMES[tiles.info.unit].toLowerCase() }}.</p>
      <div class="row">
        <button type="button" class="quiet" @click="choose"><Plus aria-hidden="true" />Add tiles</button>
        <button type="button" class="quiet" @click="view.focus = tiles.info?.outlines.flat() ?? []">
          Show its extent
        </button>
      </div>
    </template>
    <template v-else>
      <p class="hint">
        Without terrain, heights are relative to take-off and assume level ground. A hill on the way would not be seen.
      </p>
      <button type="button" @click="choose">Open ground heights…</button>
    </template>
  </section>
</template>

<style scoped>
li {
  gap: 2px;
}
</style>
