import path from 'node:path';
import { Refusal } from '../../base/refusal';
import { endingOf, isFile } from '../files';
import { readText } from '../text';
import { child, descendants, parseXml, type XmlElement } from '../xml';

export interface Vrt {
  /** The VRT with every source named relative to its folder. */
  text: string;
  sources: string[];
}

const MOST_VRT_MB = 16;
/** By data type, a value that no height or signal has. Every byte is a possible value, so bytes have none. */
const GAP_VALUES: Record<string, number | undefined> = {
  Int16: -32768,
  UInt16: 65535,
  Int32: -32768,
  UInt32: 65535,
  Float32: -32768,
  Float64: -32768,
};

/** A VRT can name any file or address. Only what lies in its own folder, or below it, counts as its companion. */
function locate(folder: string, written: string): string {
  const name = written.replaceAll('\\', '/');
  const places = [path.resolve(folder, name), path.resolve(folder, path.posix.basename(name))];
  const found = places.find((place) => place.startsWith(path.join(folder, path.sep)) && isFile(place));
  if (!found) throw new Refusal('unreadable', `Its tile "${written}" is not in its folder. Put the tile beside it.`);
  if (endingOf(found) === '.vrt')
    throw new Refusal('unsupported', 'It is made of other VRT files. Open those instead.');
  return found;
}

/** Without a no-data value, GDAL fills the gaps between tiles with 0, which would pass for sea level. */
function markGaps(band: XmlElement): void {
  const value = GAP_VALUES[band.getAttribute('dataType') ?? ''];
  if (child(band, 'NoDataValue') || value === undefined || !band.ownerDocument) return;
  const element = band.ownerDocument.createElement('NoDataValue');
  element.textContent = String(value);
  band.appendChild(element);
}

export function readVrt(file: string): Vrt {
  const folder = path.resolve(path.dirname(file));
  const root = parseXml(readText(file, MOST_VRT_MB));
  const sources = new Set<string>();
  for (const element of [...descendants(root, 'SourceFilename'), ...descendants(root, 'SourceDataset')]) {
    const source = locate(folder, element.textContent?.trim() ?? '');
    sources.add(source);
    element.textContent = path.relative(folder, source).replaceAll(path.sep, '/');
    element.setAttribute('relativeToVRT', '1');
  }
  descendants(root, 'VRTRasterBand').forEach(markGaps);
  return { text: root.toString(), sources: [...sources] };
}
