import type { Position } from '../../geo/position';

const ANGLE = String.raw`(\d[\d:.,°'"′″ ]{0,24}?)`;
const LETTER_LAST = new RegExp(`${ANGLE} ?([NS])[ ,;]*${ANGLE} ?([EW])`, 'gi');
const LETTER_FIRST = new RegExp(String.raw`([NS]) ?${ANGLE}[ ,;]*([EW]) ?(\d(?:[\d:.°'"′″]| (?=\d)){0,24})`, 'gi');
/** Aeronautical publications run degrees, minutes and seconds together, as in 465644N 0075654E. */
const RUN_TOGETHER = { lat: /^(\d\d)(\d\d)(\d\d)?(\.\d+)?$/, lon: /^(\d{3})(\d\d)(\d\d)?(\.\d+)?$/ };

function partsOf(written: string, axis: keyof Position): string[] {
  const text = written.trim().replaceAll(',', '.');
  const [, degrees, minutes, seconds, decimals = ''] = RUN_TOGETHER[axis].exec(text) ?? [];
  if (degrees) return seconds ? [degrees, minutes, seconds + decimals] : [degrees, minutes + decimals];
  return text.replace(/[°'"′″ ]+$/, '').split(/ ?[:°'′] ?| /);
}

/** NaN unless it is degrees, degrees and minutes, or degrees, minutes and seconds. */
function degreesOf(written: string, axis: keyof Position, letter: string): number {
  const parts = partsOf(written, axis);
  const isWellFormed = parts.every((part, index) => (index < parts.length - 1 ? /^\d+$/ : /^\d+(\.\d*)?$/).test(part));
  const [degrees, minutes = 0, seconds = 0] = parts.map(Number);
  // Rounding leaves 60 seconds, or 60 minutes, in real files.
  if (!isWellFormed || parts.length > 3 || minutes > 60 || seconds > 60) return NaN;
  return (/[SW]/i.test(letter) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** The positions that a line begins with, or null when it does not hold exactly `count` of them. */
export function positionsIn(text: string, count: number): Position[] | null {
  const isLetterFirst = /^[NS]/i.test(text);
  const matches = [...text.matchAll(isLetterFirst ? LETTER_FIRST : LETTER_LAST)];
  const positions = matches.map(([, first, second, third, fourth]) =>
    isLetterFirst
      ? { lat: degreesOf(second, 'lat', first), lon: degreesOf(fourth, 'lon', third) }
      : { lat: degreesOf(first, 'lat', second), lon: degreesOf(third, 'lon', fourth) },
  );
  const areOnEarth = positions.every(({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180);
  return positions.length === count && matches[0].index === 0 && areOnEarth ? positions : null;
}
