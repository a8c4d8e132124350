import { encodeTiff, type TiffOptions } from './tiff-writer';

/** A map of one row. Cell `n` spans 0.001° from 10 + 0.001 n east, just north of 50°. */
export function strip(values: number[], options: Partial<TiffOptions> = {}) {
  const affine = [10, 0.001, 0, 50.001, 0, -0.001];
  return encodeTiff({
    width: values.length,
    height: 1,
    bands: [Float32Array.from(values)],
    epsg: 4326,
    affine,
    ...options,
  });
}

export const onStrip = (cell: number) => ({ lat: 50.0005, lon: 10.0005 + 0.001 * cell });
