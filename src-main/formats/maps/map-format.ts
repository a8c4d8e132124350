import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { MAX_MAP_CELLS } from '../../coverage/raster';
import type { SourceMap } from '../../coverage/source-map';
import { cellCount, type Size } from '../../coverage/window';
import { counted } from '../../model/words';

/** Which grid of which file. */
export interface MapReference {
  path: string;
  /** Which of a KMZ's overlays, a GeoPackage's layers or an archive's maps, from 0. */
  part: number;
  /** From 1. Naming a band reads its numbers even in a colour picture. */
  band: number | null;
  /** The EPSG code to use if the file names no usable system. */
  crs: number | null;
}

export interface MapFormat {
  open(reference: MapReference, task: Task): Promise<SourceMap>;
  /** Only for formats that can hold several maps. */
  countParts?(file: string): Promise<number>;
}

export function checkSize(size: Size, mostCells = MAX_MAP_CELLS): void {
  if (![size.width, size.height].every((length) => Number.isInteger(length) && length > 0)) {
    throw new Refusal('damaged', 'It does not say how wide and how high it is. Get a fresh copy.');
  }
  if (cellCount(size) > mostCells) {
    const found = `It has ${size.width} × ${size.height} cells, and the limit is ${mostCells / 1e6} million.`;
    throw new Refusal('too-large', `${found} Export the flight area alone, or at a coarser resolution.`);
  }
}

export function checkBand(band: number | null, count: number): void {
  if (band !== null && band > count)
    throw new Refusal('bad-input', `It has only ${counted(count, 'band')}, so there is no band ${band}.`);
}
