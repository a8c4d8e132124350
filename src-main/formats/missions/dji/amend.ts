import { XMLSerializer } from '@xmldom/xmldom';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { roundTo } from '../../../base/numbers';
import type { AddedPoint, Amendment } from '../../../model/amendment';
import { decodeText } from '../../text';
import { child, descendants, numberAt, parseXml, textAt, type XmlElement } from '../../xml';
import { isZip } from '../../zip';
import { degrees, type Editor } from '../mission-format';

const STOP = 'toPointAndStopWithDiscontinuityCurvature';
/** ZIP entries carry a date. A fixed one makes the same repair give the same bytes. */
const ENTRY_DATE = new Date(2020, 0, 1);

/** The child of that name, which is made if there is none. `sibling` is any element of DJI's own namespace. */
function ensured(parent: XmlElement, name: string, sibling: XmlElement): XmlElement {
  const known = child(parent, name);
  if (known) return known;
  const made = parent.ownerDocument?.createElementNS(sibling.namespaceURI, sibling.tagName.replace(/[^:]*$/, name));
  return parent.appendChild(made as XmlElement) as XmlElement;
}

function set(placemark: XmlElement, names: string[], value: string | number): void {
  const sibling = child(placemark, 'index') ?? placemark;
  names.reduce((parent, name) => ensured(parent, name, sibling), placemark).textContent = String(value);
}

function placemarksOf(root: XmlElement): XmlElement[] {
  const [folder] = descendants(root, 'Folder');
  return folder ? descendants(folder, 'Placemark').sort((a, b) => numberAt(a, 'index') - numberAt(b, 'index')) : [];
}

/** The template may count its heights from another level than the waylines do, so both move by as much. */
function raise(placemark: XmlElement, riseM: number, folder: XmlElement): void {
  const raised = (metres: number): number => roundTo(metres + riseM, 3);
  if (child(placemark, 'executeHeight'))
    return set(placemark, ['executeHeight'], raised(numberAt(placemark, 'executeHeight')));
  const ownM = numberAt(placemark, 'height');
  const heightM =
    textAt(placemark, 'useGlobalHeight') === '1' || Number.isNaN(ownM) ? numberAt(folder, 'globalHeight') : ownM;
  set(placemark, ['ellipsoidHeight'], raised(heightM + (numberAt(placemark, 'ellipsoidHeight') - ownM || 0)));
  set(placemark, ['height'], raised(heightM));
  set(placemark, ['useGlobalHeight'], 0);
}

/** It faces as its neighbour does, does nothing, and is flown to in a straight line. */
function placemarkFor({ lat, lon, speedMps }: AddedPoint, neighbour: XmlElement): XmlElement {
  const placemark = neighbour.cloneNode(true) as XmlElement;
  for (const group of descendants(placemark, 'actionGroup')) group.parentNode?.removeChild(group);
  set(placemark, ['Point', 'coordinates'], `${degrees(lon)},${degrees(lat)}`);
  set(placemark, ['waypointSpeed'], speedMps);
  set(placemark, ['waypointTurnParam', 'waypointTurnMode'], STOP);
  set(placemark, ['waypointTurnParam', 'waypointTurnDampingDist'], 0);
  set(placemark, ['useStraightLine'], 1);
  if (!child(placemark, 'executeHeight'))
    for (const name of ['useGlobalSpeed', 'useGlobalTurnParam']) set(placemark, [name], 0);
  return placemark;
}

/** `flownM` are the heights of the waylines, before any change. */
function amend(root: XmlElement, { added, heightsM, speedMps }: Amendment, flownM: readonly number[]): void {
  for (const name of speedMps === undefined ? [] : ['autoFlightSpeed', 'waypointSpeed', 'globalTransitionalSpeed'])
    for (const element of descendants(root, name)) element.textContent = String(speedMps);
  const placemarks = placemarksOf(root);
  // A mapping template holds an area, and no waypoints.
  if (placemarks.length !== flownM.length || !placemarks.every((each) => child(each, 'Point'))) return;
  const [folder] = descendants(root, 'Folder');
  const before = (item: number): XmlElement[] =>
    (added?.get(item) ?? []).map((point) => {
      const neighbour = Math.max(0, item - 1);
      const placemark = placemarkFor(point, placemarks[neighbour]);
      raise(placemark, point.height.metres - flownM[neighbour], folder);
      return placemark;
    });
  const all = [...placemarks.flatMap((placemark, item) => [...before(item), placemark]), ...before(placemarks.length)];
  heightsM?.forEach((metres, item) => raise(placemarks[item], metres - flownM[item], folder));

  const places = new Map(all.map((placemark, index) => [placemark, index]));
  const indexes = new Map(placemarks.map((placemark) => [numberAt(placemark, 'index'), places.get(placemark)]));
  for (const end of ['actionGroupStartIndex', 'actionGroupEndIndex'].flatMap((name) => descendants(folder, name)))
    end.textContent = String(indexes.get(numberAt(end)) ?? numberAt(end));
  all.forEach((placemark, index) => {
    set(placemark, ['index'], index);
    folder.appendChild(placemark);
  });
}

const textOf = (root: XmlElement): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
const holdsWaylines = (root: XmlElement): boolean => descendants(root, 'executeHeight').length > 0;
const heightsIn = (root: XmlElement): number[] =>
  placemarksOf(root).map((placemark) => numberAt(placemark, 'executeHeight'));

/** Changes the waylines and their template alike, and leaves the rest of the archive as it is. */
export const editDji: Editor = (bytes, amendment) => {
  const entries: Record<string, Uint8Array> = isZip(bytes) ? unzipSync(bytes) : { 'waylines.wpml': bytes };
  const documents = Object.keys(entries)
    .filter((name) => /\.(kml|wpml)$/i.test(name) && !name.startsWith('__MACOSX'))
    .map((name) => ({ name, root: parseXml(decodeText(entries[name])) }));
  const flownM = heightsIn(documents.find(({ root }) => holdsWaylines(root))?.root as XmlElement);
  for (const { name, root } of documents) {
    amend(root, amendment, flownM);
    entries[name] = strToU8(textOf(root));
  }
  return isZip(bytes) ? zipSync(entries, { mtime: ENTRY_DATE }) : entries['waylines.wpml'];
};

/** Bare waylines, in an archive beside the template of another that flies the same route. */
export function withWaylines(archive: Uint8Array, waylines: Uint8Array): Uint8Array {
  return zipSync({ ...unzipSync(archive), 'wpmz/waylines.wpml': waylines }, { mtime: ENTRY_DATE });
}
