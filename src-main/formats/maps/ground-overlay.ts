import path from 'node:path';
import { smallest } from '../../base/numbers';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { RADIANS } from '../../base/units';
import type { SourceMap } from '../../coverage/source-map';
import type { Size } from '../../coverage/window';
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

const hrefOf = (element: XmlElement): string => textAt(element, 'Icon', 'href');

/** The box turns anticlockwise about its centre, on the ground, where a degree east is shorter than a degree north. */
function boxAffine(box: XmlElement | undefined, { width, height }: Size): Affine {
  const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) => numberAt(box, side));
  const angle = (textAt(box, 'rotation') === '' ? 0 : numberAt(box, 'rotation')) * RADIANS;
  const span = east > west ? east - west : east - west + 360;
  if (!(north > south && east !== west && Number.isFinite(span + angle))) {
    throw new Refusal('no-georeferencing', 'Its overlay has no valid north, south, east and west.');
  }
  const [lat, lon] = [(north + south) / 2, west + span / 2];
  const [cos, sin, squeeze] = [Math.cos(angle), Math.sin(angle), Math.cos(lat * RADIANS)];
  const [across, down] = [span / width, (north - south) / height];
  const [b, c, e, f] = [across * cos, (down * sin) / squeeze, across * sin * squeeze, -down * cos];
  return [lon - (b * width + c * height) / 2, b, c, lat - (e * width + f * height) / 2, e, f];
}

/** The corners run anticlockwise from the lower left. */
function quadAffine(quad: XmlElement, { width, height }: Size): Affine {
  const corners = coordinatesOf(quad).map(({ lat, lon }, _, [first]) => ({ lat, lon: longitudeNear(lon, first.lon) }));
  if (corners.length < 4) throw new Refusal('no-georeferencing', 'Its overlay does not have four corners.');
  const [lowerLeft, lowerRight, upperRight, upperLeft] = corners;
  const [b, e] = [(upperRight.lon - upperLeft.lon) / width, (upperRight.lat - upperLeft.lat) / width];
  const [c, f] = [(lowerLeft.lon - upperLeft.lon) / height, (lowerLeft.lat - upperLeft.lat) / height];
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
  if (overlays.length === 0) throw new Refusal('bad-input', 'It holds no ground overlay, so it is not a coverage map.');
  if (findAll(documents, 'Lod').length > 0 && overlays.length <= 2 * MOST_OVERLAYS) {
    // A pyramid repeats the map at coarser levels, which would paint over its small holes.
    const cellAreas = overlays.map((overlay) => {
      const [, b, c, , e, f] = affineOf(overlay, readChunks(pictureOf(overlay)));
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

function legendPictureOf(document: KmlDocument): string | null {
  const keys = descendants(document.root, 'ScreenOverlay');
  const key = keys.find((element) => /key|legend|scale/i.test(textAt(element, 'name') + hrefOf(element))) ?? keys[0];
  const bytes = key && !document.fileOf(hrefOf(key)) ? document.linked(hrefOf(key)) : null;
  if (!bytes || bytes.length > MOST_LEGEND_BYTES) return null;
  return `data:image/${isPng(bytes) ? 'png' : 'jpeg'};base64,${Buffer.from(bytes).toString('base64')}`;
}

async function open({ path: file, part, band }: MapReference, task: Task): Promise<SourceMap> {
  const overlays = overlaysIn(openKml(file));
  const overlay = overlays[part];
  if (!overlay) throw new Refusal('bad-input', `It has no overlay number ${part + 1}.`);
  const png = readChunks(pictureOf(overlay));
  const georeference = new Georeference(WGS84, affineOf(overlay, png), png.width, png.height);
  const title = textAt(overlay.element, 'name') || String(part + 1);
  return {
    ...(await decodePicture(png, band, UNSCALED, task)),
    name: path.basename(file) + (overlays.length > 1 ? `: ${title}` : ''),
    georeference,
    legendPicture: legendPictureOf(overlay.document),
    files: [file, overlay.document.fileOf(hrefOf(overlay.element))].filter((name) => name !== null),
  };
}

export const groundOverlay: MapFormat = {
  open,
  countParts: (file) => overlaysIn(openKml(file)).length,
};
