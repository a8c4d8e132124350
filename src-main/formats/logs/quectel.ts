// A transcript of a Quectel modem's answers to AT+QENG="servingcell", and of its positions, read as a table.
import { NO_PLACE, type Place, placeIn } from './nmea';
import { readTime } from './times';

/** Models scale LTE's SINR differently, and a transcript does not say how. The operator chooses a column, or has none. */
const SINR_SCALES: Record<string, (value: number) => number> = {
  'sinr-plain': (value) => value,
  'sinr-doubled': (value) => 2 * value - 20,
  'sinr-fifths': (value) => value / 5 - 20,
};
export const TRANSCRIPT_HEADER = [
  ...['time', 'latitude', 'longitude', 'altitude-msl', 'state', 'technology', 'mcc', 'mnc', 'rsrp'],
  ...Object.keys(SINR_SCALES),
];

/** Some radios pass the answer on without "+QENG:". With 5G beside LTE, the LTE cell has a line of its own. */
const ANSWER = /\bservingcell\W*,(.*)|(?:^|QENG:|\])\s*\W{0,2}(LTE\W*,\W*[FT]DD\b.*)/i;
const STAMP =
  /^\W*((?:\d{1,4}[-./]\d\d?[-./]\d{1,4}[T_ ]+)?\d\d?:\d\d:\d\d(?:[.:]\d+)?(?:Z|[+-]\d\d:?\d\d)?|\d{10,19}(?:\.\d+)?)/;
/** Where the levels stand, counted from the technology. */
const LAYOUTS = [
  { technology: /^(lte|emtc|cat-?m1?|nb-?iot|cat-?nb\d?)$/i, rsrp: 11, sinr: 14, isScaled: true },
  { technology: /^nr5g-sa$/i, rsrp: 10, sinr: 12, isScaled: false },
];

/** `fields` start with the technology. */
function cellIn(state: string, fields: readonly string[]): string[] {
  const [technology = '', , mcc = '', mnc = ''] = fields;
  const layout = LAYOUTS.find((each) => each.technology.test(technology));
  // In the place of a level, a technology that is not known counts as a level that is not understood.
  if (!layout) return [state, technology, '', '', technology];
  // The last field of a line that was cut short may have lost digits.
  const whole = (index: number): string => (index < fields.length - 1 ? fields[index] : '');
  const sinr = whole(layout.sinr);
  const scaled = Object.values(SINR_SCALES).map((scale) =>
    layout.isScaled && /\d/.test(sinr) ? String(scale(Number(sinr))) : sinr,
  );
  return [state, technology, mcc, mnc, whole(layout.rsrp), ...scaled];
}

/** The time that a terminal or a script put at the start of a line, or "". */
function stampOf(line: string): string {
  const stamp = STAMP.exec(line)?.[1].replace(/(:\d\d:\d\d):/, '$1.') ?? '';
  return readTime(stamp, 0) ? stamp : '';
}

function* linesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    yield text.slice(start, end - 1);
    start = end;
  }
}

type Entry = { line: number; stamp: string } & ({ place: Place } | { cell: string[] });

/** Answers about neighbouring cells, and the 5G cell that only adds to an LTE link, are passed over. */
function* entriesOf(text: string): Generator<Entry> {
  let line = 0;
  let stamp = '';
  let state = '';
  for (const written of linesOf(text)) {
    line++;
    stamp = stampOf(written) || stamp;
    const place = placeIn(written);
    if (place) yield { line, stamp, place };
    const [, answer, anchor] = ANSWER.exec(written) ?? [];
    if (answer === undefined && anchor === undefined) continue;
    const fields = (answer ?? anchor).split(',').map((field) => field.replace(/["'\\\s]/g, ''));
    if (answer !== undefined) state = fields.shift() ?? '';
    // The state of a modem in service stands alone only above the line of its LTE cell.
    if (fields.length === 0 && /^(noconn|connect)$/i.test(state)) continue;
    yield { line, stamp, cell: cellIn(state, fields) };
    // A stamp on a line of its own holds for one answer.
    stamp = state = '';
  }
}

/** A single stamp, such as that of a terminal's title line, is no clock. */
function hasStampedAnswers(text: string): boolean {
  let answers = 0;
  for (const entry of entriesOf(text)) if ('cell' in entry && ++answers === 2) return entry.stamp !== '';
  return false;
}

export const isTranscript = (text: string): boolean =>
  /\bservingcell\W*,\W*(search|limsrv|noconn|connect)\b/i.test(text);

/**
 * Pairs each answer with the position that was asked for with it: the one before, or the one after in a transcript that
 * starts with an answer. A position is never used twice, as it may be old by then.
 */
export function forEachAnswer(text: string, use: (fields: string[], line: number) => void): void {
  const isStamped = hasStampedAnswers(text);
  const emit = (...entries: Entry[]): void => {
    const { time, lat, lon, altitude } = entries.find((entry) => 'place' in entry)?.place ?? NO_PLACE;
    const answer = entries.find((entry) => 'cell' in entry);
    const { line, stamp } = answer ?? entries[0];
    use([isStamped ? stamp : time, lat, lon, altitude, ...(answer?.cell ?? [])], line);
  };
  let isPlaceFirst: boolean | undefined;
  let waiting: Entry | null = null;
  for (const entry of entriesOf(text)) {
    isPlaceFirst ??= 'place' in entry;
    if ('place' in entry === isPlaceFirst) {
      if (waiting) emit(waiting);
      waiting = entry;
    } else {
      emit(...(waiting ? [waiting, entry] : [entry]));
      waiting = null;
    }
  }
  if (waiting) emit(waiting);
}
