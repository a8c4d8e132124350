import { between, largest } from '../../base/numbers';
import { BLOCKED, HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import type { Budget } from '../budget';
import { BORDER, type SearchGrid } from './grid';
import type { Node } from './label-search';
import { LONGEST_MOVE } from './lattice';
import type { Section } from './section';
import type { SectionCorridor } from './section-corridor';

interface Peg extends Node {
  /** How far along the path it lies, in legs. */
  progress: number;
  isOnPath: boolean;
  /** The stops, and the ends of a climb, stay. */
  isFixed: boolean;
  section: number;
}

/** A seed's figures, as exact lines at the speeds that the wind and the slopes allow. */
export interface Measured {
  nodes: readonly Node[];
  seconds: number;
  outageS: number;
  /** The most by which an outage is over its limit. */
  overS: number;
  /** At each node: the time and the outage so far, the outage that is running, and the overrun on the last line. */
  steps: { seconds: number; outageS: number; runS: number; overS: number }[];
}

/** Corners within this many cells of the path are tried. */
const REACH = 2;
/** A peg is tried from this many before it, and from the pegs that those came from. */
const LOOK_BACK = 18;
const EDGE_PEGS_A_CELL = 2;
/** A peg stands this much further from its corner than the reach, for the rounding of written positions. */
const CLEARANCE = { cells: 0.0005, metres: 0.006 };

/**
 * A taut string bends only at the corners where one hole cell, or two that touch diagonally, jut into coverage. A gap is
 * narrowest between corners where coverage juts into a hole.
 */
function cornerPeg(states: Uint8Array, width: number, x: number, y: number, inset: GridPoint): GridPoint | null {
  const cell = y * width + x;
  const a = states[cell - width - 1];
  const b = states[cell - width];
  const c = states[cell - 1];
  const d = states[cell];
  if (a === d && b === c && a === b) return null;
  for (let bit = BLOCKED; bit >= HOLE; bit >>= 1) {
    const pattern = ((a & bit) | ((b & bit) << 1) | ((c & bit) << 2) | ((d & bit) << 3)) / bit;
    if (pattern === 1 || pattern === 2 || pattern === 4 || pattern === 8)
      return { x: x + (pattern & 5 ? inset.x : -inset.x), y: y + (pattern & 3 ? inset.y : -inset.y) };
    if (bit === HOLE && (pattern === 6 || pattern === 9)) return { x, y };
    const free = 15 - pattern;
    if (bit === HOLE && (free & (free - 1)) === 0 && free > 0)
      return { x: x + (free & 5 ? -inset.x : inset.x), y: y + (free & 3 ? -inset.y : inset.y) };
  }
  return null;
}

/** Places on a corridor's edges beside one leg of a path, with the share of the leg at which each lies. */
function edgePegs(
  grid: SearchGrid,
  corridor: SectionCorridor,
  from: GridPoint,
  to: GridPoint,
): { point: GridPoint; along: number }[] {
  const count = Math.ceil(EDGE_PEGS_A_CELL * Math.hypot(to.x - from.x, to.y - from.y));
  const isInside = ({ x, y }: GridPoint): boolean => Math.min(x, y, grid.width - x, grid.height - y) > BORDER;
  return Array.from({ length: count }, (_, step) => (step + 0.5) / count).flatMap((along) => {
    const abeam = { x: between(from.x, to.x, along), y: between(from.y, to.y, along) };
    return corridor
      .edgesBeside(abeam)
      .filter((point) => isInside(point) && Math.hypot(point.x - abeam.x, point.y - abeam.y) <= 2 * REACH)
      .map((point) => ({ point, along }));
  });
}

/** The path's own nodes and the corners beside it, in the order in which they are passed. */
function pegsAlong(grid: SearchGrid, path: readonly Node[], sections: readonly Section[]): Peg[] {
  const clearance = CLEARANCE.cells + CLEARANCE.metres / grid.problem.cellM;
  const inset = { x: grid.reach.x + clearance, y: grid.reach.y + clearance };
  const pegs: Peg[] = [];
  const nearest = new Map<number, { distance: number; peg: Peg }>();
  let section = 0;
  path.forEach((node, index) => {
    const { point: to, layer } = node;
    const before = path[index - 1];
    const isFixed = node.stop !== undefined || before.layer !== layer || path[index + 1].layer !== layer;
    pegs.push({ ...node, progress: index, isOnPath: true, isFixed, section });
    const { corridor } = sections[section];
    const from = before?.point ?? to;
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const steps = before?.layer === layer ? Math.ceil(Math.hypot(dx, dy) / (2 * REACH)) : 0;
    for (let step = 0; step < steps; step++) {
      const atX = Math.round(from.x + (dx * (step + 0.5)) / steps);
      const atY = Math.round(from.y + (dy * (step + 0.5)) / steps);
      for (let y = Math.max(atY - REACH, BORDER); y <= Math.min(atY + REACH, grid.height - BORDER); y++) {
        for (let x = Math.max(atX - REACH, BORDER); x <= Math.min(atX + REACH, grid.width - BORDER); x++) {
          const point = cornerPeg(grid.sheets[2 * layer].states, grid.width, x, y, inset);
          if (!point || corridor?.holds(point) === false) continue;
          const along = Math.min(0.999, Math.max(0.001, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy)));
          const distance = (from.x + along * dx - x) ** 2 + (from.y + along * dy - y) ** 2;
          if (distance >= (nearest.get(y * grid.width + x)?.distance ?? Infinity)) continue;
          const peg = { point, layer, progress: index - 1 + along, isOnPath: false, isFixed: false, section };
          nearest.set(y * grid.width + x, { distance, peg });
        }
      }
    }
    if (corridor && steps > 0)
      pegs.push(
        ...edgePegs(grid, corridor, from, to).map(({ point, along }) => ({
          point,
          layer,
          progress: index - 1 + along,
          isOnPath: false,
          isFixed: false,
          section,
        })),
      );
    if (!isFixed) return;
    // A route may pass the same corners again on its way back.
    for (const { peg } of nearest.values()) pegs.push(peg);
    nearest.clear();
    section = Math.min(node.stop ?? section, sections.length - 1);
  });
  return pegs.sort((a, b) => a.progress - b.progress);
}

/** Prices the line between two nodes, and what the aircraft does at a stop. False if something is in the way. */
function addLeg(grid: SearchGrid, { pricing, arrivals }: Section, from: Node, to: Node): boolean {
  const isClear = pricing.addLine(from.point, to.point, grid.sheets[from.layer + to.layer], to.layer > from.layer);
  const outage = to.stop === undefined ? null : arrivals[to.layer];
  if (outage) pricing.addOnTheSpot(outage);
  return isClear;
}

function depart({ pricing, departures }: Section, { layer }: Node): void {
  const outage = departures[layer];
  pricing.resume(0, 0);
  if (outage) pricing.addOnTheSpot(outage);
}

export function measured(grid: SearchGrid, nodes: readonly Node[], sections: readonly Section[]): Measured {
  let [section] = sections;
  depart(section, nodes[0]);
  let { seconds: runS, gapM } = section.pricing.running;
  const steps = [{ seconds: 0, outageS: section.pricing.outageS, runS, overS: 0 }];
  for (let index = 1; index < nodes.length; index++) {
    const { pricing } = section;
    const { seconds, outageS } = steps[index - 1];
    pricing.resume(runS, gapM);
    addLeg(grid, section, nodes[index - 1], nodes[index]);
    ({ seconds: runS, gapM } = pricing.running);
    steps.push({ seconds: seconds + pricing.flownS, outageS: outageS + pricing.outageS, runS, overS: pricing.overS });
    section = sections[nodes[index].stop ?? -1] ?? section;
  }
  const { seconds, outageS } = steps[steps.length - 1];
  return { nodes, steps, seconds, outageS, overS: largest(steps.map(({ overS }) => overS)) };
}

/** For each node of a path: how far into an outage a line may arrive there, so that the rest of the path still keeps the limit. */
function allowancesAlong(grid: SearchGrid, path: readonly Node[], sections: readonly Section[]): number[] {
  const runsS = measured(grid, path, sections).steps.map(({ runS }) => runS);
  const { limitS, cellS } = sections[0].pricing;
  let endS = 0;
  return runsS
    .map((_, back) => {
      const node = runsS.length - 1 - back;
      // The outage may grow by one more move before the link is back.
      if (!(runsS[node + 1] >= runsS[node]) || runsS[node] === 0)
        endS = runsS[node] + (back > 0 ? LONGEST_MOVE * cellS : 0);
      return runsS[node] + Math.max(0, limitS - endS) + 1e-6;
    })
    .reverse();
}

/**
 * Pulls a path taut: dynamic programming picks the cheapest chain of pegs, joined by legs at any angle, with a cost on
 * each waypoint. As in Theta*, trying each neighbour's parent lets legs grow to any length.
 */
export function straightened(
  grid: SearchGrid,
  path: readonly Node[],
  sections: readonly Section[],
  budget: Budget,
): Node[] {
  const pegs = pegsAlong(grid, path, sections);
  const allowancesS = allowancesAlong(grid, path, sections);
  const costs = new Float64Array(pegs.length);
  const runsS = new Float64Array(pegs.length);
  const gapsM = new Float64Array(pegs.length);
  const parents = new Int32Array(pegs.length);
  const triedFor = new Int32Array(pegs.length);
  depart(sections[0], pegs[0]);
  runsS[0] = sections[0].pricing.running.seconds;

  let lastFixed = 0;
  let lastOnPath = 0;
  let lines = 0;
  const tryLeg = (from: number, to: number): void => {
    if (from < lastFixed || triedFor[from] === to) return;
    triedFor[from] = to;
    const section = sections[pegs[to].section];
    const { pricing } = section;
    const lengthM = grid.lengthOf(pegs[to].point.x - pegs[from].point.x, pegs[to].point.y - pegs[from].point.y);
    const baseCost = costs[from] + pricing.terms.waypointS;
    if (baseCost + lengthM * pricing.leastPace >= costs[to]) return;
    pricing.resume(runsS[from], gapsM[from]);
    lines++;
    if (!addLeg(grid, section, pegs[from], pegs[to]) || baseCost + pricing.cost >= costs[to]) return;
    if (pegs[to].isOnPath && from !== lastOnPath && pricing.running.seconds > allowancesS[pegs[to].progress]) return;
    costs[to] = baseCost + pricing.cost;
    runsS[to] = pricing.running.seconds;
    gapsM[to] = pricing.running.gapM;
    parents[to] = from;
  };

  for (let peg = 1; peg < pegs.length; peg++) {
    if (peg % 64 === 0) grid.task.checkpoint();
    costs[peg] = Infinity;
    parents[peg] = lastOnPath;
    for (let before = peg - 1; before >= Math.max(lastFixed, peg - LOOK_BACK); before--) {
      tryLeg(parents[before], peg);
      tryLeg(before, peg);
    }
    tryLeg(lastOnPath, peg);
    tryLeg(parents[lastOnPath], peg);
    tryLeg(parents[parents[peg]], peg);
    if (!pegs[peg].isOnPath) continue;
    // The search has been this way, and sees voids in the terrain a little differently.
    if (costs[peg] === Infinity) costs[peg] = costs[lastOnPath];
    lastOnPath = peg;
    if (pegs[peg].isFixed) lastFixed = peg;
  }
  budget.spend('line', lines);

  const chain = [pegs.length - 1];
  while (chain[chain.length - 1] !== 0) chain.push(parents[chain[chain.length - 1]]);
  return chain.reverse().map((peg) => pegs[peg]);
}
