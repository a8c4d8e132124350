import { HOLE } from '../coverage/cell-grid';
import { isStack } from '../coverage/stack';
import { windowAround } from '../coverage/window';
import type { Position } from '../geo/position';
import { shapeContains } from '../geo/shape';
import type { Zone } from '../model/zone';
import type { Job } from '../verdict/job';
import type { Verdict } from '../verdict/judge';

/** The first and the last of a profile's samples in some stretch. */
export type Samples = [first: number, last: number];

/** What lies above and below a route, at the samples of its profile. */
export interface Slice {
  /** One for each height of a stack. */
  levels: { heightM: number; holes: Samples[] }[];
  zones: (Pick<Zone, 'name' | 'floor' | 'ceiling'> & { over: Samples[] })[];
}

const MOST_ZONES = 40;

function runsOf(flags: readonly boolean[]): Samples[] {
  const runs: Samples[] = [];
  flags.forEach((isSet, index) => {
    if (isSet && flags[index - 1]) runs[runs.length - 1][1] = index;
    else if (isSet) runs.push([index, index]);
  });
  return runs;
}

export function sliceOf({ levels, task }: Job, { zones }: Verdict, positions: readonly Position[]): Slice {
  const windows = isStack(levels)
    ? positions.map((position) => windowAround([levels[0].cells.georeference.toGrid(position)]))
    : [];
  return {
    levels: levels.flatMap(({ heightM, cells, isBetween }) =>
      heightM === null || isBetween
        ? []
        : { heightM, holes: runsOf(windows.map((window) => (cells.states(window, task)[0] & HOLE) !== 0)) },
    ),
    zones: [...zones.violated, ...zones.passed]
      .filter(({ rule }) => rule === 'no-fly')
      .slice(0, MOST_ZONES)
      .map(({ name, floor, ceiling, shape }) => ({
        name,
        floor,
        ceiling,
        over: runsOf(positions.map((position) => shapeContains(shape, position))),
      })),
  };
}
