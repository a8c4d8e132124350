import { largest, sum } from '../../base/numbers';
import { HOLE } from '../../coverage/cell-grid';
import { windowAround } from '../../coverage/window';
import type { Timeline } from '../../model/timeline';
import { type FlownRoute, measureFlown, type Outage } from '../../planning/measure/flown-measure';
import type { Conditions } from '../../planning/problem';
import type { Setting } from '../setting';
import type { Flight } from './flight';

export interface TimedOutage extends Outage {
  startS: number;
  durationS: number;
  breaksLimit: boolean;
}

export interface LinkFigures {
  flown: FlownRoute;
  outages: TimedOutage[];
  maxOutageS: number;
  /** The larger of the shares by distance and by time. They differ only when speeds vary or the aircraft holds. */
  share: number;
  keepsOutage: boolean;
  keepsShare: boolean;
}

/** A hole too small to count in passing does count when the aircraft waits in it. */
function holdsInHoles(
  { task }: Setting,
  { cells }: Conditions,
  flight: Flight,
  { distances }: Timeline,
  outages: Outage[],
): Outage[] {
  return flight.points.flatMap((point, index) => {
    const at = distances[index];
    if (point.holdS === 0 || outages.some(({ fromM, toM }) => at >= fromM - 1e-3 && at <= toM + 1e-3)) return [];
    return cells.states(windowAround([cells.georeference.toGrid(point)]), task)[0] & HOLE
      ? { fromM: at, toM: at, lengthM: 0 }
      : [];
  });
}

/** The flown measure, with the flight's own speeds and holds laid over it. */
export function measureLink(setting: Setting, conditions: Conditions, flight: Flight, timeline: Timeline): LinkFigures {
  const { maxOutage, speedMps } = setting.scenario;
  const flown = measureFlown(conditions, flight.points, setting.task);
  const spans = [...flown.outages, ...holdsInHoles(setting, conditions, flight, timeline, flown.outages)].sort(
    (a, b) => a.fromM - b.fromM,
  );
  const seconds = spans.map(({ fromM, toM }) => timeline.secondsOver(fromM, toM));
  const outages = spans.map((outage, index) => {
    const durationS = seconds[index] + (outage.lengthM - (outage.toM - outage.fromM)) / speedMps;
    const breaksLimit =
      !!maxOutage && (maxOutage.unit === 's' ? durationS * (1 - 1e-12) : outage.lengthM) > maxOutage.value;
    return {
      ...outage,
      startS: Math.max(0, timeline.secondsOver(0, outage.toM) - seconds[index]),
      durationS,
      breaksLimit,
    };
  });
  const share = Math.max(flown.outageRatio, Math.min(1, sum(seconds) / timeline.durationS) * (1 - 1e-9));
  return {
    flown,
    outages,
    maxOutageS: largest(
      outages.map(({ durationS }) => durationS),
      0,
    ),
    share,
    keepsOutage: outages.every(({ breaksLimit }) => !breaksLimit),
    keepsShare: share <= conditions.limits.maxShare,
  };
}
