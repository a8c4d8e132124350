import { Refusal } from '../base/refusal';
import type { Task } from '../base/task';
import { FOOT_M } from '../base/units';
import type { Georeference } from '../geo/georeference';
import type { Position } from '../geo/position';
import { heightsFromUnit, type HeightUnit } from '../geo/vertical';
import { LOWEST_USUAL_LAND_M, namesSignal } from './proposal';
import { blockRaster, type Raster } from './raster';
import type { SourceMap } from './source-map';
import { histogramOf, type Survey } from './survey';
import { glance } from './vetting';
import { cellCount, grow, type Window } from './window';

/** One terrain file, as metres above sea level. A void is NaN. */
export interface GroundTile {
  map: SourceMap;
  raster: Raster;
}

export interface GroundSources {
  /** What the operator says of a file that names no unit. */
  unit: HeightUnit | null;
  surveyOf(map: SourceMap, task: Task): Survey;
  /** How far sea level lies above the ellipsoid. It is needed only for a tile whose heights are above that. */
  geoidM: ((position: Position) => number) | null;
}

const BLOCK = { width: 128, height: 128 };
/** No land lies outside this, so such a cell is a void that the file does not declare. */
const LAND_M = { low: -500, high: 9000 };
/** Some of any real shore is low. If three quarters of the ground beside the zeros is higher than this, they are filler. */
const LOW_SHORE_M = 10;
/** Few sea cliffs are higher, or steeper than two in one. A zero below such a step is taken for a void. */
const CLIFF_M = 120;
const CLIFF_SLOPE = 2;
const UNIT_NAMES = { m: 'metres', ft: 'feet' };

export function declaredHeightUnit({ heights = {}, label }: SourceMap): HeightUnit | 'other' | null {
  const inLabel = heightsFromUnit(label).unit === 'ft' ? 'ft' : null;
  return inLabel ?? heights.unit ?? (heights.isTerrainFormat ? 'm' : null);
}

/** On a grid in feet, heights are in feet about as often as in metres. */
export function needsHeightUnit(map: SourceMap): boolean {
  const isInFeet = /\+units=(us-)?ft|\+to_meter=0\.3048|UNIT\["[^"]*f(oo|ee)t/i.test(map.georeference.crs.definition);
  return isInFeet && declaredHeightUnit(map) === null;
}

/** Land that lies wholly and far below the sea is so rare that such a file is more likely a map in dBm. */
export function looksLikeSignal(map: SourceMap, surveyOf: GroundSources['surveyOf'], task: Task): boolean {
  if (declaredHeightUnit(map) !== null || glance(map, task).some((cell) => cell > 0)) return false;
  const range = histogramOf(surveyOf(map, task).cells);
  return range !== null && range.max <= 0 && range.min < LOWEST_USUAL_LAND_M;
}

function unitOf(map: SourceMap, stated: HeightUnit | null): HeightUnit {
  const declared = declaredHeightUnit(map);
  if (declared === 'other') {
    throw new Refusal(
      'unsupported',
      `The heights of ${map.name} are in neither metres nor feet. Convert them to metres.`,
    );
  }
  if (declared && stated && declared !== stated) {
    const found = `${map.name} says that its heights are in ${UNIT_NAMES[declared]}, not ${UNIT_NAMES[stated]}.`;
    throw new Refusal('bad-input', `${found} Leave the terrain's unit unset, or correct the file.`);
  }
  if (needsHeightUnit(map) && !stated) {
    const found = `${map.name} has its grid in feet, and does not say whether its heights are in feet or metres.`;
    throw new Refusal('bad-input', `${found} Set the terrain's unit.`);
  }
  return declared ?? stated ?? 'm';
}

/** Exactly 0 is the sea in one file and filler in the next. The ground beside the zeros tells which. */
function areZerosFiller({ cells, overview: { width } }: Survey, toMetres: number): boolean {
  let low = 0;
  let high = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== 0) continue;
    const beside = [
      cell % width > 0 ? cell - 1 : -1,
      (cell + 1) % width > 0 ? cell + 1 : -1,
      cell - width,
      cell + width,
    ];
    for (const neighbour of beside) {
      const heightM = cells[neighbour] * toMetres;
      if (heightM > LOW_SHORE_M) high++;
      else if (heightM !== 0 && heightM > LAND_M.low) low++;
    }
  }
  return high > 3 * low;
}

/** The geoid is smooth, so it is looked up at the corners of a block and interpolated between them. */
function geoidOver(grid: Georeference, block: Window, geoidM: (position: Position) => number): Float32Array {
  const { left, top, width, height } = block;
  const [a, b, c, d] = [top, top + height].flatMap((y) =>
    [left, left + width].map((x) => geoidM(grid.toPosition({ x, y }))),
  );
  return new Float32Array(cellCount(block)).map((_, cell) => {
    const u = ((cell % width) + 0.5) / width;
    const v = (Math.floor(cell / width) + 0.5) / height;
    return (a + u * (b - a)) * (1 - v) + (c + u * (d - c)) * v;
  });
}

export function groundTile(map: SourceMap, sources: GroundSources, opening: Task): GroundTile {
  const { unit, surveyOf, geoidM } = sources;
  if (map.isPicture) throw new Refusal('bad-input', `${map.name} is a picture. Terrain must hold heights as numbers.`);
  if (/\bdB/.test(map.label) || namesSignal(map.label)) {
    throw new Refusal('bad-input', `${map.name} holds "${map.label}", not heights.`);
  }
  if (map.needsBand) {
    throw new Refusal('bad-input', `${map.name} has several columns of values. Keep only that of the heights.`);
  }
  if (unit === null && looksLikeSignal(map, surveyOf, opening)) {
    const found = `${map.name} holds only negative values, so it looks like a signal map and not like terrain.`;
    throw new Refusal('bad-input', `${found} If the ground does lie below sea level, set the terrain's unit.`);
  }
  const toMetres = unitOf(map, unit) === 'ft' ? FOOT_M : 1;
  const { georeference: grid, heights = {} } = map;
  const cliffM = Math.max(CLIFF_M, CLIFF_SLOPE * Math.max(grid.cellWidthM, grid.cellHeightM));
  let zerosAreFiller: boolean | undefined;

  const decode = (block: Window, task: Task): Float32Array => {
    const stride = block.width + 2;
    const stored = map.raster.read(grow(block, 1), task);
    const isVoidZero = (at: number): boolean =>
      !heights.isTerrainFormat &&
      ((zerosAreFiller ??= areZerosFiller(surveyOf(map, task), toMetres)) ||
        [at - 1, at + 1, at - stride, at + stride].some((beside) => stored[beside] * toMetres > cliffM));
    const geoid = heights.isAboveEllipsoid && geoidM ? geoidOver(grid, block, geoidM) : null;
    return new Float32Array(cellCount(block)).map((_, cell) => {
      const at = (Math.floor(cell / block.width) + 1) * stride + (cell % block.width) + 1;
      const heightM = stored[at] * toMetres;
      if (!(heightM > LAND_M.low && heightM < LAND_M.high) || (heightM === 0 && isVoidZero(at))) return NaN;
      return geoid ? heightM - geoid[cell] : heightM;
    });
  };
  return { map, raster: blockRaster(grid, BLOCK, decode) };
}
