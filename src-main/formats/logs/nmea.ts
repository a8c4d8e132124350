// The positions in a modem's transcript: NMEA's GGA sentence, and Quectel's own +QGPSLOC answer.

/** As the fields of a table. What the receiver did not know is "". */
export interface Place {
  time: string;
  lat: string;
  lon: string;
  /** Above sea level. */
  altitude: string;
}

export const NO_PLACE: Place = { time: '', lat: '', lon: '', altitude: '' };

const GGA = /\$(G[A-Z]GGA,[^*]*)(?:\*([\dA-F]{2}))?/i;
const LOCATION = /\+QGPSLOC:\s*(.*)/;
/** Quectel's errors from 501 to 549 are its receiver's, such as 516 for no fix yet. */
const NO_ANSWER = /\+CME ERROR:\s*(5[0-4]\d\b|not fixed)|no gps/i;
/** The fields up to the height's unit. With fewer, the sentence was cut short. */
const GGA_FIELDS = 11;
/** GPS, differential, precise and the two kinds of RTK. The others are no fix, or a guess. */
const MEASURED_FIX = /^[1-5]$/;

const timeOf = (packed: string): string => packed.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
const checksumOf = (body: string): number => [...body].reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0);

/** "4736.6067N" is 47° 36.6067′. Anything else is left as it is, which plain degrees need. */
function degreesOf(text: string): string {
  const [, degrees, minutes, side] = /^(\d{2,3})(\d\d(?:\.\d+)?)([NSEW])$/.exec(text) ?? [];
  return side ? ((/[SW]/.test(side) ? -1 : 1) * (Number(degrees) + Number(minutes) / 60)).toFixed(8) : text;
}

function placeInGga(body: string, checksum: string | undefined): Place {
  const fields = body.split(',');
  if (fields.length < GGA_FIELDS || (checksum && parseInt(checksum, 16) !== checksumOf(body))) return NO_PLACE;
  const [, time, lat, north, lon, east, fix, , , altitude] = fields;
  if (!MEASURED_FIX.test(fix)) return { ...NO_PLACE, time: timeOf(time) };
  return { time: timeOf(time), lat: degreesOf(lat + north), lon: degreesOf(lon + east), altitude };
}

/** Null for a line that is not about the position. */
export function placeIn(line: string): Place | null {
  const [, body, checksum] = GGA.exec(line) ?? [];
  if (body) return placeInGga(body, checksum);
  const [, location] = LOCATION.exec(line) ?? [];
  if (!location) return NO_ANSWER.test(line) ? NO_PLACE : null;
  // One of its three modes has the hemispheres in fields of their own.
  const [time, lat, lon, , altitude, fix] = location.replace(/,([NSEW]),/g, '$1,').split(',');
  if (fix === undefined) return NO_PLACE;
  return { time: timeOf(time), lat: degreesOf(lat), lon: degreesOf(lon), altitude: fix === '3' ? altitude : '' };
}
