import { defineStore } from 'pinia';
import { computed } from 'vue';
import { nearestLeg, placeBetween } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { handEditOf, stopsOf, type Turn, turnsOf, withAdded, withDeleted, withPin } from './turns';

/** The turning points on screen, and what the operator can do to them. Each action is one step to undo. */
export const useEditing = defineStore('editing', () => {
  const project = useProject();
  const plan = usePlan();
  const isEdited = computed(() => project.scenario.edited !== null && project.scenario.checked === null);
  /** Null while the planner has no route for the present settings, so an edit never starts from an old one. */
  const turns = computed(() => {
    const route = isEdited.value ? project.scenario.edited : plan.planned;
    return route && turnsOf(project.scenario, route);
  });

  function change(edit: (now: readonly Turn[]) => Turn[]): void {
    if (turns.value) project.edit(handEditOf(edit(turns.value)));
  }

  /** Changes only what the route must pass, and leaves the rest to the planner. */
  function changeVias(changed: readonly Turn[]): void {
    const { vias, returnVias } = handEditOf(changed);
    project.edit({ vias, returnVias });
  }

  /** Taking a via point from a route of the planner's is no hand edit: the planner is free again there. */
  function release(index: number, edit: (now: readonly Turn[]) => Turn[]): void {
    if (turns.value?.[index].role === 'via' && !isEdited.value) changeVias(edit(turns.value));
    else change(edit);
  }

  function legNearest(among: readonly Turn[], position: Position): number {
    return nearestLeg(
      among.map(({ point }) => point),
      position,
    );
  }

  function addAt(position: Position): void {
    change((now) => withAdded(now, legNearest(now, position), position));
  }

  function addAfter(index: number): void {
    change((now) => withAdded(now, index, placeBetween(now[index].point, now[index + 1].point, 0.5)));
  }

  /** The planner takes the route through a new via point. An edited route only gains that waypoint. */
  function addVia(position: Position): void {
    const stops = stopsOf(project.scenario);
    const out = stops.slice(0, stops.findIndex(({ role }) => role === 'goal') + 1);
    if (isEdited.value) addAt(position);
    else if (out.length > 0) changeVias(withAdded(stops, legNearest(out, position), position));
  }

  /** The via points before the aircraft's section are behind it. It is taken to be at the height of the route there. */
  function placeAircraft(position: Position): void {
    const { start, vias, goal, inFlight } = project.scenario;
    const section = start && goal ? nearestLeg([start, ...vias, goal], position) : 0;
    const leg = turns.value && legNearest(turns.value, position);
    const altitudeM = leg === null ? undefined : withAdded(turns.value ?? [], leg, position)[leg + 1].point.altitudeM;
    project.edit({
      start: position,
      vias: vias.slice(section),
      inFlight: inFlight ?? { tookOffAt: start ?? position, outageS: 0, batteryPercent: null },
      ...(altitudeM !== undefined && { altitudeM }),
    });
  }

  return {
    placeAircraft,
    isEdited,
    turns,
    change,
    addAt,
    addAfter,
    addVia,
    remove: (index: number): void => release(index, (now) => withDeleted(now, index)),
    setPin: (index: number, isPinned: boolean): void => release(index, (now) => withPin(now, index, isPinned)),
    /** The planner takes over again, and keeps to the pinned points. */
    repair: (): void => project.edit({ edited: null }),
  };
});
