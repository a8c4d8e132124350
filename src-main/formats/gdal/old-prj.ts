import { Gdal } from './gdal';

const ONE_CELL = 'ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n';

/** Turns ArcInfo's keyword form of a .prj into WKT, or into "". GDAL reads that form only beside a grid. */
export async function wktOfOldPrj(text: string): Promise<string> {
  const gdal = await Gdal.start();
  gdal.write('grid.asc', new TextEncoder().encode(ONE_CELL));
  gdal.write('grid.prj', new TextEncoder().encode(text));
  const dataset = gdal.open('grid.asc', 'raster', ['AAIGrid']);
  return dataset ? gdal.systemOf(dataset) : '';
}
