<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { call, messageOf } from '../bridge';
import ModalDialog from '../controls/ModalDialog.vue';
import { useApp } from '../state/app';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import AutopilotChoice from './AutopilotChoice.vue';
import FormatList from './FormatList.vue';
import LimitChecklist from './LimitChecklist.vue';

const [plan, project, view, notices, app] = [usePlan(), useProject(), useView(), useNotices(), useApp()];
const ending = computed(() => view.exportEnding ?? (project.scenario.vehicle?.autopilot === 'dji' ? '.kmz' : '.plan'));
const allowBreach = ref(false);
const isWriting = ref(false);
const problem = ref<string | null>(null);
const result = computed(() => plan.currentRoute);
const isMavlink = computed(() => ending.value === '.plan' || ending.value === '.waypoints');
watch(result, () => (allowBreach.value = false));

async function write(): Promise<void> {
  const planned = result.value?.planned;
  if (!planned) return;
  [isWriting.value, problem.value] = [true, null];
  try {
    const request = {
      scenario: project.scenario,
      lengths: app.lengths,
      planned,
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
  <ModalDialog title="Export mission" :width="940" @close="view.dialog = null">
    <div class="columns">
      <div class="stack formats">
        <FormatList :ending @set="view.exportEnding = $event" />
        <AutopilotChoice v-if="isMavlink" :usual="ending === '.plan' ? 'px4' : 'ardupilot'" />
      </div>
      <template v-if="result?.planned">
        <div class="stack">
          <h3>What was verified</h3>
          <LimitChecklist :checks="result.route.checklist" />
          <h3>Set on the aircraft</h3>
          <ul class="bullets">
            <li v-for="line in result.route.failsafe" :key="line">{{ line }}</li>
          </ul>
        </div>
        <div class="stack">
          <h3>What the plan assumes</h3>
          <ul class="bullets">
            <li v-for="line in result.route.assumptions" :key="line">{{ line }}</li>
          </ul>
          <p v-for="warning in result.warnings" :key="warning" class="caution">{{ warning }}</p>
        </div>
      </template>
      <p v-else role="status">
        {{ plan.progress ? 'Planning…' : 'There is no planned route that matches the present settings.' }}
      </p>
    </div>
    <p v-if="problem" class="problem" role="alert">{{ problem }}</p>
    <template #actions>
      <label v-if="result?.planned && !result.route.withinLimits" class="row grows breach"
        ><input v-model="allowBreach" type="checkbox" />Export although it breaks a limit</label
      >
      <button type="button" @click="view.dialog = null">Cancel</button>
      <button
        type="button"
        class="primary"
        autofocus
        :disabled="!result?.planned || isWriting || !(result.route.withinLimits || allowBreach)"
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
  grid-template-columns: 230px minmax(0, 1.15fr) minmax(0, 1fr);
  gap: 20px;
}
.formats {
  padding-right: 20px;
  border-right: 1px solid var(--line);
}
h3:not(:first-child) {
  margin-top: 6px;
}
.bullets li {
  margin-bottom: 3px;
}
.breach {
  color: var(--bad);
  font-weight: 600;
}
</style>
