import { crc32 } from 'node:zlib';
import { Refusal } from '../../../base/refusal';
import { damaged } from '../../damage';
import { checkSize } from '../map-format';

export interface PngFile {
  width: number;
  height: number;
  bits: number;
  colourType: number;
  samplesPerPixel: number;
  interlaced: boolean;
  palette: Buffer | null;
  transparency: Buffer | null;
  /** The pieces of one zlib stream of filtered rows. */
  data: Buffer[];
}

export const GREY = 0;
export const TRUE_COLOUR = 2;
export const INDEXED = 3;
export const GREY_ALPHA = 4;
export const TRUE_COLOUR_ALPHA = 6;
export const SIGNATURE = '89504e470d0a1a0a';
const HEADER_BYTES = 13;
const SAMPLES: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

export function isPng(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 8)).toString('hex') === SIGNATURE;
}

export function readChunks(bytes: Uint8Array): PngFile {
  if (!isPng(bytes))
    throw new Refusal('unsupported', 'Its picture is not a PNG. Export it as PNG, which keeps colours exact.');
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Buffer>();
  const data: Buffer[] = [];
  for (let at = 8; !chunks.has('IEND');) {
    const end = at + 12 <= file.length ? at + 8 + file.readUInt32BE(at) : Infinity;
    if (end + 4 > file.length) throw new Refusal('truncated', 'Its picture is cut short. Get a fresh copy.');
    const type = file.toString('latin1', at + 4, at + 8);
    const body = file.subarray(at + 8, end);
    // The pixel data has a checksum of its own, which zlib tests.
    if (type === 'IDAT') data.push(body);
    else if (crc32(file.subarray(at + 4, end)) === file.readUInt32BE(end)) chunks.set(type, body);
    else throw damaged('a checksum in its picture is wrong');
    at = end + 4;
  }
  const header = chunks.get('IHDR');
  const samplesPerPixel = header?.length === HEADER_BYTES && SAMPLES[header[9]];
  if (!samplesPerPixel || ![1, 2, 4, 8, 16].includes(header[8])) throw damaged('its picture has no valid header');
  const size = { width: header.readUInt32BE(0), height: header.readUInt32BE(4) };
  checkSize(size);
  return {
    ...size,
    bits: header[8],
    colourType: header[9],
    samplesPerPixel,
    interlaced: header[12] === 1,
    palette: chunks.get('PLTE') ?? null,
    transparency: chunks.get('tRNS') ?? null,
    data,
  };
}
