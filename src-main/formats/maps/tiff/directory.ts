import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { Refusal } from '../../../base/refusal';
import { blaming } from '../../blame';
import { asDamage, damaged } from '../../damage';
import { fileSize, readRange } from '../../files';

const MOST_IMAGES = 64;
const MOST_TAG_BYTES = 64 * 2 ** 20;
const SIGNATURES = ['49492a00', '4d4d002a', '49492b00', '4d4d002b'];

export function cutShort(): Refusal {
  return new Refusal('truncated', 'It is cut short, as by an unfinished download or copy. Get a fresh copy.');
}

function checkSignature(file: string): void {
  const start = Buffer.from(readRange(file, 0, 4)).toString('hex');
  if (SIGNATURES.includes(start)) return;
  const formats = 'GeoTIFF, KMZ, a picture with a world file, a grid, or polygons';
  throw new Refusal('not-tiff', `It is no kind of map that Linkway knows. Export the map as ${formats}.`);
}

/** The parser throws a RangeError when it reads past the end of the file. */
function parsed<Result>(pending: Promise<Result>): Promise<Result> {
  return pending.catch((error: unknown) => Promise.reject(error instanceof RangeError ? cutShort() : asDamage(error)));
}

/** The tags of each image in a TIFF: first the map, then its overviews and masks. */
export async function readDirectories(file: string): Promise<GeoTIFFImage[]> {
  const size = fileSize(file);
  checkSignature(file);
  let fetched = 0;
  const fetchSlice = ({ offset, length }: { offset: number; length: number }): ArrayBufferLike => {
    if (offset >= size) throw cutShort();
    const present = Math.min(length, size - offset);
    // The parser asks for a little more than it needs, but a damaged count can ask for gigabytes.
    if (length - present > 4096) throw cutShort();
    if ((fetched += present) > MOST_TAG_BYTES) throw damaged('its tags are implausibly large');
    return readRange(file, offset, present).buffer;
  };
  // The parser calls back into our code, whose faults must not come out of it as damage.
  const source = {
    fetch: async (slices: { offset: number; length: number }[]) => blaming(file, () => slices.map(fetchSlice)),
  };
  const tiff = await parsed(GeoTIFF.fromSource(source as Parameters<typeof GeoTIFF.fromSource>[0]));
  // Tags that are loaded late are read in the wrong byte order from a big-endian file.
  tiff.parser.eager = true;
  const images = [await parsed(tiff.getImage(0))];
  while (images.length < MOST_IMAGES && images[images.length - 1].fileDirectory.nextIFDByteOffset !== 0) {
    images.push(await parsed(tiff.getImage(images.length)));
  }
  return images;
}

/** A numeric tag as a list, which is empty when the tag is missing. */
export function tagNumbers(image: GeoTIFFImage, name: string): number[] {
  // The library's types allow only the tags that it always loads at once. We make it load all of them.
  const value = image.fileDirectory.getValue(name as 'BitsPerSample') as ArrayLike<number> | number | undefined;
  return typeof value === 'number' ? [value] : Array.from(value ?? [], Number);
}
