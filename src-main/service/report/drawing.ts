import { type Leg, pathThrough } from '../../geo/geodesic';
import { longitudeNear, type Position } from '../../geo/position';
import type { Span } from '../../planning/measure/flown-measure';
import type { Setting } from '../setting';

/** Lines to draw. They follow the geodesics, and do not jump at the antimeridian. */
export interface Drawing {
  line: Position[];
  outages: { line: Position[]; breaksLimit: boolean }[];
}

const LONGEST_DRAWN_M = 500;

function lineOver(path: Leg, turnsM: readonly number[], { fromM, toM }: Span, nearLon: number): Position[] {
  const steps = Math.min(200, Math.ceil((toM - fromM) / LONGEST_DRAWN_M)) || 1;
  const even = Array.from({ length: steps + 1 }, (_, step) => fromM + ((toM - fromM) * step) / steps);
  return [...even, ...turnsM.filter((at) => at > fromM && at < toM)]
    .sort((a, b) => a - b)
    .map((at) => path.at(at))
    .map(({ lat, lon }) => ({ lat, lon: longitudeNear(lon, nearLon) }));
}

export const middleLongitude = ({ signal }: Setting): number => longitudeNear(signal.grid.centre.lon, 0);

export function drawingOf(
  setting: Setting,
  waypoints: readonly Position[],
  outages: readonly (Span & { breaksLimit: boolean })[],
): Drawing {
  const path = pathThrough(waypoints);
  const draw = (span: Span): Position[] => lineOver(path, path.startsM, span, middleLongitude(setting));
  return {
    line: draw({ fromM: 0, toM: path.lengthM }),
    outages: outages.map((outage) => ({ line: draw(outage), breaksLimit: outage.breaksLimit })),
  };
}
