import type { Georeference } from '../geo/georeference';
import type { Heights } from '../geo/vertical';
import type { Raster } from './raster';

/** The cells of a map, before they are placed on the earth. */
export interface Picture {
  holds: 'numbers' | 'colours';
  /** True also for numbers that are never signal levels: one band of a picture, or classes that stand for words. */
  isPicture: boolean;
  raster: Raster;
  /** Smaller copies stored in the file. They serve for display, never for planning. */
  overviews: Raster[];
  /** The names of the bands that could be chosen. A map of polygons or points has one for each attribute. */
  bands: string[];
  /** The band that was read, from 1, where that may not be the first. */
  band?: number;
  /** The unit and description that the file declares for the band, or "". */
  label: string;
  /** The colours of a paletted picture, in the file's order. NaN is transparent. */
  palette?: Float32Array;
  /** What the operator should know about how the file was read. */
  notes?: string[];
}

/** One placed grid of a map file: a band of a GeoTIFF, a picture, or one overlay of a KMZ. */
export interface SourceMap extends Picture {
  name: string;
  georeference: Georeference;
  /** The colour key that came with the map, as a data URL. */
  legendPicture: string | null;
  /** The colours of that key. */
  legendPixels?: Raster;
  /** Every file that the map was read from, sidecars included. */
  files: string[];
  heights?: Heights;
  /** The height above the ground for which the file says that its coverage holds. */
  heightM?: number;
  /** The file has several attributes and none stands out, so the operator must pick one before planning. */
  needsBand?: boolean;
  /** The words that class numbers stand for. */
  classNames?: Record<number, string>;
  /**
   * Only for a map of polygons, where one cell can touch several values. Each cell takes the one that is weakest by
   * `strengthOf`, which is not known until the operator has said what the values mean.
   */
  weakestBy?(strengthOf: (value: number) => number): Raster;
}
