import { largest, smallest } from '../base/numbers';
import { Refusal } from '../base/refusal';
import { type Crs, crsByCode, projectorFor } from '../geo/crs';
import { Georeference } from '../geo/georeference';
import { describePosition, longitudeNear, type Position } from '../geo/position';
import { lengthInBoth } from '../model/words';
import type { AirReading, Evidence, Spot } from './readings';
import { reachFor } from './signal-field';

const CELL_SIZES_M = [5, 10, 20];
/** The finest cells are used that keep the map's longer side within this many. */
const USUAL_SIDE = 640;
const WIDEST_M = 60_000;
const UTM = { north: 32600, south: 32700, zoneDegrees: 6 };

function utmAt({ lat, lon }: Position): Crs {
  const zone = (Math.floor((longitudeNear(lon, 0) + 180) / UTM.zoneDegrees) % (360 / UTM.zoneDegrees)) + 1;
  return crsByCode((lat < 0 ? UTM.south : UTM.north) + zone);
}

/** A grid in the local UTM zone that holds these positions. */
function gridAround(
  positions: readonly Position[],
  cellFor: (sideM: number) => number,
  hasMargin: boolean,
): Georeference {
  const middle = positions[positions.length >> 1];
  const crs = utmAt(middle);
  const { forward } = projectorFor(crs);
  const points = positions.map(({ lat, lon }) => forward(longitudeNear(lon, 0), lat));
  const [middleX, middleY] = points[positions.length >> 1];
  const stray = points.findIndex(([x, y]) => !(Math.hypot(x - middleX, y - middleY) <= WIDEST_M));
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const widthM = largest(xs) - smallest(xs);
  const heightM = largest(ys) - smallest(ys);
  if (stray >= 0 || Math.max(widthM, heightM) > WIDEST_M) {
    const where = stray < 0 ? '' : `, from ${describePosition(middle)} to ${describePosition(positions[stray])}`;
    throw new Refusal(
      'too-large',
      `The area is over ${lengthInBoth(WIDEST_M)} across${where}. Map one site at a time.`,
    );
  }
  const marginM = hasMargin ? reachFor(Math.hypot(widthM, heightM)) : 0;
  const cellM = cellFor(Math.max(widthM, heightM) + 2 * marginM);
  const left = Math.floor((smallest(xs) - marginM) / cellM);
  const top = Math.ceil((largest(ys) + marginM) / cellM);
  const width = Math.ceil((largest(xs) + marginM) / cellM) - left;
  const height = top - Math.floor((smallest(ys) - marginM) / cellM);
  return new Georeference(crs, [left * cellM, cellM, 0, top * cellM, 0, -cellM], width, height);
}

/** The grid for maps of these readings, which reaches as far as they speak for. */
export function surveyGrid(readings: readonly Position[]): Georeference {
  const cellFor = (sideM: number): number =>
    CELL_SIZES_M.find((cellM) => sideM / cellM <= USUAL_SIDE) ?? largest(CELL_SIZES_M);
  return gridAround(readings, cellFor, true);
}

/** A GeoTIFF names its system by a code, so a map whose system has none is moved to UTM. */
export function writableGrid(grid: Georeference): Georeference {
  return grid.crs.code === null ? gridAround(grid.outline(), () => grid.shorterSideM, false) : grid;
}

export function spotsOn(grid: Georeference, readings: readonly AirReading[]): Spot[] {
  return readings.map((reading) => {
    const { x, y } = grid.toGrid(reading);
    return { x: x * grid.cellWidthM, y: y * grid.cellHeightM, z: reading.heightM };
  });
}

/** `valueOf` gives NaN for a reading that has no value to offer. */
export function evidenceOf(
  readings: readonly AirReading[],
  spots: readonly Spot[],
  valueOf: (reading: AirReading, index: number) => number,
): Evidence {
  const evidence: Evidence = { samples: [], losses: [] };
  readings.forEach((reading, index) => {
    const { x, y, z } = spots[index];
    const value = valueOf(reading, index);
    if (!Number.isFinite(x + y)) return;
    if (reading.lossM > 0) evidence.losses.push({ x, y, z, lengthM: reading.lossM });
    else if (Number.isFinite(value)) evidence.samples.push({ x, y, z, value });
  });
  return evidence;
}
