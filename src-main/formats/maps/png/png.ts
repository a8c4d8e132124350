import path from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Task } from '../../../base/task';
import { blockRaster } from '../../../coverage/raster';
import type { Picture, SourceMap } from '../../../coverage/source-map';
import { damaged } from '../../damage';
import { readBytes } from '../../files';
import { MOST_UNZIPPED_MB } from '../../zip';
import { checkBand, type MapFormat, type MapReference } from '../map-format';
import {
  fromPalette,
  hideWhereZero,
  plane,
  rowBytes,
  type Samples,
  type Scaling,
  swapBytes,
  toColours,
  toNumbers,
  unpack,
  UNSCALED,
} from '../pixels';
import { Sidecars, UNPLACED } from '../sidecars';
import { GREY, GREY_ALPHA, INDEXED, type PngFile, readChunks, TRUE_COLOUR, TRUE_COLOUR_ALPHA } from './chunks';
import { forEachRow } from './rows';

/** Each band is decoded as a whole, so it is kept to about this many cells. */
const BAND_CELLS = 2 ** 19;
/** A larger picture is held compressed. */
const MOST_PLAIN_BYTES = 64 * 2 ** 20;

function paletteOf({ palette, transparency }: PngFile): Float32Array {
  if (!palette) throw damaged('its picture has no palette');
  return Float32Array.from({ length: palette.length / 3 }, (_, index) =>
    transparency?.[index] === 0 ? NaN : palette.readUIntBE(3 * index, 3),
  );
}

function cellMaker(png: PngFile, band: number | null, scaling: Scaling): (samples: Samples) => Float32Array {
  const { colourType, samplesPerPixel, transparency } = png;
  const palette = colourType === INDEXED ? paletteOf(png) : null;
  const channels = colourType === TRUE_COLOUR || colourType === TRUE_COLOUR_ALPHA ? [0, 1, 2] : [0, 0, 0];
  if (transparency && !palette && transparency.length < 2 * new Set(channels).size) {
    throw damaged('the transparent colour of its picture is incomplete');
  }
  const empty = channels.map((channel) =>
    transparency && !palette ? transparency.readUInt16BE(2 * channel) : (scaling.noData ?? NaN),
  );
  return (samples) => {
    const planeOf = (sample: number): Samples => plane(samples, sample, samplesPerPixel);
    let cells = palette ? fromPalette(samples, palette) : toColours(channels.map(planeOf), png.bits, empty);
    if (colourType === GREY_ALPHA || colourType === TRUE_COLOUR_ALPHA)
      hideWhereZero(cells, planeOf(samplesPerPixel - 1));
    if (band !== null) {
      const colours = cells;
      cells = toNumbers(planeOf(band - 1), scaling).map((value, index) => (Number.isNaN(colours[index]) ? NaN : value));
    }
    return cells;
  };
}

/** A PNG can only be read from its start, so it is read once and kept as bands of rows that decode on demand. */
export async function decodePicture(
  png: PngFile,
  chosenBand: number | null,
  scaling: Scaling,
  task: Task,
): Promise<Picture> {
  checkBand(chosenBand, png.samplesPerPixel);
  // Sixteen bits of grey are measurements, not shades.
  const isPicture = !(png.bits === 16 && png.colourType === GREY);
  const band = chosenBand ?? (isPicture ? null : 1);
  const toCells = cellMaker(png, band, scaling);
  const samplesPerRow = png.width * png.samplesPerPixel;
  const stride = rowBytes(samplesPerRow, png.bits);
  const bandRows = Math.ceil(BAND_CELLS / png.width);
  const compress = stride * png.height > MOST_PLAIN_BYTES;

  const bands: Uint8Array[] = [];
  let rows = new Uint8Array(0);
  await forEachRow(png, (row, y) => {
    if (y % bandRows === 0) {
      task.checkpoint();
      task.report({ stage: 'Unpacking the picture', fraction: y / png.height });
      rows = new Uint8Array(stride * Math.min(bandRows, png.height - y));
    }
    const start = (y % bandRows) * stride;
    rows.set(row, start);
    if (start + stride < rows.length) return;
    swapBytes(rows, png.bits);
    bands.push(compress ? new Uint8Array(deflateRawSync(rows, { level: 1 })) : rows);
  });

  const type = { kind: 'unsigned', bits: png.bits } as const;
  const raster = blockRaster(png, { width: png.width, height: bandRows }, ({ top }) => {
    const stored = bands[top / bandRows];
    return toCells(unpack(compress ? inflateRawSync(stored) : stored, type, samplesPerRow));
  });
  const names = Array.from({ length: png.samplesPerPixel }, (_, index) => `Band ${index + 1}`);
  const holds = band === null ? 'colours' : 'numbers';
  const palette = band === null && png.colourType === INDEXED ? paletteOf(png) : undefined;
  return { raster, holds, isPicture, bands: names, overviews: [], label: '', palette };
}

async function open(reference: MapReference, task: Task): Promise<SourceMap> {
  const file = readChunks(readBytes(reference.path, MOST_UNZIPPED_MB));
  const sidecars = await Sidecars.beside(reference.path);
  const georeference = await sidecars.place(file, UNPLACED, reference);
  return {
    ...(await decodePicture(file, reference.band, sidecars.scaling(reference.band ?? 1, UNSCALED), task)),
    name: path.basename(reference.path),
    georeference,
    legendPicture: null,
    files: [reference.path, ...sidecars.files],
  };
}

export const png: MapFormat = { open };
