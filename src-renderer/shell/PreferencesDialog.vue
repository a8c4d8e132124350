<script setup lang="ts">
import { ref } from 'vue';
import { messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import TextField from '../controls/TextField.vue';
import { useApp } from '../state/app';
import { useView } from '../state/view';

const app = useApp();
const view = useView();
const problem = ref<string | null>(null);

async function chooseOfflineMap(): Promise<void> {
  problem.value = await app.chooseOfflineMap().then(() => null, messageOf);
}
</script>

<template>
  <ModalDialog title="Preferences" :width="520" @close="view.dialog = null">
    <div class="pair">
      <div class="stack">
        <h3>Theme</h3>
        <SegmentedChoice
          label="Theme"
          :value="app.preferences.theme"
          :choices="{ system: 'System', light: 'Light', dark: 'Dark' }"
          @set="app.prefer({ theme: $event })"
        />
      </div>
      <div class="stack">
        <h3>Lengths</h3>
        <SegmentedChoice
          label="Lengths"
          :value="app.lengths"
          :choices="{ metres: 'Metres', feet: 'Feet' }"
          @set="app.prefer({ lengths: $event })"
        />
      </div>
    </div>
    <h3>Speeds</h3>
    <SegmentedChoice
      label="Speeds"
      :value="app.speeds"
      :choices="{ 'm/s': 'm/s', 'km/h': 'km/h', kt: 'Knots', mph: 'mph' }"
      @set="app.prefer({ speeds: $event })"
    />
    <h3>Background map</h3>
    <SegmentedChoice
      label="Background map"
      :value="app.preferences.background"
      :choices="{ 'built-in': 'Built in', offline: 'Offline file', osm: 'OpenStreetMap', custom: 'Your own server' }"
      @set="app.prefer({ background: $event })"
    />
    <p v-if="app.preferences.background === 'built-in'" class="hint">
      Coasts, borders and town names. Linkway makes no network request.
    </p>
    <div v-else-if="app.preferences.background === 'offline'" class="row">
      <p class="grows" :class="problem ? 'problem' : 'hint'">
        {{ problem ?? app.facts.offlineMap?.name ?? 'A street or satellite map in a PMTiles file on this computer.' }}
      </p>
      <button type="button" @click="chooseOfflineMap">Choose a file…</button>
    </div>
    <p v-else-if="app.preferences.background === 'osm'" class="hint">
      Tiles come from openstreetmap.org, which sees the area that you look at.
    </p>
    <template v-else>
      <TextField
        label="Tile address"
        placeholder="https://example.org/{z}/{x}/{y}.png"
        :text="app.preferences.tileUrl"
        :commit="(tileUrl) => app.prefer({ tileUrl })"
      />
      <TextField
        label="Attribution"
        :text="app.preferences.tileAttribution"
        :commit="(tileAttribution) => app.prefer({ tileAttribution })"
      />
    </template>
    <template #actions><button type="button" class="primary" @click="view.dialog = null">Done</button></template>
  </ModalDialog>
</template>
