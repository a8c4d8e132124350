import { Refusal } from '../../base/refusal';

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export interface SampleType {
  kind: 'unsigned' | 'signed' | 'float';
  bits: number;
}

/** How stored numbers become values. No data is tested before scaling. */
export interface Scaling {
  noData: number | null;
  scale: number;
  offset: number;
}

export const UNSCALED: Scaling = { noData: null, scale: 1, offset: 0 };

type View = (buffer: ArrayBuffer) => Samples;

function fromHalfFloat(half: number): number {
  const sign = half >> 15 ? -1 : 1;
  const exponent = (half >> 10) & 31;
  const fraction = (half & 1023) / 1024;
  if (exponent === 31) return NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

const VIEWS: Record<string, View | undefined> = {
  unsigned8: (buffer) => new Uint8Array(buffer),
  unsigned16: (buffer) => new Uint16Array(buffer),
  unsigned32: (buffer) => new Uint32Array(buffer),
  unsigned64: (buffer) => Float64Array.from(new BigUint64Array(buffer), Number),
  signed8: (buffer) => new Int8Array(buffer),
  signed16: (buffer) => new Int16Array(buffer),
  signed32: (buffer) => new Int32Array(buffer),
  signed64: (buffer) => Float64Array.from(new BigInt64Array(buffer), Number),
  float16: (buffer) => Float32Array.from(new Uint16Array(buffer), fromHalfFloat),
  float32: (buffer) => new Float32Array(buffer),
  float64: (buffer) => new Float64Array(buffer),
};

export function checkSampleType({ kind, bits }: SampleType): void {
  if (!VIEWS[kind + bits] && !(kind === 'unsigned' && bits > 0 && bits < 16)) {
    throw new Refusal('unsupported', `It stores ${bits}-bit ${kind} numbers. Save it with 8, 16 or 32 bits.`);
  }
}

/** Rows start on a whole byte. */
export function rowBytes(samplesPerRow: number, bits: number): number {
  return Math.ceil((samplesPerRow * bits) / 8);
}

/** Turns big-endian samples into little-endian ones, in place. */
export function swapBytes(bytes: Uint8Array, bits: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bits === 16) buffer.swap16();
  if (bits === 32) buffer.swap32();
  if (bits === 64) buffer.swap64();
}

/** Reads whole rows of little-endian samples, or of samples packed from the high bit down. */
export function unpack(bytes: Uint8Array, { kind, bits }: SampleType, samplesPerRow: number): Samples {
  const view = VIEWS[kind + bits];
  if (view)
    return view((bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes)).buffer as ArrayBuffer);
  const stride = rowBytes(samplesPerRow, bits);
  const samples = new Uint16Array((bytes.length / stride) * samplesPerRow);
  for (let at = 0, index = 0; index < samples.length;) {
    let held = 0;
    let heldBits = 0;
    for (const end = index + samplesPerRow; index < end; index++) {
      for (; heldBits < bits; heldBits += 8) held = (held << 8) | bytes[at++];
      heldBits -= bits;
      samples[index] = (held >> heldBits) & ((1 << bits) - 1);
    }
  }
  return samples;
}

/** One sample of each pixel, out of pixels that hold `count` each. */
export function plane(samples: Samples, sample: number, count: number): Samples {
  if (count === 1) return samples;
  const picked = new (samples.constructor as new (length: number) => Samples)(samples.length / count);
  for (let index = 0; index < picked.length; index++) picked[index] = samples[index * count + sample];
  return picked;
}

export function toNumbers(samples: Samples, { noData, scale, offset }: Scaling): Float32Array {
  // A no-data value is written in decimal, and equals the cell only once it is rounded as the cell was.
  const empty = samples instanceof Float32Array ? Math.fround(noData ?? NaN) : (noData ?? NaN);
  const cells = new Float32Array(samples.length);
  for (let index = 0; index < cells.length; index++) {
    const value = samples[index] * scale + offset;
    // The largest floats are no-data markers whether or not the file says so.
    cells[index] = samples[index] !== empty && Math.abs(value) < 1e30 ? value : NaN;
  }
  return cells;
}

export function toColours([red, green, blue]: Samples[], bits: number, empty: readonly number[]): Float32Array {
  const toByte = 255 / (2 ** bits - 1);
  const cells = new Float32Array(red.length);
  for (let index = 0; index < cells.length; index++) {
    const isEmpty = red[index] === empty[0] && green[index] === empty[1] && blue[index] === empty[2];
    const colour =
      ((red[index] * toByte + 0.5) << 16) | ((green[index] * toByte + 0.5) << 8) | (blue[index] * toByte + 0.5);
    cells[index] = isEmpty ? NaN : colour;
  }
  return cells;
}

/** `palette` holds NaN for an index that is transparent. */
export function fromPalette(indices: Samples, palette: Float32Array): Float32Array {
  const cells = new Float32Array(indices.length);
  for (let index = 0; index < cells.length; index++) cells[index] = palette[indices[index]] ?? NaN;
  return cells;
}

/** Applies an alpha band or a mask, in place. */
export function hideWhereZero(cells: Float32Array, mask: Samples): Float32Array {
  for (let index = 0; index < cells.length; index++) if (!(mask[index] > 0)) cells[index] = NaN;
  return cells;
}
