<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Unit } from '../../src-main/coverage/layer';
import type { ClassShare } from '../../src-main/coverage/survey';
import type { LayerSettings } from '../../src-main/model/scenario';
import type { LayerInfo } from '../../src-main/service/layers';
import { call, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import SelectField from '../controls/SelectField.vue';
import { counted, percent, UNIT_LABELS } from '../format';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import ClassTable from './ClassTable.vue';
import { describeMap } from './describe-map';
import RampCut from './RampCut.vue';
import { byHue, modesFor, useMeaning } from './use-meaning';

const props = defineProps<{ layer: LayerSettings; info: LayerInfo }>();

const [project, layers, view, app] = [useProject(), useLayers(), useView(), useApp()];
const status = ref<{ text: string; isProblem: boolean } | null>(null);
const isBusy = ref(false);
const band = ref(String(props.layer.band ?? 1));
const areColours = props.info.holds === 'colours';

/** Pictures that were dropped together usually share one key, so they can be explained together. */
const siblings = project.scenario.layers.filter(
  (each) => each !== props.layer && !each.reading && areColours && layers.infoOf(each)?.holds === 'colours',
);
const withSiblings = ref(true);
const targets = computed(() => [props.layer, ...(withSiblings.value ? siblings : [])]);
const classes = computed((): ClassShare[] => {
  const shares = new Map<number, number>();
  for (const { key, share } of targets.value.flatMap((layer) => layers.infoOf(layer)?.classes ?? [])) {
    shares.set(key, (shares.get(key) ?? 0) + share / targets.value.length);
  }
  const all = [...shares].map(([key, share]) => ({ key, share }));
  return areColours ? byHue(all) : all.sort((a, b) => a.key - b.key);
});
const { choice, ticks, levels, entries, reading, load } = useMeaning(
  props.info,
  () => classes.value,
  props.layer.reading,
);

const modes = modesFor(props.info);
const units = computed(
  () =>
    Object.fromEntries(
      Object.entries(UNIT_LABELS)
        .filter(([unit]) => choice.mode === 'numbers' || unit !== 'covered')
        .map(([unit, { name }]) => [unit, name]),
    ) as Record<Unit, string>,
);
const hasTable = computed(() => choice.mode === 'tick' || choice.mode === 'levels');
const tickedShare = computed(() =>
  classes.value.reduce((total, { key, share }) => total + (ticks.value.get(key) === 1 ? share : 0), 0),
);

/** A notice would be hidden behind the dialog, so what goes wrong is said in it. */
async function attempt(work: () => Promise<string | undefined>): Promise<void> {
  isBusy.value = true;
  status.value = await work().then(
    (text) => (text ? { text, isProblem: false } : status.value),
    (error: unknown) => ({ text: messageOf(error), isProblem: true }),
  );
  isBusy.value = false;
}

async function loadLegend(): Promise<undefined> {
  const [file] = await call('chooseFiles', 'legend');
  const opened = file ? await call('openFile', { file, as: 'legend' }) : null;
  if (opened?.kind === 'legend') view.offeredLegend = opened.legend;
}

async function saveLegend(): Promise<string | undefined> {
  const saved = await call('saveLegend', {
    unit: reading.value?.unit ?? 'dBm',
    keys: props.info.holds,
    entries: entries.value,
  });
  return saved ? `Saved ${saved.name}.` : undefined;
}

async function apply(): Promise<undefined> {
  if (!reading.value) return;
  const { unit } = reading.value;
  const chosenBand = props.info.isPicture || props.info.bands.length === 1 ? props.layer.band : Number(band.value);
  const { usualThresholds } = await layers.describe({
    ...props.layer,
    band: chosenBand,
    reading: { ...reading.value, threshold: 0 },
  });
  const sharing = project.scenario.layers.find(
    (each) => each.reading?.unit === unit && (each !== props.layer || chosenBand === each.band),
  );
  const read = { ...reading.value, threshold: sharing?.reading?.threshold ?? usualThresholds[unit] };
  const changed = (layer: LayerSettings): LayerSettings => ({
    ...layer,
    band: layer === props.layer ? chosenBand : layer.band,
    reading: read,
  });
  project.edit({
    layers: project.scenario.layers.map((layer) => (targets.value.includes(layer) ? changed(layer) : layer)),
  });
  if (sharing || unit === 'covered') layers.proposed.delete(props.layer.path);
  else layers.proposed.add(props.layer.path);
  view.explaining = null;
}

function useAsTerrain(): void {
  const { path, crs } = props.layer;
  project.edit({
    layers: project.scenario.layers.filter((layer) => layer !== props.layer),
    terrain: { path, crs, toleranceM: app.facts.toleranceM },
  });
  view.explaining = null;
}

watch(
  () => view.offeredLegend,
  (legend) => {
    if (!legend) return;
    const fits = legend.keys === props.info.holds && props.info.classes !== null;
    if (fits) load(legend);
    const text = fits
      ? `Loaded a legend of ${legend.entries.length} entries.`
      : `That legend explains ${legend.keys}, which this map does not hold.`;
    [status.value, view.offeredLegend] = [{ text, isProblem: !fits }, null];
  },
  { immediate: true },
);
</script>

<template>
  <ModalDialog :title="`What does ${info.name} mean?`" :width="hasTable ? 680 : 560" @close="view.explaining = null">
    <p class="hint">{{ describeMap(info, app.lengths, !layer.reading?.legend) }}</p>
    <SegmentedChoice
      v-if="Object.keys(modes).length > 1"
      label="How to read it"
      :value="choice.mode"
      :choices="modes"
      @set="choice.mode = $event"
    />
    <div class="pair">
      <SelectField
        v-if="choice.mode === 'numbers' || choice.mode === 'levels'"
        label="The values are"
        :value="choice.unit"
        :choices="units"
        @set="choice.unit = $event"
      />
      <SelectField
        label="Cells with no data are"
        :value="choice.noData"
        :choices="{ hole: 'Holes: no link there', obstacle: 'Obstacles: never fly there' }"
        @set="choice.noData = $event"
      />
      <SelectField
        v-if="!info.isPicture && info.bands.length > 1"
        label="Band"
        :value="band"
        :choices="Object.fromEntries(info.bands.map((name, index) => [String(index + 1), name]))"
        @set="band = $event"
      />
    </div>
    <p v-if="choice.mode === 'numbers' && info.proposal" class="hint">
      Linkway proposes "{{ UNIT_LABELS[info.proposal.unit].name }}", because {{ info.proposal.reason }}.
    </p>
    <p v-if="choice.mode === 'painted'">
      Every cell that is not transparent counts as covered, however weak its colour.
    </p>
    <p v-if="choice.mode === 'minus-red'">The level in dBm is minus the grey value, and black is no signal.</p>
    <div v-if="areColours || hasTable" class="key">
      <div v-if="hasTable" class="grows stack">
        <RampCut v-if="choice.mode === 'tick' && info.ramp" v-model="ticks" :ramp="info.ramp" />
        <ClassTable v-else-if="choice.mode === 'tick'" v-model="ticks" :classes :are-colours :unit="null" />
        <template v-else>
          <label v-if="areColours" class="row"
            ><input v-model="choice.blend" type="checkbox" />Colours between those with a level take a level between
            theirs</label
          >
          <ClassTable v-model="levels" :classes :are-colours :unit="UNIT_LABELS[choice.unit].symbol" />
        </template>
      </div>
      <img v-if="info.legendPicture" :src="info.legendPicture" alt="The colour key that came with the map" />
    </div>
    <label v-if="siblings.length > 0" class="row"
      ><input v-model="withSiblings" type="checkbox" />Use this for the
      {{ counted(siblings.length, 'other picture') }} too</label
    >
    <template #actions>
      <template v-if="info.classes && hasTable">
        <button type="button" @click="attempt(loadLegend)">Load legend…</button>
        <button type="button" :disabled="!reading" @click="attempt(saveLegend)">Save legend…</button>
      </template>
      <button v-if="!info.isPicture && !layer.reading" type="button" @click="useAsTerrain">It is terrain</button>
      <p class="grows hint" :class="{ problem: status?.isProblem }" role="status">
        {{ status?.text ?? (choice.mode === 'tick' ? `${percent(tickedShare)} of the map is ticked.` : '') }}
      </p>
      <button type="button" @click="view.explaining = null">Cancel</button>
      <button
        type="button"
        class="primary"
        :disabled="!reading || isBusy || view.badFields.size > 0"
        @click="attempt(apply)"
      >
        Apply
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.key {
  display: flex;
  gap: 20px;
  align-items: flex-start;
}
img {
  position: sticky;
  top: 0;
  max-width: 200px;
  max-height: 340px;
  padding: 6px;
  border-radius: 6px;
  background: #c8ccd2;
  object-fit: contain;
}
</style>
