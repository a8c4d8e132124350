<script setup lang="ts">
import type { LostLinkAdvice } from '../../src-main/advice/lost-link';
import { useProject } from '../state/project';
import { useView } from '../state/view';

defineProps<{ advice: LostLinkAdvice }>();

const project = useProject();
const view = useView();

/** The tab says which stretches need one. */
function addSite(): void {
  view.toggleTool('landing-site');
  [view.tab, view.isDockOpen] = ['lost-link', true];
}
</script>

<template>
  <div class="row wraps">
    <button
      v-for="({ label, changes, isLastResort }, index) in advice.fixes"
      :key="label"
      type="button"
      :class="{ primary: index === 0 && !isLastResort }"
      @click="project.edit(changes)"
    >
      {{ label }}
    </button>
    <button
      v-if="advice.notes.length > 0"
      type="button"
      :title="advice.notes.join('\n')"
      :aria-pressed="view.tool === 'landing-site'"
      @click="addSite"
    >
      Add a landing site
    </button>
  </div>
</template>

<style scoped>
.row.wraps {
  gap: 4px;
}
button {
  flex: auto;
  min-height: 26px;
  padding-inline: 6px;
  font-size: 12px;
}
</style>
