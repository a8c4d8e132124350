<script setup lang="ts">
import { computed } from 'vue';
import ModalDialog from '../controls/ModalDialog.vue';
import NumberField from '../controls/NumberField.vue';
import TextField from '../controls/TextField.vue';
import { fileName } from '../labels';
import { useLayers } from '../state/layers';
import { useLinks } from '../state/links';
import { useProject } from '../state/project';

const project = useProject();
const layers = useLayers();
const links = useLinks();

const maps = computed(() =>
  project.scenario.layers
    .map((layer, index) => ({ layer, index, name: layers.infoOf(layer)?.name ?? fileName(layer.path) }))
    .filter(({ layer }) => layer.visible),
);

function close(last?: () => void): void {
  last?.();
  links.isEditing = false;
}
</script>

<template>
  <ModalDialog title="Links" :width="560" @close="close()">
    <p>A link is one SIM or radio. It holds where all of its maps have signal, and the aircraft needs any one link.</p>
    <div v-for="(link, order) in links.all" :key="order" class="link">
      <TextField
        :label="`Name of link ${order + 1}`"
        :text="link.name"
        :commit="(typed) => links.rename(link.name, typed)"
      />
      <NumberField
        label="Reconnects in"
        field="reconnectS"
        unit="s"
        :value="link.reconnectS ?? null"
        :when-empty="String(project.scenario.reconnectS)"
        @set="links.change(link.name, { reconnectS: $event })"
        @clear="links.change(link.name, { reconnectS: undefined })"
      />
      <label
        v-if="links.all.length > 1 || link.isReportedOnly"
        class="row"
        title="The aircraft does not fly by it, as with a link for video."
      >
        <input
          type="checkbox"
          :checked="link.isReportedOnly"
          @change="links.change(link.name, { isReportedOnly: link.isReportedOnly ? undefined : true })"
        />Only report on it
      </label>
    </div>
    <table>
      <thead>
        <tr>
          <th>Map</th>
          <th>Link</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ layer, index, name } in maps" :key="index">
          <td>{{ name }}</td>
          <td>
            <select
              :aria-label="`Link of ${name}`"
              :value="layer.link?.name"
              @change="links.move(index, ($event.target as HTMLSelectElement).value || null)"
            >
              <option v-for="link in links.all" :key="link.name" :value="link.name">{{ link.name }}</option>
              <option value="">A new link</option>
            </select>
          </td>
        </tr>
      </tbody>
    </table>
    <template #actions>
      <button type="button" class="quiet" @click="close(links.forget)">Do without links</button>
      <span class="grows" />
      <button type="button" class="primary" @click="close(links.accept)">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.link {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 110px 140px;
  gap: 10px;
  align-items: start;
}
.link > label {
  height: 28px;
  margin-top: 19px;
}
td {
  padding: 2px 0;
}
td:last-child {
  width: 220px;
}
</style>
