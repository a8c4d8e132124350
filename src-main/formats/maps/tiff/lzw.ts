import { damaged } from '../../damage';

const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/**
 * TIFF's LZW. Each table entry is a stretch of the output already written, so decoding is plain copying.
 * The decoder in geotiff can loop for ever on a damaged block; this one stops after `size` bytes.
 */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  let written = 0;
  let width = 9;
  let entries = END + 1;
  let previousLength = 0;
  for (let bit = 0; written < size && bit + width <= input.length * 8;) {
    const at = Math.floor(bit / 8);
    const code =
      (((input[at] << 16) | (input[at + 1] << 8) | input[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      [width, entries, previousLength] = [9, END + 1, 0];
      continue;
    }
    if (previousLength > 0 && entries < TABLE_SIZE) {
      starts[entries] = written - previousLength;
      lengths[entries++] = previousLength + 1;
      if (entries + 1 === 1 << width && width < 12) width++;
    }
    if (code >= entries) throw damaged('its LZW data is invalid');
    previousLength = code < CLEAR ? 1 : Math.min(lengths[code], size - written);
    if (code < CLEAR) output[written++] = code;
    else for (let index = 0; index < previousLength; index++) output[written++] = output[starts[code] + index];
  }
  return output.subarray(0, written);
}
