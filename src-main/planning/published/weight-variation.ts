import type { GridMeasure } from './grid-measure';

export interface GridPath {
  /** The cells from each stop to the next, both included. */
  sections: number[][];
  measure: GridMeasure;
}

/** Step costs differ by about 0.4, so penalties closer than this rarely give different paths. */
const RESOLUTION = 0.01;

/**
 * The paper's Algorithm 2: bisection on the penalty δ for a step into a hole. As printed, it returns the first path
 * that breaks the limit, and never ends if the unpenalised path keeps it. This follows the paper's prose instead.
 */
export function varyWeights(
  search: (penalty: number, progress: number) => GridPath | null,
  cellCount: number,
  maxCor: number,
): GridPath | null {
  const attempt = (penalty: number, progress: number): GridPath | null => {
    const path = search(penalty, progress);
    return path && path.measure.cor <= maxCor + 1e-12 ? path : null;
  };
  const unpenalised = attempt(0, 0);
  if (unpenalised) return unpenalised;
  let low = 0;
  let high = cellCount + 1;
  let best = attempt(high, 0);
  const rounds = Math.ceil(Math.log2(high / RESOLUTION));
  for (let round = 0; best && round < rounds; round++) {
    const penalty = (low + high) / 2;
    const path = attempt(penalty, round / rounds);
    if (path) high = penalty;
    else low = penalty;
    // The lemmas order paths by their number of holes, not their ratio, so the last path is not always the best.
    if (path && path.measure.length < best.measure.length) best = path;
  }
  return best;
}
