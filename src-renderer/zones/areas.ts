import { Refusal } from '../../src-main/base/refusal';
import type { Shape } from '../../src-main/geo/shape';
import type { Scenario } from '../../src-main/model/scenario';
import type { Zone } from '../../src-main/model/zone';
import { replaced, without } from '../lists';
import type { AreaChoice } from '../state/view';

const LONGEST_NAME = 200;

/** A zone or an area of lost coverage, which are drawn and edited alike. */
export interface Area {
  name: string;
  kind: 'no-fly' | 'keep-in' | 'lost';
  shape: Shape;
}

export function areasOf({ zones, lostAreas }: Pick<Scenario, 'zones' | 'lostAreas'>, list: AreaChoice['list']): Area[] {
  return list === 'zones'
    ? zones.map(({ name, rule, shape }) => ({ name, kind: rule, shape }))
    : lostAreas.map((shape, index) => ({ name: `Lost coverage ${index + 1}`, kind: 'lost', shape }));
}

/** Limits that count from different levels can be compared only over the terrain, which the verdict does. */
export function isUpsideDown({ floor, ceiling }: Zone): boolean {
  const { metres, above } = floor ?? { metres: 0, above: 'ground' };
  return ceiling?.above === above && ceiling.metres <= metres;
}

/** A zone and the other parts of its feature. */
export function partsWith(zones: Zone[], index: number): Zone[] {
  const { partOf } = zones[index];
  return partOf === undefined ? [zones[index]] : zones.filter((zone) => zone.partOf === partOf);
}

export function withShape(
  { zones, lostAreas }: Scenario,
  { list, index }: AreaChoice,
  shape: Shape,
): Partial<Scenario> {
  return list === 'zones'
    ? { zones: replaced(zones, index, { ...zones[index], shape }) }
    : { lostAreas: replaced(lostAreas, index, shape) };
}

/** Every message about a zone calls it by its name, so it must keep one. */
export function withName({ zones }: Scenario, index: number, typed: string): Partial<Scenario> {
  const name = typed.trim().slice(0, LONGEST_NAME);
  if (name === '') throw new Refusal('bad-input', 'A zone needs a name.');
  return { zones: replaced(zones, index, { ...zones[index], name }) };
}

/** The parts of one feature change their rule together, since a route may be in any part of a keep-in area. */
export function withRule({ zones }: Scenario, index: number, rule: Zone['rule']): Partial<Scenario> {
  const parts = partsWith(zones, index);
  return { zones: zones.map((zone) => (parts.includes(zone) ? { ...zone, rule } : zone)) };
}

export function withoutArea({ zones, lostAreas }: Scenario, { list, index }: AreaChoice): Partial<Scenario> {
  return list === 'zones' ? { zones: without(zones, index) } : { lostAreas: without(lostAreas, index) };
}

export function withNewArea({ zones, lostAreas }: Scenario, list: AreaChoice['list'], shape: Shape): Partial<Scenario> {
  if (list === 'lostAreas') return { lostAreas: [...lostAreas, shape] };
  return { zones: [...zones, { name: `Zone ${zones.length + 1}`, rule: 'no-fly', shape, floor: null, ceiling: null }] };
}
