<script setup lang="ts">
import { CircleCheck, TriangleAlert, X } from '@lucide/vue';
import IconButton from '../controls/IconButton.vue';
import ProgressLine from '../controls/ProgressLine.vue';
import { useFileWork } from '../state/file-work';
import { useNotices } from '../state/notices';

const notices = useNotices();
const work = useFileWork();
</script>

<template>
  <div class="notices stack">
    <ProgressLine
      v-if="work.progress && !work.crsQuestion && !notices.question"
      class="card opening"
      :progress="work.progress"
      @cancel="work.cancel()"
    />
    <div
      v-for="notice in notices.list"
      :key="notice.text"
      class="notice card"
      :class="notice.kind"
      :role="notice.kind === 'error' ? 'alert' : 'status'"
    >
      <component :is="notice.kind === 'done' ? CircleCheck : TriangleAlert" aria-hidden="true" />
      <div class="grows">
        <p>{{ notice.text }}</p>
        <ul v-if="notice.details.length > 0" class="hint" tabindex="0">
          <li v-for="(detail, index) in notice.details" :key="index">{{ detail }}</li>
        </ul>
      </div>
      <IconButton label="Dismiss" :icon="X" @click="notices.dismiss(notice)" />
    </div>
  </div>
</template>

<style scoped>
/* Over the chart and not the map, where a notice could hide the route. */
.notices {
  position: absolute;
  z-index: 2;
  right: 12px;
  bottom: 12px;
  width: min(460px, calc(100% - 24px));
}
.opening {
  padding: 8px 8px 8px 12px;
}
.notice {
  display: flex;
  gap: 8px;
  padding: 4px 4px 8px 12px;
}
.notice > .lucide,
.notice > .grows {
  margin-top: 5px;
}
p {
  font-weight: 550;
}
ul {
  max-height: 120px;
  overflow-y: auto;
}
.done > .lucide {
  color: var(--good);
}
.warning > .lucide {
  color: var(--caution);
}
.error {
  background: var(--bad-soft);
  color: var(--bad);
}
</style>
