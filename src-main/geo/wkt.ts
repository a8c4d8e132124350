import { Refusal } from '../base/refusal';
import { type Crs, datumShiftOf, findCrs, findCrsNamed, projectorFor, WGS84 } from './crs';
import { distanceBetween } from './geodesic';

/** Projection methods that proj4 reads rightly from WKT. Others have come out kilometres off, with no error. */
const TRUSTED_METHODS =
  /^(transverse.mercator|gauss.kruger|lambert.(conformal.conic|conic.conformal|azimuthal).*|albers.*|mercator(.[12]sp)?|(oblique|double).stereographic)$/i;
const WGS84_DATUM = /^((D.)?WGS.?(19)?84|World Geodetic System 1984( ensemble)?)$/i;
/** No datum shift moves a point further than this. */
const LARGEST_SHIFT_M = 2000;

/** The text of the first `KEYWORD[...]` node, brackets included. */
export function wktNode(wkt: string, keywords: string): string | null {
  const start = wkt.search(new RegExp(`\\b(${keywords})\\s*\\[`, 'i'));
  if (start < 0) return null;
  let depth = 0;
  let quoted = false;
  for (let index = start; index < wkt.length; index++) {
    if (wkt[index] === '"') quoted = !quoted;
    if (quoted) continue;
    if (wkt[index] === '[') depth++;
    if (wkt[index] === ']' && --depth === 0) return wkt.slice(start, index + 1);
  }
  return null;
}

const nameOf = (text: string | null): string => /"([^"]*)"/.exec(text ?? '')?.[1] ?? '';

function closingCode(text: string): Crs | null {
  return findCrs(Number(/(?:AUTHORITY|ID)\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(text)?.[1]));
}

/** The WKT as it stands, given the datum shift that ESRI's dialect leaves out. */
function spelledOut(wkt: string): Crs {
  const geographic = wktNode(wkt, 'GEOGCS|BASEGEOGCRS|GEOGCRS') ?? '';
  const isOnWgs84 = WGS84_DATUM.test(nameOf(wktNode(geographic, 'DATUM|ENSEMBLE')));
  const base = closingCode(geographic) ?? findCrsNamed(nameOf(geographic)) ?? (isOnWgs84 ? WGS84 : null);
  const crs = { name: nameOf(wkt), code: null, definition: wkt, accuracyM: base?.accuracyM ?? null };
  const shift = base && datumShiftOf(base);
  if (!shift || /TOWGS84/i.test(wkt)) return crs;
  const spheroid = wktNode(wkt, 'SPHEROID');
  if (!spheroid) return { ...crs, accuracyM: null };
  return { ...crs, definition: wkt.replace(spheroid, () => `${spheroid},TOWGS84[${shift}]`) };
}

/** Guards against a file that keeps a standard name over changed parameters or units. */
function describeSameGrid(a: Crs, b: Crs): boolean {
  const [first, second] = [a, b].map((crs) => projectorFor(crs).inverse(300_000, 300_000));
  const apart = distanceBetween({ lon: first[0], lat: first[1] }, { lon: second[0], lat: second[1] });
  return !(apart > LARGEST_SHIFT_M);
}

/** Reads the horizontal system from WKT 1, WKT 2 or ESRI's dialect, preferring the EPSG table to the text. */
export function crsFromWkt(text: string): Crs {
  const projected = wktNode(text, 'PROJCS|PROJCRS');
  const wkt = projected ?? wktNode(text, 'GEOGCS|GEOGCRS|GEODCRS');
  if (!wkt) throw new Refusal('no-crs', 'Its coordinate system is not one that places a map on the earth.');
  const coded = closingCode(wkt);
  if (coded) return coded;
  const named = findCrsNamed(nameOf(wkt));
  if (!projected) return named ?? spelledOut(wkt);

  const method = nameOf(wktNode(wkt, 'PROJECTION|METHOD'));
  const written = TRUSTED_METHODS.test(method) ? spelledOut(wkt) : null;
  if (named && (!written || describeSameGrid(named, written))) return named;
  if (written) return written;
  throw new Refusal('no-crs', `Its projection "${method}" cannot be placed reliably without an EPSG code.`);
}
