import { Refusal } from '../base/refusal';
import type { Shape } from '../geo/shape';
import { unionOf } from '../geo/union';
import type { Fence, Zone } from './zone';

/** A search asks about the same parts thousands of times. The key is the first of them. */
const known = new WeakMap<Shape, { shapes: Shape[]; union: Shape }>();

function shapeOf(parts: readonly Fence[]): Shape {
  const shapes = parts.map(({ shape }) => shape);
  if (shapes.every((shape) => shape === shapes[0])) return shapes[0];
  const last = known.get(shapes[0]);
  if (last?.shapes.length === shapes.length && last.shapes.every((shape, index) => shape === shapes[index]))
    return last.union;
  const union = unionOf(shapes);
  if (!union) {
    const advice = 'Dissolve them into one polygon, in QGIS for example.';
    throw new Refusal('bad-input', `The parts of the keep-in area "${parts[0].name}" cannot be joined. ${advice}`);
  }
  known.set(shapes[0], { shapes, union });
  return union;
}

/**
 * The fences, with the parts of each keep-in area made one. Parts that differ in their heights each give those to the
 * whole area, so that a flight must keep to all of them.
 */
export function withPartsJoined<Kind extends Fence>(fences: readonly Kind[]): Kind[] {
  const isPart = ({ rule, partOf }: Fence): boolean => rule === 'keep-in' && partOf !== undefined;
  const heightsOf = ({ floor, ceiling }: Partial<Zone>): string => JSON.stringify([floor, ceiling]);
  const parts = fences.filter(isPart);
  const areas = [...new Set(parts.map(({ partOf }) => partOf))].flatMap((area) => {
    const own = parts.filter(({ partOf }) => partOf === area);
    const shape = shapeOf(own);
    const distinct = new Map(own.map((part) => [heightsOf(part), part]));
    return [...distinct.values()].map((part) => ({ ...part, shape, partOf: undefined }));
  });
  return [...fences.filter((fence) => !isPart(fence)), ...areas];
}
