import { pairs, sum } from '../../base/numbers';
import { wholeOf, type Window } from '../../coverage/window';
import type { Budget } from '../budget';
import { type Ends, endsOf } from '../fit/columns';
import { type Area, straightLength, widened } from './area';
import { Corridors } from './corridor';
import { SearchGrid } from './grid';
import { LabelSearch, type Node } from './label-search';
import type { Terms } from './line-cost';
import { Patches } from './patches';
import { type Section, sectionsOf } from './section';
import { nextPrice, PRICE, type Priced, spliced } from './share';
import { type Measured, measured } from './straighten';
import { pulledTaut, type Seed } from './taut';

/** A search looks at a corridor this many cells wide, or at this many cells if that is more. It grows when it holds no way. */
const CORRIDOR = { cellsAcross: 24, leastCells: 40_000, growth: 4 };
/** The nodes lie up to this far from the narrowest crossing, so a fit can still save an outage that is over by as much. */
const SLACK_CELLS = 0.8;
/** Once this work is spent, a seed will do that could be bettered by no more than this share of its time. */
const GOOD_ENOUGH = { work: 200_000, share: 0.012 };
/** A corridor serves for prices within this factor of the one that it was chosen at. */
const PRICE_DRIFT = 3;

/** Finds seeds on one area, which it widens when that holds no way within the limit on an outage. */
export class Seeder {
  private search: LabelSearch;
  private corridors: Corridors | null = null;
  private chosen: { terms: Terms; blocks: Window[][]; isWhole: boolean } | null = null;
  private breadth = 1;
  /** How far over its limit an outage must be, as far as the widest search has shown. */
  private unavoidableS = 0;

  constructor(
    public grid: SearchGrid,
    private readonly budget: Budget,
    /** The work beyond which it looks no further for a better way. */
    private readonly mostWork: number,
    private readonly ends: Ends = endsOf(grid.problem),
  ) {
    this.search = new LabelSearch(grid, budget);
  }

  /** Looks further from now on. False when it already looks everywhere. */
  broaden(): boolean {
    const { grid } = this;
    if (grid.problem.stops.slice(0, -1).every(({ onward }) => onward.corridorM !== null)) return false;
    if (!this.chosen?.isWhole) this.breadth *= CORRIDOR.growth;
    else {
      const area = widened(
        grid.problem.jobs[0].cells.georeference,
        grid.problem.stops.map(({ position }) => position),
        grid.area,
      );
      if (!area) return false;
      this.moveTo(area);
    }
    this.chosen = null;
    return true;
  }

  /** The cheapest lines that keep about `share` without link. */
  seed(terms: Terms, share: number): Seed | null {
    let tried: Priced[] = [];
    let price: number | null = share === Infinity ? 0 : terms.outagePrice;
    while (price !== null) {
      const { grid } = this;
      const path = this.cheapest({ ...terms, outagePrice: price });
      if (!path) return null;
      // The nodes of a path mean nothing on a wider grid.
      tried = [
        ...(this.grid === grid ? tried : []),
        { ...path, price, excess: path.outageS / (share * path.seconds) || 0 },
      ];
      price = nextPrice(tried, this.budget.spent < GOOD_ENOUGH.work ? 0 : GOOD_ENOUGH.share);
    }
    const [keeping] = tried.filter(({ excess }) => excess <= 1).sort((a, b) => a.seconds - b.seconds);
    const [over] = tried.filter(({ excess }) => excess > 1).sort((a, b) => a.excess - b.excess);
    const nodes = keeping && over ? spliced(keeping, over, share) : (keeping ?? over).nodes;
    const outagePrice = share === Infinity ? 0 : Math.max((keeping ?? over).price, PRICE.least);
    return pulledTaut(this.grid, this.ends, this.budget, nodes, { ...terms, outagePrice }, share);
  }

  /** The cheapest lines at a price that is already known. */
  seedAt(terms: Terms): Seed | null {
    const path = this.cheapest(terms);
    return path && pulledTaut(this.grid, this.ends, this.budget, path.nodes, terms, Infinity);
  }

  private cheapest(terms: Terms): Measured | null {
    for (;;) {
      const { grid, budget } = this;
      const sections = sectionsOf(grid, terms, this.ends);
      const corridors = this.corridorsFor(sections, terms);
      const spentBefore = budget.spent;
      const nodes = this.search.find(sections, corridors);
      const path = nodes && measured(grid, nodes, sections);
      const { limitS, cellS } = sections[0].pricing;
      const roomS = limitS > 0 && limitS < Infinity ? limitS / Math.min(1, terms.outageRoom) - limitS : 0;
      const isThrough = path && path.overS <= roomS + this.unavoidableS + (limitS > 0 ? SLACK_CELLS * cellS : 0);
      if (isThrough && !this.mayHaveRivalOutside(path.nodes)) return path;
      if (path && !isThrough && budget.spent < this.mostWork && this.correctCorridors(path, sections[0])) continue;
      const broaderWork = path ? CORRIDOR.growth * (budget.spent - spentBefore) : 0;
      if (isThrough || (budget.spent + broaderWork < this.mostWork && this.broaden())) continue;
      this.unavoidableS = Math.max(this.unavoidableS, path?.overS ?? 0);
      return path;
    }
  }

  private correctCorridors({ nodes, steps }: Measured, section: Section): boolean {
    const { leastPace } = section.pricing;
    const overruns = nodes
      .map(({ point }, node) => ({ point, overM: steps[node].overS / leastPace }))
      .filter(({ overM }) => overM > 0);
    if (this.chosen?.isWhole || !this.corridors?.correct(overruns, section)) return false;
    this.chosen = null;
    return true;
  }

  /** A path so long that one outside the area could be shorter has the area widened. */
  private mayHaveRivalOutside(nodes: readonly Node[]): boolean {
    const { grid } = this;
    const stops = grid.problem.stops.map(({ position }) => position);
    const lengthM = sum(pairs(nodes).map(([a, b]) => grid.lengthOf(b.point.x - a.point.x, b.point.y - a.point.y)));
    const isLong = lengthM > straightLength(stops) + grid.area.detourM && this.budget.spent < GOOD_ENOUGH.work;
    const area = isLong && widened(grid.problem.jobs[0].cells.georeference, stops, grid.area);
    if (area) this.moveTo(area);
    return Boolean(area);
  }

  private moveTo(area: Area): void {
    this.grid = new SearchGrid(this.grid.problem, area, this.grid.task);
    this.search = new LabelSearch(this.grid, this.budget);
    this.corridors = this.chosen = null;
  }

  private corridorsFor(sections: readonly Section[], terms: Terms): Window[][] {
    const { grid, chosen, breadth } = this;
    const isNear = (price: 'outagePrice' | 'riskPrice'): boolean =>
      Math.abs(Math.log((terms[price] + 0.1) / ((chosen?.terms[price] ?? NaN) + 0.1))) < Math.log(PRICE_DRIFT);
    if (
      chosen &&
      (chosen.isWhole || (isNear('outagePrice') && isNear('riskPrice') && terms.outageRoom === chosen.terms.outageRoom))
    )
      return chosen.blocks;
    const whole = [wholeOf(grid)];
    const leastCells = breadth * CORRIDOR.leastCells;
    const lengthCells = sum(sections.map(({ from, to }) => Math.hypot(to.x - from.x, to.y - from.y)));
    const isWhole =
      grid.width * grid.height <=
      1.5 * Math.max(leastCells, (breadth * CORRIDOR.cellsAcross * lengthCells) / sections.length);
    const blocks = sections.map((section) => {
      if (section.corridor) return section.corridor.blocks();
      if (isWhole) return whole;
      this.corridors ??= new Corridors(new Patches(grid, this.budget), this.budget);
      return this.corridors.of(section, breadth * CORRIDOR.cellsAcross, leastCells / sections.length) ?? whole;
    });
    this.chosen = { terms, blocks, isWhole: blocks.every((each, index) => each === whole || sections[index].corridor) };
    return blocks;
  }
}
