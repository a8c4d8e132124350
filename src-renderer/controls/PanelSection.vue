<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ title: string; icon: Component }>();
</script>

<template>
  <section class="stack" :aria-label="title">
    <header class="row">
      <component :is="icon" class="mark" aria-hidden="true" />
      <h2 class="grows">{{ title }}</h2>
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  gap: var(--section-gap);
  padding: var(--section-padding) 14px calc(var(--section-padding) + 2px);
  border-bottom: 1px solid var(--line);
}
header {
  min-height: 24px;
  gap: 2px;
}
.mark {
  width: 22px;
  height: 22px;
  margin-right: 6px;
  padding: 3.5px;
  border-radius: 6px;
  background: var(--accent-soft);
  color: var(--accent);
}
h2 {
  font-size: 14px;
}
</style>
