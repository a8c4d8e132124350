import path from 'node:path';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { type GridPolygon, polygonCells } from '../../coverage/polygon-cells';
import type { SourceMap } from '../../coverage/source-map';
import { type Affine, Georeference } from '../../geo/georeference';
import { lengthInBoth } from '../../model/words';
import { endingOf } from '../files';
import { chooseAttribute, isUsable, readAttribute } from './attributes';
import { isRasterTab } from './collections';
import type { MapFormat, MapReference } from './map-format';
import { type Feature, openPolygonLayers } from './polygon-files';
import { Sidecars } from './sidecars';

const MOST_CORNERS = 4_000_000;
const MOST_CELLS = 16_000_000;
const MOST_CELLS_A_SIDE = 20_000;
const FINEST_CELL_M = 5;
/** Up to this size, what a cell's width takes off the coverage is not worth a word. */
const FINE_ENOUGH_M = 30;
/** The last choice among the attributes, for a file in which being drawn at all means coverage. */
const ANY_POLYGON = 'Inside any polygon';

/** The features' extent as a grid of one cell. */
function extentOf(features: readonly Feature[]): Affine {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  let corners = 0;
  for (const ring of features.flatMap(({ polygons }) => polygons.flat())) {
    corners += ring.length / 2;
    for (let index = 0; index < ring.length; index += 2) {
      box.west = Math.min(box.west, ring[index]);
      box.east = Math.max(box.east, ring[index]);
      box.south = Math.min(box.south, ring[index + 1]);
      box.north = Math.max(box.north, ring[index + 1]);
    }
  }
  if (corners > MOST_CORNERS) {
    const found = `Its polygons have over ${MOST_CORNERS / 1e6} million corners.`;
    throw new Refusal('too-large', `${found} Cut it down to the flight area.`);
  }
  if (!(box.east > box.west && box.north > box.south)) {
    const advice = 'Coverage must be drawn as polygons or as a picture.';
    throw new Refusal('bad-input', `It holds no areas, only points or lines at most. ${advice}`);
  }
  return [box.west, box.east - box.west, 0, box.north, 0, box.south - box.north];
}

/** Cells that are square on the ground, and as fine as the limits allow. */
function gridOver({ crs, affine, cellWidthM: widthM, cellHeightM: heightM }: Georeference): Georeference {
  const cellM = Math.max(
    FINEST_CELL_M,
    Math.sqrt((widthM * heightM) / MOST_CELLS),
    Math.max(widthM, heightM) / MOST_CELLS_A_SIDE,
  );
  const width = Math.ceil(widthM / cellM);
  const height = Math.ceil(heightM / cellM);
  return new Georeference(crs, [affine[0], affine[1] / width, 0, affine[3], 0, affine[5] / height], width, height);
}

function onGrid(features: readonly Feature[], values: readonly number[], { affine }: Georeference): GridPolygon[] {
  const [west, across, , north, , down] = affine;
  const toCells = (ring: Float64Array): Float64Array =>
    ring.map((value, index) => (index % 2 === 0 ? (value - west) / across : (value - north) / down));
  return features.flatMap(({ polygons }, index) =>
    polygons.map((rings) => ({ rings: rings.map(toCells), value: Math.fround(values[index]) })),
  );
}

/** A GeoPackage may hold a raster instead. */
async function openRasterInstead(reference: MapReference, task: Task): Promise<SourceMap> {
  if (endingOf(reference.path) === '.gpkg') return (await import('./gdal-map')).gdalMap.open(reference, task);
  if (isRasterTab(reference.path)) {
    throw new Refusal('bad-input', 'It only describes a MapInfo grid or picture. Open that file, which has its name.');
  }
  throw new Refusal('bad-input', 'It holds no layer of polygons. Coverage must be drawn as polygons or as a picture.');
}

async function open(reference: MapReference, task: Task): Promise<SourceMap> {
  task.report({ stage: 'Reading the polygons', fraction: null });
  const { layers, files } = await openPolygonLayers(reference.path);
  if (layers.length === 0) return openRasterInstead(reference, task);
  const layer = layers[reference.part];
  if (!layer) throw new Refusal('bad-input', `It has no layer number ${reference.part + 1}.`);
  const features = layer.read();
  task.checkpoint();
  const sidecars = await Sidecars.beside(reference.path);
  const own = { affine: extentOf(features), crs: layer.crs };
  const grid = gridOver(await sidecars.place({ width: 1, height: 1 }, own, reference));

  const textsOf = (name: string): string[] =>
    features.map(({ attributes }) => (Object.hasOwn(attributes, name) ? attributes[name] : ''));
  const allNames = new Set(features.flatMap(({ attributes }) => Object.keys(attributes)));
  const names = [...allNames].filter((name) => isUsable(textsOf(name)));
  const bands = [...names, ANY_POLYGON];
  const choice = chooseAttribute(reference.band === null && names.length > 0 ? names : bands, reference.band);
  const label = names[choice.band - 1] ?? '';
  const { values, classNames } = readAttribute(label ? textsOf(label) : features.map(() => '1'));

  const weakestBy = polygonCells(onGrid(features, values, grid), grid);
  const name = path.basename(reference.path) + (layers.length > 1 ? `: ${layer.name}` : '');
  const cellM = Math.round(grid.shorterSideM);
  const coarse = `${name} is so wide that it is read in squares of ${lengthInBoth(cellM)}, and a square that touches a hole has no link. Cut it down to the flight area for finer detail.`;
  return {
    ...choice,
    name,
    georeference: grid,
    holds: 'numbers',
    isPicture: classNames !== undefined,
    raster: weakestBy((value) => value),
    weakestBy,
    overviews: [],
    bands,
    label,
    classNames,
    notes: cellM > FINE_ENOUGH_M ? [coarse] : [],
    legendPicture: null,
    files: [...new Set([...files, ...sidecars.files])],
  };
}

/** Only a GeoPackage has several layers, so no other file is read twice. */
async function countParts(file: string): Promise<number> {
  return endingOf(file) === '.gpkg' ? Math.max(1, (await openPolygonLayers(file)).layers.length) : 1;
}

export const polygonMap: MapFormat = { open, countParts };
