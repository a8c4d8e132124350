// A TIFF writer for fixtures and samples. It shares no code with the reader.
import { deflateSync } from 'node:zlib';
import { assembleTiff, placementTags, placesOf, systemTags, type TiffTags } from '../../src-main/formats/tiff-file';

type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface TiffOptions {
  width: number;
  height: number;
  bands: Samples[];
  epsg?: number;
  /** In GDAL's order. */
  affine?: readonly number[];
  compression?: 'none' | 'deflate';
  /** Without it, the file is in strips of 16 rows. */
  tile?: number;
  noData?: string;
  unit?: string;
  description?: string;
  /** Further tags, or replacements, as [type, values]. Type 3 is SHORT, 4 LONG and 12 DOUBLE. */
  tags?: TiffTags;
}

function blocksOf({ width, height, bands, tile, compression }: TiffOptions) {
  const [blockWidth, blockHeight] = tile ? [tile, tile] : [width, 16];
  const blocks = [];
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const rows = Math.min(blockHeight, height - top);
      const block = new (bands[0].constructor as Float32ArrayConstructor)(blockWidth * (tile ?? rows) * bands.length);
      bands.forEach((band, sample) => {
        for (let y = 0; y < rows; y++) {
          for (let x = 0; x < Math.min(blockWidth, width - left); x++)
            block[(y * blockWidth + x) * bands.length + sample] = band[(top + y) * width + left + x];
        }
      });
      blocks.push(compression === 'deflate' ? deflateSync(block) : Buffer.from(block.buffer));
    }
  }
  return blocks;
}

export function encodeTiff(options: TiffOptions): Buffer {
  const { width, height, bands, tile, noData, unit, description, affine, epsg } = options;
  const blocks = blocksOf(options);
  const { offsets, counts } = placesOf(blocks);
  const kind = bands[0].constructor.name;
  const tags: TiffTags = {
    256: [4, [width]],
    257: [4, [height]],
    258: [3, bands.map((band) => 8 * band.BYTES_PER_ELEMENT)],
    259: [3, [options.compression === 'deflate' ? 8 : 1]],
    262: [3, [1]],
    277: [3, [bands.length]],
    284: [3, [1]],
    339: [3, bands.map(() => (kind.startsWith('Float') ? 3 : kind.startsWith('Int') ? 2 : 1))],
    ...(tile
      ? { 322: [3, [tile]], 323: [3, [tile]], 324: offsets, 325: counts }
      : { 273: offsets, 278: [3, [16]], 279: counts }),
    ...(description && { 270: [2, description] }),
    ...(unit && {
      42112: [2, `<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">${unit}</Item></GDALMetadata>`],
    }),
    ...(noData && { 42113: [2, noData] }),
    ...(affine && placementTags(affine)),
    ...(epsg && systemTags(epsg, epsg >= 4000 && epsg < 5000)),
    ...options.tags,
  };
  return assembleTiff(blocks, tags);
}
