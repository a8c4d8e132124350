<script setup lang="ts">
import { WifiOff } from '@lucide/vue';
import { computed } from 'vue';
import { leavesAtOnce, LOST_LINK_ACTIONS, LOST_LINK_NAMES } from '../../src-main/model/lost-link';
import { counted } from '../../src-main/model/words';
import NumberField from '../controls/NumberField.vue';
import PanelFold from '../controls/PanelFold.vue';
import SelectField from '../controls/SelectField.vue';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useSaving } from '../state/saving';
import { whyNotOffered } from './choice';
import { useLandingSites } from './landing-sites';
import LandingSiteList from './LandingSiteList.vue';

const project = useProject();
const plan = usePlan();
const saving = useSaving();
const sites = useLandingSites();
const scenario = computed(() => project.scenario);
const choices = computed(() =>
  Object.fromEntries(
    LOST_LINK_ACTIONS.filter((action) => action === sites.action || !whyNotOffered(action, scenario.value)).map(
      (action) => [action, LOST_LINK_NAMES[action]],
    ),
  ),
);
const siteCount = computed(() => sites.missionsOwn.length || sites.list.length);
const summary = computed(() =>
  sites.action === 'site' && siteCount.value > 0
    ? `Home or ${counted(siteCount.value, 'landing site')}`
    : LOST_LINK_NAMES[sites.action],
);
const hint = computed(() => {
  if (scenario.value.onLostLink === 'continue') return 'There is no timeout to trip, so the link limits are your own.';
  if (leavesAtOnce(scenario.value)) return 'A DJI turns for home at any outage, so the route may have none.';
  if (sites.action === 'site' && siteCount.value === 0) return 'Until you add a landing site, it goes home.';
  return null;
});
</script>

<template>
  <PanelFold title="On a lost link" :icon="WifiOff" :summary>
    <div class="pair choice">
      <SelectField
        label="The aircraft will"
        :value="sites.action"
        :choices
        @set="project.edit({ onLostLink: $event })"
      />
      <NumberField
        v-if="scenario.vehicle && scenario.checked?.returnHeightM === undefined"
        label="Return height"
        field="returnHeightM"
        unit="m"
        title="The least height of a return, above the take-off point. To a landing site, it is above that site."
        :value="scenario.vehicle.returnHeightM"
        @set="project.edit({ vehicle: { ...scenario.vehicle, returnHeightM: $event } })"
      />
    </div>
    <p v-if="hint" class="hint">{{ hint }}</p>
    <label
      v-if="sites.action !== 'continue'"
      class="row"
      title="It misses the zones and the ground, and the battery lasts."
    >
      <input
        type="checkbox"
        :checked="scenario.clearFailsafe"
        @change="project.edit({ clearFailsafe: !scenario.clearFailsafe })"
      />The failsafe's flight is always clear
    </label>
    <div class="pair">
      <NumberField
        label="A site is always within"
        field="siteWithinM"
        unit="m"
        when-empty="No limit"
        title="Home counts as a site."
        :value="scenario.siteWithinM"
        @set="project.edit({ siteWithinM: $event })"
        @clear="project.edit({ siteWithinM: null })"
      />
      <NumberField
        label="Room to the fence"
        field="fenceMarginM"
        unit="m"
        when-empty="No fence"
        title="A keep-in fence lies this far to each side of the route and its failsafe flights."
        :value="scenario.fenceMarginM"
        @set="project.edit({ fenceMarginM: $event })"
        @clear="project.edit({ fenceMarginM: null })"
      />
    </div>
    <template v-if="scenario.fenceMarginM !== null">
      <p v-if="plan.route?.fenceSummary && !plan.problem" class="hint">{{ plan.route.fenceSummary }}</p>
      <button type="button" :disabled="!plan.currentRoute" @click="saving.saveCorridor()">
        Save the corridor as KML…
      </button>
    </template>
    <LandingSiteList />
  </PanelFold>
</template>

<style scoped>
.choice {
  grid-template-columns: minmax(0, 1fr) 84px;
}
</style>
