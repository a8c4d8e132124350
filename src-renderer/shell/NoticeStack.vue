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
  <div class="notices">
    <ProgressLine
      v-if="work.progress && !work.crsQuestion && !notices.question"
      class="card opening"
      :progress="work.progress"
      @cancel="work.cancel()"
    />
    <div class="list">
      <div
        v-for="notice in notices.list"
        :key="notice.text"
        class="notice"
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
  </div>
</template>

<style scoped>
/* A row of their own, so that they hide neither the route nor the dock. */
.notices {
  position: relative;
}
.list {
  max-height: 24vh;
  overflow-y: auto;
}
/* It comes and goes too quickly to move the map for. */
.opening {
  position: absolute;
  z-index: 2;
  right: 12px;
  bottom: calc(100% + 52px);
  width: min(460px, calc(100% - 24px));
  padding: 8px 8px 8px 12px;
}
.notice {
  display: flex;
  gap: 8px;
  padding: 2px 6px 2px 14px;
  border-top: 1px solid var(--line);
  background: var(--accent-soft);
}
.notice > .lucide,
.notice > .grows {
  margin-block: 5px;
}
p {
  font-weight: 550;
}
ul {
  max-height: 72px;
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
