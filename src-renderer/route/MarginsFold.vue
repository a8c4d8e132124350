<script setup lang="ts">
import { Shield } from '@lucide/vue';
import { computed } from 'vue';
import { distance, seconds } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import { useApp } from '../state/app';
import { useProject } from '../state/project';

const project = useProject();
const app = useApp();
const summary = computed(() => {
  const { lateralMarginM, zoneMarginM, signalMarginDb, reconnectS } = project.scenario;
  return (
    [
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
