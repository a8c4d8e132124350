// Where marks and labels go, in pixels.

export interface Pixel {
  x: number;
  y: number;
}

export interface Box extends Pixel {
  width: number;
  height: number;
}

export interface Arrow extends Pixel {
  /** The unit vector of the direction of flight. */
  along: Pixel;
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Up to `most` items whose boxes do not overlap. An earlier item wins. */
export function uncrowded<Item>(items: Iterable<Item>, boxOf: (item: Item) => Box, most: number): Item[] {
  const kept: Item[] = [];
  const boxes: Box[] = [];
  for (const item of items) {
    if (kept.length === most) break;
    const box = boxOf(item);
    if (boxes.some((other) => overlap(box, other))) continue;
    kept.push(item);
    boxes.push(box);
  }
  return kept;
}

/** A box that lies `away` from a spot and overlaps none that is taken: above it, below it, or to its right or left. */
export function clearBoxBeside(
  { x, y }: Pixel,
  { width, height }: Pick<Box, 'width' | 'height'>,
  away: number,
  taken: readonly Box[],
): Box | undefined {
  return [
    { x: x - width / 2, y: y - away - height },
    { x: x - width / 2, y: y + away },
    { x: x + away, y: y - height / 2 },
    { x: x - away - width, y: y - height / 2 },
  ]
    .map((corner) => ({ ...corner, width, height }))
    .find((box) => !taken.some((other) => overlap(box, other)));
}

/** Arrows at even steps along a line, the first a third of a step from its start. A short line still gets one. */
export function arrowsAlong(line: readonly Pixel[], widestStep: number): Arrow[] {
  const lengths = line.slice(1).map((to, index) => Math.hypot(to.x - line[index].x, to.y - line[index].y));
  const step = Math.min(
    widestStep,
    lengths.reduce((sum, length) => sum + length, 0),
  );
  const arrows: Arrow[] = [];
  let ahead = step / 3;
  lengths.forEach((length, index) => {
    const from = line[index];
    const to = line[index + 1];
    const along = { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
    for (; ahead < length; ahead += step)
      arrows.push({ x: from.x + ahead * along.x, y: from.y + ahead * along.y, along });
    ahead -= length;
  });
  return arrows;
}
