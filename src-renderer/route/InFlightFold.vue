<script setup lang="ts">
import { Circle, LocateFixed, Pentagon } from '@lucide/vue';
import { computed } from 'vue';
import { allStops, endOf, nameOf } from '../../src-main/model/route';
import type { LayerSettings } from '../../src-main/model/scenario';
import { counted } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import PositionField from '../controls/PositionField.vue';
import SelectField from '../controls/SelectField.vue';
import { useInFlight } from '../editing/in-flight';
import { fileName } from '../labels';
import { replaced } from '../lists';
import type { PlacedLayer } from '../state/file-work';
import { useLayers } from '../state/layers';
import { useOpening } from '../state/opening';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AreaList from '../zones/AreaList.vue';

const project = useProject();
const view = useView();
const opening = useOpening();
const layers = useLayers();
/** A mission that is being checked is flown from its own take-off. */
const inFlight = computed(() => (project.scenario.checked ? null : project.scenario.inFlight));
const flight = useInFlight();
const plan = usePlan();
/** What is set here can leave no route, and must still be there to be changed. */
const isOffered = computed(
  () =>
    plan.route !== null ||
    inFlight.value !== null ||
    project.scenario.lostAreas.length > 0 ||
    view.openFold === 'Replan from here',
);
const laterStops = computed(() => {
  const stops = allStops(project.scenario);
  return stops.slice(1).map((stop) => [stop.id, nameOf(stop, stops)]);
});
const summary = computed(() => {
  const lost = project.scenario.lostAreas.length;
  return (
    [inFlight.value && 'In the air', lost && `${counted(lost, 'area')} marked`].filter(Boolean).join(', ') ||
    'For a flight under way'
  );
});

/** The newer map keeps the old one's reading, unless it plainly holds something else. */
function swap(old: LayerSettings, { layer: newer, info }: PlacedLayer): void {
  const index = project.scenario.layers.indexOf(old);
  const isAlike =
    info.holds === layers.infoOf(old)?.holds && (old.reading?.legend || info.proposal?.unit === old.reading?.unit);
  project.edit({
    layers: replaced(
      project.scenario.layers,
      index,
      isAlike
        ? { ...newer, band: old.band, heightM: old.heightM, ...info.stated, link: old.link, reading: old.reading }
        : { ...newer, link: old.link },
    ),
  });
  if (!isAlike) view.explaining = index;
}
</script>

<template>
  <PanelFold v-if="isOffered" title="Replan from here" :icon="LocateFixed" :summary>
    <div v-if="!project.scenario.checked" class="row wraps">
      <button
        type="button"
        :aria-pressed="view.tool === 'aircraft'"
        :disabled="!endOf(project.scenario, 'start')"
        @click="view.toggleTool('aircraft')"
      >
        Place the aircraft
      </button>
      <button v-if="inFlight" type="button" class="quiet" @click="flight.backOnTheGround()">Back on the ground</button>
    </div>
    <template v-if="inFlight">
      <div class="pair">
        <SelectField
          v-if="laterStops.length > 1"
          label="Next stop"
          :value="flight.nextStopId() ?? ''"
          :choices="Object.fromEntries(laterStops)"
          @set="flight.setNextStop($event)"
        />
        <NumberField
          v-if="project.scenario.vehicle?.enduranceMin"
          label="Battery left"
          field="batteryPercent"
          :value="inFlight.batteryPercent"
          unit="%"
          when-empty="Not given"
          @set="project.edit({ inFlight: { ...inFlight, batteryPercent: $event } })"
          @clear="project.edit({ inFlight: { ...inFlight, batteryPercent: null } })"
        />
      </div>
      <NumberField
        label="Already without link for"
        field="priorOutageS"
        :value="inFlight.outageS"
        unit="s"
        @set="project.edit({ inFlight: { ...inFlight, outageS: $event } })"
      />
      <PositionField
        label="Take-off point"
        badge="H"
        :value="inFlight.tookOffAt"
        @set="project.edit({ inFlight: { ...inFlight, tookOffAt: $event } })"
      />
    </template>
    <p class="label">Mark where coverage has been lost</p>
    <div class="row wraps">
      <button type="button" :aria-pressed="view.tool === 'lost-polygon'" @click="view.toggleTool('lost-polygon')">
        <Pentagon aria-hidden="true" />Draw area
      </button>
      <button type="button" :aria-pressed="view.tool === 'lost-circle'" @click="view.toggleTool('lost-circle')">
        <Circle aria-hidden="true" />Draw circle
      </button>
    </div>
    <AreaList list="lostAreas" />
    <p class="label">Swap a map for a newer one</p>
    <div class="row wraps">
      <button
        v-for="layer in layers.shown"
        :key="`${layer.path} ${layer.part} ${layer.band}`"
        type="button"
        class="swap"
        @click="opening.chooseMap('maps', (placed) => swap(layer, placed))"
      >
        <span class="clipped">Swap {{ fileName(layer.path) }}…</span>
      </button>
    </div>
  </PanelFold>
</template>

<style scoped>
.swap {
  max-width: 100%;
}
</style>
