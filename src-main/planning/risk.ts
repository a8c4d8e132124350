import type { Task } from '../base/task';
import type { ErrorField } from '../coverage/error-field';
import { blocksTouching, cellCount, copyOverlap, type Window } from '../coverage/window';
import type { GridPoint } from '../geo/georeference';

/** Scores are kept in sixteenths of a standard error, as bytes. This one stands for zero. */
const EVEN = 128;
export const BEST_SCORE = 255;
const STEPS_A_SCORE = 16;

/** The normal distribution function, by Page's logistic fit, which is within 0.0002 of it. */
function normalBelow(score: number): number {
  return 1 / (1 + Math.exp(-1.5976 * score * (1 + 0.04417 * score * score)));
}

/** For each stored score: the chance that the cell is really a hole. */
export const HOLE_CHANCES = Float32Array.from({ length: BEST_SCORE + 1 }, (_, stored) =>
  normalBelow((EVEN - stored) / STEPS_A_SCORE),
);

const BLOCK = { width: 128, height: 128 };

/** Each price that a search tries asks for much the same cells again. */
const storedBlocks = new WeakMap<ErrorField, Map<string, Uint8ClampedArray>>();

function storedBlock(field: ErrorField, block: Window, task: Task): Uint8ClampedArray {
  const blocks = storedBlocks.get(field) ?? new Map<string, Uint8ClampedArray>();
  storedBlocks.set(field, blocks);
  const key = `${block.left} ${block.top}`;
  const known = blocks.get(key);
  if (known) return known;
  const scores = field.scores(block, task);
  const stored = new Uint8ClampedArray(scores.length);
  for (let cell = 0; cell < stored.length; cell++) stored[cell] = EVEN + STEPS_A_SCORE * scores[cell];
  blocks.set(key, stored);
  return stored;
}

/** The worst score of each cell among some errors, as a byte. */
export function storedScores(fields: readonly ErrorField[], window: Window, task: Task): Uint8Array {
  const stored = new Uint8Array(cellCount(window));
  for (const block of blocksTouching(window, BLOCK)) {
    task.checkpoint();
    const [first, ...others] = fields.map((field) => storedBlock(field, block, task));
    const worst = first ? new Uint8Array(first) : new Uint8Array(cellCount(block)).fill(BEST_SCORE);
    for (const other of others) {
      for (let cell = 0; cell < worst.length; cell++) worst[cell] = Math.min(worst[cell], other[cell]);
    }
    copyOverlap(worst, block, stored, window);
  }
  return stored;
}

/** The mean of a value over the cells along a line. `valueAt` is asked once for each, at a fraction of the line. */
export function meanAlong(a: GridPoint, b: GridPoint, valueAt: (share: number) => number): number {
  const stepX = 1 / Math.abs(b.x - a.x);
  const stepY = 1 / Math.abs(b.y - a.y);
  let nextX = stepX * (b.x >= a.x ? Math.floor(a.x) + 1 - a.x : a.x - Math.ceil(a.x) + 1);
  let nextY = stepY * (b.y >= a.y ? Math.floor(a.y) + 1 - a.y : a.y - Math.ceil(a.y) + 1);
  let mean = 0;
  for (let from = 0; from < 1;) {
    const to = Math.min(nextX, nextY, 1);
    if (nextX <= to) nextX += stepX;
    if (nextY <= to) nextY += stepY;
    mean += (to - from) * valueAt((from + to) / 2);
    from = to;
  }
  return mean;
}
