import path from 'node:path';
import { namesSignal } from '../coverage/proposal';
import { blamingLater } from '../formats/blame';
import { endingOf, fileSize, readRange } from '../formats/files';
import { findAll, openKml } from '../formats/kml';
import { mapsUnder } from '../formats/maps/collections';
import { POLYGON_ENDINGS, VECTOR_ENDINGS } from '../formats/maps/endings';
import { decodeText } from '../formats/text';

/** A feature's properties may follow its corners, and so lie far from the opening. */
const SEARCHED_BYTES = 2 ** 22;

function searchedText(file: string): string {
  return decodeText(readRange(file, 0, Math.min(fileSize(file), SEARCHED_BYTES)));
}

/** Whether a JSON or KML file has polygons or an overlay. */
export function hasAreas(file: string): boolean {
  if (endingOf(file).endsWith('json')) return /Polygon"|"(curveR|r)ings"/.test(searchedText(file));
  const documents = openKml(file);
  const has = (name: string): boolean => findAll(documents, name).length > 0;
  return has('GroundOverlay') || (has('Polygon') && !has('missionConfig'));
}

function firstKeys(file: string): string[] {
  const text = searchedText(file);
  return [...new Set(Array.from(text.matchAll(/"([^"]{1,40})"\s*:/g), ([, name]) => name))];
}

/** Null for a file that holds no layer of shapes, as a GeoPackage of rasters or a KML overlay does not. */
async function attributeNames(file: string): Promise<string[] | null> {
  const ending = endingOf(file);
  if (VECTOR_ENDINGS.includes(ending)) {
    const { layers } = await (await import('../formats/gdal/vector')).openVectors(file);
    return layers.length > 0 ? layers.flatMap(({ fields }) => fields) : null;
  }
  if (ending.endsWith('json')) return firstKeys(file);
  const documents = openKml(file);
  if (findAll(documents, 'GroundOverlay').length > 0) return null;
  const data = [...findAll(documents, 'SimpleData'), ...findAll(documents, 'Data')];
  const titles = findAll(documents, 'name').map(({ textContent }) => textContent ?? '');
  return [...data.map((each) => each.getAttribute('name') ?? ''), ...titles.filter((title) => /\d\s*dBm/i.test(title))];
}

/**
 * Polygons are zones unless the file or an attribute is named after a signal. Either mistake is plain to see: zones
 * are drawn in red, and a map is of no use until the operator has accepted what it means.
 */
export function arePolygonsCoverage(file: string): Promise<boolean> {
  return blamingLater(file, async () => {
    if (namesSignal(path.parse(file).name)) return true;
    if (endingOf(file) !== '.zip') return (await attributeNames(file))?.some(namesSignal) ?? true;
    for (const inner of mapsUnder(file)) {
      const isDrawing = [...POLYGON_ENDINGS, '.kml', '.kmz'].includes(endingOf(inner));
      if (!isDrawing || (await arePolygonsCoverage(inner))) return true;
    }
    return false;
  });
}
