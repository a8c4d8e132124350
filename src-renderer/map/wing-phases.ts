import type { WingFlight } from '../../src-main/flight/trajectory';
import { partOf, pathThrough } from '../../src-main/geo/geodesic';
import type { Position } from '../../src-main/geo/position';
import type { RouteResult } from '../../src-main/service/plan';

export type PhaseKind = WingFlight['phases'][number]['kind'];

/** The zoom from which the straight legs can be told from the flown path. A wing leaves them by tens of metres. */
const LEGS_FROM_ZOOM = { rotors: 17, wings: 14 };

export function showsLegs({ route, picture }: RouteResult, zoom: number): boolean {
  return Boolean(picture?.legs) && zoom >= LEGS_FROM_ZOOM[route.wing ? 'wings' : 'rotors'];
}

/** The stretches of the flown curve that are no plain cruise. */
export function phaseLines({ route, picture }: RouteResult): { kind: PhaseKind; line: Position[] }[] {
  if (!route.wing || !picture) return [];
  const track = pathThrough(picture.line);
  return route.wing.phases.map((phase) => ({ kind: phase.kind, line: partOf(track, phase) }));
}
