import path from 'node:path';
import { Refusal } from '../../base/refusal';
import type { Task } from '../../base/task';
import { memoryRaster } from '../../coverage/raster';
import type { SourceMap } from '../../coverage/source-map';
import { cellCount, type Size } from '../../coverage/window';
import type { Affine } from '../../geo/georeference';
import { fieldNumber, readText } from '../text';
import { checkBand, checkSize, type MapFormat, type MapReference } from './map-format';
import { toNumbers, UNSCALED } from './pixels';
import { Sidecars, UNPLACED } from './sidecars';

type Header = Record<string, number | undefined>;

/** Text has no index to read a window by, so the whole grid is held in memory, and the limits are lower. */
const MOST_CELLS = 50_000_000;
const MOST_MB = 400;
const DEFAULT_NO_DATA = -9999;

function readHeader(text: string): { header: Header; end: number } {
  const entry = /\s*(ncols|nrows|[xy]llcorner|[xy]llcenter|cellsize|dx|dy|nodata_value)\s+(\S+)/iy;
  const header: Header = {};
  let end = 0;
  for (let match; (match = entry.exec(text)); end = entry.lastIndex)
    header[match[1].toLowerCase()] = fieldNumber(match[2]);
  if (header.ncols === undefined || header.nrows === undefined) {
    throw new Refusal('bad-input', 'It is not an ESRI ASCII grid, which begins with "ncols" and "nrows".');
  }
  return { header, end };
}

function affineOf(header: Header, { height }: Size): Affine | null {
  const dx = header.cellsize ?? header.dx ?? NaN;
  const dy = header.cellsize ?? header.dy ?? NaN;
  const west = header.xllcorner ?? (header.xllcenter ?? NaN) - dx / 2;
  const south = header.yllcorner ?? (header.yllcenter ?? NaN) - dy / 2;
  return dx > 0 && dy > 0 && Number.isFinite(west + south) ? [west, dx, 0, south + height * dy, 0, -dy] : null;
}

function readCells(text: string, start: number, size: Size, task: Task): Float32Array {
  const cells = new Float32Array(cellCount(size));
  const token = /\S+/g;
  token.lastIndex = start;
  let count = 0;
  for (let match; (match = token.exec(text)); count++) {
    if (count % 65536 === 0) {
      task.checkpoint();
      task.report({ stage: 'Reading the grid', fraction: count / cells.length });
    }
    if (count === cells.length)
      throw new Refusal('damaged', 'It holds more values than its header says. Export it again.');
    cells[count] = fieldNumber(match[0]);
    if (Number.isNaN(cells[count]) && !/^([+-]?(nan|inf)|n\.c\.|null)$/i.test(match[0])) {
      throw new Refusal(
        'damaged',
        `Row ${Math.floor(count / size.width) + 1} holds "${match[0].slice(0, 20)}", which is not a number.`,
      );
    }
  }
  if (count < cells.length)
    throw new Refusal('truncated', `It is cut short, with ${count} of ${cells.length} values. Get a fresh copy.`);
  return cells;
}

async function open(reference: MapReference, task: Task): Promise<SourceMap> {
  checkBand(reference.band, 1);
  const text = readText(reference.path, MOST_MB);
  const { header, end } = readHeader(text);
  const size = { width: header.ncols as number, height: header.nrows as number };
  checkSize(size, MOST_CELLS);
  const sidecars = await Sidecars.beside(reference.path);
  const georeference = await sidecars.place(size, { ...UNPLACED, affine: affineOf(header, size) }, reference);
  const scaling = sidecars.scaling(1, { ...UNSCALED, noData: header.nodata_value ?? DEFAULT_NO_DATA });
  return {
    name: path.basename(reference.path),
    georeference,
    holds: 'numbers',
    isPicture: false,
    raster: memoryRaster(size, toNumbers(readCells(text, end, size, task), scaling)),
    overviews: [],
    bands: ['Band 1'],
    label: sidecars.label(1),
    heights: sidecars.heights(1),
    legendPicture: null,
    files: [reference.path, ...sidecars.files],
  };
}

export const asciiGrid: MapFormat = { open };
