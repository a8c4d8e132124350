<script setup lang="ts">
import { Download, FileText } from '@lucide/vue';
import { computed } from 'vue';
import type { Fix } from '../../src-main/advice/fixes';
import { isLine } from '../../src-main/model/line';
import type { Scenario } from '../../src-main/model/scenario';
import { counted, distance, seconds } from '../../src-main/model/words';
import type { Choice } from '../../src-main/service/safer';
import ProgressLine from '../controls/ProgressLine.vue';
import EditedLine from '../editing/EditedLine.vue';
import { useEditing } from '../editing/editing';
import { apartFrom } from '../lists';
import LostLinkAdvice from '../lost-link/LostLinkAdvice.vue';
import { useApp } from '../state/app';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useRepair } from '../state/repair';
import { useSafer } from '../state/safer';
import { useSaving } from '../state/saving';
import { useView } from '../state/view';
import LimitGauges from './LimitGauges.vue';
import ResultVerdict from './ResultVerdict.vue';
import RouteChoices from './RouteChoices.vue';

const MOST_REASONS = 5;

const plan = usePlan();
const project = useProject();
const view = useView();
const saving = useSaving();
const notices = useNotices();
const app = useApp();
const safer = useSafer();
const editing = useEditing();
const repair = useRepair();

/** Offered only when the timeout is all that is wrong. */
const neededTimeoutS = computed(() => {
  const broken = plan.currentRoute?.route.checklist.filter(({ status }) => status === 'broken');
  return broken?.length === 1 ? plan.currentRoute?.neededTimeoutS : null;
});
const unreadZones = computed(() => plan.currentRoute?.route.unreadZones ?? []);
const fixes = computed(() =>
  plan.isCurrent && plan.result?.kind === 'no-route' ? plan.result.fixes : (repair.failure?.fixes ?? []),
);
const advice = computed(() => {
  const given = plan.currentRoute?.advice;
  return given && given.fixes.length + given.notes.length > 0 ? given : null;
});
const checked = computed(() => project.scenario.checked);
const isLineChecked = computed(() => checked.value !== null && isLine(checked.value));
/** A line is never flown as it stands, and a mission that was stored without its file must be written anew. */
const needsRepair = computed(
  () => checked.value !== null && (!checked.value.source || plan.route?.standing.tone !== 'good'),
);
const progress = computed(() => {
  const { progress: reported, early } = plan;
  if (!reported || !early) return reported;
  const stage = early.kind === 'route' ? `${distance(early.lengthM, app.lengths)} so far. Improving` : 'Searching';
  return { ...reported, stage };
});

/** A route that breaks its limits, on the map or in most flights, is not the obvious thing to export. */
const isAdvised = computed(() => !['broken', 'risky'].includes(plan.currentRoute?.standing.tone ?? ''));

function tellOf({ vehicle }: Partial<Scenario>): void {
  if (vehicle?.timeoutS && vehicle.timeoutS !== project.scenario.vehicle?.timeoutS) tellTimeout(vehicle.timeoutS);
}

function applyFix({ changes }: Fix): void {
  tellOf(changes);
  project.edit(changes);
}

function takeChoice(choice: Choice): void {
  tellOf(choice.changes);
  safer.take(choice);
}

function assumeTimeout(timeoutS: number): void {
  const { vehicle } = project.scenario;
  if (vehicle) project.edit({ vehicle: { ...vehicle, timeoutS } });
  tellTimeout(timeoutS);
}

function tellTimeout(timeoutS: number): void {
  notices.tell(
    'warning',
    `The plan now assumes a link-loss timeout of ${seconds(timeoutS)}. Set that on the aircraft.`,
  );
}

async function dismissUnread(): Promise<void> {
  const unread = unreadZones.value;
  const reasons = unread.slice(0, MOST_REASONS).map(({ name, reason }) => `"${name}": ${reason}.`);
  const more = unread.length > MOST_REASONS ? [`That leaves ${unread.length - MOST_REASONS} more.`] : [];
  const text = [...reasons, ...more, 'Dismiss only what you know is not a zone. If it is one, draw it first.'].join(
    ' ',
  );
  if (!(await notices.ask('Dismiss what could not be read?', text, ['It is not a zone']))) return;
  project.edit({ unreadZones: apartFrom(project.scenario.unreadZones, unread) });
}
</script>

<template>
  <section class="result stack" aria-label="Result" :aria-busy="plan.progress !== null">
    <h2 class="unseen">Result</h2>
    <ResultVerdict />
    <LimitGauges
      v-if="plan.route && plan.canPlan && !plan.problem"
      class="gauges"
      :class="{ stale: !plan.isCurrent }"
      :route="plan.route.route"
    />
    <EditedLine v-if="editing.isEdited" />
    <div v-else-if="project.scenario.method !== 'best' && !project.scenario.checked" class="row">
      <p class="hint grows">Planned with a method from the Compare tab.</p>
      <button type="button" @click="project.edit({ method: 'best' })">Use {{ app.facts.methods.best }}</button>
    </div>
    <button v-if="neededTimeoutS" type="button" @click="assumeTimeout(neededTimeoutS)">
      Raise the link-loss timeout to {{ seconds(neededTimeoutS) }}
    </button>
    <button v-if="unreadZones.length > 0" type="button" @click="dismissUnread">
      Review {{ counted(unreadZones.length, 'possible zone') }}…
    </button>
    <LostLinkAdvice v-if="advice && fixes.length === 0 && unreadZones.length === 0" :advice />
    <RouteChoices :is-urged="!isAdvised" @take="takeChoice" />
    <p v-if="repair.failure" class="caution" data-testid="unrepaired">{{ repair.failure.message }}</p>
    <div v-else-if="needsRepair && !repair.progress" class="row">
      <template v-if="isLineChecked">
        <button type="button" class="primary grows" :disabled="!plan.currentRoute" @click="repair.followLine()">
          Follow this line
        </button>
        <button
          type="button"
          title="Pass each of its points, and go round the holes between them."
          :disabled="!plan.currentRoute"
          @click="repair.run(null)"
        >
          Visit its points
        </button>
      </template>
      <button v-else type="button" class="primary grows" :disabled="!plan.currentRoute" @click="repair.run()">
        Repair the mission
      </button>
    </div>
    <div class="actions row">
      <ProgressLine v-if="repair.progress" class="grows" :progress="repair.progress" @cancel="repair.cancel()" />
      <ProgressLine v-else-if="progress" class="grows" :progress @cancel="plan.cancel()" />
      <p v-else-if="plan.canPlan && view.badFields.size > 0" class="problem">
        Correct the field marked in red, or press Escape in it.
      </p>
      <div v-else-if="fixes.length > 0" class="stack grows">
        <button
          v-for="(fix, index) in fixes"
          :key="fix.kind"
          type="button"
          class="suggestion"
          :class="{ primary: index === 0 && !fix.isLastResort }"
          @click="applyFix(fix)"
        >
          {{ fix.label }}
        </button>
      </div>
      <template v-else>
        <button
          v-if="!checked || checked.source"
          type="button"
          class="grows"
          :class="{ primary: isAdvised && !needsRepair }"
          :disabled="!plan.currentRoute"
          @click="view.dialog = 'export'"
        >
          <Download aria-hidden="true" />Export mission…
        </button>
        <button
          type="button"
          :class="{ grows: checked && !checked.source }"
          :disabled="!plan.currentRoute"
          @click="saving.saveBriefing()"
        >
          <FileText aria-hidden="true" />Briefing
        </button>
      </template>
    </div>
  </section>
</template>

<style scoped>
.result {
  padding: 10px 14px 12px;
  border-top: 1px solid var(--line);
  box-shadow: 0 -4px 10px #1018200f;
}
.gauges {
  margin: 2px 0 4px;
}
.gauges.stale {
  filter: grayscale(1);
}
/* A short window needs the room for the settings, and the verdict has the same figures. */
@media (max-height: 860px) {
  .gauges {
    display: none;
  }
}
.actions,
.actions > button {
  min-height: 34px;
}
.actions > .grows {
  white-space: normal;
}
.suggestion {
  height: auto;
  padding-block: 6px;
  white-space: normal;
}
</style>
