import { HOLE } from '../../coverage/cell-grid';
import { Stretch } from '../area/stretch';
import type { HoleDepths } from '../lattice/hole-depth';
import type { Lattice } from '../lattice/lattice';
import type { Territory } from './coverage-fill';
import { depthBound } from './depth-bound';
import { Flood } from './flood';

export interface Gap {
  /** The floods get through at this level. Infinity if they never do. */
  outageM: number;
  /** No route on the lattice keeps this limit, which is just below. */
  refusedM: number;
  /** Whether a larger search area could lower it. */
  reachedOpenSide: boolean;
}

/** The level rises by at least this factor, which bounds how often a cell is looked at again. */
const LEVEL_STEP = 1.004;
const EVERYTHING = 0xff;
const BARRIERS = 0xff & ~HOLE;
/** Floods that have not met after this many turns are probably shut in, which makes the depth bound worth its cost. */
const HOPEFUL_TURNS = 300;

/** Floods from both stops of a section. Taking turns means that a proof costs only as much as the smaller side. */
class FloodPair {
  private readonly territory: Territory;
  private readonly floods: Flood[];
  private readonly directM: number;

  constructor(
    private readonly lattice: Lattice,
    section: number,
    mask = EVERYTHING,
  ) {
    const { area } = lattice;
    const from = { stop: area.stops[section], outageM: section === 0 ? area.problem.priorOutageM : 0, bit: 1 };
    const to = { stop: area.stops[section + 1], outageM: 0, bit: 2 };
    const direct = lattice.directLeg(from.stop, to.stop);
    const directM = direct ? new Stretch(lattice.reconnectM).resume(from.outageM).append(direct).longest : Infinity;
    this.directM = direct && mask === BARRIERS ? 0 : directM;
    this.territory = { area, owners: new Uint8Array(area.states.length), mask, hasMet: false };
    this.floods = [new Flood(lattice, this.territory, from, to), new Flood(lattice, this.territory, to, from)];
  }

  /** Spreads at one level until a flood is shut in, and returns that one. */
  spread(levelM: number, mostTurns = Infinity): Flood | 'through' | 'undecided' {
    const { floods, territory } = this;
    for (let turn = 0; turn < mostTurns || !floods.some((flood) => flood.isCrossingHoles); turn++) {
      this.lattice.area.task.checkpoint();
      const shutIn = floods.find((flood) => !flood.spread(levelM));
      if (territory.hasMet || Math.min(this.directM, floods[0].arrivalM, floods[1].arrivalM) <= levelM)
        return 'through';
      if (shutIn) return shutIn;
    }
    return 'undecided';
  }

  /** Null if the floods get through at this level. */
  shutInAt(levelM: number): Gap | null {
    const flood = this.spread(levelM);
    if (!(flood instanceof Flood)) return null;
    return { outageM: Infinity, refusedM: levelM, reachedOpenSide: flood.reachedOpenSide() };
  }

  /** Raises the level until the floods get through. Null if they do at the first. */
  raiseFrom(firstM: number): Gap | null {
    const gap = { outageM: firstM, refusedM: firstM, reachedOpenSide: false };
    let checked: Flood | null = null;
    let checkedAtM = 0;
    for (let flood; (flood = this.spread(gap.outageM)) instanceof Flood;) {
      // Looking along the sides at every step would cost more than the steps.
      if (!gap.reachedOpenSide && (flood !== checked || gap.outageM > 1.1 * checkedAtM)) {
        [checked, checkedAtM, gap.reachedOpenSide] = [flood, gap.outageM, flood.reachedOpenSide()];
      }
      const nextM = Math.min(flood.nextLevelM, this.directM);
      [gap.refusedM, gap.outageM] = [nextM * (1 - 1e-6), Math.max(nextM, gap.outageM * LEVEL_STEP)];
      if (nextM === Infinity) break;
    }
    return checked && gap;
  }
}

function sectionGap(lattice: Lattice, depths: HoleDepths, section: number, limitM: number): Gap | null {
  const { area } = lattice;
  // Without this, a way that barriers cut off would show only once every hole had been flooded.
  const barred = area.hasBarriers ? new FloodPair(lattice, section, BARRIERS).shutInAt(0) : null;
  if (barred) return { ...barred, refusedM: Infinity };
  if (limitM === Infinity) return null;
  const floods = new FloodPair(lattice, section);
  if (floods.spread(limitM, HOPEFUL_TURNS) === 'undecided') {
    // Starting over just below the bound lets the fills hop further, and leaves the slow part little to do.
    const boundM = 0.99 * depthBound(area, depths, area.stops[section], area.stops[section + 1]);
    if (boundM > 1.2 * limitM) return new FloodPair(lattice, section).raiseFrom(boundM);
  }
  return floods.raiseFrom(limitM);
}

/**
 * The bottleneck between the stops: the least longest outage that any route needs, or null if that is within
 * `limitM`. It ends every outage at a covered centre or a via point, so it can only err low.
 */
export function narrowestGap(lattice: Lattice, depths: HoleDepths, limitM: number): Gap | null {
  let gap: Gap | null = null;
  for (let section = 0; section < lattice.area.stops.length - 1; section++) {
    const found = sectionGap(lattice, depths, section, gap?.outageM ?? limitM);
    if (found?.outageM === Infinity) return found;
    gap = found ?? gap;
  }
  return gap;
}

/** Whether `limitM` cuts the stops off from each other, without working out what would not. */
export function anyGap(lattice: Lattice, limitM: number): Gap | null {
  for (let section = 0; section < lattice.area.stops.length - 1 && limitM < Infinity; section++) {
    const gap = new FloodPair(lattice, section).shutInAt(limitM);
    if (gap) return gap;
  }
  return null;
}
