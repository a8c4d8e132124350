import { defineStore } from 'pinia';
import { computed } from 'vue';
import { asWritten, isSamePlace, type Position } from '../../src-main/geo/position';
import {
  distinctNames,
  LONGEST_PLACE_NAME,
  MOST_PLACES,
  type Place,
  TOO_MANY_PLACES,
} from '../../src-main/model/place';
import { replaced, without } from '../lists';
import { useNotices } from '../state/notices';
import { usePlan } from '../state/plan';
import { useProject } from '../state/project';
import { useView } from '../state/view';
import { actionOf, whyNotOffered } from './choice';

const isSame = (a: Place, b: Place): boolean => a.name === b.name && isSamePlace(asWritten(a), asWritten(b));

/** The places besides home at which the aircraft can land. Each action is one step to undo. */
export const useLandingSites = defineStore('landingSites', () => {
  const project = useProject();
  const plan = usePlan();
  const view = useView();
  const list = computed(() => project.scenario.landingSites);
  /** Without a choice, only the verdict knows that a permitted outage at a stop makes the aircraft fly on. */
  const action = computed(
    () => project.scenario.onLostLink ?? plan.currentRoute?.route.lostLink.action ?? actionOf(project.scenario),
  );
  /** The names of those that the aircraft will not hold. The last verdict stands until the next is in. */
  const leftOut = computed<Set<string>>((last = new Set()) => {
    const held = action.value === 'site' ? plan.currentRoute?.route.lostLink.sites : [];
    if (!held) return plan.progress ? last : new Set();
    return new Set(list.value.filter((site) => !held.some((each) => isSame(each, site))).map(({ name }) => name));
  });
  /** The rally points of a checked mission's own file, while the failsafe goes to them. */
  const missionsOwn = computed((): Place[] => {
    const held = project.scenario.checked?.rallyPoints?.length ? (plan.route?.route.lostLink.sites ?? []) : [];
    return held.filter((each) => !list.value.some(({ name }) => name === each.name));
  });

  /** With the first site, an aircraft that would only go home goes to the nearest. */
  function setAll(landingSites: Place[], gesture: string | null = null): void {
    const { scenario } = project;
    const takesThemUp =
      list.value.length === 0 &&
      !scenario.onLostLink &&
      action.value !== 'continue' &&
      !whyNotOffered('site', scenario);
    const onLostLink = takesThemUp ? 'site' : scenario.onLostLink;
    project.edit(
      { landingSites, onLostLink: onLostLink === 'site' && landingSites.length === 0 ? null : onLostLink },
      gesture,
    );
  }

  function add(position: Position): void {
    if (list.value.length >= MOST_PLACES) return useNotices().tell('error', `That would be ${TOO_MANY_PLACES}.`);
    const taken = new Set(list.value.map(({ name }) => name.toLowerCase()));
    let number = list.value.length + 1;
    while (taken.has(`site ${number}`)) number++;
    setAll([...list.value, { name: `Site ${number}`, ...position }]);
  }

  function move(index: number, to: Position, gesture: string): void {
    setAll(replaced(list.value, index, { ...list.value[index], ...to }), gesture);
  }

  /** It throws the reason when the name will not do. */
  function rename(index: number, name: string): void {
    if (name === '') throw new Error('A landing site needs a name.');
    if (name.length > LONGEST_PLACE_NAME) throw new Error(`A name can have up to ${LONGEST_PLACE_NAME} characters.`);
    const others = without(list.value, index).map((site) => site.name);
    if (distinctNames([...others, name]).at(-1) !== name) throw new Error('Another landing site has that name.');
    setAll(replaced(list.value, index, { ...list.value[index], name }));
  }

  function remove(index: number): void {
    view.renamedSite = null;
    setAll(without(list.value, index));
  }

  return { list, action, leftOut, missionsOwn, setAll, add, move, rename, remove };
});
