import * as z from 'zod';
import { messageOf, Refusal } from '../../base/refusal';
import { LENGTHS } from '../../base/units';
import type { Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';
import type { Zone } from '../../model/zone';
import { firstProblem } from '../json';

export interface ReadZones {
  zones: Zone[];
  /** Every feature that was skipped, and whatever was read more strictly than it is written. */
  notes: string[];
}

/** Thrown for a feature that is no zone at all. A zone that cannot be read refuses the whole file instead. */
export class NotAZone extends Error {}

const LONGEST_NAME = 200;

/** A position as JSON has it. A third number, the height, is ignored. */
export const point = z.array(z.number()).min(2);

export function noFly(name: string, shape: Shape, rest: Partial<Zone> = {}): Zone {
  return { name: name.slice(0, LONGEST_NAME), rule: 'no-fly', shape, floor: null, ceiling: null, ...rest };
}

export function lonLat([lon, lat]: readonly number[]): Position {
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) throw new Error(`${lon}, ${lat} is not a longitude and latitude`);
  return { lat, lon };
}

/** Drops repeated corners, the closing one among them. */
export function polygon(rings: readonly Position[][]): Shape {
  const open = rings.map((ring) =>
    ring.filter(({ lat, lon }, index) => lat !== ring.at(index - 1)?.lat || lon !== ring.at(index - 1)?.lon),
  );
  if (open.length === 0 || open.some((ring) => ring.length < 3))
    throw new Error('it has a ring of fewer than three corners');
  return { kind: 'polygon', rings: open };
}

export function circle(centre: Position, radiusM: number): Shape {
  if (!(radiusM > 0 && radiusM <= 1e6)) throw new Error('its radius is not between 0 and 1000 km');
  return { kind: 'circle', centre, radiusM };
}

/** Reads one feature into `found`. Leaving out a zone that is merely malformed would plan a route through it. */
export function collect(found: ReadZones, name: string, read: () => Zone[]): void {
  try {
    found.zones.push(...read());
  } catch (error) {
    if (error instanceof NotAZone) {
      found.notes.push(`Skipped "${name.slice(0, LONGEST_NAME)}": ${error.message}.`);
      return;
    }
    const problem = error instanceof z.ZodError ? firstProblem(error) : messageOf(error).replace(/\.$/, '');
    throw new Refusal('bad-input', `The zone "${name.slice(0, LONGEST_NAME)}" cannot be read: ${problem}.`);
  }
}

/** The two standards share their kinds of restriction, though not their spelling. */
export function checkRestriction(restriction: unknown): void {
  if (restriction === 'NO_RESTRICTION' || restriction === 'USPACE') throw new NotAZone(`it is marked ${restriction}`);
}

export function noteTimes(found: ReadZones, name: string): void {
  found.notes.push(`"${name.slice(0, LONGEST_NAME)}" applies only at certain times. It is taken as always in force.`);
}

/** Null, the stricter reading, when a limit is missing or its reference is unknown. */
export function heightLimit(value: number | null | undefined, unit: unknown, reference: unknown): Zone['floor'] {
  const above = ({ AGL: 'ground', AMSL: 'sea', WGS84: 'ellipsoid' } as const)[String(reference).toUpperCase() as 'AGL'];
  const toMetres = LENGTHS[String(unit).toLowerCase()];
  return typeof value === 'number' && above && toMetres ? { metres: value * toMetres, above } : null;
}
