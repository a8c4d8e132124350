interface Walk {
  x: number;
  y: number;
  length: number;
  outage: number;
  run: number;
}

/**
 * Every eight-direction route between two cell centres that keeps the outage limit and is not padded: no other is
 * both as short and as light on outage. It shares no code with the planner. A step is half in each of its cells.
 */
export function unpaddedRoutes(
  rows: string[],
  [width, height]: number[],
  from: number[],
  to: number[],
  maxOutage: number,
) {
  const noise = 1e-9;
  const fronts = rows.map((row) => [...row].map((): Walk[] => []));
  const covers = (a: Walk, b: Walk) => a.length <= b.length + noise && a.outage <= b.outage + noise;
  const queue: Walk[] = [{ x: from[0], y: from[1], length: 0, outage: 0, run: 0 }];
  for (const walk of queue) {
    const front = fronts[walk.y][walk.x];
    if (front.some((other) => covers(other, walk) && other.run <= walk.run + noise)) continue;
    front.push(walk);
    for (let move = 0; move < 9; move++) {
      const x = walk.x + (move % 3) - 1;
      const y = walk.y + Math.floor(move / 3) - 1;
      if (move === 4 || !rows[y]?.[x]) continue;
      const half = Math.hypot((x - walk.x) * width, (y - walk.y) * height) / 2;
      const added = half * (Number(rows[walk.y][walk.x] === '#') + Number(rows[y][x] === '#'));
      if (walk.run + added > maxOutage) continue;
      queue.push({
        x,
        y,
        length: walk.length + 2 * half,
        outage: walk.outage + added,
        run: rows[y][x] === '#' ? walk.run + added : 0,
      });
    }
  }
  const arrived = fronts[to[1]][to[0]];
  return arrived.filter((walk) => !arrived.some((other) => covers(other, walk) && !covers(walk, other)));
}
