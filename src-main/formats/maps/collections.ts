import path from 'node:path';
import { Refusal } from '../../base/refusal';
import { endingOf, isFile, listFolder } from '../files';
import { companionsOf } from '../gdal/companions';
import { openingOf } from '../text';
import { csvKind } from './csv-columns';
import { MAP_ENDINGS, PICTURE_ENDINGS } from './endings';

const MOST_FILES = 5000;
const DEEPEST = 4;
/** Terrain downloads come with these layers of quality, water and error, which are placed like the heights. */
const QUALITY_LAYER = /[_.](num|msk|stk|wbm|edm|flm|hem)\.\w+$/i;

/** The files in a folder or a ZIP archive, and in the folders within it. */
export function filesUnder(folder: string): string[] {
  const files: string[] = [];
  let seen = 0;
  const visit = (place: string, depth: number): void => {
    for (const name of listFolder(place).filter((each) => !each.startsWith('.'))) {
      if (++seen > MOST_FILES) {
        throw new Refusal('too-large', `It holds over ${MOST_FILES} files. Open the maps themselves.`);
      }
      const file = path.join(place, name);
      if (isFile(file)) files.push(file);
      else if (depth < DEEPEST) visit(file, depth + 1);
    }
  };
  visit(folder, 1);
  return files;
}

export function isPlacedPicture(file: string): boolean {
  return companionsOf(file).some((each) => /(w|wld|aux\.xml)$/i.test(each));
}

/** A MapInfo .tab either heads a table of shapes, or only describes a grid or picture that lies beside it. */
export function isRasterTab(file: string): boolean {
  return endingOf(file) === '.tab' && /type\s+"raster"/i.test(openingOf(file));
}

/** Only the opening is seen, so a GeoJSON or KML file counts unless that shows it to be a route. */
function mayHoldAreas(opening: string, ending: string): boolean {
  return /Polygon|"rings"|GroundOverlay/.test(opening) || (ending !== '.json' && !opening.includes('LineString'));
}

/** Tells a map from the previews, notes and tables that come with it. */
function isMap(file: string, all: readonly string[]): boolean {
  const ending = endingOf(file);
  if (!MAP_ENDINGS.includes(ending) || QUALITY_LAYER.test(file)) return false;
  if (PICTURE_ENDINGS.includes(ending)) return isPlacedPicture(file);
  if (ending === '.txt') return /^\s*n(cols|rows)/i.test(openingOf(file));
  if (ending === '.csv') return csvKind(file) === 'grid';
  if (['.json', '.geojson', '.kml'].includes(ending)) return mayHoldAreas(openingOf(file), ending);
  if (ending === '.tab') return !isRasterTab(file);
  // A mosaic only repeats the tiles that lie beside it.
  if (ending === '.vrt') return !all.some((other) => /\.(tiff?|hgt|dt\d|asc|bil)$/i.test(other));
  return true;
}

/** The maps in a folder or a ZIP archive. An archive within an archive is not opened. */
export function mapsUnder(folder: string): string[] {
  const files = filesUnder(folder).filter((file) => !(isFile(folder) && endingOf(file) === '.zip'));
  const maps = files.filter((file) => isMap(file, files));
  if (maps.length > 0) return maps;
  const names = files.slice(0, 3).map((file) => path.basename(file));
  const found = names.length > 0 ? `, only ${names.join(', ')}${files.length > 3 ? ' and more' : ''}` : '';
  throw new Refusal('bad-input', `It holds no map${found}. A picture needs its world file or KML beside it.`);
}
