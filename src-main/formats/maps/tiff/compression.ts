import { inflateSync } from 'node:zlib';
import { Refusal } from '../../../base/refusal';
import { damaged, decoding } from '../../damage';
import { decodeLzw } from './lzw';

export interface Decompressed {
  bytes: Uint8Array;
  /** LERC's own mask: 0 where a pixel has no value. */
  mask?: Uint8Array | null;
}

/** Never produces more than `size` bytes, whatever the input claims. */
export type Decompress = (input: Uint8Array, size: number) => Decompressed;

export const UNCOMPRESSED = 1;
export const PACK_BITS = 32773;
export const LERC = 34887;
const LZW = 5;
const DEFLATE = 8;
const OLD_DEFLATE = 32946;
const ZSTANDARD = 50000;
/** The last header field that we test ends here. Every real header is longer. */
const LERC_FIELDS_END = 38;

const REFUSED: Record<number, string | undefined> = {
  2: 'CCITT fax',
  3: 'CCITT fax',
  4: 'CCITT fax',
  6: 'JPEG, which alters colours,',
  7: 'JPEG, which alters colours,',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};

const inflate: Decompress = (input, size) => {
  const options = { maxOutputLength: size, chunkSize: Math.max(size + 1, 64) };
  return { bytes: decoding(() => inflateSync(input, options)) };
};

const unpackBits: Decompress = (input, size) => {
  const bytes = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < input.length && written < size;) {
    const header = input[at++];
    if (header === 128) continue;
    const count = Math.min(header < 128 ? header + 1 : 257 - header, size - written);
    if (header < 128) bytes.set(input.subarray(at, at + count), written);
    else bytes.fill(input[at], written, written + count);
    at += header < 128 ? count : 1;
    if (at <= input.length) written += count;
  }
  return { bytes: bytes.subarray(0, written) };
};

async function zstandard(): Promise<Decompress> {
  const decoder = new (await import('zstddec')).ZSTDDecoder();
  await decoder.init();
  return (input, size) => ({ bytes: decoding(() => decoder.decode(input, size)) });
}

/** The library allocates and loops by the header before it tests the checksum, so the header is tested first. */
function checkLercHeader(blob: Uint8Array, size: number): void {
  if (blob.length < LERC_FIELDS_END) throw damaged('its LERC data is invalid');
  const view = new DataView(blob.buffer);
  const version = view.getInt32(6, true);
  const field = (index: number): number => view.getUint32((version >= 3 ? 14 : 10) + 4 * index, true);
  const values = field(0) * field(1) * (version >= 4 ? field(2) : 1);
  const isLerc2 = Buffer.from(blob.subarray(0, 6)).toString() === 'Lerc2 ';
  if (!isLerc2 || values > size || field(version >= 4 ? 5 : 4) !== blob.length)
    throw damaged('its LERC data is invalid');
}

async function lerc(wrapping: number): Promise<Decompress> {
  const { default: Lerc } = await import('lerc');
  const unwrap = wrapping === 2 ? await zstandard() : wrapping === 1 ? inflate : null;
  return (input, size) => {
    const blob = new Uint8Array(unwrap ? unwrap(input, 2 * size + 1024).bytes : input);
    checkLercHeader(blob, size);
    const { pixels, mask } = decoding(() => Lerc.decode(blob.buffer, { returnPixelInterleavedDims: true }));
    return { bytes: new Uint8Array(pixels[0].buffer, pixels[0].byteOffset, pixels[0].byteLength), mask };
  };
}

export async function decompressorFor(compression: number, lercWrapping: number): Promise<Decompress> {
  if (compression === UNCOMPRESSED) return (bytes) => ({ bytes });
  if (compression === LZW) return (input, size) => ({ bytes: decodeLzw(input, size) });
  if (compression === DEFLATE || compression === OLD_DEFLATE) return inflate;
  if (compression === PACK_BITS) return unpackBits;
  if (compression === ZSTANDARD) return zstandard();
  if (compression === LERC) return lerc(lercWrapping);
  const name = REFUSED[compression] ?? `method ${compression}`;
  throw new Refusal('unsupported', `It is compressed with ${name} and cannot be read. Save it with Deflate or LZW.`);
}
