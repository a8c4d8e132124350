import path from 'node:path';
import { smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { RADIANS } from '../../base/units';
import type { Picture, SourceMap } from '../../coverage/source-map';
import { cellCount, type Size } from '../../coverage/window';
import { WGS84 } from '../../geo/crs';
import { type Affine, Georeference } from '../../geo/georeference';
import { longitudeNear } from '../../geo/position';
import { coordinatesOf, findAll, type KmlDocument, openKml } from '../kml';
import { child, descendants, numberAt, textAt, type XmlElement } from '../xml';
import type { MapFormat, MapReference } from './map-format';
import { UNSCALED } from './pixels';
import { isPng, readChunks } from './png/chunks';
import { decodePicture } from './png/png';

interface Overlay {
  element: XmlElement;
  document: KmlDocument;
}

const MOST_OVERLAYS = 64;
const MOST_LEGEND_BYTES = 2 ** 20;
const MOST_LEGEND_PIXELS = 2 ** 21;

const hrefOf = (element: XmlElement): string => textAt(element, 'Icon', 'href');

/** The box turns anticlockwise about its centre, on the ground, where a degree east is shorter than a degree north. */
function boxAffine(box: XmlElement | undefined, { width, height }: Size): Affine {
  const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) => numberAt(box, side));
  const angle = (textAt(box, 'rotation') === '' ? 0 : numberAt(box, 'rotation')) * RADIANS;
  const span = east > west ? east - west : east - west + 360;
  if (!(north > south && east !== west && Number.isFinite(span + angle))) {
    throw new Refusal(
      'no-georeferencing',
      'Its overlay does not say where its edges lie on the earth. Export it again.',
    );
  }
  const lat = (north + south) / 2;
  const lon = west + span / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const squeeze = Math.cos(lat * RADIANS);
  const across = span / width;
  const down = (north - south) / height;
  const b = across * cos;
  const c = (down * sin) / squeeze;
  const e = across * sin * squeeze;
  const f = -down * cos;
  return [lon - (b * width + c * height) / 2, b, c, lat - (e * width + f * height) / 2, e, f];
}

/** The corners run anticlockwise from the lower left. */
function quadAffine(quad: XmlElement, { width, height }: Size): Affine {
  const corners = coordinatesOf(quad).map(({ lat, lon }, _, [first]) => ({ lat, lon: longitudeNear(lon, first.lon) }));
  if (corners.length < 4)
    throw new Refusal('no-georeferencing', 'Its overlay does not have four corners. Export it again.');
  const [lowerLeft, lowerRight, upperRight, upperLeft] = corners;
  const b = (upperRight.lon - upperLeft.lon) / width;
  const e = (upperRight.lat - upperLeft.lat) / width;
  const c = (lowerLeft.lon - upperLeft.lon) / height;
  const f = (lowerLeft.lat - upperLeft.lat) / height;
  const miss = Math.hypot(lowerLeft.lon + b * width - lowerRight.lon, lowerLeft.lat + e * width - lowerRight.lat);
  if (miss > Math.min(Math.hypot(b, e), Math.hypot(c, f)) / 2) {
    throw new Refusal('unsupported', 'Its overlay is stretched to four free corners. Export it as a GeoTIFF.');
  }
  return [upperLeft.lon, b, c, upperLeft.lat, e, f];
}

function affineOf({ element }: Overlay, size: Size): Affine {
  const quad = child(element, 'LatLonQuad');
  return quad ? quadAffine(quad, size) : boxAffine(child(element, 'LatLonBox'), size);
}

function pictureOf({ element, document }: Overlay): Uint8Array {
  const bytes = document.linked(hrefOf(element));
  if (!bytes)
    throw new Refusal('unreadable', `Its picture "${hrefOf(element)}" is not in it. Export a KMZ with the picture.`);
  return bytes;
}

function overlaysIn(documents: KmlDocument[]): Overlay[] {
  let overlays = documents.flatMap((document) =>
    descendants(document.root, 'GroundOverlay').map((element) => ({ element, document })),
  );
  if (overlays.length === 0)
    throw new Refusal('bad-input', 'It holds no ground overlay and no polygons, so it is not a coverage map.');
  if (findAll(documents, 'Lod').length > 0 && overlays.length > 1 && overlays.length <= 2 * MOST_OVERLAYS) {
    // A pyramid repeats the map at coarser levels, which would paint over its small holes.
    const cellAreas = overlays.map((overlay) => {
      const bytes = pictureOf(overlay);
      if (!isPng(bytes)) {
        throw new Refusal('unsupported', 'It is a pyramid of pictures that are not PNGs. Export it as one picture.');
      }
      const [, b, c, , e, f] = affineOf(overlay, readChunks(bytes));
      return Math.abs(b * f - c * e);
    });
    overlays = overlays.filter((_, index) => cellAreas[index] < 2 * smallest(cellAreas));
  }
  if (overlays.length > MOST_OVERLAYS) {
    throw new Refusal(
      'too-large',
      `It holds over ${MOST_OVERLAYS} overlays. Export the map as one picture or a GeoTIFF.`,
    );
  }
  return overlays;
}

async function decode(bytes: Uint8Array, name: string, band: number | null, task: Task): Promise<Picture> {
  if (isPng(bytes)) return decodePicture(readChunks(bytes), band, UNSCALED, task);
  return (await import('./gdal-map')).decodeOtherPicture(bytes, { name, band }, task);
}

type Key = Pick<SourceMap, 'legendPicture' | 'legendPixels' | 'files'>;

/** The colour key only helps the operator, so a map whose key is missing or damaged opens without it. */
async function keyOf(document: KmlDocument, task: Task): Promise<Key> {
  const none: Key = { legendPicture: null, files: [] };
  const keys = descendants(document.root, 'ScreenOverlay');
  const key = keys.find((element) => /key|legend|scale/i.test(textAt(element, 'name') + hrefOf(element))) ?? keys[0];
  try {
    const bytes = key ? document.linked(hrefOf(key)) : null;
    if (!bytes || bytes.length > MOST_LEGEND_BYTES) return none;
    if (isPng(bytes) && cellCount(readChunks(bytes)) > MOST_LEGEND_PIXELS) return none;
    const { raster } = await decode(bytes, 'The key', null, task);
    const file = document.fileOf(hrefOf(key));
    return {
      legendPicture: `data:image/${isPng(bytes) ? 'png' : 'jpeg'};base64,${Buffer.from(bytes).toString('base64')}`,
      legendPixels: cellCount(raster) <= MOST_LEGEND_PIXELS ? raster : undefined,
      files: file ? [file] : [],
    };
  } catch (error) {
    if (error instanceof Refusal && error.code !== 'cancelled') return none;
    throw error;
  }
}

async function open({ path: file, part, band }: MapReference, task: Task): Promise<SourceMap> {
  const overlays = overlaysIn(openKml(file));
  const overlay = overlays[part];
  if (!overlay) throw new Refusal('bad-input', `It has no overlay number ${part + 1}.`);
  const title = textAt(overlay.element, 'name') || String(part + 1);
  const name = path.basename(file) + (overlays.length > 1 ? `: ${title}` : '');
  const picture = await decode(pictureOf(overlay), name, band, task);
  const { width, height } = picture.raster;
  const key = await keyOf(overlay.document, task);
  return {
    ...picture,
    ...key,
    name,
    georeference: new Georeference(WGS84, affineOf(overlay, picture.raster), width, height),
    files: [file, overlay.document.fileOf(hrefOf(overlay.element)), ...key.files].filter((each) => each !== null),
  };
}

export function isOnlyPolygons(file: string): boolean {
  const documents = openKml(file);
  return findAll(documents, 'GroundOverlay').length === 0 && findAll(documents, 'Polygon').length > 0;
}

export const groundOverlay: MapFormat = {
  open,
  countParts: async (file) => overlaysIn(openKml(file)).length,
};
