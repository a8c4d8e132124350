import { defineStore } from 'pinia';
import { computed } from 'vue';
import { nearestLeg, placeBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { joinsStops, stopsAhead, withStopsMoved } from '../../src-main/model/route';
import { withEnd, withoutVia, withViaBefore } from '../../src-main/model/stop-edits';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { type HandEdit, roleAt, withAdded, withDeleted, withPin } from './turns';

/** The turning points on screen, and what the operator can do to them. Each action is one step to undo. */
export const useEditing = defineStore('editing', () => {
  const project = useProject();
  const plan = usePlan();
  const isEdited = computed(() => project.scenario.edited !== null && project.scenario.checked === null);
  /** Null while the planner has no route for the present settings, so an edit never starts from an old one. */
  const route = computed((): HandEdit | null => {
    const { scenario } = project;
    const edited = isEdited.value ? scenario.edited : plan.planned;
    return edited && joinsStops(edited, stopsAhead(scenario)) ? { stops: scenario.stops, edited } : null;
  });

  function change(edit: (now: HandEdit) => HandEdit): void {
    if (route.value) project.edit(edit(route.value));
  }

  /** Taking a via point from a route of the planner's is no hand edit: the planner is free again there. */
  function release(index: number, edit: (now: HandEdit) => HandEdit): void {
    const now = route.value;
    if (now && roleAt(now, index) === 'via' && !isEdited.value) project.edit({ stops: edit(now).stops });
    else change(edit);
  }

  function addAt(position: Position): void {
    change((now) => withAdded(now, nearestLeg(now.edited, position), position));
  }

  function addAfter(index: number): void {
    change((now) => withAdded(now, index, placeBetween(now.edited[index], now.edited[index + 1], 0.5)));
  }

  /** The planner takes the route through a new via point, before the goal while that is ahead. An edited route only gains that waypoint. */
  function addVia(position: Position): void {
    if (isEdited.value) return addAt(position);
    const ahead = stopsAhead(project.scenario);
    const way = ahead.slice(0, ahead.findIndex(({ role }) => role === 'goal') + 1 || ahead.length);
    const next = way.at(
      1 +
        nearestLeg(
          way.map((stop) => stop.position),
          position,
        ),
    );
    if (next) project.edit({ stops: withViaBefore(project.scenario.stops, next.id, position) });
  }

  function setEnd(end: 'start' | 'goal', position: Position | null, gesture: string | null = null): void {
    project.edit({ stops: withEnd(project.scenario.stops, end, position) }, gesture);
  }

  function moveStop(id: string, position: Position, gesture: string | null = null): void {
    project.edit(withStopsMoved(project.scenario, new Map([[id, position]])), gesture);
  }

  return {
    isEdited,
    route,
    change,
    addAt,
    addAfter,
    addVia,
    setEnd,
    moveStop,
    removeVia: (id: string): void => project.edit({ stops: withoutVia(project.scenario.stops, id) }),
    remove: (index: number): void => release(index, (now) => withDeleted(now, index)),
    setPin: (index: number, isPinned: boolean): void => release(index, (now) => withPin(now, index, isPinned)),
    /** The planner takes over again, and keeps to the pinned points. */
    repair: (): void => project.edit({ edited: null }),
  };
});
