<script setup lang="ts">
import { FolderOpen, Redo2, Save, Settings, Undo2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import icon from '../../assets/icon.svg';
import IconButton from '../controls/IconButton.vue';
import CoverageSection from '../coverage/CoverageSection.vue';
import CrsDialog from '../coverage/CrsDialog.vue';
import MeaningDialog from '../coverage/MeaningDialog.vue';
import ResultDock from '../dock/ResultDock.vue';
import LostLinkFold from '../lost-link/LostLinkFold.vue';
import LostLinkLine from '../lost-link/LostLinkLine.vue';
import MapView from '../map/MapView.vue';
import ExportDialog from '../result/ExportDialog.vue';
import ResultCard from '../result/ResultCard.vue';
import InFlightFold from '../route/InFlightFold.vue';
import LimitsSection from '../route/LimitsSection.vue';
import MarginsFold from '../route/MarginsFold.vue';
import RouteSection from '../route/RouteSection.vue';
import SurroundingsFold from '../route/SurroundingsFold.vue';
import VehicleFold from '../route/VehicleFold.vue';
import { useFileWork } from '../state/file-work';
import { useLayers } from '../state/layers';
import { useNotices } from '../state/notices';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { useLogs } from '../survey/logs';
import SurveyDialog from '../survey/SurveyDialog.vue';
import NoticeStack from './NoticeStack.vue';
import PreferencesDialog from './PreferencesDialog.vue';
import QuestionDialog from './QuestionDialog.vue';
import { useCommands } from './use-commands';
import WelcomeCard from './WelcomeCard.vue';

const project = useProject();
const layers = useLayers();
const view = useView();
const work = useFileWork();
const notices = useNotices();
const commands = useCommands();
const isEmpty = computed(() => project.scenario.layers.length === 0);
const logs = useLogs();
const hasNothingToShow = computed(() => isEmpty.value && !project.scenario.checked && logs.list.length === 0);
const isDropping = ref(false);
const explained = computed(() => {
  const layer = project.scenario.layers[view.explaining ?? -1];
  const info = layer && layers.infoOf(layer);
  return info ? { layer, info } : null;
});

function drop({ dataTransfer }: DragEvent): void {
  isDropping.value = false;
  window.linkway.openDropped([...(dataTransfer?.files ?? [])]);
}
</script>

<template>
  <div
    class="app"
    :class="{ isDropping, 'uses-keys': view.usesKeys }"
    @keydown.capture="view.usesKeys = true"
    @pointerdown.capture="view.usesKeys = false"
    @dragover.prevent="isDropping = true"
    @dragleave="isDropping = false"
    @drop.prevent="drop"
    @keydown.esc="view.tool = null"
  >
    <aside aria-label="Plan">
      <header class="row">
        <img :src="icon" alt="" width="22" height="22" />
        <h1 class="grows clipped">{{ isEmpty ? 'Linkway' : project.name }}</h1>
        <IconButton label="Undo" :icon="Undo2" :disabled="!project.canUndo" @click="project.undo()" />
        <IconButton label="Redo" :icon="Redo2" :disabled="!project.canRedo" @click="project.redo()" />
        <IconButton label="Open" :icon="FolderOpen" @click="commands.open" />
        <IconButton label="Save" :icon="Save" :disabled="isEmpty" @click="commands.save" />
        <IconButton label="Preferences" :icon="Settings" @click="commands.preferences" />
      </header>
      <div class="steps">
        <CoverageSection />
        <RouteSection />
        <LimitsSection class="limits" />
        <VehicleFold />
        <LostLinkFold />
        <SurroundingsFold />
        <MarginsFold />
        <InFlightFold />
      </div>
      <ResultCard />
    </aside>
    <main>
      <MapView :is-bare="hasNothingToShow">
        <WelcomeCard v-if="hasNothingToShow" />
      </MapView>
      <LostLinkLine v-if="!isEmpty" />
      <NoticeStack />
      <ResultDock v-if="!isEmpty" />
    </main>
    <ExportDialog v-if="view.dialog === 'export'" />
    <PreferencesDialog v-if="view.dialog === 'preferences'" />
    <MeaningDialog v-if="explained" :key="explained.layer.path + explained.layer.part" v-bind="explained" />
    <SurveyDialog v-if="logs.isDialogOpen" />
    <CrsDialog v-if="work.crsQuestion" :question="work.crsQuestion" />
    <QuestionDialog v-if="notices.question" :key="notices.question.title" :question="notices.question" />
  </div>
</template>

<style scoped>
.app {
  display: grid;
  grid-template: 100% / clamp(340px, 26vw, 400px) minmax(0, 1fr);
  height: 100%;
}
.isDropping::after {
  content: '';
  position: fixed;
  inset: 0;
  border: 4px solid var(--accent);
  background: #0b4fbf1a;
  pointer-events: none;
}
aside {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  border-right: 1px solid var(--line);
}
header {
  gap: 0;
  padding: 6px 8px 6px 14px;
  border-bottom: 1px solid var(--line);
}
h1 {
  padding-left: 8px;
  font-size: 15px;
  font-weight: 700;
}
.steps {
  --section-gap: 6px;
  --section-padding: 7px;
  --fold-padding: 4px;
  --histogram-height: 32px;
  position: relative;
  overflow-y: auto;
}
/* The limits stay in view while the rest scrolls, and what is scrolled to stops clear of them. */
.limits {
  position: sticky;
  z-index: 1;
  inset-block: 0;
  background: var(--surface);
  box-shadow: 0 -1px var(--line);
}
.steps > :deep(section:not(.limits) *) {
  scroll-margin-bottom: 120px;
}
.steps :deep(:is(details, details *)) {
  scroll-margin-top: 120px;
}
@media (min-height: 960px) {
  .steps {
    --section-gap: 10px;
    --section-padding: 14px;
    --fold-padding: 8px;
    --histogram-height: 44px;
  }
}
main {
  position: relative;
  display: grid;
  grid-template: minmax(0, 1fr) auto auto auto / minmax(0, 1fr);
}
</style>
