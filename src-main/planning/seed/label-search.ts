import type { Window } from '../../coverage/window';
import type { GridPoint } from '../../geo/georeference';
import type { Budget } from '../budget';
import { EXCLUDED, Frontier } from './frontier';
import type { SearchGrid } from './grid';
import { LONGEST_MOVE } from './lattice';
import type { Section } from './section';
import { Steps } from './steps';

/** A turning point of a seed, with the index of its altitude. */
export interface Node {
  point: GridPoint;
  layer: number;
  /** The index of the stop that it is. */
  stop?: number;
}

/** At a stop in a hole, a dearer way in may leave more of the limit for the way out. This many outages dearer are kept. */
const DEARER_ARRIVALS = 4;
export const LABELS_A_CHECKPOINT = 2048;

/** Label-setting A* over the nodes of every altitude, from each stop to the next. */
export class LabelSearch {
  private readonly frontier: Frontier;
  private readonly steps: Steps;

  constructor(
    private readonly grid: SearchGrid,
    private readonly budget: Budget,
  ) {
    this.frontier = new Frontier(grid);
    this.steps = new Steps(grid, this.frontier);
  }

  /** The cheapest route through all the sections, each within its own blocks of cells. Null if there is none. */
  find(sections: readonly Section[], corridors: readonly (readonly Window[])[]): Node[] | null {
    const { frontier, grid } = this;
    const { labels, arrival, cells } = frontier;
    labels.clear();
    let arrivals = this.steps.departures(sections[0]);
    for (const [index, section] of sections.entries()) {
      frontier.admit(corridors[index], Infinity);
      arrivals = this.cross(section, arrivals, index === sections.length - 1);
      frontier.admit(corridors[index], EXCLUDED);
      if (arrivals.length === 0) return null;
    }
    const stops = [sections[0].from, ...sections.map(({ to }) => to)];
    let stop = 0;
    return labels.pathTo(arrivals[0]).map((node): Node => {
      if (node >= arrival) return { point: stops[stop], layer: node - arrival, stop: stop++ };
      return { point: grid.nodeIn(node % cells) as GridPoint, layer: Math.floor(node / cells) };
    });
  }

  /** Carries labels from one stop to the next. Those that arrive are returned, the cheapest first. */
  private cross(section: Section, starts: readonly number[], isLast: boolean): number[] {
    const { frontier, steps, grid } = this;
    const { labels, arrival, cells } = frontier;
    const { from, to, pricing } = section;
    frontier.begin(section, to);
    steps.begin(section);
    for (const label of starts) {
      const layer = labels.nodes[label] - arrival;
      steps.arrive(label, from, layer);
      steps.leave(label, layer);
    }
    const nearEnd = new Set(steps.around(to));
    const firstNear = grid.cellAt(to) - LONGEST_MOVE * (grid.width + 1);
    const lastNear = grid.cellAt(to) + LONGEST_MOVE * (grid.width + 1);
    const arrivals: number[] = [];
    for (let taken = 1, ceiling = Number.MAX_VALUE; frontier.leastCost <= ceiling; taken++) {
      if (taken % LABELS_A_CHECKPOINT === 0) this.budget.spend('label', LABELS_A_CHECKPOINT);
      const label = frontier.take();
      if (label === 0) continue;
      const node = labels.nodes[label];
      if (node >= arrival) {
        arrivals.push(label);
        const spareS = isLast
          ? 0
          : DEARER_ARRIVALS * Math.min(labels.runsS[label], pricing.limitS) * (1 + pricing.terms.outagePrice);
        ceiling = Math.min(ceiling, labels.costs[label] + spareS + (isLast ? -1 : section.climbS));
        continue;
      }
      const layer = (node / cells) | 0;
      const cell = node - layer * cells;
      steps.expand(label, cell, layer);
      if (cell >= firstNear && cell <= lastNear && nearEnd.has(cell))
        steps.arrive(label, grid.nodeIn(cell) as GridPoint, layer);
    }
    return arrivals;
  }
}
