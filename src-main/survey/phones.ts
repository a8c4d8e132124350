import { lastWhere, pairs } from '../base/numbers';
import { distanceBetween } from '../geo/geodesic';
import type { LogRow } from './readings';
import { type Rhythm, secondsApart } from './rhythm';

/** From one row of a phone to the next, it moves no further than at this many times its usual speed, and GPS's error. */
const MOVE = { speeds: 2, errorM: 25 };
/** A stale position now and then does not make two phones of one. */
const MOST_STRAY_SHARE = 0.1;

export interface PhoneFile {
  /** Files of one kind come from the same app, and have times that compare. Null for a file with no clock. */
  kind: string | null;
  rows: LogRow[];
  rhythm: Rhythm;
}

export interface Phone<File extends PhoneFile> {
  files: File[];
  /** Those of all its files, in the order flown. */
  rows: LogRow[];
  rhythm: Rhythm;
}

const byTime = (a: LogRow, b: LogRow): number => a.timeS - b.timeS;

/** Adds the file's rows to the phone's, if together they make one journey. */
function absorb<File extends PhoneFile>(phone: Phone<File>, file: File): boolean {
  const { rows, files } = phone;
  if (file.kind === null || file.kind !== files[0].kind) return false;
  const first = Math.max(
    0,
    lastWhere(rows.length, (index) => rows[index].timeS < file.rows[0].timeS),
  );
  const merged = [...rows.slice(first), ...file.rows].sort(byTime);
  const added = new Set(file.rows);
  const speedMps = MOVE.speeds * Math.max(phone.rhythm.speedMps, file.rhythm.speedMps);
  const changes = pairs(merged).filter(([from, to]) => added.has(from) !== added.has(to));
  const strays = changes.filter(
    ([from, to]) => distanceBetween(from, to) > MOVE.errorM + speedMps * secondsApart(from, to),
  );
  if (strays.length > MOST_STRAY_SHARE * changes.length) return false;
  // A file for a technology that was seldom in use says little of the rhythm.
  if (files.every((other) => other.rows.length < file.rows.length)) phone.rhythm = file.rhythm;
  files.push(file);
  rows.length = first;
  for (const row of merged) rows.push(row);
  return true;
}

/** An app may write a file for LTE and one for 5G, or start a new one in flight. Only together do they show a gap. */
export function phonesOf<File extends PhoneFile>(files: readonly File[]): Phone<File>[] {
  const phones: Phone<File>[] = [];
  for (const file of files.filter(({ rows }) => rows.length > 0).sort((a, b) => byTime(a.rows[0], b.rows[0]))) {
    if (!phones.some((phone) => absorb(phone, file)))
      phones.push({ files: [file], rows: [...file.rows], rhythm: file.rhythm });
  }
  return phones;
}
