<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import NumberField from '../controls/NumberField.vue';
import { useProject } from '../state/project';

const project = useProject();
const element = useTemplateRef('element');
/** A mission that is being checked has its own approach, and its take-off can be bounded in every direction. */
const isPlanned = computed(() => !project.scenario.checked);
const isMissing = computed(() => isPlanned.value && project.scenario.runwayDeg === null);

// The airframe is chosen further down the panel, and nothing can be planned until this is given.
onMounted(() => isMissing.value && element.value?.scrollIntoView({ block: 'nearest' }));
</script>

<template>
  <div ref="element" class="pair">
    <NumberField
      label="Runway direction"
      field="runwayDeg"
      unit="°"
      :class="{ needed: isMissing }"
      :when-empty="isPlanned ? 'Needed' : 'Any'"
      title="The direction of the take-off, in degrees from true north."
      :value="project.scenario.runwayDeg"
      @set="project.edit({ runwayDeg: $event })"
      @clear="project.edit({ runwayDeg: null })"
    />
    <NumberField
      v-if="isPlanned"
      label="Landing direction"
      field="runwayDeg"
      unit="°"
      when-empty="The same"
      title="The direction in which the aircraft flies as it lands, in degrees from true north."
      :value="project.scenario.landingRunwayDeg"
      @set="project.edit({ landingRunwayDeg: $event })"
      @clear="project.edit({ landingRunwayDeg: null })"
    />
  </div>
</template>
