import path from 'node:path';
import { Refusal } from '../base/refusal';
import type { Position } from '../geo/position';
import { readBytes } from './files';
import { decodeText } from './text';
import { descendants, parseXml, textAt, type XmlElement } from './xml';
import { isZip, MOST_UNZIPPED_MB, openZip } from './zip';

/** One KML document, with the files that its links may name. */
export interface KmlDocument {
  root: XmlElement;
  /** Null when the link leads nowhere, or out of the archive or the document's folder. */
  linked(href: string): Uint8Array | null;
  /** The file on disk behind a link, when the document is not in an archive. */
  fileOf(href: string): string | null;
}

export interface KmlPoint extends Position {
  /** NaN when the tuple has none. */
  altitude: number;
}

const MOST_KML_MB = 64;

function resolve(folder: string, href: string): string | null {
  const decoded = href.replace(/(%[0-9a-f]{2})+/gi, (escaped) =>
    Buffer.from(escaped.replaceAll('%', ''), 'hex').toString(),
  );
  const name = path.posix.normalize(path.posix.join(folder, decoded.replaceAll('\\', '/')));
  return /^([a-z]+:|[\\/])/i.test(href) || name.startsWith('..') ? null : name;
}

function parseKml(bytes: Uint8Array): XmlElement {
  if (bytes.length > MOST_KML_MB * 2 ** 20)
    throw new Refusal('too-large', `Its KML is over ${MOST_KML_MB} MB. Cut it down to the flight area.`);
  return parseXml(decodeText(bytes));
}

/** A .kml file's one document, or every document of a .kmz. Nothing is fetched from a network. */
export function openKml(file: string): KmlDocument[] {
  const bytes = readBytes(file, MOST_UNZIPPED_MB);
  if (!isZip(bytes) && !/\.kmz$/i.test(file)) {
    const fileOf = (href: string): string | null => {
      const name = resolve('.', href);
      return name && path.join(path.dirname(file), name);
    };
    const linked = (href: string): Uint8Array | null => {
      const target = fileOf(href);
      return target ? readBytes(target, MOST_UNZIPPED_MB) : null;
    };
    return [{ root: parseKml(bytes), linked, fileOf }];
  }
  return openKmz(bytes);
}

/** The documents of a .kml or .kmz whose links are of no interest. */
export function parseKmlBytes(bytes: Uint8Array): XmlElement[] {
  return isZip(bytes) ? openKmz(bytes).map(({ root }) => root) : [parseKml(bytes)];
}

function openKmz(bytes: Uint8Array): KmlDocument[] {
  const zip = openZip(bytes);
  const names = zip.names.filter((name) => /\.(kml|wpml)$/i.test(name));
  if (names.length === 0) throw new Refusal('bad-input', 'The archive holds no KML document. Export it again.');
  return names.map((name) => ({
    root: parseKml(zip.read(name) as Uint8Array),
    linked: (href) => zip.read(resolve(path.posix.dirname(name), href) ?? ''),
    fileOf: () => null,
  }));
}

export function findAll(documents: readonly KmlDocument[], name: string): XmlElement[] {
  return documents.flatMap(({ root }) => descendants(root, name));
}

/** The tuples of an element's `coordinates`, which are longitude first. */
export function coordinatesOf(element: XmlElement | undefined): KmlPoint[] {
  const tuples = textAt(element, 'coordinates').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean);
  return tuples.map((tuple) => {
    const numbers = tuple.split(',').map((text) => (text === '' ? NaN : Number(text)));
    const [lon, lat, altitude = NaN] = numbers;
    if (numbers.length > 3 || !(Math.abs(lat) <= 90 && Math.abs(lon) <= 360)) {
      throw new Refusal('bad-input', `"${tuple.slice(0, 60)}" is not a position of the form longitude,latitude.`);
    }
    return { lat, lon, altitude };
  });
}
