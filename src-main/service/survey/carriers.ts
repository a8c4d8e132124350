import { listed } from '../../model/words';
import { hasLevel, hasReading, type LogRow } from '../../survey/readings';
import type { GatheredLog } from './gather';
import { isInAir } from './place-log';
import { Question } from './question';

const UNNAMED = 'unnamed';
const NETWORK_CODE = /^\d{5,6}$/;

export interface Carrier {
  /** Its network code or its name, as the logs have it. */
  id: string;
  name: string;
  readings: number;
}

/** "Orange F", "ORANGE-F" and "orangef" are one name. */
const folded = (name: string): string =>
  name
    .normalize('NFKD')
    .replace(/[\s\p{Pd}\u0300-\u036f._]/gu, '')
    .toLowerCase();

/** One id for each way in which the logs write a carrier. */
function idsIn(files: readonly GatheredLog[]): Map<string, string> {
  const codes = new Map<string, Set<string>>();
  for (const [code, name] of files.flatMap(({ log }) => [...(log?.carrierNames ?? [])]))
    codes.set(folded(name), (codes.get(folded(name)) ?? new Set<string>()).add(code));
  const keyOf = (written: string): string => {
    // A roaming SIM keeps its name on several networks, and those stay apart.
    const [code, otherCode] = codes.get(folded(written)) ?? [];
    return code && !otherCode ? code : written;
  };
  const hasService = new Map<string, boolean>();
  for (const { placed } of files)
    for (const row of placed?.rows ?? []) hasService.set(row.carrier, hasService.get(row.carrier) || hasLevel(row));
  // A name that never has service is a phone's own words for having none, and gets no id.
  const real = [...hasService.keys()].filter(
    (name) => name !== '' && (hasService.get(name) || NETWORK_CODE.test(name)),
  );
  const firstSpellings = new Map(real.reverse().map((name) => [folded(keyOf(name)), keyOf(name)]));
  return new Map(
    [...hasService.keys()].flatMap((name) => {
      const id = firstSpellings.get(folded(keyOf(name)));
      return id === undefined ? [] : [[name, id] as const];
    }),
  );
}

/** Each row's carrier, or null for a loss that names none, which counts against them all. */
function ownersOf(rows: readonly LogRow[], ids: Map<string, string>): (string | null)[] {
  const named = new Set(rows.flatMap(({ carrier }) => ids.get(carrier) ?? []));
  if (named.size === 0 && !rows.some(hasLevel)) return rows.map(() => null);
  const [first = UNNAMED] = named;
  let last = first;
  return rows.map((row) => {
    const id = ids.get(row.carrier);
    if (id !== undefined) return (last = id);
    if (named.size <= 1) return first;
    return row.isLost ? null : hasLevel(row) ? UNNAMED : last;
  });
}

function ownersByFile(files: readonly GatheredLog[]): (string | null)[][] {
  const ids = idsIn(files);
  return files.map(({ placed }) => ownersOf(placed?.rows ?? [], ids));
}

/** Those with the most readings come first. */
export function carriersOf(files: readonly GatheredLog[]): Carrier[] {
  const counts = new Map<string | null, number>();
  for (const [index, owners] of ownersByFile(files).entries()) {
    files[index].placed?.rows.forEach((row, at) => {
      if (hasReading(row) && isInAir(row)) counts.set(owners[at], (counts.get(owners[at]) ?? 0) + 1);
    });
  }
  const sharedLosses = counts.get(null) ?? 0;
  const ids = [...counts.keys()].filter((id) => id !== null);
  const names = new Map(files.flatMap(({ log }) => [...(log?.carrierNames ?? [])]));
  return (ids.length > 0 ? ids : [UNNAMED])
    .map((id) => ({ id, name: names.get(id) ?? id, readings: (counts.get(id) ?? 0) + sharedLosses }))
    .filter(({ readings }) => readings > 0)
    .sort((a, b) => b.readings - a.readings);
}

/** `wanted` are codes or names. Several are for one network that the logs call by different names. */
export function chooseCarriers(carriers: readonly Carrier[], wanted: readonly string[]): Carrier[] {
  if (wanted.length === 0 && carriers.length <= 1) return [...carriers];
  const isCalled = ({ id, name }: Carrier, word: string): boolean =>
    [id, name].some((each) => folded(each) === folded(word));
  const unknown = wanted.filter((word) => !carriers.some((carrier) => isCalled(carrier, word)));
  if (wanted.length > 0 && unknown.length === 0)
    return carriers.filter((carrier) => wanted.some((word) => isCalled(carrier, word)));
  const found = listed(carriers.map(({ name }) => name));
  const lack = unknown.length > 0 ? `, and none of ${listed(unknown)}` : '';
  throw new Question('carrier', `The logs hold readings of ${found}${lack}. A map is for one carrier.`);
}

/** For each file, the rows that speak of these carriers. */
export function rowsOfCarriers(files: readonly GatheredLog[], carriers: readonly Carrier[]): LogRow[][] {
  const wanted = new Set([null, ...carriers.map(({ id }) => id)]);
  return ownersByFile(files).map(
    (owners, index) => files[index].placed?.rows.filter((_, at) => wanted.has(owners[at])) ?? [],
  );
}
