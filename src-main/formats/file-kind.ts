import { Refusal } from '../base/refusal';
import { endingOf, fileSize, readRange } from './files';

interface Kind {
  name: string;
  /** Tested against the file's first bytes, a byte to a character. */
  start: RegExp;
  /** The endings under which Linkway reads it. */
  endings?: string[];
  /** The way forward, where renaming is not one. */
  advice?: string;
}

const AS_GEOTIFF = 'Convert it to a GeoTIFF, in QGIS for example.';
const UNPACK = 'Unpack it, and open the file inside.';
const AS_CSV = 'Save the sheet as CSV.';
const DOWNLOAD = 'Download the file itself again.';
const START_BYTES = 2048;

/* eslint-disable no-control-regex -- signatures are bytes */
/** The first that fits counts, so the special cases of a container come before it. */
const KINDS: Kind[] = [
  { name: 'empty', start: /^$/, advice: 'Get a fresh copy.' },
  { name: 'a PNG picture', start: /^\x89PNG/, endings: ['.png'] },
  { name: 'a JPEG picture', start: /^\xff\xd8\xff/, endings: ['.jpg', '.jpeg'] },
  { name: 'a GIF picture', start: /^GIF8[79]a/, endings: ['.gif'] },
  { name: 'a BMP picture', start: /^BM[^]{4}\0\0\0\0/, endings: ['.bmp'] },
  { name: 'a WebP picture', start: /^RIFF[^]{4}WEBP/, endings: ['.webp'] },
  { name: 'a PPM picture', start: /^P[56]\s/, endings: ['.ppm', '.pgm', '.pnm'] },
  { name: 'a TIFF', start: /^(II[*+]\0|MM\0[*+])/, endings: ['.tif', '.tiff', '.gtiff', '.geotiff', '.msk'] },
  { name: 'a JPEG 2000 picture', start: /^(\0\0\0\x0cjP|\xff\x4f\xff\x51)/, advice: AS_GEOTIFF },
  { name: 'a MrSID picture', start: /^msid/, advice: AS_GEOTIFF },
  { name: 'a NetCDF or HDF data set', start: /^(CDF[\x01\x02\x05]|\x89HDF|\x0e\x03\x13\x01)/, advice: AS_GEOTIFF },
  { name: 'an ArcInfo binary grid', start: /^GRID1\.2/, advice: AS_GEOTIFF },
  { name: 'a MATLAB data file', start: /^MATLAB/, advice: 'Write the grid as a GeoTIFF.' },
  { name: 'a lidar point cloud', start: /^LASF/, advice: 'Get the terrain model (DTM) made from it, as a GeoTIFF.' },
  { name: 'a PDF document', start: /^%PDF/, advice: 'Ask its maker for the data as GeoTIFF, KMZ or GeoJSON.' },
  { name: 'a PMTiles background map', start: /^PMTiles/, advice: 'Choose it as the offline map, in Preferences.' },
  { name: 'a GeoPackage', start: /^SQLite format 3\0[^]{52}GP/, endings: ['.gpkg'] },
  { name: 'an SQLite database, such as MBTiles', start: /^SQLite format 3/, advice: AS_GEOTIFF },
  { name: 'part of a Shapefile', start: /^\0\0\x27\x0a/, endings: ['.shp'] },
  { name: 'a DTED terrain tile', start: /^UHL1/, endings: ['.dt1', '.dt0', '.dt2'] },
  { name: 'a Vertical Mapper grid', start: /^HGPC/, endings: ['.grd', '.grc'] },
  {
    name: 'an Office document',
    start: /^(\xd0\xcf\x11\xe0|PK[^]*(\[Content_Types\]|xl\/|opendocument))/,
    advice: AS_CSV,
  },
  { name: 'a KMZ', start: /^PK\x03\x04[^]{26}[\w/ .-]*\.kml/, endings: ['.kmz', '.kml', '.zip'] },
  { name: 'a ZIP archive', start: /^PK[\x03\x05]/, endings: ['.zip', '.kmz', '.kml', '.wpml', '.linkwayz'] },
  { name: 'a gzip archive', start: /^\x1f\x8b/, advice: UNPACK },
  { name: 'a 7-Zip archive', start: /^7z\xbc\xaf/, advice: UNPACK },
  { name: 'a RAR archive', start: /^Rar!/, advice: UNPACK },
  { name: 'a tar archive', start: /^[^]{257}ustar/, advice: UNPACK },
  { name: 'a Git LFS pointer to a file', start: /^version https:\/\/git-lfs/, advice: DOWNLOAD },
  { name: 'a web page, as a failed download leaves', start: /^\s*<(!doctype html|html)/i, advice: DOWNLOAD },
  { name: 'a KML document', start: /^\s*<([^]*<)?(\w+:)?kml[\s>]/, endings: ['.kml', '.wpml'] },
  { name: 'a GPX track', start: /^\s*<([^]*<)?gpx[\s>]/, endings: ['.gpx'] },
  { name: 'a GDAL mosaic', start: /^\s*<VRTDataset/, endings: ['.vrt'] },
  {
    name: 'a GML or AIXM document',
    start: /^\s*<[^]*opengis\.net\/gml/,
    advice: 'Convert it to GeoJSON, in QGIS for example.',
  },
  { name: 'a Mission Planner mission', start: /^QGC WPL/, endings: ['.waypoints', '.txt'] },
  { name: 'an ESRI ASCII grid', start: /^\s*ncols\s/i, endings: ['.asc', '.grd', '.txt'] },
  { name: 'a JSON document', start: /^\s*\{\s*"/, endings: ['.json', '.geojson', '.plan', '.linkway'] },
];
/* eslint-enable no-control-regex */

/** Kinds whose first bytes are too plain to know them by. */
const BY_ENDING: Record<string, string | undefined> = {
  '.ecw': `It is an ECW picture. ${AS_GEOTIFF}`,
  '.adf': `It is part of an ArcInfo binary grid. ${AS_GEOTIFF}`,
  '.gdb': 'It is a file geodatabase. Convert it to a GeoPackage, in QGIS for example.',
  '.mif': 'It is in the interchange form of MapInfo. Convert it to a GeoPackage, in QGIS for example.',
  '.dxf': 'It is a CAD drawing. Convert it to GeoJSON, in QGIS for example.',
  '.sdf': 'It is terrain in the form that SPLAT! uses. Open the SRTM tile that it was made from.',
  '.qgz': 'It is a QGIS project, which only names its layers. Open the files of those layers.',
};

function startOf(file: string): string | null {
  try {
    const bytes = readRange(file, 0, Math.min(fileSize(file), START_BYTES));
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/^\xef\xbb\xbf/, '');
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** What a file really is and what to do with it, when that is not what its ending promises. Otherwise null. */
export function mistakenKind(file: string): string | null {
  const ending = endingOf(file);
  const start = startOf(file);
  const kind = start === null ? undefined : KINDS.find((each) => each.start.test(start));
  if (BY_ENDING[ending] || !kind) return BY_ENDING[ending] ?? null;
  if (kind.endings?.includes(ending)) return null;
  return `It is ${kind.name}. ${kind.advice ?? `Rename it to end in ${kind.endings?.[0]}, and open it again.`}`;
}
