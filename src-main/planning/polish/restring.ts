import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { safeClearance } from '../area/leg-model';
import { BORDER, type SearchArea } from '../area/search-area';
import type { Stretch } from '../area/stretch';
import { BREACH, type Objective } from './objective';

interface Peg {
  point: GridPoint;
  /** How far along the route it lies, in legs. */
  progress: number;
  isOnRoute: boolean;
}

/** Corners within this many cells of the route are tried. */
const REACH = 2;
/** A peg is tried from this many before it, and from the pegs that those came from. */
const LOOK_BACK = 14;

/** A taut string bends only at the corners where one hole cell, or two that touch diagonally, jut into coverage. */
function cornerPeg({ states, width }: SearchArea, x: number, y: number, inset: GridPoint): GridPoint | null {
  const cell = y * width + x;
  const a = states[cell - width - 1];
  const b = states[cell - width];
  const c = states[cell - 1];
  const d = states[cell];
  if (a === d && b === c && a === b) return null;
  for (let bit = BLOCKED; bit >= HOLE; bit >>= 1) {
    const pattern = ((a & bit) | ((b & bit) << 1) | ((c & bit) << 2) | ((d & bit) << 3)) / bit;
    if (pattern === 1 || pattern === 2 || pattern === 4 || pattern === 8) {
      return { x: x + (pattern & 5 ? inset.x : -inset.x), y: y + (pattern & 3 ? inset.y : -inset.y) };
    }
    if (bit === HOLE && (pattern === 6 || pattern === 9)) return { x, y };
  }
  return null;
}

/** The route's own points and the corners beside it, in the order in which they are passed. */
function pegsAlong(area: SearchArea, points: readonly GridPoint[]): Peg[] {
  const clearance = 1.5 * safeClearance(area);
  const inset = { x: clearance + (area.reach?.x ?? 0), y: clearance + (area.reach?.y ?? 0) };
  const pegs = points.map((point, progress) => ({ point, progress, isOnRoute: true }));
  const nearest = new Map<number, { distance: number; peg: Peg | null }>();
  for (let leg = 1; leg < points.length; leg++) {
    const from = points[leg - 1];
    const to = points[leg];
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const steps = Math.ceil(Math.hypot(dx, dy) / (2 * REACH));
    for (let step = 0; step < steps; step++) {
      const atX = Math.round(from.x + (dx * (step + 0.5)) / steps);
      const atY = Math.round(from.y + (dy * (step + 0.5)) / steps);
      for (let y = Math.max(atY - REACH, BORDER); y <= Math.min(atY + REACH, area.height - BORDER); y++) {
        for (let x = Math.max(atX - REACH, BORDER); x <= Math.min(atX + REACH, area.width - BORDER); x++) {
          const point = cornerPeg(area, x, y, inset);
          if (!point) continue;
          const along = Math.min(0.999, Math.max(0.001, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy)));
          const distance = (from.x + along * dx - x) ** 2 + (from.y + along * dy - y) ** 2;
          if (distance >= (nearest.get(y * area.width + x)?.distance ?? Infinity)) continue;
          nearest.set(y * area.width + x, { distance, peg: { point, progress: leg - 1 + along, isOnRoute: false } });
        }
      }
    }
    // A route may pass the same corners again on its way back.
    if (area.stops.includes(to)) {
      for (const { peg } of nearest.values()) if (peg) pegs.push(peg);
      nearest.clear();
    }
  }
  return pegs.sort((a, b) => a.progress - b.progress);
}

/**
 * Pulls the route taut: dynamic programming picks the cheapest chain of pegs, joined by legs at any angle, with a
 * cost on each waypoint. As in Theta*, trying each neighbour's parent lets legs grow to any length.
 */
export function restring(objective: Objective, points: readonly GridPoint[], price: number): GridPoint[] {
  const { area, waypointCost } = objective;
  const pegs = pegsAlong(area, points);
  const ways = pegs.map(() => objective.departure());
  const costs = new Float64Array(pegs.length);
  const counts = new Int32Array(pegs.length);
  const parents = new Int32Array(pegs.length);
  const triedFor = new Int32Array(pegs.length);
  const leg = objective.emptyStretch();
  const way = objective.emptyStretch();
  const costOf = (stretch: Stretch, count: number): number =>
    stretch.length + price * stretch.outage + BREACH * stretch.excess + waypointCost * count;

  let lastStop = 0;
  const tryLeg = (from: number, to: number): void => {
    if (from < lastStop || triedFor[from] === to) return;
    triedFor[from] = to;
    const a = pegs[from].point;
    const b = pegs[to].point;
    const least = area.metric.leastStretch * area.metric.centralLength(b.x - a.x, b.y - a.y);
    if (costs[from] + least + waypointCost >= costs[to]) return;
    const cost = costOf(way.copy(ways[from]).append(objective.trace(a, b, leg)), counts[from] + 1);
    if (cost >= costs[to]) return;
    costs[to] = cost;
    counts[to] = counts[from] + 1;
    parents[to] = from;
    ways[to].copy(way);
  };

  for (let peg = 1, lastOnRoute = 0; peg < pegs.length; peg++) {
    if (peg % 64 === 0) area.task.checkpoint();
    costs[peg] = Infinity;
    for (let before = peg - 1; before >= Math.max(lastStop, peg - LOOK_BACK); before--) {
      tryLeg(parents[before], peg);
      tryLeg(before, peg);
    }
    tryLeg(lastOnRoute, peg);
    tryLeg(parents[lastOnRoute], peg);
    tryLeg(parents[parents[peg]], peg);
    if (!pegs[peg].isOnRoute) continue;
    lastOnRoute = peg;
    if (area.stops.includes(pegs[peg].point)) lastStop = peg;
  }

  const chain = [pegs.length - 1];
  while (chain[chain.length - 1] !== 0) chain.push(parents[chain[chain.length - 1]]);
  return chain.reverse().map((peg) => pegs[peg].point);
}
