import path from 'node:path';
import { Refusal } from '../../base/refusal';
import { damaged } from '../damage';
import { checkTotalSize, endingOf } from '../files';
import { parseJson } from '../json';
import { decodeText } from '../text';
import { companionsOf } from './companions';
import { type Dataset, Gdal } from './gdal';

export interface FeatureCollection {
  type: 'FeatureCollection';
  features: unknown[];
}

export interface VectorLayer {
  name: string;
  /** WKT, or "" when the layer names no coordinate system. */
  system: string;
  featureCount: number;
  /** The names of its attributes. */
  fields: string[];
  /** False for a layer that can hold only points or lines. */
  mayHoldAreas: boolean;
  /** GeoJSON. With `inDegrees` it is in WGS84, and otherwise in the layer's own system. */
  read(inDegrees: boolean): FeatureCollection;
}

interface Description {
  layers: {
    name: string;
    featureCount: number;
    fields: { name: string }[];
    geometryFields: { type: string; coordinateSystem?: { wkt: string } | null }[];
  }[];
}

const DRIVERS = ['ESRI Shapefile', 'GPKG', 'MapInfo File', 'FlatGeobuf'];
const MOST_FEATURES = 500_000;
/** GDAL cannot be interrupted, and takes about a second for every 7 MB. */
const MOST_MB = 80;
/** A straight edge in a projection is curved in degrees. Pieces this long, in metres or feet, stray by centimetres. */
const LONGEST_EDGE = 1000;
/** A GeoPackage gives these names to a system that it does not know. */
const NO_SYSTEM = /^\w+\["(Undefined|unknown)[^"]*SRS"/i;

function readLayer(
  gdal: Gdal,
  dataset: Dataset,
  layer: Description['layers'][number],
  flags: string[],
): FeatureCollection {
  if (layer.featureCount > MOST_FEATURES) {
    throw new Refusal(
      'too-large',
      `It holds over ${MOST_FEATURES.toLocaleString('en')} shapes. Cut it down to the flight area.`,
    );
  }
  // Twelve figures place a corner to a tenth of a millimetre, and are written three times as fast as the default.
  const plain = ['-f', 'GeoJSON', '-dim', 'XY', '-nlt', 'CONVERT_TO_LINEAR', '-lco', 'SIGNIFICANT_FIGURES=12'];
  const json = parseJson(decodeText(gdal.translateVector(dataset, [...plain, ...flags, layer.name])));
  const { features } = json as FeatureCollection;
  if (layer.featureCount > 0 && features.length === 0) throw damaged('none of its shapes can be read');
  return { type: 'FeatureCollection', features };
}

/** The layers of shapes in a Shapefile, GeoPackage, MapInfo or FlatGeobuf file. A file of rasters has none. */
export async function openVectors(file: string): Promise<{ layers: VectorLayer[]; files: string[] }> {
  const files = [file, ...companionsOf(file)];
  const has = (ending: string): boolean => files.some((each) => endingOf(each) === ending);
  const missing = endingOf(file) === '.shp' ? ['.shx', '.dbf'].filter((ending) => !has(ending)) : [];
  if (missing.length > 0) {
    const advice = 'A Shapefile is several files of one name, so keep them all in one folder.';
    throw new Refusal('unreadable', `Its ${missing.join(' and ')} ${missing[1] ? 'are' : 'is'} missing. ${advice}`);
  }
  checkTotalSize(files, MOST_MB);
  const gdal = await Gdal.start();
  gdal.copyIn(path.dirname(file), files);
  // Without a .cpg, GDAL takes a table's text for Latin-1. Left as it is, its code page is found as in any text file.
  const options = endingOf(file) === '.shp' && !has('.cpg') ? ['ENCODING='] : [];
  const dataset = gdal.open(path.basename(file), 'vector', DRIVERS, options);
  if (!dataset) return { layers: [], files };
  const described = gdal.describe<Description>(dataset, 'GDALVectorInfo', ['-so', '-nomd', '-noextent']).layers;
  const layers = described
    .filter(({ geometryFields }) => geometryFields.length > 0)
    .map((layer): VectorLayer => {
      const [{ type, coordinateSystem }] = layer.geometryFields;
      const system = coordinateSystem && !NO_SYSTEM.test(coordinateSystem.wkt) ? coordinateSystem.wkt : '';
      const toDegrees = ['-t_srs', 'EPSG:4326', '-segmentize', String(LONGEST_EDGE)];
      return {
        name: layer.name,
        system,
        featureCount: layer.featureCount,
        fields: layer.fields.map(({ name }) => name),
        mayHoldAreas: !/point|line/i.test(type),
        read: (inDegrees) => readLayer(gdal, dataset, layer, inDegrees ? toDegrees : []),
      };
    });
  return { layers, files };
}
