import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { OpenDocument } from '../../src-main/desktop/contract';
import type { RoutePoint } from '../../src-main/model/mission';
import type { Scenario } from '../../src-main/model/scenario';
import { applyChanges } from '../editing/apply-changes';
import { stem } from '../labels';
import { newsOfAction } from '../lost-link/choice';
import { useApp } from './app';
import { useNotices } from './notices';
import { useView } from './view';

const MOST_UNDONE = 500;
const EDIT_ENDED = 'This change hands the route back to the planner, so your hand edit is gone. Undo brings it back.';

/** The scenario and its history. Scenarios are never changed in place, so undo is only a list of them. */
export const useProject = defineStore('project', () => {
  const scenario = shallowRef(useApp().facts.blank);
  const past = shallowRef<Scenario[]>([]);
  const future = shallowRef<Scenario[]>([]);
  const saved = shallowRef<Scenario | null>(scenario.value);
  const file = ref<string | null>(null);
  const title = ref<string | null>(null);
  /** Routes that came with a scenario, from a file or the trade-off, and stand until it is edited. */
  const routes = new WeakMap<Scenario, RoutePoint[]>();
  const picked = new WeakSet<Scenario>();
  let gesture: string | null = null;

  const isDirty = computed(() => scenario.value !== saved.value);
  const name = computed(() => title.value ?? stem(scenario.value.layers[0]?.path ?? 'Untitled'));

  /** Edits that name the same gesture, such as the steps of one drag, are undone together. */
  function edit(changes: Partial<Scenario>, partOf: string | null = null): void {
    if (partOf === null || partOf !== gesture) past.value = [...past.value.slice(1 - MOST_UNDONE), scenario.value];
    gesture = partOf;
    future.value = [];
    const changed = applyChanges(scenario.value, changes);
    if (scenario.value.edited && !changed.edited && !('edited' in changes)) useNotices().tell('done', EDIT_ENDED);
    const news = newsOfAction(scenario.value, changed);
    if (news) useNotices().tell('warning', news.text, [news.reason]);
    scenario.value = changed;
  }

  function endGesture(): void {
    gesture = null;
  }

  /** Unless the changes say that it is the sure one, the route is the quickest for them, and so is the next. */
  function adopt(changes: Partial<Scenario>, route: RoutePoint[]): void {
    edit({ prefersSure: false, ...changes });
    routes.set(scenario.value, route);
    picked.add(scenario.value);
  }

  function step(from: typeof past, to: typeof past): void {
    const next = from.value.at(-1);
    if (!next) return;
    useNotices().forget();
    [from.value, to.value, gesture] = [from.value.slice(0, -1), [...to.value, scenario.value], null];
    scenario.value = next;
  }

  function load(document: OpenDocument, isSaved: boolean, shownName: string | null): void {
    useNotices().forget();
    useView().reset();
    if (document.route) routes.set(document.scenario, document.route);
    [past.value, future.value, gesture] = [[], [], null];
    [scenario.value, saved.value] = [document.scenario, isSaved ? document.scenario : null];
    [file.value, title.value] = [document.file, shownName];
  }

  function markSaved(which: Scenario, to: string): void {
    [saved.value, file.value, title.value] = [which, to, stem(to)];
  }

  return {
    ...{ scenario, file, name, isDirty, edit, endGesture, adopt, load, markSaved },
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    undo: (): void => step(past, future),
    redo: (): void => step(future, past),
    isPicked: (which: Scenario): boolean => picked.has(which),
    routeOf: (which: Scenario): RoutePoint[] | null => routes.get(which) ?? null,
  };
});
