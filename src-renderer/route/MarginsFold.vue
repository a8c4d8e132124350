<script setup lang="ts">
import { Shield } from '@lucide/vue';
import { computed } from 'vue';
import { distance, seconds } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import { useApp } from '../state/app';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';

const project = useProject();
const app = useApp();
const plan = usePlan();
const summary = computed(() => {
  const { confidencePercent, lateralMarginM, zoneMarginM, signalMarginDb, reconnectS } = project.scenario;
  return (
    [
      confidencePercent && `At least ${confidencePercent}% sure`,
      lateralMarginM && `${distance(lateralMarginM, app.lengths)} drift`,
      zoneMarginM && `${distance(zoneMarginM, app.lengths)} from zones`,
      signalMarginDb && `${signalMarginDb} dB weaker`,
      reconnectS && `${seconds(reconnectS)} to reconnect`,
    ]
      .filter(Boolean)
      .join(', ') || 'None'
  );
});
</script>

<template>
  <PanelFold title="Margins" :icon="Shield" :summary>
    <div class="pair">
      <NumberField
        label="Drift"
        field="lateralMarginM"
        :value="project.scenario.lateralMarginM"
        unit="m"
        @set="project.edit({ lateralMarginM: $event })"
      />
      <p class="hint">The limits hold if the aircraft strays this far to either side.</p>
      <NumberField
        label="Distance from zones"
        field="zoneMarginM"
        :value="project.scenario.zoneMarginM"
        unit="m"
        @set="project.edit({ zoneMarginM: $event })"
      />
      <p class="hint">The flight stays this far from the edge of every zone.</p>
      <NumberField
        label="Map error"
        field="mapErrorDb"
        :value="project.scenario.mapErrorDb"
        unit="dB"
        when-empty="Not known"
        @set="project.edit({ mapErrorDb: $event })"
        @clear="project.edit({ mapErrorDb: null, confidencePercent: null })"
      />
      <p class="hint">How far out the map usually is. It gives the chance that the limits hold.</p>
      <template v-if="project.scenario.confidencePercent !== null || typeof plan.route?.route.chance === 'number'">
        <NumberField
          label="Confidence"
          field="confidencePercent"
          :value="project.scenario.confidencePercent"
          unit="%"
          when-empty="Not required"
          @set="project.edit({ confidencePercent: $event })"
          @clear="project.edit({ confidencePercent: null })"
        />
        <p class="hint">A route that is less sure than this breaks a limit.</p>
      </template>
      <NumberField
        label="Signal margin"
        field="signalMarginDb"
        :value="project.scenario.signalMarginDb"
        unit="dB"
        @set="project.edit({ signalMarginDb: $event })"
      />
      <p class="hint">The limits hold if the signal is this much worse than mapped.</p>
      <NumberField
        label="Reconnect time"
        field="reconnectS"
        :value="project.scenario.reconnectS"
        unit="s"
        @set="project.edit({ reconnectS: $event })"
      />
      <p class="hint">Coverage briefer than this does not end an outage.</p>
    </div>
  </PanelFold>
</template>

<style scoped>
.pair {
  grid-template-columns: 122px 1fr;
  align-items: end;
}
</style>
