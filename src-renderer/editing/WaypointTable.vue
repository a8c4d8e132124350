<script setup lang="ts">
import { Pin, Plus, Trash2 } from '@lucide/vue';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import type { RoutePoint } from '../../src-main/model/mission';
import type { Role } from '../../src-main/model/route';
import { clock, CLOSING_NAMES, distance, seconds, shortLength } from '../../src-main/model/words';
import type { Picture } from '../../src-main/report/drawing';
import { call } from '../bridge';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import TextField from '../controls/TextField.vue';
import { place } from '../labels';
import { useApp } from '../state/app';
import { useLayers } from '../state/layers';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { useEditing } from './editing';
import { type HandEdit, roleAt, withHeight, withMoved } from './turns';

const props = defineProps<{ picture: Picture; planned: RoutePoint[] | null }>();

/** A survey mission can have tens of thousands of waypoints, so they are listed this many at a time. */
const PAGE = 300;

const app = useApp();
const project = useProject();
const layers = useLayers();
const plan = usePlan();
const view = useView();
const editing = useEditing();
const element = useTemplateRef('element');
const shownCount = ref(PAGE);
const hasTerrain = computed(() => project.scenario.terrain !== null);
const hasOwnHeights = computed(() => layers.heightsM.length > 1 && !project.scenario.inFlight);
/** For a moment after a waypoint is added or deleted, the rows are those of the route before, and must not be acted on. */
const isInStep = computed(() => editing.route?.edited.length === props.planned?.length);
const route = computed<HandEdit | null>((earlier) => (isInStep.value ? editing.route : earlier) ?? null);

const roleNames = computed((): Record<Role | 'free', string> => ({
  start: project.scenario.inFlight ? 'Aircraft' : 'Start',
  via: 'Pinned',
  goal: 'Goal',
  home: 'Take-off point',
  free: '',
}));

const rows = computed(() => {
  const { table } = props.picture;
  const shown = table.slice(0, shownCount.value);
  return shown.map((row, index) => {
    const turn = row.routeIndex ?? -1;
    const turning = route.value?.edited[turn];
    const role = route.value && turning ? roleAt(route.value, turn) : null;
    const added = hasTerrain.value ? 'Follows the ground' : 'Splits a long leg';
    return {
      ...row,
      // An edit shows at once, though its figures wait for the verdict.
      position: place(turning ?? row),
      number: index + 1,
      turn,
      role,
      note: row.closes
        ? CLOSING_NAMES[row.closes]
        : role
          ? roleNames.value[role]
          : props.planned && turn < 0
            ? added
            : '',
      legM: index > 0 ? row.alongM - table[index - 1].alongM : null,
    };
  });
});

const length = (metres: number | null): string => (metres === null ? '' : distance(metres, app.lengths));

function act(action: () => void): void {
  if (isInStep.value) action();
}

async function move(turn: number, number: number, text: string): Promise<void> {
  const position = await call('readPosition', { text, name: `Waypoint ${number}` });
  act(() => editing.change((now) => withMoved(now, turn, position)));
}

function point(alongM: number): void {
  const { distancesM } = props.picture.profile;
  view.hovered = Math.round(((distancesM.length - 1) * alongM) / distancesM[distancesM.length - 1]) || 0;
}

function show(number: number): void {
  view.focus = props.picture.table.slice(Math.max(0, number - 2), number + 1);
}

// Deleting the waypoint before the goal takes its buttons away, and the keyboard must not lose its place.
watch(rows, async () => {
  const pane = element.value?.contains(document.activeElement) ? element.value.parentElement : null;
  await nextTick();
  if (document.activeElement === document.body) pane?.focus();
});
</script>

<template>
  <p v-if="plan.problem && !isInStep" class="hint more">The waypoints will be listed once the route can be checked.</p>
  <table v-else ref="element" aria-label="Waypoints" @mouseleave="view.hovered = null">
    <thead>
      <tr>
        <th>No.</th>
        <th>Position</th>
        <th><span class="unseen">Part in the route</span></th>
        <th class="figure">{{ hasTerrain ? 'Above ground' : 'Height' }}</th>
        <th v-if="hasTerrain" class="figure">Above take-off</th>
        <th class="figure">Leg</th>
        <th class="figure">Flown</th>
        <th class="figure" title="Minutes and seconds from the top of the climb">Time</th>
        <th class="figure" title="The longest outage that touches the leg to this waypoint">Outage</th>
        <th v-if="planned"><span class="unseen">Edit</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.number" @mouseenter="point(row.alongM)">
        <th scope="row">
          <button
            type="button"
            class="quiet"
            :aria-label="row.closes ? `Show the ${row.note.toLowerCase()}` : `Show waypoint ${row.number}`"
            @click="show(row.number)"
          >
            {{ row.closes ? 'End' : row.number }}
          </button>
        </th>
        <td class="position">
          <TextField
            v-if="row.role === 'via' || row.role === 'free'"
            :label="`Position of waypoint ${row.number}`"
            hide-label
            :text="row.position"
            :commit="(text) => move(row.turn, row.number, text)"
          />
          <span v-else>{{ row.position }}</span>
        </td>
        <td class="hint" :class="{ doings: row.doings }">
          {{ row.note }}{{ row.note && row.doings && '. ' }}{{ row.doings }}
        </td>
        <td class="figure">
          <NumberField
            v-if="hasOwnHeights && row.role"
            class="height"
            :label="`Height of waypoint ${row.number}`"
            hide-label
            field="altitudeM"
            unit="m"
            :value="planned?.[row.turn].altitudeM ?? null"
            @set="(metres) => act(() => editing.change((now) => withHeight(now, row.turn, metres)))"
          />
          <template v-else>{{
            row.aboveGroundM === null ? 'Not known' : shortLength(row.aboveGroundM, app.lengths)
          }}</template>
        </td>
        <td v-if="hasTerrain" class="figure">
          {{ row.aboveTakeOffM === null ? '' : shortLength(row.aboveTakeOffM, app.lengths) }}
        </td>
        <td class="figure">{{ length(row.legM) }}</td>
        <td class="figure">{{ length(row.alongM) }}</td>
        <td class="figure">{{ row.timeS === null ? '' : clock(row.timeS) }}</td>
        <td class="figure" :class="{ broken: row.outage?.breaksLimit }">
          {{ row.outage && `${seconds(row.outage.durationS, 'up')}${row.outage.breaksLimit ? ', too long' : ''}` }}
        </td>
        <td v-if="planned" class="tools">
          <div v-if="row.role" class="row">
            <IconButton
              v-if="row.turn < planned.length - 1"
              :label="`Add a waypoint after ${row.number}`"
              :icon="Plus"
              @click="act(() => editing.addAfter(row.turn))"
            />
            <template v-if="row.role === 'via' || row.role === 'free'">
              <IconButton
                :label="`Pin waypoint ${row.number}`"
                :icon="Pin"
                :aria-pressed="row.role === 'via'"
                @click="act(() => editing.setPin(row.turn, row.role !== 'via'))"
              />
              <IconButton
                :label="`Delete waypoint ${row.number}`"
                :icon="Trash2"
                @click="act(() => editing.remove(row.turn))"
              />
            </template>
          </div>
        </td>
      </tr>
    </tbody>
  </table>
  <button
    v-if="element && picture.table.length > shownCount"
    type="button"
    class="quiet more"
    @click="shownCount += PAGE"
  >
    Show more of the {{ picture.table.filter(({ closes }) => !closes).length }} waypoints
  </button>
</template>

<style scoped>
table {
  width: calc(100% - 16px);
  margin: -6px 8px 0;
  font-size: 12px;
  white-space: nowrap;
}
thead th {
  position: sticky;
  z-index: 1;
  top: -6px;
  height: 20px;
  background: var(--surface);
}
th,
td {
  height: 24px;
  padding: 0 6px;
}
tbody th {
  width: 40px;
  padding: 0;
}
tbody tr {
  border-top: 1px solid var(--line);
}
tbody tr:hover {
  background: var(--sunken);
}
tbody button,
tbody :deep(input) {
  height: 22px;
  min-height: 0;
  /* The heading stays in view, and must not cover what takes the focus. */
  scroll-margin-top: 28px;
}
tbody :deep(input:not([aria-invalid='true'])) {
  border-color: var(--line);
}
tbody :deep(.problem) {
  white-space: normal;
}
.position {
  width: 184px;
  min-width: 184px;
}
.position > span {
  padding-left: 9px;
}
.doings {
  white-space: normal;
}
.figure {
  text-align: right;
}
.height {
  width: 76px;
  margin-left: auto;
}
.broken {
  color: var(--bad);
  font-weight: 650;
}
.tools {
  width: 108px;
  padding: 0 0 0 16px;
}
.tools .row {
  gap: 2px;
}
.more {
  margin: 4px 8px;
}
</style>
