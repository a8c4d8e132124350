import * as z from 'zod';
import { pairs } from '../../../base/numbers';
import type { Position } from '../../../geo/position';
import { clockwiseArea, liesWithin } from '../../../geo/ring';
import { theLongWay, wayRound } from '../../../geo/wide-rings';
import type { Placing } from '../placing';
import { curveOf, ellipseBox, endOf, type Step, step, vertex } from './curves';

/** What a ring is that lies within another and runs the same way round. Programs write both. */
export type Nested = 'hole' | 'part';

interface Ring {
  corners: Position[];
  /** With its edges running the way round the globe that is meant. */
  meant: Position[];
  area: number;
  /** Null for a ring that is itself a hole. */
  holes: Position[][] | null;
}

const lines = z.array(z.array(step)).optional();
/** An empty point or box has null or "NaN" here. */
const coordinate = z.number().optional().catch(undefined);
export const geometrySchema = z.object({
  rings: lines,
  curveRings: lines,
  paths: lines,
  curvePaths: lines,
  points: z.array(vertex).optional(),
  x: coordinate,
  y: coordinate,
  xmin: coordinate,
  ymin: coordinate,
  xmax: coordinate,
  ymax: coordinate,
});

const tuple = ({ lon, lat }: Position): number[] => [lon, lat];

function cornersOf(steps: readonly Step[], placing: Placing): Position[] {
  if (steps.every((each) => Array.isArray(each))) return placing.line(steps.map(endOf));
  if (!Array.isArray(steps[0])) throw new Error('it has a curve with no start');
  const rest = pairs(steps).flatMap(([before, each]) => placing.along(curveOf(endOf(before), each)));
  return [placing.point(endOf(steps[0])), ...rest];
}

/** ArcGIS lists the rings of all parts together, in any order. A hole runs the other way round from its part. */
function polygonsOf(outlines: Position[][], nested: Nested): Position[][][] {
  const rings = outlines
    .map((corners): Ring => {
      const meant = wayRound(corners, []).isAsWritten ? theLongWay(corners) : corners;
      return { corners, meant, area: clockwiseArea(meant), holes: [] };
    })
    .sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  for (const ring of [...rings].reverse()) {
    const around = rings.find(({ meant }) => liesWithin(ring.meant, meant));
    if (!around?.holes || (nested === 'part' && around.area * ring.area > 0)) continue;
    around.holes.push(ring.corners);
    ring.holes = null;
  }
  return rings.reverse().flatMap(({ corners, holes }) => (holes ? [[corners, ...holes]] : []));
}

/** An ArcGIS geometry as GeoJSON in degrees. Null when it is empty. */
export function geoJsonOf(geometry: z.infer<typeof geometrySchema>, placing: Placing, nested: Nested): object | null {
  const { points, x, y, xmin, ymin, xmax, ymax } = geometry;
  const box = [xmin, ymin, xmin, ymax, xmax, ymax, xmax, ymin].filter((side) => side !== undefined);
  const boxRings = box.length === 8 ? [[0, 2, 4, 6, 0].map((index) => box.slice(index, index + 2))] : undefined;
  const rings = geometry.curveRings ?? geometry.rings ?? boxRings;
  const all: Step[][] = (rings ?? geometry.curvePaths ?? geometry.paths ?? []).filter((steps) => steps.length > 0);
  const ellipses = all.flat().flatMap((each) => ellipseBox(each) ?? []);
  if (ellipses.length > 0) {
    const places = [...all.flat().map(endOf), ...ellipses];
    return { type: 'elliptic arc', coordinates: places.map(placing.point).map(tuple) };
  }
  const outlines = all.map((steps) => cornersOf(steps, placing));
  if (rings) {
    const coordinates = polygonsOf(outlines, nested).map((polygon) => polygon.map((ring) => ring.map(tuple)));
    return { type: 'MultiPolygon', coordinates };
  }
  if (outlines.length > 0) return { type: 'MultiLineString', coordinates: outlines.map((line) => line.map(tuple)) };
  if (points) return { type: 'MultiPoint', coordinates: points.map(placing.point).map(tuple) };
  return x === undefined || y === undefined ? null : { type: 'Point', coordinates: tuple(placing.point([x, y])) };
}
