// The container of a little-endian TIFF file, for whoever has its blocks and tags ready.

/** Type 2 is ASCII, 3 SHORT, 4 LONG and 12 DOUBLE. */
export type TiffField = [type: 2, text: string] | [type: 3 | 4 | 12, values: readonly number[]];
export type TiffTags = Record<number, TiffField>;

const HEADER = [0x49, 0x49, 42, 0, 0, 0, 0, 0];
const ENTRY_BYTES = 12;
const ARRAYS = { 3: Uint16Array, 4: Uint32Array, 12: Float64Array };

function bytesOf([type, values]: TiffField): Buffer {
  return type === 2 ? Buffer.from(`${values}\0`) : Buffer.from(new ARRAYS[type](values).buffer);
}

/** Where each block will lie in the file, and its length, for the tags that list them. */
export function placesOf(blocks: readonly Uint8Array[]): { offsets: TiffField; counts: TiffField } {
  let end = HEADER.length;
  return {
    offsets: [4, blocks.map(({ length }) => (end += length) - length)],
    counts: [4, blocks.map(({ length }) => length)],
  };
}

/** The tags that place a grid. The affine is in GDAL's order. */
export function placementTags([a, b, c, d, e, f]: readonly number[]): TiffTags {
  if (c === 0 && e === 0 && f < 0) return { 33550: [12, [b, -f, 0]], 33922: [12, [0, 0, 0, a, d, 0]] };
  return { 34264: [12, [b, c, 0, a, e, f, 0, d, 0, 0, 0, 0, 0, 0, 0, 1]] };
}

/** Three GeoKeys: the kind of system, that a pixel is an area, and the system's EPSG code. */
export function systemTags(epsg: number, inDegrees: boolean): TiffTags {
  const keys = [1024, 0, 1, inDegrees ? 2 : 1, 1025, 0, 1, 1, inDegrees ? 2048 : 3072, 0, 1, epsg];
  return { 34735: [3, [1, 1, 0, 3, ...keys]] };
}

export function assembleTiff(blocks: readonly Uint8Array[], tags: TiffTags): Buffer {
  const end = blocks.reduce((total, { length }) => total + length, HEADER.length);
  // Whole-number keys are listed in rising order, which is the order that TIFF asks for.
  const entries = Object.entries(tags);
  const directory = Buffer.alloc(6 + ENTRY_BYTES * entries.length);
  const start = end + (end % 2);
  const extras: Buffer[] = [];
  let next = start + directory.length;
  directory.writeUInt16LE(entries.length);
  for (const [index, [tag, field]] of entries.entries()) {
    const at = 2 + ENTRY_BYTES * index;
    const bytes = bytesOf(field);
    directory.writeUInt16LE(Number(tag), at);
    directory.writeUInt16LE(field[0], at + 2);
    directory.writeUInt32LE(field[0] === 2 ? bytes.length : field[1].length, at + 4);
    if (bytes.length <= 4) bytes.copy(directory, at + 8);
    else {
      directory.writeUInt32LE(next, at + 8);
      extras.push(bytes, Buffer.alloc(bytes.length % 2));
      next += bytes.length + (bytes.length % 2);
    }
  }
  const header = Buffer.from(HEADER);
  header.writeUInt32LE(start, 4);
  return Buffer.concat([header, ...blocks, Buffer.alloc(end % 2), directory, ...extras]);
}
