// Which cell a row is of. Some logs have a row for each cell that was heard, and only the serving one is the link.
import { isBlank } from './levels';
import { plainName } from './names';

const SERVING =
  /^(lte |nr )?(serving|serv|s$|primary( serving)?|p ?cell|pcc|sp ?cell|main|active|registered|connected|camped)( ?cell)?$/;
const NEIGHBOUR =
  /neighbou?r|^(lte |nr )?(other|no[nt] ?serving|detected|monitored|listed|secondary( serving)?|[ns] ?cell|scc|nbr?)( ?cell)?( \d+)?$/;
const YES = /^(true|t|yes|y|1( 0)?|x|ja|wahr|oui|vrai)$/;
const NO = /^(false|f|no|n|0( 0)?|nein|falsch|non|faux)$/;
const SERVING_FLAG = /^((is|cell|cell is) ?)?(serving|primary|registered|connected|camped)( ?cell)?( ?flag)?$/;
const NEIGHBOUR_FLAG = /^(is ?)?neighbou?r(ing)?( ?cell)?( ?flag)?$/;
/** Android's number for how a cell is connected, in which 1 is the primary serving cell. */
const CONNECTION = /^(cell ?)?connection ?status$/;

export interface ServingColumn {
  column: number;
  /** Whatever is not understood is another cell. Null for a blank that says nothing. */
  isServing(text: string): boolean | null;
}

function testFor(name: string, words: readonly string[]): ((word: string) => boolean) | null {
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const areFlags = words.length > 0 && words.every((word) => YES.test(word) || NO.test(word));
  if (NEIGHBOUR_FLAG.test(name) && areFlags) return (word) => NO.test(word);
  if (SERVING_FLAG.test(name) && (areFlags || has(/^(true|false|yes|no)$/))) return (word) => YES.test(word);
  if (CONNECTION.test(name) && words.includes('1') && words.every((word) => /^[012]$/.test(word)))
    return (word) => word === '1';
  // The names of such columns vary more than what they hold.
  const areInitials = [...words].sort().join() === 'n,s' && /cell|role|serv|type/.test(name);
  const hasOneRole = /^(neighbou?r|serving|primary)$/.test(words.join());
  return (has(SERVING) && has(NEIGHBOUR)) || areInitials || hasOneRole ? (word) => SERVING.test(word) : null;
}

/** `samples` are the different values that each column has near the top of the log. */
export function findServingColumn(header: readonly string[], samples: readonly Set<string>[]): ServingColumn | null {
  for (const [column, written] of header.entries()) {
    const name = plainName(written);
    const test = testFor(name, [...samples[column]].map(plainName));
    if (!test) continue;
    const known = new Map<string, boolean>();
    const isServing = (text: string): boolean | null => {
      if (isBlank(text)) return NEIGHBOUR_FLAG.test(name) || null;
      if (!known.has(text)) known.set(text, test(plainName(text)));
      return known.get(text) ?? null;
    };
    return { column, isServing };
  }
  return null;
}
