<script setup lang="ts">
import { computed } from 'vue';
import { controlLinks } from '../../src-main/model/links';
import { joined } from '../../src-main/model/words';
import { useLinks } from '../state/links';

/** In a dialog, the links can only be accepted. */
defineProps<{ isFixed?: boolean }>();

const links = useLinks();

const text = computed(() => {
  const names = controlLinks(links.all).map(({ name }) => name);
  const reported = links.all.filter(({ isReportedOnly }) => isReportedOnly).map(({ name }) => name);
  const needs =
    names.length > 1
      ? `${joined(names)} are ${names.length} links, and any one will do.`
      : `${names[0]} is one link, and needs all of its maps.`;
  return [names.length > 0 && needs, reported.length > 0 && `Only reported on: ${joined(reported)}.`]
    .filter(Boolean)
    .join(' ');
});
</script>

<template>
  <div class="row" :class="links.isProposed ? 'caution' : 'hint'" data-testid="links">
    <p class="grows"><b v-if="links.isProposed">Proposal: </b>{{ text }}</p>
    <button v-if="!isFixed" type="button" class="quiet" @click="links.edit()">Links…</button>
    <button v-if="links.isProposed" type="button" class="quiet" @click="links.accept()">Accept</button>
  </div>
</template>
