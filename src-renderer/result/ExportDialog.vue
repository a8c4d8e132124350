<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { Autopilot } from '../../src-main/model/vehicle';
import type { Preview } from '../../src-main/service/export';
import { call, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import SelectField from '../controls/SelectField.vue';
import LinksLine from '../coverage/LinksLine.vue';
import ProposalLine from '../coverage/ProposalLine.vue';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { useLinks } from '../state/links';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { chooseProfile } from '../state/vehicle';
import { useView } from '../state/view';
import { useExportFormat } from './export-format';
import ExportFindings from './ExportFindings.vue';
import FormatList from './FormatList.vue';

const plan = usePlan();
const project = useProject();
const view = useView();
const notices = useNotices();
const app = useApp();
const { profiles, missionKinds } = app.facts;
const format = useExportFormat();
const ending = computed(() => format.ending);
const layers = useLayers();
const links = useLinks();
const isProposed = computed(() => layers.proposals.length > 0 || links.isProposed);
const allowBreach = ref(false);
const isWriting = ref(false);
const problem = ref<string | null>(null);
const planned = computed(() => plan.currentRoute && (plan.currentRoute.planned ?? []));
/** The route as the chosen file flies, which may be on another autopilot than it was planned for. */
const preview = shallowRef<Preview | null>(null);
const autopilots = computed(() => {
  const { flownBy = [] } = missionKinds.find((kind) => kind.ending === ending.value) ?? {};
  return Object.fromEntries(flownBy.map((autopilot) => [autopilot, profiles[autopilot].name])) as Record<
    Autopilot,
    string
  >;
});
const otherAutopilot = computed(() => {
  const flownBy = preview.value?.flownBy;
  return flownBy && flownBy !== plan.currentRoute?.route.vehicle ? flownBy : null;
});
/** The autopilot of a file that the vehicle does not fly. It may not be able to do what was planned. */
const unplannedFor = computed(() => {
  const fliers = Object.keys(autopilots.value) as Autopilot[];
  return fliers.some((flier) => flier === project.scenario.vehicle?.autopilot) ? null : fliers.at(0);
});

watchEffect(async (onCleanup) => {
  const controller = new AbortController();
  onCleanup(() => controller.abort());
  preview.value = null;
  problem.value = null;
  allowBreach.value = false;
  if (!planned.value) return;
  const request = {
    scenario: project.scenario,
    ...app.units,
    planned: planned.value,
    file: `mission${ending.value}`,
  };
  try {
    const found = await call('previewExport', request, { signal: controller.signal });
    if (!controller.signal.aborted) preview.value = found;
  } catch (error) {
    if (!controller.signal.aborted) problem.value = messageOf(error);
  }
});

async function write(): Promise<void> {
  if (!planned.value) return;
  isWriting.value = true;
  problem.value = null;
  try {
    const request = {
      scenario: project.scenario,
      ...app.units,
      planned: planned.value,
      name: project.name,
      ending: ending.value,
      allowBreach: allowBreach.value,
    };
    const saved = await call('exportMission', request);
    if (!saved) return;
    notices.tell('done', `Saved ${saved.name}, after reading it back and checking it.`, saved.cautions);
    view.dialog = null;
  } catch (error) {
    problem.value = messageOf(error);
  } finally {
    isWriting.value = false;
  }
}
</script>

<template>
  <ModalDialog title="Export mission" :width="1100" @close="view.dialog = null">
    <!-- What stops the save comes first, since a long table would push it out of sight. -->
    <div v-if="isProposed" class="stack proposals">
      <p>Accept what Linkway has proposed before you save the mission.</p>
      <LinksLine v-if="links.isProposed" is-fixed />
      <ProposalLine
        v-for="layer in layers.proposals"
        :key="`${layer.path} ${layer.part} ${layer.band}`"
        :layer
        :with-name="layer.reading.unit === 'covered'"
      />
    </div>
    <div v-if="problem" class="row">
      <p class="problem grows" role="alert">{{ problem }}</p>
      <button v-if="unplannedFor" type="button" @click="chooseProfile(unplannedFor)">
        Plan for {{ profiles[unplannedFor].name }}
      </button>
    </div>
    <div class="columns">
      <div class="stack formats">
        <FormatList :ending @set="format.choose" />
        <SelectField
          v-if="preview?.flownBy && Object.keys(autopilots).length > 1"
          label="Autopilot"
          :value="preview.flownBy"
          :choices="autopilots"
          @set="chooseProfile"
        />
      </div>
      <ExportFindings v-if="preview" :preview>
        <div v-if="otherAutopilot" class="row">
          <p class="caution grows">
            This file is judged as {{ profiles[otherAutopilot].name }} flies it, and the route was not planned for that.
          </p>
          <button type="button" @click="chooseProfile(otherAutopilot)">
            Plan for {{ profiles[otherAutopilot].name }}
          </button>
        </div>
      </ExportFindings>
      <p v-else-if="!problem" role="status">
        {{
          plan.progress
            ? 'Planning…'
            : planned
              ? 'Checking…'
              : 'There is no planned route that matches the present settings.'
        }}
      </p>
    </div>
    <template #actions>
      <label v-if="preview && !preview.route.withinLimits" class="row grows breach"
        ><input v-model="allowBreach" type="checkbox" />Export although it breaks a limit</label
      >
      <button type="button" @click="view.dialog = null">Cancel</button>
      <button
        type="button"
        :class="{ primary: preview?.standing.tone !== 'risky' }"
        autofocus
        :disabled="!preview || isWriting || isProposed || !(preview.route.withinLimits || allowBreach)"
        @click="write"
      >
        Save mission…
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 230px minmax(0, 1fr);
  gap: 20px;
}
.proposals {
  gap: 4px;
}
.formats {
  padding-right: 20px;
  border-right: 1px solid var(--line);
}
.breach {
  color: var(--bad);
  font-weight: 600;
}
</style>
