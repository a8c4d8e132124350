import { cellTestFor, lossesIn, lostBlanks, type Silence, type SilenceMeaning, silencesIn } from '../../survey/gaps';
import { isPlaced, withLossesPlaced, withLossLengths } from '../../survey/losses';
import { type Phone, type PhoneFile, phonesOf } from '../../survey/phones';
import { type AirReading, asLost, hasReading, type LogRow } from '../../survey/readings';
import { rhythmOf } from '../../survey/rhythm';
import { type Fix, fixOnAny } from '../../survey/track';
import { type Carrier, rowsOfCarriers } from './carriers';
import type { GatheredLog } from './gather';
import { isInAir } from './place-log';

/** What was made of the gaps that one file has in the air. */
export interface Gaps {
  /** Rows with no level that count as lost service. */
  lostRows: LogRow[];
  silences: Silence[];
}

interface Source extends PhoneFile {
  file: GatheredLog;
  gaps: Gaps;
}

/** The operator's word comes first. Null where nothing can be told from a long step. */
function silenceMeaningOf({ files }: Phone<Source>): SilenceMeaning | null {
  const said = files.flatMap(({ file }) => file.settings.silence ?? []);
  if (said.length > 0) return said.includes('lost') ? 'lost' : 'paused';
  const known = files.map(({ file }) => file.log?.silence);
  if (known.includes('lost')) return 'lost';
  // In a table with no clock, it may as well be the order of the rows.
  if (files[0].kind === null) return null;
  // A modem that can roam goes to another carrier where this one has no service, and its log never pauses.
  const roams = files.some(({ file, rows }) => rows.length !== file.placed?.rows.length);
  return known.includes('paused') && !roams ? 'paused' : 'unknown';
}

/** Notes in each of the phone's files what was made of its gaps. */
function readingsOfPhone(phone: Phone<Source>): AirReading[] {
  const { files, rhythm } = phone;
  const tracks = files[0].file.placed?.tracks ?? [];
  const whereAt = (timeS: number): Fix | null => fixOnAny(tracks, timeS);
  const blanks = lostBlanks(phone.rows, rhythm);
  const marked = phone.rows.map((row) => (blanks.has(row) ? asLost(row) : row));
  const meaning = silenceMeaningOf(phone);
  const found = meaning ? silencesIn(marked, rhythm, meaning, whereAt) : [];
  const silences = new Map(found.map((silence) => [silence.from, silence]));
  const filled = marked.filter(hasReading).flatMap((row) => {
    const silence = silences.get(row);
    return silence?.isLoss ? [row, ...lossesIn(silence, whereAt)] : row;
  });
  const inFlight = new Map(
    marked.flatMap((row, index) => {
      const silence = silences.get(row);
      return silence && (isInAir(silence.from) || isInAir(silence.to)) ? [[phone.rows[index], silence] as const] : [];
    }),
  );
  for (const { rows, gaps } of files) {
    gaps.lostRows = rows.filter((row) => blanks.has(row) && (isInAir(row) || !isPlaced(row)));
    gaps.silences = rows.flatMap((row) => inFlight.get(row) ?? []);
  }
  return withLossLengths(withLossesPlaced(filled).filter(isPlaced), rhythm).filter(isInAir);
}

/** The readings of these carriers with every outage among them, and for each file what was made of its gaps. */
export function readingsOf(
  files: readonly GatheredLog[],
  carriers: readonly Carrier[],
): { readings: AirReading[]; gaps: Gaps[] } {
  const sources = rowsOfCarriers(files, carriers).map((rows, index): Source => {
    const file = files[index];
    const { log, placed } = file;
    const served = rows.filter(cellTestFor(rows));
    return {
      file,
      kind: log?.clock ? `${log.format} ${placed?.clockOffsetS === null ? log.clock : 'joined'}` : null,
      rows,
      rhythm: rhythmOf(served.length > 1 ? served : rows),
      gaps: { lostRows: [], silences: [] },
    };
  });
  return { readings: phonesOf(sources).flatMap(readingsOfPhone), gaps: sources.map(({ gaps }) => gaps) };
}
