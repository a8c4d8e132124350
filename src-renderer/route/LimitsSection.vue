<script setup lang="ts">
import { Gauge } from '@lucide/vue';
import { computed, ref } from 'vue';
import { rounded } from '../../src-main/base/numbers';
import { outageBorneBy } from '../../src-main/model/outage-limit';
import { lengthUnit, seconds } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

const project = useProject();
const app = useApp();
const unitWhenEmpty = ref<'s' | 'm'>('s');
const unit = computed(() => project.scenario.maxOutage?.unit ?? unitWhenEmpty.value);

const borneS = computed(() => outageBorneBy(project.scenario));
const whyBorne = computed(
  () =>
    `The vehicle's link-loss timeout is ${seconds(project.scenario.vehicle?.timeoutS ?? 0)}. An outage of over ${seconds(borneS.value ?? 0, 'down')} could trip its failsafe.`,
);

function switchUnit(to: 's' | 'm'): void {
  const { maxOutage, speedMps } = project.scenario;
  unitWhenEmpty.value = to;
  if (!maxOutage) return;
  const value = to === 'm' ? maxOutage.value * speedMps : maxOutage.value / speedMps;
  project.edit({ maxOutage: { unit: to, value: rounded(value, 1, 'down') } });
}
</script>

<template>
  <PanelSection title="Link limits" :icon="Gauge">
    <template v-if="borneS !== null" #actions>
      <span v-if="project.scenario.outageFollowsTimeout" class="hint" :title="whyBorne"
        >Follows the link-loss timeout</span
      >
      <button
        v-else
        type="button"
        class="quiet"
        :title="whyBorne"
        @click="project.edit({ outageFollowsTimeout: true })"
      >
        Follow the link-loss timeout
      </button>
    </template>
    <div class="pair">
      <NumberField
        label="Longest outage"
        :field="unit === 's' ? 'maxOutageS' : 'maxOutageM'"
        :value="project.scenario.maxOutage?.value ?? null"
        :unit
        hide-unit
        when-empty="No limit"
        @set="project.edit({ maxOutage: { unit, value: $event }, outageFollowsTimeout: false })"
        @clear="project.edit({ maxOutage: null, outageFollowsTimeout: false })"
      >
        <SegmentedChoice
          label="Unit of the outage limit"
          :value="unit"
          :choices="{ s: 's', m: lengthUnit(app.lengths).symbol }"
          @set="switchUnit"
        />
      </NumberField>
      <NumberField
        label="Share without link"
        field="sharePercent"
        :value="project.scenario.sharePercent"
        unit="%"
        when-empty="No limit"
        @set="project.edit({ sharePercent: $event })"
        @clear="project.edit({ sharePercent: null })"
      />
    </div>
  </PanelSection>
</template>
