<script setup lang="ts">
import { Pencil } from '@lucide/vue';
import { computed } from 'vue';
import { stopsAhead } from '../../src-main/model/route';
import { counted } from '../../src-main/model/words';
import { useLayers } from '../state/layers';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useEditing } from './editing';

const project = useProject();
const plan = usePlan();
const layers = useLayers();
const notices = useNotices();
const editing = useEditing();
const isBroken = computed(() => plan.route?.route.checklist.some(({ status }) => status === 'broken'));
const pinCount = computed(() => stopsAhead(project.scenario).filter(({ role }) => role === 'via').length);

function repair(): void {
  const pins =
    pinCount.value > 0 ? `through ${counted(pinCount.value, 'pinned waypoint')}` : 'from the start to the goal';
  const heights = layers.heightsM.length > 1 && !project.scenario.inFlight ? ', and chooses every height afresh' : '';
  editing.repair();
  notices.tell('done', `The planner takes the route ${pins}${heights}. Undo brings your edit back.`);
}
</script>

<template>
  <div class="row">
    <Pencil aria-hidden="true" />
    <p class="grows">Edited by hand</p>
    <button
      type="button"
      :class="{ primary: isBroken }"
      title="The planner keeps the pinned waypoints, and plans the rest again."
      @click="repair"
    >
      {{ isBroken ? 'Repair' : 'Replan' }}{{ pinCount > 0 ? `, keeping ${counted(pinCount, 'pin')}` : '' }}
    </button>
  </div>
</template>

<style scoped>
p {
  font-weight: 550;
}
</style>
