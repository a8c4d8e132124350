<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

defineProps<{ label: string; value: Value; choices: Partial<Record<Value, string>>; barred?: readonly Value[] }>();
defineEmits<{ set: [value: Value] }>();

const id = useId();
</script>

<template>
  <div>
    <label :for="id" class="label">{{ label }}</label>
    <select :id :value @change="$emit('set', ($event.target as HTMLSelectElement).value as Value)">
      <option
        v-for="(text, choice) in choices"
        :key="choice"
        :value="choice"
        :disabled="barred?.includes(choice as Value)"
      >
        {{ text }}
      </option>
    </select>
  </div>
</template>
