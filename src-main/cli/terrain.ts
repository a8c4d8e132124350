import path from 'node:path';
import { Refusal } from '../base/refusal';
import { mapFilesAt } from '../formats/maps';
import { DEFAULT_TOLERANCE_M } from '../model/defaults';
import type { Scenario } from '../model/scenario';
import { crsCode } from './crs-option';
import type { Options } from './options';

/** The terrain that the options name, or else the project's, with its own system and unit. */
export function terrainFrom(options: Options, own: Scenario['terrain']): Scenario['terrain'] {
  const [first, ...more] = (options.terrain ?? []).flatMap(mapFilesAt).map((file) => path.resolve(file));
  const mapsCrs = options.crs?.[0] === '-' ? undefined : options.crs?.[0];
  const terrain = first
    ? { path: first, ...(more.length > 0 && { more }), crs: crsCode(mapsCrs), toleranceM: DEFAULT_TOLERANCE_M }
    : own;
  if (!terrain && (options.terrainCrs ?? options.terrainUnit)) {
    throw new Refusal('bad-input', '--terrain-crs and --terrain-unit describe the terrain. Give --terrain too.');
  }
  return (
    terrain && {
      ...terrain,
      crs: crsCode(options.terrainCrs) ?? terrain.crs,
      ...(options.terrainUnit && { unit: options.terrainUnit }),
    }
  );
}
