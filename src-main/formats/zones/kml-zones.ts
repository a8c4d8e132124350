import path from 'node:path';
import { distanceBetween } from '../../geo/geodesic';
import type { Position } from '../../geo/position';
import type { Shape } from '../../geo/shape';
import { coordinatesOf, parseKmlBytes } from '../kml';
import { decodeText } from '../text';
import { child, descendants, numberAt, textAt, type XmlElement } from '../xml';
import { isZip, openZip } from '../zip';
import { readFeature } from './feature';
import { propertiesOf } from './kml-data';
import { areasOf, lineThrough, type Part } from './parts';
import { nameOf } from './properties';
import { OUTLINE_REACH_M, reachAround } from './reach';
import { checkZoneCount, type ReadZones, type Rule, ZoneList } from './zone-reader';

/** A longer document is refused for its size when it is parsed. */
const MOST_SURVEYED_BYTES = 64 * 2 ** 20;

/** A KML altitude is where a shape is drawn, not where it holds, so it is dropped. */
const positionsOf = (element: XmlElement): Position[] => coordinatesOf(element).map(({ lat, lon }) => ({ lat, lon }));
const isPlace = ({ lat, lon }: Position): boolean => Math.abs(lat) <= 90 && Math.abs(lon) <= 360;

function ringsOf(area: XmlElement): Position[][] {
  return ['outerBoundaryIs', 'innerBoundaryIs']
    .flatMap((side) => descendants(area, side))
    .flatMap((boundary) => descendants(boundary, 'LinearRing'))
    .map(positionsOf);
}

/** A ring outside any polygon is an outline all the same. */
function polygonsOf(placemark: XmlElement): Position[][][] {
  const isLoose = (ring: XmlElement): boolean => !/BoundaryIs$/.test(ring.parentNode?.localName ?? '');
  const loose = descendants(placemark, 'LinearRing').filter(isLoose);
  return [...descendants(placemark, 'Polygon').map(ringsOf), ...loose.map((ring) => [positionsOf(ring)])];
}

function partsOf(placemark: XmlElement): Part[] {
  const other = (reason: string, positions: Position[]): Part => ({
    kind: 'other',
    reason,
    positions: positions.every(isPlace) ? positions : [],
  });
  const trackPoint = (coord: XmlElement): Position => {
    const [lon, lat] = textAt(coord)
      .split(/[\s,]+/)
      .map(Number);
    return { lat, lon };
  };
  const location = (model: XmlElement): Position => ({
    lat: numberAt(model, 'Location', 'latitude'),
    lon: numberAt(model, 'Location', 'longitude'),
  });
  const linesAndPoints = [...descendants(placemark, 'LineString'), ...descendants(placemark, 'Point')];
  return [
    ...areasOf(polygonsOf(placemark)),
    ...linesAndPoints.map((element) => lineThrough(positionsOf(element))),
    ...descendants(placemark, 'Track').map((track) =>
      other('it is a recorded track', descendants(track, 'coord').map(trackPoint)),
    ),
    ...descendants(placemark, 'Model').map((model) => other('it is a 3D model', [location(model)])),
  ];
}

/** Where a picture lies. A turned one stays within half its diagonal of its box. */
function overlayReach(overlay: XmlElement): Shape | null {
  const quad = child(overlay, 'LatLonQuad');
  if (quad) return reachAround(positionsOf(quad), OUTLINE_REACH_M);
  const box = child(overlay, 'LatLonBox');
  const southWest = { lat: numberAt(box, 'south'), lon: numberAt(box, 'west') };
  const northEast = { lat: numberAt(box, 'north'), lon: numberAt(box, 'east') };
  if (!isPlace(southWest) || !isPlace(northEast) || northEast.lon - southWest.lon >= 180) return null;
  const turnM = numberAt(box, 'rotation') ? distanceBetween(southWest, northEast) / 2 : 0;
  return reachAround([southWest, northEast], OUTLINE_REACH_M + turnM);
}

/** Counts placemarks in the text, because building the tree of a large document is slow. Gives the archive's documents. */
function survey(bytes: Uint8Array): string[] {
  const zip = isZip(bytes) ? openZip(bytes) : null;
  const names = zip?.names.filter((name) => /\.kml$/i.test(name)) ?? [];
  let placemarks = 0;
  for (const name of zip ? names : ['']) {
    const text = decodeText((zip?.read(name) ?? bytes).subarray(0, MOST_SURVEYED_BYTES));
    placemarks += text.match(/<(\w+:)?Placemark\b/g)?.length ?? 0;
    checkZoneCount(placemarks);
  }
  return names.map((name) => path.posix.normalize(name.replaceAll('\\', '/')).toLowerCase());
}

/** A .kml document, or every document of a .kmz. */
export function readKmlZones(bytes: Uint8Array, rule: Rule): ReadZones {
  const documents = survey(bytes);
  const roots = parseKmlBytes(bytes);
  const all = (name: string): XmlElement[] =>
    roots.flatMap((root) => (root.localName === name ? [root] : descendants(root, name)));
  const list = new ZoneList(rule);
  all('Placemark').forEach((placemark, index) => {
    const properties = propertiesOf(placemark);
    list.read(textAt(placemark, 'name') || nameOf(properties) || `Placemark ${index + 1}`, (finding) =>
      readFeature(properties, () => partsOf(placemark), finding),
    );
  });
  all('GroundOverlay').forEach((overlay, index) => {
    list.read(textAt(overlay, 'name') || `Overlay ${index + 1}`, (finding) =>
      finding.unread('it is a picture laid over the ground', overlayReach(overlay)),
    );
  });
  all('NetworkLink').forEach((link, index) => {
    const href = textAt(link, 'Link', 'href') || textAt(link, 'Url', 'href');
    if (documents.includes(path.posix.normalize(href).toLowerCase())) return;
    list.read(textAt(link, 'name') || `Link ${index + 1}`, (finding) =>
      finding.unread('it is a link to another file, which is not fetched', null),
    );
  });
  return list.result();
}
