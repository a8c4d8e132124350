import type { Sample, Spot } from './readings';

export const VOXEL = { widthM: 25, heightM: 10 };

/** Signal changes faster with height than across the ground, so height counts double in what is "near". */
export const HEIGHT_WEIGHT = 2;

/** The mean place and value of the samples in one box of air. */
export interface Voxel extends Sample {
  count: number;
}

export interface Voxels {
  voxels: Voxel[];
  /** The variance of samples about the mean of their own voxel, pooled over all voxels. */
  within: number;
}

/** Heights are rounded, so that a flight at a round height does not straddle two layers. */
export function groupByVoxel<Item extends Spot>(items: readonly Item[]): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = `${Math.floor(item.x / VOXEL.widthM)} ${Math.floor(item.y / VOXEL.widthM)} ${Math.round(item.z / VOXEL.heightM)}`;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function meanOf<Key extends string>(items: readonly Record<Key, number>[], key: Key): number {
  return items.reduce((total, item) => total + item[key], 0) / items.length;
}

/** Averaging takes out fast fading, and stops a long hover from outweighing a pass. */
export function averageVoxels(samples: readonly Sample[]): Voxels {
  let squares = 0;
  const voxels = groupByVoxel(samples).map((group) => {
    const value = meanOf(group, 'value');
    for (const sample of group) squares += (sample.value - value) ** 2;
    return { x: meanOf(group, 'x'), y: meanOf(group, 'y'), z: meanOf(group, 'z'), value, count: group.length };
  });
  return { voxels, within: squares / Math.max(1, samples.length - voxels.length) };
}
