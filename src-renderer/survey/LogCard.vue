<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref, watchEffect } from 'vue';
import { wholeLength } from '../../src-main/model/words';
import type { LogInfo } from '../../src-main/service/survey/describe';
import type { ColumnRole, Datum, LogSettings } from '../../src-main/survey/log-settings';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { useApp } from '../state/app';
import { useOpening } from '../state/opening';
import { useProject } from '../state/project';
import { useLogs } from './logs';

const { log, settings } = defineProps<{ log: LogInfo; settings: LogSettings }>();

const ROLES: Record<ColumnRole, string> = {
  lat: 'Latitude',
  lon: 'Longitude',
  height: 'Height',
  time: 'Time',
  rsrp: 'RSRP in dBm',
  sinr: 'SINR in dB',
  carrier: 'Carrier',
};
const DATUMS: Record<Datum, string> = {
  ground: 'The ground below',
  'take-off': 'The take-off point',
  sea: 'Sea level',
  ellipsoid: 'The ellipsoid, as on Android',
};
const SILENCES = { '': 'What the log suggests', lost: 'Service was lost', paused: 'Logging was paused' };

const logs = useLogs();
const app = useApp();
const project = useProject();
const opening = useOpening();
const topic = computed(() => log.problem?.topic);
const showsColumns = ref(false);
watchEffect(() => (showsColumns.value ||= topic.value === 'columns' || topic.value === 'track'));

const columnChoices = computed(() => ({ '': 'None', ...Object.fromEntries(log.header.map((name) => [name, name])) }));
const datumChoices = computed(() => ({ ...(log.datum === null && { '': 'Choose…' }), ...DATUMS }));
const needsGround = computed(() => (log.datum === 'sea' || log.datum === 'ellipsoid') && !project.scenario.terrain);
const set = (changes: Partial<LogSettings>): void => logs.answer(log.path, changes);
</script>

<template>
  <li class="stack">
    <div class="row">
      <b class="clipped">{{ log.name }}</b>
      <span class="hint grows">{{ log.format }}</span>
      <button
        v-if="log.columns"
        type="button"
        class="quiet"
        :aria-expanded="showsColumns"
        @click="showsColumns = !showsColumns"
      >
        Columns
      </button>
      <IconButton :label="`Remove ${log.name}`" :icon="X" @click="logs.remove(log.path)" />
    </div>
    <div v-if="log.problem && topic !== 'datum'" class="row" :class="topic ? 'caution' : 'problem'" role="alert">
      <p class="grows">{{ log.problem.message }}</p>
      <button
        v-if="topic === 'track' || topic === 'height'"
        type="button"
        class="quiet"
        @click="opening.choose('logs')"
      >
        Add the flight's track…
      </button>
    </div>
    <div v-if="log.columns && showsColumns" class="columns">
      <SelectField
        v-for="(label, role) in ROLES"
        :key="role"
        :label
        :value="log.columns[role]"
        :choices="columnChoices"
        @set="set({ columns: { ...settings.columns, [role]: $event } })"
      />
    </div>
    <div v-if="log.ownHeights" class="pair">
      <SelectField
        :label="`Its heights, ${wholeLength(log.ownHeights.low, app.lengths)} to ${wholeLength(log.ownHeights.high, app.lengths)}, are above`"
        :value="log.datum ?? ''"
        :choices="datumChoices"
        @set="set({ heightsAbove: $event || null })"
      />
      <NumberField
        v-if="needsGround"
        label="The ground is at"
        field="groundM"
        unit="m"
        :value="settings.groundM"
        when-empty="or add terrain"
        @set="set({ groundM: $event })"
        @clear="set({ groundM: null })"
      />
    </div>
    <div v-if="topic === 'height' || settings.flownAtM !== null" class="pair">
      <NumberField
        label="Flown above the ground at"
        field="altitudeM"
        unit="m"
        :value="settings.flownAtM"
        when-empty="one height"
        @set="set({ flownAtM: $event })"
        @clear="set({ flownAtM: null })"
      />
    </div>
    <div v-if="topic === 'clock' || log.clockOffsetS !== null" class="pair">
      <NumberField
        label="Its clock is ahead of UTC by"
        field="clockOffsetS"
        unit="s"
        :value="settings.clockOffsetS ?? log.clockOffsetS"
        when-empty="such as 2 h"
        @set="set({ clockOffsetS: $event })"
        @clear="set({ clockOffsetS: null })"
      />
    </div>
    <div v-if="log.silences.lost + log.silences.paused > 0 || settings.silence" class="pair">
      <SelectField
        label="A silence in flight means"
        :value="settings.silence ?? ''"
        :choices="SILENCES"
        @set="set({ silence: $event || undefined })"
      />
    </div>
    <p v-for="note in log.notes" :key="note" class="hint">{{ note }}</p>
  </li>
</template>

<style scoped>
li {
  gap: 6px;
  padding: 4px 10px 10px;
  border: 1px solid var(--line);
  border-radius: 8px;
}
.columns {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 6px 8px;
}
</style>
