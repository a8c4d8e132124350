<script setup lang="ts">
import { Gauge } from '@lucide/vue';
import { computed, ref, watchEffect } from 'vue';
import { rounded } from '../../src-main/base/numbers';
import { lengthUnit, seconds } from '../../src-main/model/words';
import { call } from '../bridge';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedChoice from '../controls/SegmentedChoice.vue';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';

const project = useProject();
const app = useApp();
const plan = usePlan();
const unitWhenEmpty = ref<'s' | 'm'>('s');
const unit = computed(() => project.scenario.maxOutage?.unit ?? unitWhenEmpty.value);

const proposedS = ref<number | null>(null);
const timeout = computed(() => project.scenario.vehicle?.timeoutS);
const reconnect = computed(() => project.scenario.reconnectS);
watchEffect(async () => {
  proposedS.value = timeout.value
    ? await call('proposeOutage', { timeoutS: timeout.value, reconnectS: reconnect.value })
    : null;
});
const isProposed = computed(() => {
  const { maxOutage, speedMps } = project.scenario;
  return (
    maxOutage && Math.abs(maxOutage.value / (maxOutage.unit === 'm' ? speedMps : 1) - (proposedS.value ?? NaN)) < 1e-6
  );
});
const whyProposed = computed(
  () =>
    `The vehicle's link-loss timeout is ${seconds(timeout.value ?? 0)}. An outage of over ${seconds(proposedS.value ?? 0, 'down')} could trip its failsafe.`,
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
    <template #actions>
      <span v-if="isProposed" class="hint" :title="whyProposed">Matches the link-loss timeout</span>
      <button
        v-else-if="proposedS !== null"
        type="button"
        class="quiet"
        :title="whyProposed"
        @click="project.edit({ maxOutage: { unit: 's', value: proposedS } })"
      >
        Match the link-loss timeout
      </button>
    </template>
    <div class="limits">
      <NumberField
        label="Longest outage"
        :field="unit === 's' ? 'maxOutageS' : 'maxOutageM'"
        :value="project.scenario.maxOutage?.value ?? null"
        :unit
        hide-unit
        when-empty="No limit"
        @set="project.edit({ maxOutage: { unit, value: $event } })"
        @clear="project.edit({ maxOutage: null })"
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
      <NumberField
        v-if="project.scenario.confidencePercent !== null || typeof plan.route?.route.chance === 'number'"
        label="Confidence"
        field="confidencePercent"
        :value="project.scenario.confidencePercent"
        unit="%"
        when-empty="Any"
        title="The least chance that these limits hold, given the error of the map."
        @set="project.edit({ confidencePercent: $event })"
        @clear="project.edit({ confidencePercent: null })"
      />
    </div>
  </PanelSection>
</template>

<style scoped>
.limits {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 10px;
}
.limits:has(> :nth-child(3)) {
  grid-template-columns: minmax(0, 1fr) 108px 70px;
  gap: 6px;
}
</style>
