import { between } from '../../base/numbers';
import { asWritten } from '../../geo/position';
import type { Budget } from '../budget';
import type { Ends } from '../fit/columns';
import type { Waypoint } from '../problem';
import { straightLength } from './area';
import type { SearchGrid } from './grid';
import type { Node } from './label-search';
import type { Terms } from './line-cost';
import { sectionsOf } from './section';
import { NEAR_SHARE } from './share';
import { type Measured, measured, straightened } from './straighten';

/** Straight lines that choose the ways round the holes, for the fit to start from. */
export interface Seed {
  route: Waypoint[];
  /** The price of outage at which it was found. */
  outagePrice: number;
  /** Whether it is so far over its share, at any price, that no fit could mend that. */
  isHopeless: boolean;
}

/** A fit can also save this many cells of outage, however small the share. */
const HOPELESS_CELLS = 8;
/** Pulling taut at the search's own price gives up outage for time, so these multiples of it are tried in turn. */
const TAUT_PRICES = [1.3, 3, 12];

/** Where the maps do not tell heights apart, the altitude changes evenly from one stop to the next. */
function routeOf({ frame, problem }: SearchGrid, nodes: readonly Node[]): Waypoint[] {
  const { stops, altitudesM } = problem;
  let section = 0;
  return nodes.map(({ point, layer, stop }): Waypoint => {
    if (stop !== undefined) {
      section = Math.min(stop, stops.length - 2);
      return {
        ...stops[stop].position,
        altitudeM: stops[stop].altitudeM ?? altitudesM[layer],
        stopId: stops[stop].id,
      };
    }
    const position = asWritten(frame.toPosition(point));
    if (altitudesM.length > 1) return { ...position, altitudeM: altitudesM[layer] };
    const ends = stops.slice(section, section + 2);
    const [beforeM, afterM] = ends.map((end) => straightLength([end.position, position]));
    const [fromM, toM] = ends.map(({ altitudeM }) => altitudeM ?? altitudesM[0]);
    return { ...position, altitudeM: between(fromM, toM, beforeM / (beforeM + afterM)) };
  });
}

/** The seed that a path of nodes gives, with about `share` without link. */
export function pulledTaut(
  grid: SearchGrid,
  ends: Ends,
  budget: Budget,
  nodes: readonly Node[],
  terms: Terms,
  share: number,
): Seed {
  const price = terms.outagePrice;
  let taut!: Measured;
  for (const factor of TAUT_PRICES) {
    const sections = sectionsOf(grid, { ...terms, outagePrice: factor * price }, ends);
    taut = measured(grid, straightened(grid, nodes, sections, budget), sections);
    if (!(taut.outageS > share * taut.seconds)) break;
  }
  const hopelessS =
    NEAR_SHARE.hopeless * share * taut.seconds +
    (HOPELESS_CELLS * grid.problem.cellM) / grid.problem.jobs[0].scenario.speedMps;
  return {
    route: routeOf(grid, taut.nodes),
    outagePrice: price,
    isHopeless: taut.outageS > hopelessS,
  };
}
