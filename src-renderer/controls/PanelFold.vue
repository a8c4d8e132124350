<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { type Component, computed, nextTick, useTemplateRef, watch } from 'vue';
import { type Fold, useView } from '../state/view';

const { title } = defineProps<{ title: Fold; summary: string; icon: Component }>();

const view = useView();
const isOpen = computed(() => view.openFold === title);
const fold = useTemplateRef('fold');
watch(isOpen, async (open) => {
  await nextTick();
  if (open) fold.value?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <details ref="fold" :open="isOpen">
    <summary class="row" @click.prevent="view.openFold = isOpen ? null : title">
      <component :is="icon" aria-hidden="true" />
      <h2>{{ title }}</h2>
      <span class="hint grows clipped">{{ summary }}</span>
      <ChevronRight class="chevron" aria-hidden="true" />
    </summary>
    <div v-if="isOpen" class="stack"><slot /></div>
  </details>
</template>

<style scoped>
details {
  border-bottom: 1px solid var(--line);
}
summary {
  gap: 4px;
  padding: var(--fold-padding) 10px var(--fold-padding) 17px;
  cursor: pointer;
  outline-offset: -2px;
}
summary:hover {
  background: var(--sunken);
}
summary .hint {
  padding-left: 8px;
  text-align: right;
}
summary .lucide {
  color: var(--muted);
}
h2 {
  padding-left: 7px;
  font-weight: 550;
}
details[open] .chevron {
  rotate: 90deg;
}
.stack {
  padding: 2px 14px 12px;
}
</style>
