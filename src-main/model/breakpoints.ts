/** The samples to turn at, so that straight lines between them stay within `tolerance` of all. Greedy, longest first. */
export function breakpoints(heights: readonly number[], tolerance: number): number[] {
  const kept = [0];
  for (let from = 0; from < heights.length - 1; kept.push(from)) {
    let lowest = -Infinity;
    let highest = Infinity;
    let furthest = from + 1;
    for (let to = from + 1; to < heights.length && lowest <= highest; to++) {
      const slope = (heights[to] - heights[from]) / (to - from);
      if (slope >= lowest && slope <= highest) furthest = to;
      lowest = Math.max(lowest, slope - tolerance / (to - from));
      highest = Math.min(highest, slope + tolerance / (to - from));
    }
    from = furthest;
  }
  return kept;
}
