import type { GeoTIFFImage } from 'geotiff';
import { Refusal } from '../../../base/refusal';
import { cellCount, type Size, type Window } from '../../../coverage/window';
import { damaged } from '../../damage';
import { fileSize, readRange } from '../../files';
import { checkSize } from '../map-format';
import { checkSampleType, plane, rowBytes, type Samples, type SampleType, swapBytes, unpack } from '../pixels';
import { decompressorFor, LERC, PACK_BITS, UNCOMPRESSED } from './compression';
import { cutShort, tagNumbers } from './directory';
import { undoDifferences, undoFloatPlanes } from './predictor';

export interface BlockPixels {
  /** One plane for each sample asked for. */
  planes: Samples[];
  mask: Uint8Array | null;
}

/** One image of a TIFF, as blocks of samples. */
export interface TiffBlocks extends Size {
  blockSize: Size;
  type: SampleType;
  samplesPerPixel: number;
  /** Null for a block that a sparse file leaves out. */
  read(block: Window, samples: readonly number[]): BlockPixels | null;
}

const MOST_BLOCK_MB = 512;
/** A map stored as one strip is handed out in bands of about this many cells. */
const BAND_CELLS = 2 ** 20;
const KINDS: Record<number, SampleType['kind'] | undefined> = { 1: 'unsigned', 2: 'signed', 3: 'float', 4: 'unsigned' };

function sampleTypeOf(image: GeoTIFFImage): SampleType {
  const bits = tagNumbers(image, 'BitsPerSample');
  const formats = tagNumbers(image, 'SampleFormat');
  const kind = KINDS[formats[0] ?? 1];
  if (!kind || new Set(bits).size > 1 || new Set(formats).size > 1 || tagNumbers(image, 'FillOrder')[0] === 2) {
    throw new Refusal('unsupported', 'It stores complex, mixed or bit-reversed numbers. Save it as plain Float32.');
  }
  const type = { kind, bits: bits[0] ?? 1 };
  checkSampleType(type);
  return type;
}

function predictorOf(image: GeoTIFFImage, compression: number, { bits }: SampleType): number {
  const predicts = ![UNCOMPRESSED, LERC, PACK_BITS].includes(compression);
  const predictor = predicts ? (tagNumbers(image, 'Predictor')[0] ?? 1) : 1;
  if (predictor === 3 && !image.littleEndian) {
    throw new Refusal(
      'unsupported',
      'It is compressed in a way that tools read differently (big-endian, with predictor 3). Save it without a predictor.',
    );
  }
  if (![1, 2, 3].includes(predictor) || (predictor > 1 && bits % 8 !== 0)) throw damaged('its predictor is invalid');
  return predictor;
}

export async function openBlocks(file: string, image: GeoTIFFImage): Promise<TiffBlocks> {
  const width = image.getWidth();
  const height = image.getHeight();
  checkSize({ width, height });
  const stored = { width: image.getTileWidth(), height: image.getTileHeight() };
  checkSize(stored);
  const type = sampleTypeOf(image);
  const [compression = UNCOMPRESSED] = tagNumbers(image, 'Compression');
  const predictor = predictorOf(image, compression, type);
  const decompress = await decompressorFor(compression, tagNumbers(image, 'LercParameters')[1] ?? 0);

  const [samplesPerPixel = 1] = tagNumbers(image, 'SamplesPerPixel');
  if (!(samplesPerPixel >= 1 && samplesPerPixel <= 1024)) throw damaged('its number of bands is invalid');
  const together = image.planarConfiguration === 1 ? samplesPerPixel : 1;
  const shape = { samplesPerRow: stored.width * together, samplesPerPixel: together, bits: type.bits };
  const stride = rowBytes(shape.samplesPerRow, type.bits);
  const isOneStrip = !image.isTiled && stored.height === height;
  const blockSize = isOneStrip ? { width, height: Math.min(height, Math.ceil(BAND_CELLS / width)) } : stored;
  const decodedRows = compression === UNCOMPRESSED ? blockSize.height : stored.height;
  if (Math.max(stride * decodedRows, cellCount(blockSize) * 8) > MOST_BLOCK_MB * 2 ** 20) {
    throw new Refusal('too-large', `It is stored in pieces of over ${MOST_BLOCK_MB} MB. Save it as a tiled GeoTIFF.`);
  }

  const offsets = tagNumbers(image, image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = tagNumbers(image, image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const across = Math.ceil(width / stored.width);
  const perPlane = across * Math.ceil(height / stored.height);
  if (offsets.length !== (perPlane * samplesPerPixel) / together || counts.length !== offsets.length) {
    throw damaged('its list of blocks does not match its size');
  }
  const size = fileSize(file);
  if (offsets.some((offset, index) => counts[index] > 0 && offset + counts[index] > size)) throw cutShort();

  const wholeStrips = new Map<number, ReturnType<typeof decompress>>();
  function storedRows(index: number, firstRow: number, rows: number): { bytes: Uint8Array; mask: Uint8Array | null } {
    const start = firstRow * stride;
    const end = (firstRow + rows) * stride;
    const raw = (): Uint8Array => readRange(file, offsets[index], counts[index]);
    if (compression === UNCOMPRESSED && counts[index] >= end) {
      const bytes = readRange(file, offsets[index] + start, end - start);
      if (bytes.length < end - start) throw cutShort();
      return { bytes, mask: null };
    }
    const whole = wholeStrips.get(index) ?? decompress(raw(), stride * stored.height);
    if (isOneStrip) wholeStrips.set(index, whole);
    if (whole.bytes.length < end) throw damaged('a block holds too few cells');
    const mask = whole.mask?.subarray(firstRow * stored.width) ?? null;
    const ownsBuffer = !isOneStrip && whole.bytes.buffer.byteLength === end;
    return {
      bytes: ownsBuffer ? new Uint8Array(whole.bytes.buffer) : new Uint8Array(whole.bytes.subarray(start, end)),
      mask,
    };
  }

  function decode(block: Window, planeIndex: number): { samples: Samples; mask: Uint8Array | null } | null {
    const index = planeIndex * perPlane + Math.floor(block.top / stored.height) * across + block.left / stored.width;
    if (counts[index] === 0) return null;
    const { bytes, mask } = storedRows(index, block.top % stored.height, Math.min(block.height, height - block.top));
    if (!image.littleEndian) swapBytes(bytes, type.bits);
    if (predictor === 2) undoDifferences(bytes, shape);
    if (predictor === 3) undoFloatPlanes(bytes, shape);
    return { samples: unpack(bytes, type, shape.samplesPerRow), mask };
  }

  function read(block: Window, samples: readonly number[]): BlockPixels | null {
    const decoded = (together > 1 ? [0] : samples).map((sample) => decode(block, sample));
    if (!decoded.every((part) => part !== null)) return null;
    const planes = samples.map((sample, index) => plane(decoded[together > 1 ? 0 : index].samples, sample, together));
    return { planes, mask: decoded[0].mask };
  }
  return { width, height, blockSize, type, samplesPerPixel, read };
}
