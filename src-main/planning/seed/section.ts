import { pairs } from '../../base/numbers';
import { HOLE } from '../../coverage/cell-grid';
import type { GridPoint } from '../../geo/georeference';
import { holdSecondsOf, type Stop } from '../../model/route';
import { type Column, type Ends, NO_OUTAGE } from '../fit/columns';
import { speedAfter } from '../problem';
import type { SearchGrid } from './grid';
import { LineCost, type Terms } from './line-cost';
import { SectionCorridor } from './section-corridor';

/** Each metre of climb or descent must save this much time, so a level flight stays the answer when it is as good. */
export const CLIMB_S_A_METRE = 0.025;

/** The way from one stop to the next. */
export interface Section {
  from: GridPoint;
  to: GridPoint;
  speedMps: number;
  /** Null when the route may go anywhere. */
  corridor: SectionCorridor | null;
  pricing: LineCost;
  /** For each altitude, the outage on the spot before it begins and after it ends. Null where the stop cannot be. */
  departures: (Column | null)[];
  arrivals: (Column | null)[];
  /** What a climb through all the altitudes costs. */
  climbS: number;
}

export function sectionsOf(grid: SearchGrid, terms: Terms, ends: Ends): Section[] {
  const { problem, frame, sheets } = grid;
  const { stops, altitudesM } = problem;
  const pricings = new Map<number, LineCost>();
  const outagesAt = (stop: Stop, columns: readonly (Column | null)[] | undefined): (Column | null)[] => {
    const apartM = altitudesM.map((altitudeM) => Math.abs(altitudeM - (stop.altitudeM ?? altitudeM)));
    return altitudesM.map((_, layer) => {
      if (apartM[layer] > Math.min(...apartM)) return null;
      if (columns) return columns[layer];
      const isInHole = sheets[2 * layer].states[grid.cellAt(frame.toGrid(stop.position))] & HOLE;
      return isInHole ? { seconds: holdSecondsOf(stop), lengthM: 0 } : NO_OUTAGE;
    });
  };
  return pairs(stops).map(([from, to], index) => {
    const speedMps = speedAfter(problem, from);
    const pricing = pricings.get(speedMps) ?? new LineCost(grid, terms, speedMps);
    pricings.set(speedMps, pricing);
    return {
      from: frame.toGrid(from.position),
      to: frame.toGrid(to.position),
      speedMps,
      corridor: from.onward.axis ? new SectionCorridor(grid, from.onward.axis, from.onward.corridorM ?? 0) : null,
      pricing,
      departures: outagesAt(from, (index === 0 ? ends.takeOffs : null) ?? ends.deliveries.get(from.id)?.departures),
      arrivals: outagesAt(
        to,
        (index === stops.length - 2 ? ends.landings : null) ?? ends.deliveries.get(to.id)?.arrivals,
      ),
      climbS: CLIMB_S_A_METRE * (altitudesM[altitudesM.length - 1] - altitudesM[0]),
    };
  });
}
