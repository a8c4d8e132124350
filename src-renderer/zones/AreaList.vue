<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import { useProject } from '../state/project';
import { type AreaChoice, useView } from '../state/view';
import { areasOf, withoutArea, withShape } from './areas';
import ZoneEditor from './ZoneEditor.vue';

const props = defineProps<{ list: AreaChoice['list'] }>();

const MOST_LISTED = 30;
const KINDS = { 'no-fly': 'stay out', 'keep-in': 'stay inside', lost: '' };
const project = useProject();
const view = useView();
const areas = computed(() => areasOf(project.scenario, props.list).map((area, index) => ({ ...area, index })));
const chosen = computed(() => (view.chosenArea?.list === props.list ? view.chosenArea.index : null));
const listed = computed(() => areas.value.filter(({ index }) => index < MOST_LISTED || index === chosen.value));

const rows = useTemplateRef('rows');
watch(chosen, () => rows.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });

function remove(index: number): void {
  view.chosenArea = null;
  project.edit(withoutArea(project.scenario, { list: props.list, index }));
}
</script>

<template>
  <ul v-if="areas.length > 0" ref="rows">
    <li v-for="{ name, kind, shape, index } in listed" :key="index" class="stack" :class="{ chosen: index === chosen }">
      <div class="row">
        <button
          type="button"
          class="name grows"
          :aria-expanded="index === chosen"
          @click="view.chosenArea = index === chosen ? null : { list, index }"
        >
          <span class="clipped">{{ name }}</span><span class="hint">{{ KINDS[kind] }}</span>
        </button>
        <IconButton :label="`Delete ${name}`" :icon="X" @click="remove(index)" />
      </div>
      <template v-if="index === chosen">
        <ZoneEditor v-if="list === 'zones'" :index />
        <NumberField
          v-if="shape.kind === 'circle'"
          label="Radius"
          field="radiusM"
          :value="shape.radiusM"
          unit="m"
          @set="project.edit(withShape(project.scenario, { list, index }, { ...shape, radiusM: $event }))"
        />
        <p v-else class="hint">
          Drag a corner to move it, or a dot to add one. Right-click or Delete removes a corner.
        </p>
      </template>
    </li>
    <li v-if="areas.length > listed.length" class="hint">
      And {{ areas.length - listed.length }} more. Click one on the map to edit it.
    </li>
  </ul>
</template>

<style scoped>
li {
  gap: 6px;
}
li.chosen {
  margin: 0 -8px;
  padding: 0 8px 8px;
  border-radius: 8px;
  background: var(--sunken);
}
.name {
  justify-content: space-between;
  padding: 0;
  border: 0;
  background: none;
  font-weight: 500;
}
</style>
