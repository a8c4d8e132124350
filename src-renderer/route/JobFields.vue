<script setup lang="ts">
import { computed } from 'vue';
import { type Action, type Delivery, holdFor, isDelivery, secondsHeld } from '../../src-main/model/action';
import { deliveryOf, type StopSetting } from '../../src-main/model/route';
import { withActions } from '../../src-main/model/stop-edits';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { useProject } from '../state/project';
import { STOP_LINK_CHOICES, STOP_LINK_HINT } from './stop-link';

const { stop, name } = defineProps<{ stop: Pick<StopSetting, 'id' | 'actions'>; name: string }>();

const project = useProject();
const delivery = computed(() => deliveryOf(stop));

function setActions(actions: Action[]): void {
  project.edit({ stops: withActions(project.scenario.stops, stop.id, actions) });
}

function change(changes: Partial<Pick<Delivery, 'seconds' | 'link'>> & { heightM?: number }): void {
  setActions(stop.actions.map((action) => (isDelivery(action) ? { ...action, ...changes } : action)));
}
</script>

<template>
  <div class="job" role="group" :aria-label="`The job at ${name}`">
    <NumberField
      v-if="delivery?.kind === 'release'"
      label="Lower to"
      field="releaseHeightM"
      :value="delivery.heightM"
      unit="m"
      @set="change({ heightM: $event })"
    />
    <NumberField
      :label="delivery ? 'Wait for' : project.scenario.vehicle?.wing ? 'Circle for' : 'Hover for'"
      :field="delivery?.kind === 'land' ? 'groundStayS' : 'stayS'"
      :value="delivery?.seconds ?? secondsHeld(stop.actions)"
      unit="s"
      @set="delivery ? change({ seconds: $event }) : setActions(holdFor($event))"
    />
    <SelectField
      v-if="delivery"
      class="link"
      label="Link near the ground"
      :title="STOP_LINK_HINT"
      :value="delivery.link ?? 'unknown'"
      :choices="STOP_LINK_CHOICES"
      @set="change({ link: $event === 'unknown' ? null : $event })"
    />
  </div>
</template>

<style scoped>
.job {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 6px;
}
.link {
  grid-column: span 2;
}
</style>
