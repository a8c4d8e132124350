import type { RallyPoint } from '../../model/lost-link';
import { writeJson } from '../json';
import { type AmendedItem, amendedItems } from './mavlink/amend';
import type { Editor } from './mission-format';
import { landingItems } from './qgc-landing';
import { parsePlan, rallyJson, simpleItem } from './qgc-plan';

/** An item as the file has it, with whatever else QGroundControl keeps in it. The reader has checked its shape. */
interface RawItem {
  complexItemType?: unknown;
  TransectStyleComplexItem?: { Items?: object[] };
  params: (number | null)[];
  /** Old files keep the position here. */
  coordinate?: (number | null)[];
  Altitude?: number;
}

function updated(raw: RawItem, { id, params }: AmendedItem, riseM: number): object {
  return {
    ...raw,
    doJumpId: id,
    params: params.slice(0, raw.params.length),
    ...(raw.coordinate && { coordinate: params.slice(raw.params.length) }),
    ...(riseM !== 0 && typeof raw.Altitude === 'number' && { Altitude: raw.Altitude + riseM }),
  };
}

/** Edits the plan's own JSON, so that a survey stays one item, and the fence and the rally points stay. */
export const editPlan: Editor = (bytes, amendment, options) => {
  const { json, items } = parsePlan(bytes);
  const plan = json as { mission: { items: RawItem[] } };
  const groups = items.map((): AmendedItem[] => []);
  for (const item of amendedItems(items, amendment, options, 1)) groups[item.at].push(item);

  let at = 0;
  /** The next item of the file, after those that are added before it. */
  const next = (raw: object): object[] => {
    const oldM = items[at].params[6];
    return groups[at++].map((item) =>
      item.isNew ? simpleItem(item) : updated(raw as RawItem, item, item.params[6] - oldM || 0),
    );
  };
  const listed = plan.mission.items.flatMap((raw): object[] => {
    if (typeof raw.complexItemType !== 'string') return next(raw);
    // A landing pattern stays as it is, and what is added on the way to it goes before it.
    const landing = landingItems(raw).flatMap(() => groups[at++]);
    if (landing.length > 0) return [...landing.filter(({ isNew }) => isNew).map(simpleItem), raw];
    const pattern = raw.TransectStyleComplexItem;
    if (!pattern?.Items?.length) return [raw];
    // The way to a pattern is no part of it.
    const [first, ...later] = pattern.Items.map(next);
    const own = [...first.slice(-1), ...later.flat()];
    return [...first.slice(0, -1), { ...raw, TransectStyleComplexItem: { ...pattern, Items: own } }];
  });
  return writeJson({ ...plan, mission: { ...plan.mission, items: listed } });
};

export function planWithRallyPoints(bytes: Uint8Array, points: readonly RallyPoint[]): string {
  return writeJson({ ...(parsePlan(bytes).json as object), rallyPoints: rallyJson(points) });
}
