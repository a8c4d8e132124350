import { plainName } from '../logs/names';

/** The indices of a table's columns, and -1 for one that it lacks. */
export interface PlaceColumns {
  name: number;
  lat: number;
  lon: number;
  /** Both angles in one field, as typed or as WKT. */
  position: number;
}

/** Words that may stand beside a coordinate's name. Any other, as in "lat error" or "hub lat", makes it something else. */
const BESIDE =
  /^(gps|geo|site|point|location|decimal|dec|deg|degrees?|dd|dms|ddm|wgs|84|wgs84|epsg|4326|coords?|coordinates?|in|[nsewxy])$/;
const LATITUDE = /^(lat|latitude|latitud|latitudine|breite|breitengrad|breedtegraad|широта|纬度|緯度)$/;
const LONGITUDE =
  /^(lon|long|lng|longitude|longitud|longitudine|lange|laenge|langengrad|laengengrad|lengtegraad|долгота|经度|経度)$/;
const POSITION =
  /^(wkt|wkt geom|geometry|geom|the geom|position|coordinates?|coords?|koordinaten|coordonnees|coordenadas|lat ?(lon|long|lng)|latitude longitude|gps|gps (position|coordinates|location)|location)( lat (lon|long|lng))?$/;
/** From the surest to the loosest. */
const NAMES = [
  /^((site|place|location|facility|point) ?)?(name|nom|nombre|nome|naam|navn|namn|nazwa|название|имя|名称|名前)$/,
  /^(title|label|site|place|location|facility|destination|bezeichnung|standort|ort|lieu|lugar)$/,
  /\bname\b/,
  /^(clinic|hospital|customer|station|village|town|address|description)$/,
];
const ID = /\b(id|fid|objectid|code|ref|no|nr|number)$/;

const wordsOf = (title: string): string => plainName(title.normalize('NFD').replace(/[\u0300-\u036f]/g, ''));

export const isIdTitle = (title: string): boolean => ID.test(wordsOf(title));

/** The column or the property that names a place, or -1. */
export function nameIndex(titles: readonly string[]): number {
  const plain = titles.map(wordsOf);
  return NAMES.map((pattern) => plain.findIndex((title) => pattern.test(title))).find((index) => index >= 0) ?? -1;
}

/** Null when the titles say nothing of a position. */
export function placeColumns(titles: readonly string[]): PlaceColumns | null {
  const plain = titles.map(wordsOf);
  const columnOf = (pattern: RegExp): number =>
    plain.findIndex((title) => {
      const words = title.split(' ');
      return words.some((word) => pattern.test(word)) && words.every((word) => pattern.test(word) || BESIDE.test(word));
    });
  const pair = [
    { lat: columnOf(LATITUDE), lon: columnOf(LONGITUDE) },
    { lat: columnOf(/^y$/), lon: columnOf(/^x$/) },
  ].find(({ lat, lon }) => lat >= 0 && lon >= 0 && lat !== lon);
  // A "location" is as often a name, so any other title comes first.
  const surer = plain.findIndex((title) => title !== 'location' && POSITION.test(title));
  const position = pair ? -1 : surer >= 0 ? surer : plain.indexOf('location');
  if (!pair && position < 0) return null;
  const name = nameIndex(titles.map((title, index) => (index === position ? '' : title)));
  return { lat: -1, lon: -1, ...pair, position, name };
}
