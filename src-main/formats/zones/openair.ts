import type { Position } from '../../geo/position';
import { skipsUnrestricted } from './feature';
import { strictHeights, withDefaults } from './heights';
import { Boundary } from './openair-boundary';
import { Properties } from './properties';
import { linesOf, type TextLine } from './text-lines';
import { checkZoneCount, noteTimes, type ReadZones, type Rule, ZoneList } from './zone-reader';

/** The lines of one airspace. */
interface Airspace {
  line: number;
  /** The records whose codes begin with A, such as AN for the name. */
  facts: Map<string, string>;
  /** Every other line that may shape it. */
  drawing: (TextLine & { code: string })[];
}

const COMMENT = /^(#|\/\/).*|\*.*/;
const RECORD = /^(V(?= ?[A-Z] ?=)|[A-Z]{2}(?![A-Z])) ?(.*)$/i;
const DRAWING_CODES = ['V', 'DP', 'DA', 'DB', 'DC', 'DY'];
const STYLE_CODES = ['SP', 'SB'];
const TERRAIN_CODES = ['TO', 'TC'];
/** An airspace has one of each, so a second one begins the next airspace. */
const SINGLE_CODES = ['AC', 'AN', 'AL', 'AH'];

const isDrawn = ({ drawing }: Airspace): boolean => drawing.some(({ code }) => code.startsWith('D'));

/** Whether text is OpenAir. A file's opening may hold nothing but its comments, which begin with a star. */
export function isOpenAir(opening: string): boolean {
  const lines = opening
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const has = (record: RegExp): boolean => lines.some((line) => record.test(line));
  if (has(/^A[CN]\s+\S/i) && has(/^(A[LH]\s+(\d|FL|GND|SFC)|D[PABCY]\s+[NS]?\d|V\s+X\s*=)/i)) return true;
  return has(/^\*/) && lines.every((line) => /^(\*|A[A-Z]?(\s|$))/.test(line));
}

function beginsAirspace(code: string, current: Airspace | null): boolean {
  if (!current) return SINGLE_CODES.includes(code) || DRAWING_CODES.includes(code);
  return (SINGLE_CODES.includes(code) && current.facts.has(code)) || (code === 'AC' && isDrawn(current));
}

function* airspacesIn(content: string): Generator<Airspace> {
  let airspace: Airspace | null = null;
  let isTerrain = false;
  for (const { text: whole, line } of linesOf(content, COMMENT)) {
    const [, letters = '', text = whole] = RECORD.exec(whole) ?? [];
    const code = letters.toUpperCase();
    if (SINGLE_CODES.includes(code)) isTerrain = false;
    // "To" is also a word, so only capitals count. An airspace that still lacks its boundary keeps the lines after it.
    const opensTerrain = TERRAIN_CODES.includes(letters);
    if (opensTerrain && (!airspace || isDrawn(airspace))) isTerrain = true;
    if (isTerrain || opensTerrain || STYLE_CODES.includes(code)) continue;
    if (beginsAirspace(code, airspace)) {
      if (airspace) yield airspace;
      airspace = { line, facts: new Map(), drawing: [] };
    }
    if (code.startsWith('A')) airspace?.facts.set(code, text);
    else airspace?.drawing.push({ code, text, line });
  }
  if (airspace) yield airspace;
}

/** The first line that cannot be followed. All the others are still drawn, since they show where the airspace is. */
function draw(boundary: Boundary, { drawing }: Airspace): { reason: string; line: number } | undefined {
  const problems = drawing.flatMap(({ code, text, line }) => {
    const reason = DRAWING_CODES.includes(code)
      ? boundary.draw(code, text)
      : 'it has a line that is not in the OpenAir format';
    return reason ? [{ reason, line }] : [];
  });
  return problems.at(0);
}

/** OpenAir, the airspace format of gliding and paragliding instruments. */
export function readOpenAir(content: string, rule: Rule): ReadZones {
  checkZoneCount(content.match(/^[ \t]*AC\s/gim)?.length ?? 0);
  const list = new ZoneList(rule);
  let centre: Position | undefined;
  for (const airspace of airspacesIn(content)) {
    const { facts } = airspace;
    const boundary = new Boundary(centre);
    const problem = draw(boundary, airspace);
    centre = boundary.centre;
    const shapes = problem?.reason ?? boundary.shapes(rule);
    const name = facts.get('AN') || 'Airspace';
    // The line goes into the name, so that like reasons still fold into one note.
    const needsLine = typeof shapes === 'string' || !facts.get('AN');
    list.read(needsLine ? `${name} (line ${problem?.line ?? airspace.line})` : name, (finding) => {
      if (skipsUnrestricted(new Properties({ type: facts.get('AY') ?? facts.get('AC') }), finding)) return;
      if (typeof shapes === 'string') return finding.unread(shapes, boundary.reach());
      const lower = withDefaults(facts.get('AL') || 'not stated', 'ft', 'AMSL');
      const upper = withDefaults(facts.get('AH') || 'not stated', 'ft', 'AMSL');
      const heights = strictHeights({ lower, upper }, finding);
      for (const shape of shapes) finding.add(shape, heights);
      if (boundary.borrowsCentre) finding.note('gives no centre, so the centre of the airspace before it is used.');
      if (facts.has('AA')) noteTimes(finding);
    });
  }
  return list.result();
}
