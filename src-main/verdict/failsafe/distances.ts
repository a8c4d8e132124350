import { between, pairs } from '../../base/numbers';
import { mostStrayM, type Trajectory } from '../../flight/trajectory';
import { onPlaneAbout, type Span } from '../../geo/geodesic';
import { levelDistance, type Point } from '../../geo/plane';
import type { Position } from '../../geo/position';

/** Over this length a geodesic is straight on the plane about home. */
const STRAIGHT_M = 2000;
const STEP = { leastM: 1, most: 20_000 };

/** Visits places along a track, on the plane about home, with how far from each the aircraft may be. */
function eachPlace(
  { track, home, strays }: Trajectory,
  stepM: number,
  visit: (place: Point, alongM: number, strayM: number) => void,
): void {
  const even = Array.from({ length: Math.ceil(track.lengthM / STRAIGHT_M) }, (_, step) => step * STRAIGHT_M);
  const knots = [...new Set([...even, ...track.startsM, ...strays.flatMap(({ fromM, toM }) => [fromM, toM])])]
    .sort((a, b) => a - b)
    .map((alongM) => ({ alongM, ...onPlaneAbout(home, track.at(alongM)) }));
  for (const [from, to] of pairs([knots[0], ...knots])) {
    const met = strays.filter(({ fromM, toM }) => fromM <= from.alongM && toM >= to.alongM);
    const strayM = mostStrayM(met, 'strayM');
    const steps = Math.ceil((to.alongM - from.alongM) / stepM) || 1;
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const place = { x: between(from.x, to.x, share), y: between(from.y, to.y, share) };
      visit(place, between(from.alongM, to.alongM, share), strayM);
    }
  }
}

export interface Farthest {
  metres: number;
  alongM: number;
  /** The stretches on which it is further than was asked about. */
  beyond: Span[];
}

/** How far the aircraft ever is from the nearest of some places. */
export function farthestFrom(trajectory: Trajectory, places: readonly Position[], limitM = Infinity): Farthest {
  const points = places.map((place) => onPlaneAbout(trajectory.home, place));
  const stepM = Math.max(STEP.leastM, trajectory.track.lengthM / STEP.most);
  const farthest: Farthest = { metres: 0, alongM: 0, beyond: [] };
  let wasBeyond = false;
  eachPlace(trajectory, stepM, (place, alongM, strayM) => {
    let nearestM = Infinity;
    for (const point of points) nearestM = Math.min(nearestM, levelDistance(place, point));
    const metres = nearestM + strayM + stepM / 2;
    if (metres > farthest.metres) Object.assign(farthest, { metres, alongM });
    if (metres > limitM && wasBeyond) farthest.beyond[farthest.beyond.length - 1].toM = alongM;
    else if (metres > limitM) farthest.beyond.push({ fromM: alongM, toM: alongM });
    wasBeyond = metres > limitM;
  });
  return farthest;
}

const RANKING_STEP_M = 50;

/** For each place, by how little it ever misses being the nearest of them to the aircraft. */
export function missesOf(trajectory: Trajectory, places: readonly Position[]): number[] {
  const points = places.map((place) => onPlaneAbout(trajectory.home, place));
  const missesM = points.map(() => Infinity);
  eachPlace(trajectory, RANKING_STEP_M, (place) => {
    const awayM = points.map((point) => levelDistance(place, point));
    const nearestM = Math.min(...awayM);
    awayM.forEach((metres, index) => (missesM[index] = Math.min(missesM[index], metres - nearestM)));
  });
  return missesM;
}
