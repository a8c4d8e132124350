import { sum } from '../../../base/numbers';
import { type Action, holdFor } from '../../../model/action';
import { descendants, numberAt, textAt, type XmlElement } from '../../xml';
import { DJI_ACTION_S } from '../dji-limits';

const CAMERA_ACTIONS = /photo|record|focus|zoom|gimbal|shoot|shot|pano|DirName|lapse/i;

const triggerOf = (group: XmlElement): string => textAt(group, 'actionTrigger', 'actionTriggerType') || 'reachPoint';

/** How long the aircraft stands still for a group of actions. Those set off along a leg take no time of their own. */
function secondsFor(group: XmlElement): number {
  if (triggerOf(group) !== 'reachPoint') return 0;
  const seconds = descendants(group, 'action').map((action) => {
    const kind = textAt(action, 'actionActuatorFunc');
    const stated = (name: string): number => numberAt(action, 'actionActuatorFuncParam', name) || 0;
    if (kind === 'hover') return stated('hoverTime');
    return kind === 'rotateYaw' ? DJI_ACTION_S.turn : Math.max(DJI_ACTION_S.other, stated('gimbalRotateTime'));
  });
  return sum(seconds);
}

/** The hold at each waypoint. A group acts at every waypoint of its range, and the route's opening one at the first. */
export function holdsOf(placemarks: readonly XmlElement[], folder: XmlElement): number[] {
  const indices = placemarks.map((placemark) => numberAt(placemark, 'index'));
  const holds = placemarks.map((_, at) =>
    at === 0 ? sum(descendants(folder, 'startActionGroup').map(secondsFor)) : 0,
  );
  placemarks.forEach((placemark, own) => {
    for (const group of descendants(placemark, 'actionGroup')) {
      const seconds = secondsFor(group);
      const first = numberAt(group, 'actionGroupStartIndex');
      const last = numberAt(group, 'actionGroupEndIndex');
      indices.forEach((index, at) => {
        if (at === own || (index >= first && index <= last)) holds[at] += seconds;
      });
    }
  });
  return holds;
}

function actionsIn(group: XmlElement): Action[] {
  const trigger = triggerOf(group);
  return descendants(group, 'action').flatMap((action): Action[] => {
    const name = textAt(action, 'actionActuatorFunc');
    if (name === 'hover' && trigger === 'reachPoint')
      return holdFor(numberAt(action, 'actionActuatorFuncParam', 'hoverTime'));
    const stated = descendants(action, 'actionActuatorFuncParam').flatMap((list) => descendants(list, '*'));
    const parameters = Object.fromEntries(stated.map((each) => [each.localName, textAt(each)]));
    return [{ kind: CAMERA_ACTIONS.test(name) ? 'camera' : 'raw', item: { format: 'dji', name, trigger, parameters } }];
  });
}

/** The actions that each waypoint lists. Those that open the route come first at the first. */
export function actionsOf(placemarks: readonly XmlElement[], folder: XmlElement): Action[][] {
  return placemarks.map((placemark, at) =>
    [...(at === 0 ? descendants(folder, 'startActionGroup') : []), ...descendants(placemark, 'actionGroup')].flatMap(
      actionsIn,
    ),
  );
}

/** For each waypoint, and last for the way home, whether the camera is at work on the leg that arrives there. */
export function workOf(placemarks: readonly XmlElement[], folder: XmlElement): boolean[] {
  const indices = placemarks.map((placemark) => numberAt(placemark, 'index'));
  const running = new Set<string>();
  const atWork = [false];
  const repeating = descendants(folder, 'actionGroup')
    .filter((group) => triggerOf(group).startsWith('multiple'))
    .map((group) => ({
      first: numberAt(group, 'actionGroupStartIndex'),
      last: numberAt(group, 'actionGroupEndIndex'),
    }));
  actionsOf(placemarks, folder).forEach((actions, at) => {
    for (const action of actions) {
      const [, verb, tool] =
        ('item' in action && action.item.format === 'dji' && /^(start|stop)(.+)/.exec(action.item.name)) || [];
      if (verb === 'start') running.add(tool);
      else running.delete(tool);
    }
    atWork.push(running.size > 0 || repeating.some(({ first, last }) => indices[at] >= first && indices[at] < last));
  });
  return atWork;
}
