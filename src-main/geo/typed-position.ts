import * as mgrs from 'mgrs';
import { Refusal, type RefusalCode } from '../base/refusal';
import { plainCharacters } from '../base/typed-number';
import { crsByCode, projectorFor } from './crs';
import type { Position } from './position';

/** Returns null when the text is not of its kind, and throws the reason when it is but cannot be read. */
type Notation = (text: string) => Position | null;

class Unreadable extends Error {}

const DECIMAL = String.raw`([+-]?\d+(?:\.\d+)?)`;
/** In order of preference: a link's pin says more than the middle of its view. */
const LINK_PATTERNS = [
  `!3d${DECIMAL}!4d${DECIMAL}`,
  `mlat=${DECIMAL}&mlon=${DECIMAL}`,
  `(?:[?&](?:q|query|ll|coordinate|destination)=(?:loc:)?|/(?:place|search)/)${DECIMAL},[ +]*${DECIMAL}`,
  `(?:@|^geo:)${DECIMAL},${DECIMAL}`,
  String.raw`map=[\d.]+/${DECIMAL}/${DECIMAL}`,
  `cp=${DECIMAL}~${DECIMAL}`,
].map((pattern) => new RegExp(pattern, 'i'));
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';

const fromLink: Notation = (text) => {
  if (!/^(https?:|geo:|www\.)/i.test(text)) return null;
  const link = text.replace(/%2C/gi, ',').replace(/%7E/gi, '~').replace(/%20/g, ' ');
  // Yandex and 2GIS use the same parameters with the longitude first.
  const match = /yandex|2gis/i.test(link) ? null : LINK_PATTERNS.map((pattern) => pattern.exec(link)).find(Boolean);
  if (!match)
    throw new Unreadable('is a link with no position that Linkway can read. Open it and copy the coordinates');
  return { lat: Number(match[1]), lon: Number(match[2]) };
};

function isInBand(lat: number, band: string): boolean {
  const south = BANDS.indexOf(band) * 8 - 80;
  return lat > south - 0.1 && lat < south + (band === 'X' ? 12 : 8) + 0.1;
}

const fromUtm: Notation = (text) => {
  const metres = String.raw`(\d{5,8}(?:[.,]\d{1,3})?) ?m?`;
  const match = new RegExp(
    String.raw`^(?:UTM )?(?:zone )?(\d\d?) ?(north|south|[A-Z])?,? (?:E ?)?${metres} ?E?[,; ]+(?:N ?)?${metres} ?N?$`,
    'i',
  ).exec(text);
  if (!match) return null;
  const zone = Number(match[1]);
  const letter = match[2]?.toUpperCase() ?? '';
  const [easting, northing] = [match[3], match[4]].map((digits) => Number(digits.replace(',', '.')));
  if (zone < 1 || zone > 60 || easting < 100_000 || easting > 900_000 || northing > 1e7) {
    throw new Unreadable('is not a valid UTM position. Write the zone, the easting, then the northing');
  }
  const [north, south] = [32600, 32700].map((first) => {
    const [lon, lat] = projectorFor(crsByCode(first + zone)).inverse(easting, northing);
    return { lat, lon };
  });
  if (letter === '' || (letter === 'S' && isInBand(north.lat, 'S'))) {
    throw new Unreadable(`could lie north or south of the equator. Write "${zone} north" or "${zone} south"`);
  }
  if (letter === 'N' || letter === 'NORTH') return north;
  if (letter === 'S' || letter === 'SOUTH') return south;
  const position = letter > 'N' ? north : south;
  if (!BANDS.includes(letter) || !isInBand(position.lat, letter))
    throw new Unreadable(`does not lie in latitude band ${letter}`);
  return position;
};

const fromMgrs: Notation = (text) => {
  const match = /^(\d\d?) ?([C-X]) ?([A-Z]{2}) ?(\d+) ?(\d*)$/i.exec(text.toUpperCase());
  if (!match) return null;
  const digits = match[4] + match[5];
  if (![6, 8, 10].includes(digits.length) || (match[5] !== '' && match[4].length !== match[5].length)) {
    throw new Unreadable('needs 3, 4 or 5 digits for each of its easting and northing');
  }
  const reference = match[1] + match[2] + match[3] + digits;
  try {
    const [lon, lat] = mgrs.toPoint(reference);
    if (isInBand(lat, match[2]) && mgrs.forward([lon, lat], 1).includes(match[3])) return { lat, lon };
  } catch {
    // The library's messages speak of its own variables.
  }
  throw new Unreadable('is not an MGRS square that exists');
};

interface Angle {
  degrees: number;
  hemisphere: string;
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW]?) ?([+-]?) ?${PART} ?°?(?:(?<=[° ]|:) ?${PART} ?'?(?:(?<=[' ]) ?${PART} ?"?)?)? ?([NSEW]?)$`,
);

function readAngle(text: string): Angle | null {
  const match = ANGLE.exec(text.replaceAll(':', ' '));
  if (!match || (match[1] && match[6])) return null;
  const parts = match
    .slice(3, 6)
    .filter(Boolean)
    .map((part) => Number(part.replace(',', '.')));
  const hemisphere = match[1] || match[6];
  // Bare numbers with spaces between them are not minutes, or "33,5 18,25" could be read in two ways.
  if (parts.length > 1 && !hemisphere && !/[°:']/.test(text)) return null;
  if (!parts.slice(0, -1).every(Number.isInteger) || parts.slice(1).some((part) => part >= 60)) return null;
  if (match[2] === '-' && hemisphere)
    throw new Unreadable('has both a minus sign and a hemisphere letter. Use one of them');
  const size = parts.reduce((total, part, index) => total + part / 60 ** index, 0);
  return { degrees: match[2] === '-' || /[SW]/.test(hemisphere) ? -size : size, hemisphere };
}

function pairUp(first: Angle, second: Angle): Position | null {
  const letters = first.hemisphere + second.hemisphere;
  if (/^[EW][NS]$/.test(letters)) return { lat: second.degrees, lon: first.degrees };
  const isInOrder = /^[NS]?$/.test(first.hemisphere) && /^[EW]?$/.test(second.hemisphere);
  return isInOrder ? { lat: first.degrees, lon: second.degrees } : null;
}

/** Tries every place at which the text could split into two angles, and accepts it only if they all agree. */
const fromDegrees: Notation = (written) => {
  const text = written
    .replace(/^[([]|[)\]]$/g, '')
    .replace(/^lat(?:itude)? ?[:=]? ?(.*?)[ ,;]+(?:lon|lng|long|longitude) ?[:=]? ?/i, '$1; ')
    .toUpperCase()
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"');
  const splits = [...text.matchAll(/ ?[;/] ?| ?, ?| |(?<=[NSEW])(?=\d)|(?<=[\d°'"])(?=[NSEW])/g)].flatMap(
    ({ 0: gap, index }) => {
      const first = readAngle(text.slice(0, index));
      const second = readAngle(text.slice(index + gap.length));
      const position = first && second && pairUp(first, second);
      if (!position) return [];
      // A hemisphere letter on each side, and then a separator that cannot be part of an angle, settle a split.
      return { position, firmness: (first.hemisphere && second.hemisphere ? 2 : 0) + (/[;/]|, /.test(gap) ? 1 : 0) };
    },
  );
  const firmest = splits.filter(({ firmness }) => splits.every((other) => other.firmness <= firmness));
  if (new Set(firmest.map(({ position }) => JSON.stringify(position))).size > 1) {
    throw new Unreadable('can be read in more than one way. Put a semicolon between latitude and longitude');
  }
  return firmest[0]?.position ?? null;
};

/** Reads a position in any common notation. `name` says what it is for, as in "The start". */
export function parsePosition(text: string, name: string): Position {
  const plain = plainCharacters(text);
  const refuse = (problem: string, code: RefusalCode = 'bad-position'): Refusal =>
    new Refusal(code, `${name} "${plain.slice(0, 80)}" ${problem}.`);
  let position: Position | null;
  try {
    position =
      fromLink(plain) ?? (plain.length > 100 ? null : (fromUtm(plain) ?? fromMgrs(plain) ?? fromDegrees(plain)));
  } catch (error) {
    throw error instanceof Unreadable ? refuse(error.message) : error;
  }
  if (!position) throw refuse('is not a position. Write latitude, then longitude, as in 47.3769, 8.5417');
  if (Math.abs(position.lat) > 90) {
    throw Math.abs(position.lon) <= 90
      ? refuse(
          'has a latitude beyond 90°. Latitude and longitude look swapped: latitude comes first',
          'swapped-position',
        )
      : refuse('has a latitude beyond 90°. Check it');
  }
  if (position.lon < -180 || position.lon > 360) throw refuse('has a longitude beyond 180°');
  return position.lon > 180 ? { ...position, lon: position.lon - 360 } : position;
}
