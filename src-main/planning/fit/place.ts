import { between } from '../../base/numbers';
import type { Point } from '../../geo/plane';
import type { Stop } from '../../model/route';
import type { Place } from '../airspace';

/** The way from one stop to the next, on the plane. Its corridor lies about the line from `from` to `to`. */
export interface Section {
  from: Point;
  to: Point;
  speedMps: number;
  corridorM: number;
  /** On wings, the corridor holds all of the flight and its strays, and not only the waypoints. Otherwise Infinity. */
  heldM: number;
}

/** A waypoint while it is being placed. */
export interface Pin extends Place {
  /** A stop moves only up or down, and only if its altitude is left open. */
  stop: Stop | null;
  /** The section that the leg after it belongs to. */
  section: Section;
}

/** A place that is proposed for a pin. The ground under it is not yet known. */
export interface Proposed extends Point {
  altitudeM: number;
}

export function partWay(from: Proposed, to: Proposed, share: number): Proposed {
  return {
    x: between(from.x, to.x, share),
    y: between(from.y, to.y, share),
    altitudeM: between(from.altitudeM, to.altitudeM, share),
  };
}
