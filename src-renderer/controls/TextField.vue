<script setup lang="ts">
import { onUnmounted, ref, useId, watch } from 'vue';
import { messageOf } from '../bridge';
import { useView } from '../state/view';

const props = defineProps<{
  label: string;
  /** The stored value, as text. */
  text: string;
  /** Takes what was typed, and throws the reason if it will not do. */
  commit: (text: string) => unknown;
  placeholder?: string;
  hideLabel?: boolean;
}>();

const id = useId();
const view = useView();
const draft = ref(props.text);
const problem = ref<string | null>(null);

function reset(): void {
  [draft.value, problem.value] = [props.text, null];
  view.badFields.delete(id);
}

async function submit(): Promise<void> {
  if (draft.value === props.text) return reset();
  view.badFields.add(id);
  try {
    await props.commit(draft.value.trim());
    setTimeout(reset);
  } catch (error) {
    problem.value = messageOf(error);
  }
}

watch(() => props.text, reset);
onUnmounted(reset);
</script>

<template>
  <div class="field">
    <label :for="id" :class="hideLabel ? 'unseen' : 'label clipped'">{{ label }} <slot name="aside" /></label>
    <div class="box">
      <input
        :id
        v-model="draft"
        type="text"
        :placeholder
        :data-edited="draft !== text || undefined"
        :aria-invalid="problem !== null"
        :aria-describedby="problem ? `${id}-problem` : undefined"
        @change="submit"
        @keydown.esc="reset"
      />
      <slot />
    </div>
    <p v-if="problem" :id="`${id}-problem`" class="problem" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
.field {
  min-width: 0;
}
.needed input {
  border-color: var(--caution);
  background: var(--caution-soft);
}
/* The hidden end of a clipped label would otherwise widen the panel. */
.label {
  position: relative;
}
.box {
  position: relative;
  display: flex;
  align-items: center;
  gap: 4px;
}
</style>
