const GDAL_PICTURES = ['.jpg', '.jpeg', '.gif', '.bmp', '.ppm', '.pgm', '.pnm', '.webp'];
const GDAL_GRIDS = [
  '.hgt',
  '.dt0',
  '.dt1',
  '.dt2',
  '.dem',
  '.bt',
  '.vrt',
  '.bil',
  '.bip',
  '.bsq',
  '.flt',
  '.grc',
  '.img',
  '.xyz',
];

/** Files of shapes that only GDAL reads. They may be coverage or zones. */
export const VECTOR_ENDINGS = ['.shp', '.gpkg', '.tab', '.fgb'];
export const PICTURE_ENDINGS = ['.png', ...GDAL_PICTURES];
export const GDAL_RASTER_ENDINGS = [...GDAL_PICTURES, ...GDAL_GRIDS];
export const POLYGON_ENDINGS = ['.geojson', '.json', ...VECTOR_ENDINGS];

export const MAP_ENDINGS = [
  ...['.tif', '.tiff', '.gtiff', '.geotiff', '.kmz', '.kml', '.png', '.asc', '.grd', '.txt', '.csv', '.zip'],
  ...GDAL_RASTER_ENDINGS,
  ...POLYGON_ENDINGS,
];
