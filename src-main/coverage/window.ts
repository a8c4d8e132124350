import type { GridPoint } from '../geo/georeference';

/** A rectangle of whole cells. It may reach beyond the grid that it refers to. */
export interface Window {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Size {
  width: number;
  height: number;
}

export function wholeOf({ width, height }: Size): Window {
  return { left: 0, top: 0, width, height };
}

export function cellCount({ width, height }: Size): number {
  return width * height;
}

export function intersect(a: Window, b: Window): Window {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const width = Math.max(0, Math.min(a.left + a.width, b.left + b.width) - left);
  const height = Math.max(0, Math.min(a.top + a.height, b.top + b.height) - top);
  return { left, top, width, height };
}

export function grow({ left, top, width, height }: Window, byX: number, byY = byX): Window {
  return { left: left - byX, top: top - byY, width: width + 2 * byX, height: height + 2 * byY };
}

/** The cells that hold these points. */
export function windowAround(points: readonly GridPoint[]): Window {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, Math.floor(x)), Math.max(right, Math.floor(x))];
    [top, bottom] = [Math.min(top, Math.floor(y)), Math.max(bottom, Math.floor(y))];
  }
  return { left, top, width: right - left + 1, height: bottom - top + 1 };
}

/** The blocks of a regular tiling, with its first block at the origin, that a window touches. */
export function* blocksTouching(window: Window, { width, height }: Size): Generator<Window> {
  if (cellCount(window) === 0) return;
  for (let top = Math.floor(window.top / height) * height; top < window.top + window.height; top += height) {
    for (let left = Math.floor(window.left / width) * width; left < window.left + window.width; left += width) {
      yield { left, top, width, height };
    }
  }
}

/** Copies the cells that two windows share. */
export function copyOverlap<Cells extends Uint8Array | Float32Array>(
  source: Cells,
  from: Window,
  target: Cells,
  to: Window,
): void {
  const { left, top, width, height } = intersect(from, to);
  for (let row = top; width > 0 && row < top + height; row++) {
    const start = (row - from.top) * from.width + left - from.left;
    target.set(source.subarray(start, start + width), (row - to.top) * to.width + left - to.left);
  }
}
