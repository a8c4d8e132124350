import type * as Chardet from 'chardet';

const WESTERN = 'windows-1252';
/** Windows extends each of these, and its own code page is the one that people's files are in. */
const WINDOWS_TWINS: Record<string, string | undefined> = { 'ISO-8859-1': WESTERN, 'ISO-8859-9': 'windows-1254' };
/** The detector gives this confidence to a code page in which the bytes are valid, and no more. */
const MERELY_POSSIBLE = 10;
const MOST_SAMPLE_BYTES = 4096;
const MOST_SEARCHED_BYTES = 2 ** 24;

function attempt(encoding: string, bytes: Uint8Array): string | null {
  try {
    // In one piece, some versions of Node read windows-1252 as Latin-1, which has no €, Š or curly quotes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return null;
  }
}

function statedEncoding(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 100)))?.[1];
  return declared && !/^utf/i.test(declared) ? declared : null;
}

/** The phrases that are not plain ASCII. The markup and numbers around them would only mislead the detector. */
function foreignPhrases(bytes: Uint8Array): Uint8Array {
  const text = Buffer.from(bytes.subarray(0, MOST_SEARCHED_BYTES)).toString('latin1');
  const phrases = text.split(/["<>,;:=\t\r\n]+/).filter((phrase) => /[\x80-\xff]/.test(phrase));
  const sample = ` ${[...new Set(phrases)].join(' ')} `;
  // Cut at a space, and so never within a character of two bytes.
  return Buffer.from(sample.slice(0, sample.lastIndexOf(' ', MOST_SAMPLE_BYTES) + 1), 'latin1');
}

const OTHER_ALPHABETS = '[\\p{sc=Cyrillic}\\p{sc=Greek}\\p{sc=Hebrew}\\p{sc=Arabic}]';
/** What a word looks like when it is read in the wrong code page. */
const ODD_WORDS = [
  // Control characters, and the half-width kana that stray bytes become.
  /[\p{Cc}\p{Co}\ufffd\uff61-\uff9f]/u,
  // A symbol between two letters.
  /\p{L}[^\p{L}\p{M}\p{ASCII}\p{Pd}’·・]+\p{L}/u,
  // Latin letters mixed with another script.
  new RegExp(`[a-z]${OTHER_ALPHABETS}|${OTHER_ALPHABETS}[a-z]`, 'iu'),
  /[a-z][\p{sc=Han}\p{sc=Hangul}]|[\p{sc=Han}\p{sc=Hangul}][a-z]/u,
  // Nothing but accented letters.
  /[\u00a1-\u017f]{4}/u,
  // A capital in the middle.
  /\p{Ll}\p{Lu}.*\P{ASCII}|\P{ASCII}.*\p{Ll}\p{Lu}/u,
  // The accents of Czech beside those of Italian or Danish.
  /[šžý].*[èìòùø]|[èìòùø].*[šžýáí]/iu,
];
/** No name has longer words, and the patterns are slow on a run of binary data. */
const LONGEST_WORD = 60;

function oddWords(text: string): number {
  return text.split(' ').filter((word) => ODD_WORDS.some((odd) => odd.test(word.slice(0, LONGEST_WORD)))).length;
}

/**
 * The detector ranks the code pages by their languages' statistics, which a few names hardly show, so a reading with
 * fewer impossible words goes first. A wrong guess can only garble names: numbers are ASCII in every code page.
 */
function legacyEncodings(bytes: Uint8Array): string[] {
  const sample = foreignPhrases(bytes);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few files need it, and loading it slows every start
  const matches = (require('chardet') as typeof Chardet).analyse(sample);
  const likely = matches
    .filter(({ confidence }) => confidence > MERELY_POSSIBLE)
    .flatMap(({ name }) => (name === 'ISO-8859-2' ? ['windows-1250', name] : (WINDOWS_TWINS[name] ?? name)));
  return [...new Set([...likely, WESTERN, 'windows-1250', 'windows-1251', ...matches.map(({ name }) => name)])]
    .filter((name) => !name.startsWith('UTF'))
    .flatMap((name) => {
      const text = attempt(name, sample);
      return text === null ? [] : { name, odd: oddWords(text) };
    })
    .sort((a, b) => a.odd - b.odd)
    .map(({ name }) => name);
}

export function decode(bytes: Uint8Array): string {
  const stated = attempt(statedEncoding(bytes) ?? 'utf-8', bytes);
  if (stated !== null) return stated;
  for (const encoding of legacyEncodings(bytes)) {
    const text = attempt(encoding, bytes);
    if (text !== null) return text;
  }
  return Buffer.from(bytes).toString('latin1');
}

/** An archive that does not mark its names as UTF-8 hands them over a byte to a character. */
export function decodeName(name: string): string {
  return /[\x80-\xff]/.test(name) && !/[\u0100-\uffff]/.test(name) ? decode(Buffer.from(name, 'latin1')) : name;
}
