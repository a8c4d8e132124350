import { colourDistance } from '../base/colour';

/** A smooth ramp's neighbouring colours are no further apart than this in RGB. */
export const RAMP_STEP = 40;

interface Tree {
  neighbours: number[][];
  longSteps: number;
}

/** Prim's algorithm. */
function spanningTree(colours: readonly number[]): Tree {
  const tree: Tree = { neighbours: colours.map(() => []), longSteps: 0 };
  const waiting = new Map(colours.map((colour, index) => [index, { to: 0, gap: colourDistance(colour, colours[0]) }]));
  waiting.delete(0);
  while (waiting.size > 0) {
    const [next, { to, gap }] = [...waiting].reduce((best, entry) => (entry[1].gap < best[1].gap ? entry : best));
    waiting.delete(next);
    tree.neighbours[next].push(to);
    tree.neighbours[to].push(next);
    if (gap > RAMP_STEP) tree.longSteps++;
    for (const [index, link] of waiting) {
      const distance = colourDistance(colours[index], colours[next]);
      if (distance < link.gap) Object.assign(link, { to: next, gap: distance });
    }
  }
  return tree;
}

/**
 * Lines colours up as they follow each other on a smooth ramp, or returns null if they form none.
 * The ramp is the longest path in the colours' minimum spanning tree. Which end is the strong one is not known.
 */
export function orderAlongRamp(colours: readonly number[]): number[] | null {
  if (colours.length < 2) return null;
  const { neighbours, longSteps } = spanningTree(colours);
  if (longSteps > colours.length / 8) return null;
  const sortedFrom = (root: number): number[] => {
    const distances = new Map([[root, 0]]);
    for (const [index, distance] of distances) {
      for (const next of neighbours[index]) {
        if (!distances.has(next)) distances.set(next, distance + colourDistance(colours[index], colours[next]));
      }
    }
    return [...distances].sort((a, b) => a[1] - b[1]).map(([index]) => index);
  };
  return sortedFrom(sortedFrom(0)[colours.length - 1]).map((index) => colours[index]);
}
