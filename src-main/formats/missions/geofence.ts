import { pairs, sum } from '../../base/numbers';
import type { Position } from '../../geo/position';
import { unwrapRing } from '../../geo/ring';
import { type Shape, shapeContains } from '../../geo/shape';
import type { Fence } from '../../model/zone';
import { brokenFences } from '../../verdict/fence-check';

/** A zone further than this from the route is left out, because autopilots hold few fence points. */
const NEAR_ROUTE_M = 1000;

function clockwise(ring: Position[]): Position[] {
  const area = sum(pairs(unwrapRing(ring)).map(([a, b]) => (b.lon - a.lon) * (b.lat + a.lat)));
  return area >= 0 ? ring : [...ring].reverse();
}

/** Autopilot fences have no holes, so each ring becomes a fence that keeps the aircraft on the side it is on. */
function singleRings({ name, rule, shape }: Fence, start: Position): Fence[] {
  if (shape.kind === 'circle') return [{ name, rule, shape }];
  const fences = shape.rings.map((ring): Fence => {
    const single: Shape = { kind: 'polygon', rings: [clockwise(ring)] };
    return { name, rule: shapeContains(single, start) ? 'keep-in' : 'no-fly', shape: single };
  });
  if (rule === 'keep-in') return fences;
  const [outer, ...holes] = fences;
  return outer.rule === 'no-fly' ? [outer] : holes.filter((hole) => hole.rule === 'keep-in');
}

/** The fences to upload with a route. A broken one is left out: the autopilot would refuse the mission. */
export function geofenceFor(fences: readonly Fence[], waypoints: readonly Position[]): Fence[] {
  const broken = new Set(brokenFences(fences, waypoints, 0));
  const near = new Set(brokenFences(fences, waypoints, NEAR_ROUTE_M));
  return fences
    .filter((fence) => !broken.has(fence) && (fence.rule === 'keep-in' || near.has(fence)))
    .flatMap((fence) => singleRings(fence, waypoints[0]));
}
