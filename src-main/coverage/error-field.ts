import { largest } from '../base/numbers';
import type { Task } from '../base/task';
import { type CellGrid, HOLE } from './cell-grid';
import { isInDecibels, thresholdStrength } from './layer';
import { mergedBy, type SignalMap } from './signal-map';
import { cellCount, type Window } from './window';

/**
 * How sure a map is. Each cell's score is the number of standard errors by which it is above the threshold, so it is
 * really a hole when a standard normal error is below minus that. A cell that is certain either way scores ±Infinity.
 */
export interface ErrorField {
  scores(window: Window, task: Task): Float32Array;
  /** The standard error in the first cell of a window. */
  errorDb(window: Window, task: Task): number;
}

/** One map, or several that combine, with its standard error in decibels: one figure, or a map of them. */
export interface UncertainSignal {
  signal: SignalMap;
  error: number | SignalMap;
}

/** A map of errors is read as a loss, whose worst is the largest, so its strengths are negative. */
function errorsIn({ error }: UncertainSignal, window: Window, task: Task): Float32Array {
  return typeof error === 'number'
    ? new Float32Array(cellCount(window)).fill(error)
    : error.strengths(window, task).map(Math.abs);
}

function scoresOf(part: UncertainSignal, marginDb: number, window: Window, task: Task): Float32Array {
  const { signal } = part;
  const hasLevels = isInDecibels(signal.scale.unit);
  const threshold = Math.fround(thresholdStrength(signal.scale) + (hasLevels ? marginDb : 0));
  const errors = errorsIn(part, window, task);
  const scores = signal.strengths(window, task);
  for (let cell = 0; cell < scores.length; cell++) {
    const above = scores[cell] - threshold;
    const isCertain = !hasLevels || errors[cell] === 0;
    const score = isCertain ? (above >= 0 ? Infinity : -Infinity) : above / errors[cell];
    // Neither a cell with no data nor one whose error is not known can be counted on.
    scores[cell] = Number.isNaN(score) ? -Infinity : score;
  }
  return scores;
}

/** The best of some parts in each cell. They share one error, since maps of one place tend to be wrong together. */
export function errorField(parts: readonly UncertainSignal[], marginDb: number, lost: CellGrid | null): ErrorField {
  return {
    errorDb: (window, task) => largest(parts.map((part) => errorsIn(part, window, task)[0] || 0)),
    scores(window: Window, task: Task): Float32Array {
      const scores = mergedBy(
        Math.max,
        parts.map((part) => scoresOf(part, marginDb, window, task)),
      );
      lost?.states(window, task).forEach((state, cell) => state & HOLE && (scores[cell] = -Infinity));
      return scores;
    },
  };
}

/** What a search goes by where there are several links: in each cell, the weakest field of the link that is surest. */
export function surestOf(links: readonly (readonly ErrorField[])[]): ErrorField {
  return {
    errorDb: (window, task) =>
      largest(
        links.flat().map((field) => field.errorDb(window, task)),
        0,
      ),
    scores(window: Window, task: Task): Float32Array {
      const weakest = links.map((fields) =>
        mergedBy(
          Math.min,
          fields.map((field) => field.scores(window, task)),
        ),
      );
      return mergedBy(Math.max, [new Float32Array(cellCount(window)).fill(-Infinity), ...weakest]);
    },
  };
}
