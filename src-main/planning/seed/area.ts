import { pairs, sum } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import { cellCount, grow, intersect, wholeOf, type Window, windowAround } from '../../coverage/window';
import { distanceBetween, legBetween } from '../../geo/geodesic';
import type { Georeference } from '../../geo/georeference';
import type { Position } from '../../geo/position';

/** The part of a map that is searched. Time and memory follow its size. */
export interface Area {
  window: Window;
  /** A route that leaves it is longer than the straight way by more than this. */
  detourM: number;
}

const MOST_AREA_CELLS = 36_000_000;
const FIRST_DETOUR = { share: 0.25, leastCells: 64 };
const GROWTH = 4;

export function straightLength(points: readonly Position[]): number {
  return sum(pairs(points).map(([from, to]) => distanceBetween(from, to)));
}

/** The cells of all routes at most `detourM` longer than the straight way: an ellipse about each pair of stops. */
function windowFor(map: Georeference, stops: readonly Position[], detourM: number): Window {
  const corners = pairs(stops).flatMap(([from, to]) => {
    const leg = legBetween(from, to);
    const [a, b, middle] = [from, to, leg.at(leg.lengthM / 2)].map((position) => map.toGrid(position));
    const minorM = 1.05 * Math.sqrt((detourM * (detourM + 2 * leg.lengthM)) / 4);
    const reachX = Math.hypot(minorM / map.cellWidthM, (a.x - b.x) / 2);
    const reachY = Math.hypot(minorM / map.cellHeightM, (a.y - b.y) / 2);
    return [a, b, { x: middle.x - reachX, y: middle.y - reachY }, { x: middle.x + reachX, y: middle.y + reachY }];
  });
  return intersect(grow(windowAround(corners), 2), wholeOf(map));
}

function largestArea(map: Georeference, stops: readonly Position[], wantedM: number, leastM: number): Area | null {
  for (let detourM = wantedM; detourM > leastM; detourM *= 0.8) {
    const window = windowFor(map, stops, detourM);
    if (cellCount(window) <= MOST_AREA_CELLS) return { window, detourM };
  }
  return null;
}

export function firstArea(map: Georeference, stops: readonly Position[]): Area {
  const wantedM = Math.max(FIRST_DETOUR.share * straightLength(stops), FIRST_DETOUR.leastCells * map.shorterSideM);
  const area = largestArea(map, stops, wantedM, map.shorterSideM);
  if (area) return area;
  throw new Refusal(
    'too-large',
    `This route spans over ${MOST_AREA_CELLS / 1e6} million cells, the most that are searched at once. Plan it in parts, or use a coarser map.`,
  );
}

/** Null when an area is the whole map, or as much as is searched at once. */
export function widened(map: Georeference, stops: readonly Position[], { window, detourM }: Area): Area | null {
  return cellCount(window) === cellCount(map) ? null : largestArea(map, stops, GROWTH * detourM, 1.1 * detourM);
}
