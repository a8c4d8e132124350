// A map with its error, as a GeoTIFF that GDAL and QGIS read. geotiff.js can write neither GDAL's metadata nor Deflate.
import { deflateSync } from 'node:zlib';
import { projectorFor } from '../geo/crs';
import type { Georeference } from '../geo/georeference';
import { type Measure, MEASURE_NAMES } from '../survey/readings';
import type { Surface } from '../survey/surface';
import { markup } from './markup';
import { assembleTiff, placementTags, placesOf, systemTags } from './tiff-file';

export interface SurveyMap extends Surface {
  /** Its system must have an EPSG code. */
  grid: Georeference;
  measure: Measure;
  heightM: number;
  /** Further items of the dataset's metadata. */
  facts: Record<string, string>;
}

const UNITS: Record<Measure, string> = { rsrp: 'dBm', sinr: 'dB' };
const NO_DATA = -9999;
const ROWS_A_STRIP = 16;
/** Finer steps than this mean nothing, and would not compress. */
const STEPS_A_DB = 64;

function stripsOf(band: Float32Array, width: number): Buffer[] {
  const strips: Buffer[] = [];
  for (let start = 0; start < band.length; start += ROWS_A_STRIP * width) {
    const cells = band.slice(start, start + ROWS_A_STRIP * width);
    for (let cell = 0; cell < cells.length; cell++)
      cells[cell] = Number.isNaN(cells[cell]) ? NO_DATA : Math.round(cells[cell] * STEPS_A_DB) / STEPS_A_DB;
    strips.push(deflateSync(cells));
  }
  return strips;
}

function metadataOf({ measure, heightM, facts }: SurveyMap): string {
  const bands = [
    { description: MEASURE_NAMES[measure], unit: UNITS[measure] },
    { description: 'Standard error', unit: 'dB' },
  ].map(
    ({ description, unit }, sample) =>
      markup`<Item name="DESCRIPTION" sample="${sample}" role="description">${description}</Item>
<Item name="UNITTYPE" sample="${sample}" role="unittype">${unit}</Item>`,
  );
  // GDAL unescapes a value twice.
  const items = Object.entries({ HEIGHT_M: String(heightM), ...facts }).map(
    ([name, value]) => markup`<Item name="${name}">${markup`${value}`.text}</Item>`,
  );
  return markup`<GDALMetadata>\n${items}\n${bands}\n</GDALMetadata>`.text;
}

export function encodeSurveyMap(map: SurveyMap): Buffer {
  const { width, height, affine, crs } = map.grid;
  const strips = [map.values, map.errors].flatMap((band) => stripsOf(band, width));
  const { offsets, counts } = placesOf(strips);
  return assembleTiff(strips, {
    256: [4, [width]],
    257: [4, [height]],
    258: [3, [32, 32]], // Bits a sample
    259: [3, [8]], // Deflate
    262: [3, [1]], // Numbers, not colours
    273: offsets,
    277: [3, [2]], // Bands
    278: [3, [ROWS_A_STRIP]],
    279: counts,
    284: [3, [2]], // One band after the other
    338: [3, [0]], // The second band is no alpha
    339: [3, [3, 3]], // Floating point
    42112: [2, metadataOf(map)],
    42113: [2, String(NO_DATA)],
    ...placementTags(affine),
    ...systemTags(crs.code as number, projectorFor(crs).isGeographic),
  });
}
