<script setup lang="ts">
import { computed } from 'vue';
import { capitalised } from '../../src-main/model/words';
import type { Preview } from '../../src-main/service/export';
import LimitChecklist from './LimitChecklist.vue';
import SettingsTable from './SettingsTable.vue';
import VerdictBox from './VerdictBox.vue';

const { preview } = defineProps<{ preview: Preview }>();

const kept = computed(() => preview.route.checklist.filter(({ status }) => status === 'kept'));
const others = computed(() => preview.route.checklist.filter(({ status }) => status !== 'kept'));
</script>

<template>
  <div class="stack">
    <VerdictBox :tone="preview.standing.tone" data-testid="export-verdict">
      <div>
        <p class="headline">{{ preview.standing.headline }}</p>
        <p v-if="preview.standing.chance" class="figures">
          {{ capitalised(preview.standing.chance) }}. {{ preview.standing.likelyOutage }}
        </p>
        <p v-else class="figures">The error of the map is not known, so this takes the map as exact.</p>
      </div>
    </VerdictBox>
    <slot />
    <LimitChecklist v-if="others.length > 0" :checks="others" />
    <p v-for="warning in preview.warnings" :key="warning" class="caution">{{ warning }}</p>
    <h3>Set on the aircraft</h3>
    <SettingsTable :setup="preview.setup" />
    <ul class="bullets notes">
      <li v-for="line in preview.setup.notes" :key="line">{{ line }}</li>
    </ul>
    <details>
      <summary>Limits that hold on the map</summary>
      <LimitChecklist :checks="kept" />
    </details>
    <details>
      <summary>What the plan assumes</summary>
      <ul class="bullets">
        <li v-for="line in preview.route.assumptions" :key="line">{{ line }}</li>
      </ul>
    </details>
  </div>
</template>

<style scoped>
.notes {
  font-size: 12px;
}
summary {
  display: list-item;
  list-style: revert;
  font-weight: 600;
  cursor: pointer;
}
details > ul {
  margin-top: 4px;
}
</style>
