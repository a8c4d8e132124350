<script setup lang="ts">
import type { Choice } from '../../src-main/service/safer';
import { useSafer } from '../state/safer';

/** `isUrged` is set when the route on screen should not be flown. */
defineProps<{ isUrged: boolean }>();
defineEmits<{ take: [choice: Choice] }>();

const safer = useSafer();
</script>

<template>
  <p v-if="safer.offer === 'looking'" class="hint looking">Looking for a way to be surer…</p>
  <template v-else-if="safer.offer">
    <p v-if="safer.offer.note" class="hint">{{ safer.offer.note }}</p>
    <button
      v-for="choice in safer.offer.choices"
      :key="choice.kind"
      type="button"
      :class="{ primary: isUrged && choice.kind !== 'quicker' }"
      @click="$emit('take', choice)"
    >
      {{ choice.label }}
    </button>
  </template>
</template>

<style scoped>
.looking {
  display: grid;
  place-items: center;
  height: 28px;
}
button {
  height: auto;
  min-height: 28px;
  padding-block: 4px;
  white-space: normal;
}
</style>
