<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import type { Reading, Unit } from '../../src-main/coverage/layer';
import type { ClassShare } from '../../src-main/coverage/survey';
import type { LayerSettings } from '../../src-main/model/scenario';
import { counted, UNIT_SYMBOLS } from '../../src-main/model/words';
import type { LayerInfo } from '../../src-main/service/layers';
import { call, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import NumberField from '../controls/NumberField.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import SelectField from '../controls/SelectField.vue';
import { UNIT_NAMES } from '../labels';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useProject } from '../state/project';
import { useTerrain } from '../state/terrain';
import { useView } from '../state/view';
import { describeMap } from './describe-map';
import MeaningTable from './MeaningTable.vue';
import { byHue } from './ramp-levels';
import { LINEAR, modesFor, useMeaning } from './use-meaning';
import { usePreview } from './use-preview';

const props = defineProps<{ layer: LayerSettings; info: LayerInfo; band: number | null; reading: Reading | null }>();
defineEmits<{ band: [band: number] }>();

const project = useProject();
const layers = useLayers();
const view = useView();
const app = useApp();
const status = ref<{ text: string; isProblem: boolean } | null>(null);
const isBusy = ref(false);
const areColours = props.info.holds === 'colours';

/** Pictures that were dropped together usually share one key, so they can be explained together. */
const siblings = project.scenario.layers.filter(
  (each) => each !== props.layer && !each.reading && areColours && layers.infoOf(each)?.holds === 'colours',
);
const withSiblings = ref(true);
const others = computed(() => (withSiblings.value ? siblings : []));
const classes = computed((): ClassShare[] => {
  const infos = [props.info, ...others.value.map(layers.infoOf)];
  const shares = new Map<number, number>();
  for (const { key, share } of infos.flatMap((info) => info?.classes ?? [])) {
    shares.set(key, (shares.get(key) ?? 0) + share / infos.length);
  }
  const all = [...shares].map(([key, share]) => ({ key, share }));
  return areColours ? byHue(all) : props.info.classNames ? all : all.sort((a, b) => a.key - b.key);
});
const meaning = useMeaning(props.info, () => classes.value, props.reading);
const { choice, draft } = meaning;

const modes = modesFor(props.info);
const hasTable = computed(() => choice.mode === 'tick' || choice.mode === 'levels');
const quantities = computed((): Record<string, string> => {
  const areNumbers = choice.mode === 'numbers';
  const units = Object.entries(UNIT_NAMES).filter(([unit]) => areNumbers || unit !== 'covered');
  const isLinear = props.info.looksLinear || props.reading?.legend?.kind === 'linear' || props.info.proposal?.legend;
  const linear = areNumbers && isLinear ? Object.entries(LINEAR).map(([key, { name }]) => [key, name]) : [];
  return {
    ...(!choice.quantity && { '': 'Choose…' }),
    ...Object.fromEntries([...linear, ...units]),
  };
});
const bands = Object.fromEntries([
  ...(props.info.needsBand ? [['', 'Choose…']] : []),
  ...props.info.bands.map((name, index) => [`band ${index + 1}`, name]),
]);
const hasBands = props.info.bands.length > 1 && (!props.info.isPicture || props.info.classNames !== null);

/** Maps in one unit share a threshold. */
const typedThresholds = reactive<Partial<Record<Unit, number>>>({});
function thresholdFor(unit: Unit): number {
  const shared = project.scenario.layers.find(({ reading }) => reading?.unit === unit)?.reading?.threshold;
  return unit === 'covered'
    ? props.info.usualThresholds[unit]
    : (typedThresholds[unit] ?? shared ?? props.info.usualThresholds[unit]);
}

const read = computed((): Reading | null =>
  draft.value && !props.info.needsBand ? { ...draft.value, threshold: thresholdFor(draft.value.unit) } : null,
);
const own = computed((): LayerSettings => ({ ...props.layer, band: props.band, reading: read.value }));
const drafted = computed(() =>
  project.scenario.layers.map((layer): LayerSettings => {
    if (layer === props.layer) return own.value;
    if (others.value.includes(layer)) return { ...layer, reading: read.value };
    if (!read.value || layer.reading?.unit !== read.value.unit) return layer;
    return { ...layer, reading: { ...layer.reading, threshold: read.value.threshold } };
  }),
);
const mismatch = usePreview(() => drafted.value.filter(({ visible }) => visible));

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
  const legend = { unit: draft.value?.unit ?? 'dBm', keys: props.info.holds, entries: meaning.entries.value };
  const saved = await call('saveLegend', legend);
  return saved ? `Saved ${saved.name}.` : undefined;
}

/** The threshold stands beside the button, so applying it is accepting it. */
async function apply(): Promise<undefined> {
  if ((layers.infoOf(own.value) ?? (await layers.describe(own.value))).mismatch) return;
  const changed = drafted.value;
  view.explaining = null;
  project.edit({ layers: changed });
}

function useAsTerrain(): void {
  view.explaining = null;
  useTerrain().takeFromCoverage(props.layer);
}

watch(
  () => view.offeredLegend,
  (legend) => {
    if (!legend) return;
    const fits = legend.keys === props.info.holds && props.info.classes !== null;
    if (fits) meaning.load(legend);
    const text = fits
      ? `Loaded a legend of ${counted(legend.entries.length, areColours ? 'colour' : 'value')}.`
      : `That legend explains ${legend.keys}, which this map does not hold.`;
    status.value = { text, isProblem: !fits };
    view.offeredLegend = null;
  },
  { immediate: true },
);
</script>

<template>
  <ModalDialog class="docked" :title="`What does ${info.name} mean?`" @close="view.explaining = null">
    <SelectField
      v-if="hasBands"
      label="Band or attribute"
      :value="info.needsBand ? '' : `band ${info.band}`"
      :choices="bands"
      @set="$emit('band', Number($event.split(' ')[1]))"
    />
    <template v-if="!info.needsBand">
      <SegmentedChoice
        v-if="Object.keys(modes).length > 1"
        class="modes"
        label="How to read it"
        :value="choice.mode"
        :choices="modes"
        @set="choice.mode = $event"
      />
      <SelectField
        v-if="choice.mode === 'numbers' || choice.mode === 'levels'"
        label="The values are"
        :value="choice.quantity ?? ''"
        :choices="quantities"
        @set="choice.quantity = $event as Unit"
      />
      <p v-if="choice.mode === 'numbers' && info.proposal" class="hint">
        Linkway proposes "{{ UNIT_NAMES[info.proposal.unit] }}", because {{ info.proposal.reason }}.
      </p>
      <p v-if="choice.mode === 'painted'">
        Every place that is not transparent, white or black counts as covered, however weak its colour.
      </p>
      <p v-if="choice.mode === 'minus-red'">The level in dBm is minus the cell's value, and 0 is no signal.</p>
      <MeaningTable v-if="hasTable" :meaning :info :classes />
      <div v-if="hasTable" class="row">
        <button type="button" @click="attempt(loadLegend)">Load legend…</button>
        <button type="button" :disabled="!draft" @click="attempt(saveLegend)">Save legend…</button>
      </div>
      <SelectField
        label="Places with no data are"
        :value="choice.noData"
        :choices="{ hole: 'Holes: no link there', obstacle: 'Obstacles: never fly there' }"
        @set="choice.noData = $event"
      />
      <label v-if="siblings.length > 0" class="row"
        ><input v-model="withSiblings" type="checkbox" />Use this for the
        {{ counted(siblings.length, 'other picture') }} too</label
      >
    </template>
    <p class="hint">{{ describeMap(info, app.lengths, !reading?.legend && !info.classNames && !info.needsBand) }}</p>
    <div v-if="!info.isPicture" class="row">
      <span class="grows hint">Are these the heights of the ground?</span>
      <button type="button" @click="useAsTerrain">It is terrain</button>
    </div>
    <template #actions>
      <p
        v-if="mismatch ?? status"
        class="status hint"
        :class="{ problem: mismatch ?? status?.isProblem }"
        role="status"
      >
        {{ mismatch ?? status?.text }}
      </p>
      <NumberField
        v-if="read && read.unit !== 'covered'"
        class="threshold"
        :label="read.unit === 'loss' ? 'Covered up to' : 'Covered from'"
        field="threshold"
        :value="read.threshold"
        :unit="UNIT_SYMBOLS[read.unit]"
        @set="typedThresholds[read.unit] = $event"
      />
      <button type="button" @click="view.explaining = null">Cancel</button>
      <button
        type="button"
        class="primary"
        :disabled="!read || isBusy || mismatch !== null || view.badFields.size > 0"
        @click="attempt(apply)"
      >
        Apply
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
/* It takes the panel's place, so that the map stays in view and shows each choice at once. */
dialog.docked[open] {
  max-width: clamp(340px, 26vw, 400px);
  height: 100vh;
  max-height: none;
  margin: 0;
  border-radius: 0;
}
dialog.docked::backdrop {
  background: none;
}
.docked :deep(.body) {
  flex: 1;
}
.docked :deep(.actions) {
  flex-wrap: wrap;
  align-items: flex-end;
}
.modes {
  flex-wrap: wrap;
}
.modes :deep(label) {
  padding: 0 4px;
}
.status {
  width: 100%;
}
.threshold {
  width: 140px;
  margin-right: auto;
}
</style>
