import { Readable } from 'node:stream';
import { createInflate } from 'node:zlib';
import { Refusal } from '../../../base/refusal';
import { damaged, decoded } from '../../damage';
import { rowBytes } from '../pixels';
import type { PngFile } from './chunks';

/** The row is only valid during the call. */
type TakeRow = (row: Uint8Array, y: number) => void;

/** Adam7: first column, first row, and the steps between columns and rows. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
const MOST_INTERLACED_MB = 256;

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** Both rows begin with `step` zeros, which stand for the pixel left of the first. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const end = row.length;
  if (filter === 1) for (let at = step; at < end; at++) row[at] += row[at - step];
  else if (filter === 2) for (let at = step; at < end; at++) row[at] += above[at];
  else if (filter === 3) for (let at = step; at < end; at++) row[at] += (row[at - step] + above[at]) >> 1;
  else if (filter === 4)
    for (let at = step; at < end; at++) row[at] += paeth(row[at - step], above[at], above[at - step]);
  else if (filter !== 0) throw damaged('its picture uses an unknown filter');
}

interface SubImage {
  width: number;
  height: number;
  take: TakeRow;
}

/** Inflates as a stream, because the PNG libraries hold the whole picture, at four bytes a pixel or more. */
async function streamRows(png: PngFile, images: SubImage[]): Promise<void> {
  const pixelBits = png.bits * png.samplesPerPixel;
  const step = Math.ceil(pixelBits / 8);
  const inflated = Readable.from(png.data).pipe(createInflate({ chunkSize: 2 ** 20 }));
  const pieces: AsyncIterator<Buffer> = inflated[Symbol.asyncIterator]();
  let piece: Uint8Array = new Uint8Array(0);
  try {
    for (const { width, height, take } of images) {
      let [row, above] = [0, 1].map(() => new Uint8Array(step + rowBytes(width, pixelBits)));
      for (let y = 0; y < height; y++) {
        // The filter byte lands on the last of the leading zeros.
        for (let filled = step - 1; filled < row.length;) {
          if (piece.length === 0) piece = (await decoded(pieces.next())).value;
          if (!piece) throw new Refusal('truncated', 'Its picture holds too few rows. Get a fresh copy.');
          const part = piece.subarray(0, row.length - filled);
          row.set(part, filled);
          filled += part.length;
          piece = piece.subarray(part.length);
        }
        const filter = row[step - 1];
        row[step - 1] = 0;
        unfilter(filter, row, above, step);
        take(row.subarray(step), y);
        [row, above] = [above, row];
      }
    }
    // Reading to the end is what makes zlib test its checksum.
    if (piece.length > 0 || !(await decoded(pieces.next())).done) throw damaged('its picture holds too many rows');
  } finally {
    inflated.destroy();
  }
}

async function deinterlace(png: PngFile, take: TakeRow): Promise<void> {
  const pixelBits = png.bits * png.samplesPerPixel;
  const stride = rowBytes(png.width, pixelBits);
  if (stride * png.height > MOST_INTERLACED_MB * 2 ** 20) {
    throw new Refusal(
      'too-large',
      `It is an interlaced picture of over ${MOST_INTERLACED_MB} MB. Save it without interlacing.`,
    );
  }
  const whole = new Uint8Array(stride * png.height);
  const passes = PASSES.map(([left, top, stepX, stepY]): SubImage => {
    const width = Math.ceil((png.width - left) / stepX);
    const scatter: TakeRow = (row, y) => {
      const start = (top + y * stepY) * stride;
      for (let x = 0; x < width; x++) {
        const from = x * pixelBits;
        const to = (left + x * stepX) * pixelBits;
        if (pixelBits >= 8) whole.set(row.subarray(from / 8, (from + pixelBits) / 8), start + to / 8);
        else whole[start + (to >> 3)] |= ((row[from >> 3] << (from & 7)) & 255 & (0xff00 >> pixelBits)) >> (to & 7);
      }
    };
    return { width, height: width > 0 ? Math.ceil((png.height - top) / stepY) : 0, take: scatter };
  });
  await streamRows(png, passes);
  for (let y = 0; y < png.height; y++) take(whole.subarray(y * stride, (y + 1) * stride), y);
}

/** Hands over each unfiltered row, from the top. */
export function forEachRow(png: PngFile, take: TakeRow): Promise<void> {
  return png.interlaced ? deinterlace(png, take) : streamRows(png, [{ width: png.width, height: png.height, take }]);
}
