import { listed } from '../../model/words';
import { withLossLengths, withSilencesLost } from '../../survey/losses';
import type { AirReading, LogRow } from '../../survey/readings';
import type { GatheredLog } from './gather';
import { hasReading, isInAir } from './place-log';
import { Question } from './question';

const UNNAMED = 'unnamed';

export interface Carrier {
  /** Its network code or its name, as the logs have it. */
  id: string;
  name: string;
  readings: number;
}

/** A row that names no carrier belongs to the log's only one. A loss that names none counts against them all. */
function byCarrier(rows: readonly LogRow[]): Map<string, LogRow[]> {
  const named = new Set(rows.map(({ carrier }) => carrier).filter(Boolean));
  if (named.size <= 1) return new Map([[[...named][0] ?? UNNAMED, [...rows]]]);
  const groups = new Map([...named, UNNAMED].map((id): [string, LogRow[]] => [id, []]));
  for (const row of rows) {
    if (row.carrier === '' && row.isLost) groups.forEach((group) => group.push(row));
    else groups.get(row.carrier || UNNAMED)?.push(row);
  }
  if (!groups.get(UNNAMED)?.some((row) => !row.isLost && hasReading(row))) groups.delete(UNNAMED);
  return groups;
}

/** Those with the most readings come first. */
export function carriersOf(files: readonly GatheredLog[]): Carrier[] {
  const carriers = new Map<string, Carrier>();
  for (const { log, placed } of files) {
    for (const [id, rows] of placed ? byCarrier(placed.rows) : []) {
      const known = carriers.get(id);
      const readings = (known?.readings ?? 0) + rows.filter((row) => hasReading(row) && isInAir(row)).length;
      if (readings > 0) carriers.set(id, { id, name: log?.carrierNames.get(id) ?? known?.name ?? id, readings });
    }
  }
  return [...carriers.values()].sort((a, b) => b.readings - a.readings);
}

/** `wanted` are codes or names. Several are for one network that the logs call by different names. */
export function chooseCarriers(carriers: readonly Carrier[], wanted: readonly string[]): Carrier[] {
  if (wanted.length === 0 && carriers.length <= 1) return [...carriers];
  const isCalled = ({ id, name }: Carrier, word: string): boolean =>
    [id, name].some((each) => each.toLowerCase() === word.toLowerCase());
  const unknown = wanted.filter((word) => !carriers.some((carrier) => isCalled(carrier, word)));
  if (wanted.length > 0 && unknown.length === 0)
    return carriers.filter((carrier) => wanted.some((word) => isCalled(carrier, word)));
  const found = listed(carriers.map(({ name }) => name));
  const lack = unknown.length > 0 ? `, and none of ${listed(unknown)}` : '';
  throw new Question('carrier', `The logs hold readings of ${found}${lack}. A map is for one carrier.`);
}

export function readingsOf(files: readonly GatheredLog[], carriers: readonly Carrier[]): AirReading[] {
  return files.flatMap(({ log, placed }) =>
    [...byCarrier(placed?.rows ?? [])]
      .filter(([id]) => carriers.some((carrier) => carrier.id === id))
      .flatMap(([, rows]) => withLossLengths(withSilencesLost(rows, log?.isSilentInOutage ?? false).filter(hasReading)))
      .filter(isInAir),
  );
}
