export type Span = [low: number, high: number];

export interface Tick {
  at: number;
  name: string;
}

export interface Scales {
  x(value: number): number;
  y(value: number): number;
  /** The plot's edges, in pixels. */
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The range of some values, with a little room at both ends. */
export function spanOf(values: readonly (number | null)[], room = 0.08): Span {
  const known = values.filter((value) => value !== null);
  const [low, high] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 1];
  const margin = room * (high - low) || 0.5;
  return [low - margin, high + margin];
}

/** Round values within a span, at most about `count` of them. */
export function ticksOver([low, high]: Span, count: number): number[] {
  const rough = (high - low) / Math.max(1, count);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** An SVG path that lifts the pen wherever a value is missing. */
export function linePath({ x, y }: Scales, xs: readonly number[], ys: readonly (number | null)[]): string {
  return ys
    .map((value, index) =>
      value === null
        ? ''
        : `${(ys[index - 1] ?? null) === null ? 'M' : 'L'}${x(xs[index]).toFixed(1)} ${y(value).toFixed(1)}`,
    )
    .join('');
}

/** The area between two series, in pieces wherever a value is missing. */
export function bandPath(
  { x, y }: Scales,
  xs: readonly number[],
  lows: readonly (number | null)[],
  highs: readonly (number | null)[],
): string {
  const pieces: { under: string[]; over: string[] }[] = [];
  lows.forEach((low, index) => {
    if (low === null) return;
    if ((lows[index - 1] ?? null) === null) pieces.push({ under: [], over: [] });
    const at = (value: number): string => `${x(xs[index]).toFixed(1)} ${y(value).toFixed(1)}`;
    pieces[pieces.length - 1].under.push(at(low));
    pieces[pieces.length - 1].over.unshift(at(highs[index] ?? low));
  });
  return pieces.map(({ under, over }) => `M${[...under, ...over].join('L')}Z`).join('');
}

/** The room that one link's strip takes above a chart. */
export const STRIP_PIXELS = 13;
