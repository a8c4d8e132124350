import type { CellGrid } from './cell-grid';
import type { ErrorField } from './error-field';
import type { SignalMap } from './signal-map';

/** The coverage at one height. All the levels of a stack share one grid. */
export interface Level {
  /** Above the ground. Null when there is only one level, which then holds at every height. */
  heightM: number | null;
  signal: SignalMap;
  /** The signal against its threshold, with the lost areas. Drift is not in it. */
  cells: CellGrid;
  /** Independent errors, any of which can make a hole. There are none when the maps' error is not known. */
  errors: ErrorField[];
  /** Set on a level that no map is for. It lies between two that are, and has the links that hold at both. */
  isBetween?: true;
}

/** One SIM or radio, with its own coverage at each mapped height. */
export interface Link {
  name: string;
  reconnectS: number;
  isReportedOnly: boolean;
  levels: Level[];
}

/** Heights above the ground. */
interface Band {
  low: number;
  high: number;
}

/** A flight within this of a mapped height is at that height. */
export const LEVEL_M = 0.05;

export function isStack(levels: readonly Level[]): boolean {
  return levels.length > 1;
}

/**
 * The heights at which a level has a say: from the one below it to the one above, since between two heights a place
 * is covered only where both are. The outermost levels go on without end. What lies outside a stack is judged apart.
 */
export function bandOf(levels: readonly Level[], index: number): Band {
  return {
    low: (levels[index - 1]?.heightM ?? -Infinity) + LEVEL_M,
    high: (levels[index + 1]?.heightM ?? Infinity) - LEVEL_M,
  };
}

export function levelsOver(levels: readonly Level[], { low, high }: Band): Level[] {
  return levels.filter((_, index) => high > bandOf(levels, index).low && low < bandOf(levels, index).high);
}

export function levelNearest(levels: readonly Level[], heightM: number): Level {
  const apart = (level: Level): number => Math.abs((level.heightM ?? heightM) - heightM);
  return levels
    .filter(({ isBetween }) => !isBetween)
    .reduce((nearest, level) => (apart(level) < apart(nearest) ? level : nearest));
}

/** The cells that a flight anywhere between two heights meets. */
export function cellsOver(levels: readonly Level[], band: Band): CellGrid {
  const [first, ...others] = levelsOver(levels, band).map(({ cells }) => cells);
  if (others.length === 0) return first;
  return {
    georeference: first.georeference,
    states(window, task): Uint8Array {
      const states = first.states(window, task);
      for (const other of others.map((cells) => cells.states(window, task))) {
        for (let cell = 0; cell < states.length; cell++) states[cell] |= other[cell];
      }
      return states;
    },
  };
}
