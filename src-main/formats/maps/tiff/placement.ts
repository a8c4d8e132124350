import type { GeoTIFFImage } from 'geotiff';
import { Refusal } from '../../../base/refusal';
import { type Crs, crsByCode, datumShiftOf, findCrs, WGS84 } from '../../../geo/crs';
import type { Affine } from '../../../geo/georeference';
import { type Heights, heightsFromCodes, heightsFromWkt, mergeHeights } from '../../../geo/vertical';
import { crsFromWkt } from '../../../geo/wkt';
import { decoding } from '../../damage';
import type { OwnPlacement } from '../sidecars';
import { tagNumbers } from './directory';

type GeoKeys = Record<string, unknown>;

const USER_DEFINED = 32767;
const WGS84_3D = 4979;
const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
/** The methods that the geokeys library was seen to convert rightly. Polar stereographic was 2,000 km off. */
const TRUSTED_METHODS = ['tmerc', 'utm', 'lcc', 'aea', 'laea', 'merc', 'sterea', 'krovak', 'longlat'];

const isCode = (key: unknown): key is number => typeof key === 'number' && key > 0 && key !== USER_DEFINED;

/** geotiff's own getOrigin and getResolution lose rotation and mirror a south-up map, so the tags are read here. */
function storedAffine(image: GeoTIFFImage): Affine | null {
  const matrix = tagNumbers(image, 'ModelTransformation');
  if (matrix.length === 16) return [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  const tiePoints = tagNumbers(image, 'ModelTiepoint');
  const [width, height] = tagNumbers(image, 'ModelPixelScale');
  if (tiePoints.length < 6) return null;
  if (!width || !(height > 0)) {
    const cause =
      height < 0 ? 'has a negative cell height, which tools read in opposite ways' : 'is placed by control points';
    throw new Refusal('no-georeferencing', `It ${cause}. Warp it to a regular north-up grid first.`);
  }
  const [column, row, , x, y] = tiePoints;
  return [x - column * width, width, 0, y + row * height, 0, -height];
}

/** EPSG numbers a datum 6xxx and the geographic system on it 4xxx. */
function baseSystem({ GeographicTypeGeoKey: code, GeogGeodeticDatumGeoKey: datum }: GeoKeys): Crs | null {
  if (isCode(code)) return findCrs(code);
  return isCode(datum) && datum > 6000 && datum < 7000 ? findCrs(datum - 2000) : null;
}

async function userDefined(keys: GeoKeys): Promise<Crs> {
  const { toProj4 } = await import('geotiff-geokeys-to-proj4');
  const { proj4, errors, conversionParameters, isGCS } = decoding(() => toProj4(keys));
  const method = /\+proj=(\w+)/.exec(proj4)?.[1] ?? 'unknown';
  // Valid files raise bothGCSAndPCSAreSet.
  const faulty = Object.keys(errors).some((name) => name !== 'bothGCSAndPCSAreSet');
  const wrongKind = (method === 'longlat') !== (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL);
  const hasEllipsoid = /\+(a|ellps|datum)=/.test(proj4);
  if (
    faulty ||
    wrongKind ||
    !hasEllipsoid ||
    !TRUSTED_METHODS.includes(method) ||
    (isGCS && Math.abs(conversionParameters.x - 1) > 1e-9)
  ) {
    throw new Refusal('no-crs', `Its home-made coordinate system (${method}) cannot be placed reliably.`);
  }
  // The library's axis order does not apply to a raster, and it leaves both the unit and the datum shift to us.
  let definition = proj4.replace(/ \+(axis|units|to_meter)=\S+/g, '');
  if (!isGCS) definition += ` +to_meter=${conversionParameters.x}`;
  const base = baseSystem(keys);
  const shift = base && datumShiftOf(base);
  const statesShift = definition.includes('+towgs84=');
  if (shift && !statesShift) definition += ` +towgs84=${shift}`;
  const name = String(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? 'User-defined');
  return { name, code: null, definition, accuracyM: base?.accuracyM ?? null };
}

function esriWkt(keys: GeoKeys): string | undefined {
  return [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey]
    .map((citation) => String(citation).split('ESRI PE String = ')[1])
    .find(Boolean);
}

export function heightsOf(image: GeoTIFFImage): Heights {
  const keys: GeoKeys = decoding(() => image.getGeoKeys()) ?? {};
  return mergeHeights(
    /ellipsoid/i.test(String(keys.VerticalCitationGeoKey)) ? { isAboveEllipsoid: true } : {},
    heightsFromWkt(esriWkt(keys) ?? ''),
    heightsFromCodes(Number(keys.VerticalCSTypeGeoKey ?? keys.GeographicTypeGeoKey), Number(keys.VerticalUnitsGeoKey)),
  );
}

async function crsOf(keys: GeoKeys): Promise<Crs | null> {
  const { ProjectedCSTypeGeoKey: projected, GeographicTypeGeoKey: geographic, GTModelTypeGeoKey: model } = keys;
  if (isCode(projected)) return crsByCode(projected);
  if (model === GEOGRAPHIC_MODEL && isCode(geographic)) return geographic === WGS84_3D ? WGS84 : crsByCode(geographic);
  const esri = esriWkt(keys);
  if (esri) return crsFromWkt(esri);
  const isSpelledOut = model === GEOGRAPHIC_MODEL || keys.ProjectionGeoKey || keys.ProjCoordTransGeoKey;
  return isSpelledOut ? userDefined(keys) : null;
}

export function placementOf(image: GeoTIFFImage): OwnPlacement {
  const keys: GeoKeys = decoding(() => image.getGeoKeys()) ?? {};
  let affine = storedAffine(image);
  if (affine && keys.GTRasterTypeGeoKey === PIXEL_IS_POINT) {
    const [a, b, c, d, e, f] = affine;
    affine = [a - (b + c) / 2, b, c, d - (e + f) / 2, e, f];
  }
  return { affine, crs: () => crsOf(keys) };
}
